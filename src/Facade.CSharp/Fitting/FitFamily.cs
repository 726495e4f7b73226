namespace MonteCarlo.Fluent;

/// <summary>The families that can be fitted. Parameters have the names and the order of the method in <see cref="Dist"/>.</summary>
public static class FitFamily
{
    /// <summary>
    /// Defines your own family of distributions of <c>double</c> or <c>int</c>. Its likelihood must be smooth in the
    /// parameters.
    /// </summary>
    /// <param name="name">The name shown in results.</param>
    /// <param name="parameters">
    /// Each parameter's name, starting value, and lower and upper bounds. The bounds are excluded, and may be infinite.
    /// </param>
    /// <param name="distributionOf">
    /// Makes the distribution from the parameters' values. It may reject them by throwing an <c>ArgumentException</c>.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A parameter's name is repeated, or its starting value is not strictly between its bounds.
    /// </exception>
    public static FitFamily<T> Create<T>(
        string name,
        IEnumerable<(string Name, double Start, double Lower, double Upper)> parameters,
        Func<double[], Univariate<T>> distributionOf)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        return Core.FitFamily.create(name, parameters.Select(parameter => parameter.ToTuple()), Functions.Of(distributionOf));
    }

    /// <summary>Holds one parameter of a family at a known value, so that it is not estimated.</summary>
    /// <param name="family">The family to restrict.</param>
    /// <param name="name">The parameter's name, as in <c>ParameterNames</c>.</param>
    /// <param name="value">The parameter's value.</param>
    /// <exception cref="ArgumentException">The family has no such parameter, or the value is outside its range.</exception>
    public static FitFamily<T> Fix<T>(this FitFamily<T> family, string name, double value) => Core.FitFamily.fix(name, value, family);

    /// <summary>The normal family, with parameters mean and sd.</summary>
    public static FitFamily<double> Normal => Core.FitFamily.normal;

    /// <summary>The lognormal family, with parameters mu and sigma.</summary>
    public static FitFamily<double> LogNormal => Core.FitFamily.logNormal;

    /// <summary>The exponential family, with parameter rate.</summary>
    public static FitFamily<double> Exponential => Core.FitFamily.exponential;

    /// <summary>The gamma family, with parameters shape and rate.</summary>
    public static FitFamily<double> Gamma => Core.FitFamily.gamma;

    /// <summary>The Weibull family, with parameters shape and scale.</summary>
    public static FitFamily<double> Weibull => Core.FitFamily.weibull;

    /// <summary>The chi-squared family, with parameter df.</summary>
    public static FitFamily<double> ChiSquared => Core.FitFamily.chiSquared;

    /// <summary>The beta family, with parameters a and b.</summary>
    public static FitFamily<double> Beta => Core.FitFamily.beta;

    /// <summary>The log-gamma family, with parameters shape and rate.</summary>
    public static FitFamily<double> LogGamma => Core.FitFamily.logGamma;

    /// <summary>The inverse gamma family, with parameters shape and scale.</summary>
    public static FitFamily<double> InverseGamma => Core.FitFamily.inverseGamma;

    /// <summary>The inverse Gaussian family, with parameters mean and shape.</summary>
    public static FitFamily<double> InverseGaussian => Core.FitFamily.inverseGaussian;

    /// <summary>The location-scale Student's t family, with parameters df, location and scale.</summary>
    public static FitFamily<double> StudentT => Core.FitFamily.studentT;

    /// <summary>The F family, with parameters df1 and df2.</summary>
    public static FitFamily<double> FisherF => Core.FitFamily.fisherF;

    /// <summary>The Cauchy family, with parameters location and scale.</summary>
    public static FitFamily<double> Cauchy => Core.FitFamily.cauchy;

    /// <summary>
    /// The Laplace family, with parameters location and scale. For censored or truncated data, fix the location.
    /// </summary>
    public static FitFamily<double> Laplace => Core.FitFamily.laplace;

    /// <summary>The logistic family, with parameters location and scale.</summary>
    public static FitFamily<double> Logistic => Core.FitFamily.logistic;

    /// <summary>The Rayleigh family, with parameter scale.</summary>
    public static FitFamily<double> Rayleigh => Core.FitFamily.rayleigh;

    /// <summary>The half normal family, with parameter scale.</summary>
    public static FitFamily<double> HalfNormal => Core.FitFamily.halfNormal;

    /// <summary>
    /// The Pareto family, with parameters shape and scale. Unless the scale is fixed, its estimate is the least value.
    /// </summary>
    public static FitFamily<double> Pareto => Core.FitFamily.pareto;

    /// <summary>The Lomax family, with parameters shape and scale.</summary>
    public static FitFamily<double> Lomax => Core.FitFamily.lomax;

    /// <summary>The Gumbel family, with parameters location and scale.</summary>
    public static FitFamily<double> Gumbel => Core.FitFamily.gumbel;

    /// <summary>The Gumbel family for minima, with parameters location and scale.</summary>
    public static FitFamily<double> GumbelMin => Core.FitFamily.gumbelMin;

    /// <summary>The generalised extreme value family, with parameters location, scale and shape (above -1).</summary>
    public static FitFamily<double> GeneralizedExtremeValue => Core.FitFamily.generalizedExtremeValue;

    /// <summary>
    /// The generalised Pareto family, with parameters location, scale and shape (above -1). The location is 0 unless it
    /// is fixed elsewhere.
    /// </summary>
    public static FitFamily<double> GeneralizedPareto => Core.FitFamily.generalizedPareto;

    /// <summary>
    /// The uniform family, with parameters lower and upper, whose estimates are the least and greatest values.
    /// </summary>
    public static FitFamily<double> Uniform => Core.FitFamily.uniform;

    /// <summary>The log-logistic family, with parameters shape and scale.</summary>
    public static FitFamily<double> LogLogistic => Core.FitFamily.logLogistic;

    /// <summary>
    /// The log-uniform family, with parameters lower and upper, whose estimates are the least and greatest values.
    /// </summary>
    public static FitFamily<double> LogUniform => Core.FitFamily.logUniform;

    /// <summary>The Burr family, with parameters c, k and scale.</summary>
    public static FitFamily<double> Burr => Core.FitFamily.burr;

    /// <summary>The Fréchet family, with parameters shape and scale.</summary>
    public static FitFamily<double> Frechet => Core.FitFamily.frechet;

    /// <summary>The skew normal family, with parameters location, scale and shape.</summary>
    public static FitFamily<double> SkewNormal => Core.FitFamily.skewNormal;

    /// <summary>The Johnson SU family, with parameters gamma, delta, location and scale.</summary>
    public static FitFamily<double> JohnsonSU => Core.FitFamily.johnsonSU;

    /// <summary>The generalised gamma family, with parameters shape, power and scale.</summary>
    public static FitFamily<double> GeneralizedGamma => Core.FitFamily.generalizedGamma;

    /// <summary>The beta prime family, with parameters a and b.</summary>
    public static FitFamily<double> BetaPrime => Core.FitFamily.betaPrime;

    /// <summary>The half Cauchy family, with parameter scale.</summary>
    public static FitFamily<double> HalfCauchy => Core.FitFamily.halfCauchy;

    /// <summary>The half t family, with parameters df and scale.</summary>
    public static FitFamily<double> HalfStudentT => Core.FitFamily.halfStudentT;

    /// <summary>The Poisson family, with parameter mean.</summary>
    public static FitFamily<int> Poisson => Core.FitFamily.poisson;

    /// <summary>The Bernoulli family, with parameter p.</summary>
    public static FitFamily<int> Bernoulli => Core.FitFamily.bernoulli;

    /// <summary>The binomial family for a known number of trials, with parameter p.</summary>
    public static FitFamily<int> Binomial(int trials) => Core.FitFamily.binomial(trials);

    /// <summary>The beta-binomial family for a known number of trials, with parameters a and b.</summary>
    public static FitFamily<int> BetaBinomial(int trials) => Core.FitFamily.betaBinomial(trials);

    /// <summary>The geometric family on 1, 2, 3 and so on, with parameter p.</summary>
    public static FitFamily<int> Geometric => Core.FitFamily.geometric;

    /// <summary>The geometric family on 0, 1, 2 and so on, with parameter p.</summary>
    public static FitFamily<int> GeometricFromZero => Core.FitFamily.geometricFromZero;

    /// <summary>The negative binomial family, with parameters successes and p.</summary>
    public static FitFamily<int> NegativeBinomial => Core.FitFamily.negativeBinomial;

    /// <summary>The negative binomial family, with parameters size and mean. The variance is mean + mean^2 / size.</summary>
    public static FitFamily<int> NegativeBinomialOfMean => Core.FitFamily.negativeBinomialOfMean;

    /// <summary>The Zipf family for a known number of ranks, with parameter exponent.</summary>
    public static FitFamily<int> Zipf(int count) => Core.FitFamily.zipf(count);

    /// <summary>
    /// The zero-inflated Poisson family, with parameters p (the probability of an extra zero) and mean (of the Poisson
    /// part).
    /// </summary>
    public static FitFamily<int> ZeroInflatedPoisson => Core.FitFamily.zeroInflatedPoisson;

    /// <summary>
    /// The zero-inflated negative binomial family, with parameters p (the probability of an extra zero), and size and
    /// mean (of the negative binomial part).
    /// </summary>
    public static FitFamily<int> ZeroInflatedNegativeBinomial => Core.FitFamily.zeroInflatedNegativeBinomial;
}
