namespace MonteCarlo.Fluent;

/// <summary>
/// Families of distributions with one free parameter, for the score function method and weak derivatives. Each name
/// says which parameter is free, and the arguments fix the others. The parametrisations are those of <c>Dist</c>.
/// </summary>
public static class Score
{
    /// <summary>The exponential distribution, with its rate as the free parameter.</summary>
    public static ScoreFamily<double> ExponentialRate => Core.Score.exponentialRate;

    /// <summary>
    /// The Bernoulli distribution, with its probability of success as the free parameter. The score function method
    /// needs it strictly between 0 and 1.
    /// </summary>
    public static ScoreFamily<int> Bernoulli => Core.Score.bernoulli;

    /// <summary>
    /// The geometric distribution on 1, 2 and so on, with its probability of success as the free parameter, strictly
    /// between 0 and 1.
    /// </summary>
    public static ScoreFamily<int> Geometric => Core.Score.geometric;

    /// <summary>
    /// The Poisson distribution, with its mean as the free parameter. The score function method needs it to be
    /// positive.
    /// </summary>
    public static ScoreFamily<int> Poisson => Core.Score.poisson;

    /// <summary>
    /// The binomial distribution, with its probability of success as the free parameter. The score function method
    /// needs it strictly between 0 and 1.
    /// </summary>
    public static ScoreFamily<int> Binomial(int trials) => Core.Score.binomial(trials);

    /// <summary>The gamma distribution, with its rate as the free parameter.</summary>
    public static ScoreFamily<double> GammaRate(double shape) => Core.Score.gammaRate(shape);

    /// <summary>
    /// The gamma distribution, with its shape as the free parameter. Below a shape of about 0.03 a draw can round to 0,
    /// where the score is infinite and the estimator throws.
    /// </summary>
    public static ScoreFamily<double> GammaShape(double rate) => Core.Score.gammaShape(rate);

    /// <summary>The normal distribution, with its mean as the free parameter.</summary>
    public static ScoreFamily<double> NormalMean(double sd) => Core.Score.normalMean(sd);

    /// <summary>The normal distribution, with its standard deviation as the free parameter.</summary>
    public static ScoreFamily<double> NormalSd(double mean) => Core.Score.normalSd(mean);

    /// <summary>The Weibull distribution, with its shape as the free parameter.</summary>
    public static ScoreFamily<double> WeibullShape(double scale) => Core.Score.weibullShape(scale);

    /// <summary>The Weibull distribution, with its scale as the free parameter.</summary>
    public static ScoreFamily<double> WeibullScale(double shape) => Core.Score.weibullScale(shape);

    /// <summary>
    /// The uniform distribution, with its upper end as the free parameter. The derivative includes a boundary term, for
    /// which the performance is also evaluated at that end. Second derivatives and importance weights are not
    /// supported.
    /// </summary>
    public static ScoreFamily<double> UniformUpper(double lower) => Core.Score.uniformUpper(lower);

    /// <summary>
    /// The uniform distribution, with its lower end as the free parameter. The derivative includes a boundary term, for
    /// which the performance is also evaluated at that end. Second derivatives and importance weights are not
    /// supported.
    /// </summary>
    public static ScoreFamily<double> UniformLower(double upper) => Core.Score.uniformLower(upper);

    /// <summary>
    /// The family of this many independent draws that share one parameter. Its score is the sum of theirs.
    /// </summary>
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
