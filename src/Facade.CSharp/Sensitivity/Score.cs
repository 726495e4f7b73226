namespace MonteCarlo.Fluent;

/// <summary>
/// Distributions with one free parameter, for the score function method. The name says which; the arguments fix the
/// others.
/// </summary>
public static class Score
{
    /// <summary>The exponential distribution in its rate.</summary>
    public static ScoreFamily<double> ExponentialRate => Core.Score.exponentialRate;

    /// <summary>The Bernoulli distribution in its chance, which must be strictly between 0 and 1.</summary>
    public static ScoreFamily<int> Bernoulli => Core.Score.bernoulli;

    /// <summary>The geometric distribution in its chance, which must be strictly between 0 and 1.</summary>
    public static ScoreFamily<int> Geometric => Core.Score.geometric;

    /// <summary>The Poisson distribution in its mean, which must be positive.</summary>
    public static ScoreFamily<int> Poisson => Core.Score.poisson;

    /// <summary>The binomial distribution in its chance, which must be strictly between 0 and 1.</summary>
    public static ScoreFamily<int> Binomial(int trials) => Core.Score.binomial(trials);

    /// <summary>The gamma distribution in its rate.</summary>
    public static ScoreFamily<double> GammaRate(double shape) => Core.Score.gammaRate(shape);

    /// <summary>The gamma distribution in its shape, which should be above about 0.03.</summary>
    public static ScoreFamily<double> GammaShape(double rate) => Core.Score.gammaShape(rate);

    /// <summary>The normal distribution in its mean.</summary>
    public static ScoreFamily<double> NormalMean(double sd) => Core.Score.normalMean(sd);

    /// <summary>The normal distribution in its standard deviation.</summary>
    public static ScoreFamily<double> NormalSd(double mean) => Core.Score.normalSd(mean);

    /// <summary>The Weibull distribution in its shape.</summary>
    public static ScoreFamily<double> WeibullShape(double scale) => Core.Score.weibullShape(scale);

    /// <summary>The Weibull distribution in its scale.</summary>
    public static ScoreFamily<double> WeibullScale(double shape) => Core.Score.weibullScale(shape);

    /// <summary>The uniform distribution in its upper end, with the boundary term. First derivatives only.</summary>
    public static ScoreFamily<double> UniformUpper(double lower) => Core.Score.uniformUpper(lower);

    /// <summary>The uniform distribution in its lower end, with the boundary term. First derivatives only.</summary>
    public static ScoreFamily<double> UniformLower(double upper) => Core.Score.uniformLower(upper);

    /// <summary>This many independent draws that share the parameter.</summary>
    public static ScoreFamily<T[]> Repeated<T>(this ScoreFamily<T> family, int count) =>
        Core.Score.repeated(count, family);

    /// <summary>
    /// A family of your own: the distribution at each value of the parameter, the derivative of its log density given
    /// the parameter and the draw, and for second derivatives the derivative of that. The support must not move.
    /// </summary>
    public static ScoreFamily<T> Create<T>(
        Func<double, Dist<T>> law, Func<double, T, double> score, Func<double, T, double>? curvature = null) =>
        curvature is null
            ? Core.Score.create(Functions.Of(law), Functions.Of(score))
            : Core.Score.createSecondOrder(Functions.Of(law), Functions.Of(score), Functions.Of(curvature));
}
