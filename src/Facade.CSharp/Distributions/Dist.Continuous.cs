namespace MonteCarlo.Fluent;

/// <summary>
/// Probability distributions. Each is a model that also knows its density, tails, quantiles and moments.
/// </summary>
public static partial class Dist
{
    /// <summary>The uniform distribution from <c>lower</c> up to, but not including, <c>upper</c>.</summary>
    /// <param name="lower">The lower bound.</param>
    /// <param name="upper">The upper bound, greater than <c>lower</c>.</param>
    /// <exception cref="ArgumentException">
    /// A bound is not finite, or <c>upper - lower</c> is not positive and finite.
    /// </exception>
    public static Univariate<double> Uniform(double lower, double upper) => Core.Dist.uniform(lower, upper);

    /// <summary>The normal (Gaussian) distribution on the real line.</summary>
    /// <param name="mean">The mean.</param>
    /// <param name="sd">The standard deviation (not the variance), which is positive.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    /// <example>
    /// <code language="csharp">
    /// var height = Dist.Normal(mean: 170, sd: 10);
    /// Console.WriteLine($"P(height > 190) = {height.Survival(190):F4}");
    /// </code>
    /// </example>
    public static Univariate<double> Normal(double mean, double sd) => Core.Dist.normal(mean, sd);

    /// <summary>
    /// The lognormal distribution of exp(X) for a normal X. Its values are positive, and a draw overflows where X
    /// exceeds 709.78. To give the mean and standard deviation of the values themselves, use
    /// <c>Dist.LogNormalFromMoments</c>.
    /// </summary>
    /// <param name="mu">The mean of the logarithm.</param>
    /// <param name="sigma">The standard deviation of the logarithm, which is positive.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<double> LogNormal(double mu, double sigma) => Core.Dist.logNormal(mu, sigma);

    /// <summary>The exponential distribution on x ≥ 0, with density rate exp(-rate x).</summary>
    /// <param name="rate">The rate, which is positive. The mean is 1 / rate.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<double> Exponential(double rate) => Core.Dist.exponential(rate);

    /// <summary>
    /// The gamma distribution on x ≥ 0, with density proportional to x^(shape - 1) exp(-rate x) and mean shape / rate.
    /// It is sampled by the method of Marsaglia and Tsang (2000). Below a shape of about 0.05 some draws underflow to
    /// zero; use <c>Dist.LogGamma</c> there.
    /// </summary>
    /// <param name="shape">The shape, which is positive.</param>
    /// <param name="rate">The rate (1 / scale), which is positive.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    /// <example>
    /// <code language="csharp">
    /// var repairTime = Dist.Gamma(shape: 2.5, rate: 0.5);
    /// Console.WriteLine($"mean {repairTime.Mean}, P95 {repairTime.Quantile(0.95):F2}");
    /// </code>
    /// </example>
    public static Univariate<double> Gamma(double shape, double rate) => Core.Dist.gamma(shape, rate);

    /// <summary>
    /// The chi-squared distribution on x ≥ 0. The degrees of freedom are positive, and need not be an integer.
    /// </summary>
    public static Univariate<double> ChiSquared(double df) => Core.Dist.chiSquared(df);

    /// <summary>
    /// The beta distribution on [0, 1], with density proportional to x^(a - 1) (1 - x)^(b - 1) and mean a / (a + b).
    /// </summary>
    /// <param name="a">The first shape, which is positive.</param>
    /// <param name="b">The second shape, which is positive.</param>
    /// <exception cref="ArgumentException">A shape is not positive, or their sum is not finite.</exception>
    public static Univariate<double> Beta(double a, double b) => Core.Dist.beta(a, b);

    /// <summary>
    /// The distribution of log X, on the real line, for a gamma variate X with a positive shape and rate. It stays
    /// finite at small shapes where X itself underflows to zero.
    /// </summary>
    public static Univariate<double> LogGamma(double shape, double rate) => Core.Dist.logGamma(shape, rate);

    /// <summary>
    /// The inverse gamma distribution on x > 0: that of scale / X for a gamma variate X of rate 1. The shape and scale
    /// are positive, and for a shape above 1 the mean is scale / (shape - 1).
    /// </summary>
    public static Univariate<double> InverseGamma(double shape, double scale) => Core.Dist.inverseGamma(shape, scale);

    /// <summary>Student's t distribution on the real line, with location 0 and scale 1.</summary>
    /// <param name="df">The degrees of freedom, at least 1e-300 and not necessarily an integer.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<double> StudentT(double df) => Core.Dist.studentT(df);

    /// <summary>
    /// The F distribution on x ≥ 0, with <c>df1</c> degrees of freedom in the numerator and <c>df2</c> in the
    /// denominator, each from 1e-100 to 1e100.
    /// </summary>
    public static Univariate<double> FisherF(double df1, double df2) => Core.Dist.fisherF(df1, df2);

    /// <summary>
    /// The Cauchy distribution on the real line. The location is the median, and the positive scale is half the
    /// interquartile range.
    /// </summary>
    public static Univariate<double> Cauchy(double location, double scale) => Core.Dist.cauchy(location, scale);

    /// <summary>
    /// The Laplace (double exponential) distribution on the real line, with density exp(-abs(x - location) / scale) /
    /// (2 scale). The scale is positive.
    /// </summary>
    public static Univariate<double> Laplace(double location, double scale) => Core.Dist.laplace(location, scale);

    /// <summary>
    /// The logistic distribution on the real line, with cdf 1 / (1 + exp(-(x - location) / scale)). The scale is
    /// positive.
    /// </summary>
    public static Univariate<double> Logistic(double location, double scale) => Core.Dist.logistic(location, scale);

    /// <summary>The Weibull distribution on x ≥ 0, with survival function exp(-(x / scale)^shape).</summary>
    /// <param name="shape">The shape, which is positive. A shape of 1 gives the exponential distribution.</param>
    /// <param name="scale">The scale, which is positive.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<double> Weibull(double shape, double scale) => Core.Dist.weibull(shape, scale);

    /// <summary>
    /// The Rayleigh distribution on x ≥ 0, with survival function exp(-x^2 / (2 scale^2)). The scale is from 2.3e-308
    /// to 1e308.
    /// </summary>
    public static Univariate<double> Rayleigh(double scale) => Core.Dist.rayleigh(scale);

    /// <summary>
    /// The half-normal distribution on x ≥ 0: the absolute value of a normal variate with mean 0 and the positive
    /// standard deviation <c>scale</c>.
    /// </summary>
    public static Univariate<double> HalfNormal(double scale) => Core.Dist.halfNormal(scale);

    /// <summary>The Pareto (type I) distribution on x ≥ scale, with survival function (x / scale)^-shape.</summary>
    /// <param name="shape">The tail index, which is positive.</param>
    /// <param name="scale">The least value, which is positive.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<double> Pareto(double shape, double scale) => Core.Dist.pareto(shape, scale);

    /// <summary>
    /// The Lomax (Pareto type II) distribution on x ≥ 0, with survival function (1 + x / scale)^-shape. Both parameters
    /// are positive.
    /// </summary>
    public static Univariate<double> Lomax(double shape, double scale) => Core.Dist.lomax(shape, scale);

    /// <summary>
    /// The log-logistic distribution on x ≥ 0, with survival function 1 / (1 + (x / scale)^shape). Both parameters are
    /// positive, and the scale is the median.
    /// </summary>
    public static Univariate<double> LogLogistic(double shape, double scale) => Core.Dist.logLogistic(shape, scale);

    /// <summary>
    /// The log-uniform distribution on [lower, upper], whose logarithm is uniform. The bounds are positive, and are
    /// those of the value, not of its logarithm.
    /// </summary>
    public static Univariate<double> LogUniform(double lower, double upper) => Core.Dist.logUniform(lower, upper);

    /// <summary>
    /// The Burr type XII distribution on x ≥ 0, with survival function (1 + (x / scale)^c)^-k. All three parameters are
    /// positive.
    /// </summary>
    public static Univariate<double> Burr(double c, double k, double scale) => Core.Dist.burr(c, k, scale);

    /// <summary>
    /// The Fréchet distribution on x > 0, with cdf exp(-(x / scale)^-shape). Both parameters are positive.
    /// </summary>
    public static Univariate<double> Frechet(double shape, double scale) => Core.Dist.frechet(shape, scale);

    /// <summary>
    /// The skew normal distribution on the real line, with density 2 φ(z) Φ(shape z) / scale at z = (x - location) /
    /// scale. The scale is positive, and the shape is from -1e100 to 1e100.
    /// </summary>
    public static Univariate<double> SkewNormal(double location, double scale, double shape) =>
        Core.Dist.skewNormal(location, scale, shape);

    /// <summary>
    /// Johnson's SU distribution on the real line, for which gamma + delta asinh((X - location) / scale) is standard
    /// normal. Delta and the scale are positive.
    /// </summary>
    public static Univariate<double> JohnsonSU(double gamma, double delta, double location, double scale) =>
        Core.Dist.johnsonSU(gamma, delta, location, scale);

    /// <summary>
    /// The generalised gamma distribution on x ≥ 0, for which (X / scale)^power is gamma with the given shape and rate
    /// 1. All three parameters are positive.
    /// </summary>
    public static Univariate<double> GeneralizedGamma(double shape, double power, double scale) =>
        Core.Dist.generalizedGamma(shape, power, scale);

    /// <summary>
    /// The beta prime distribution on x ≥ 0: that of B / (1 - B) for a beta variate B with shapes a and b, each from
    /// 1e-100 to 1e100.
    /// </summary>
    public static Univariate<double> BetaPrime(double a, double b) => Core.Dist.betaPrime(a, b);

    /// <summary>
    /// The half-Cauchy distribution on x ≥ 0: the absolute value of a Cauchy variate with location 0. The positive
    /// scale is the median.
    /// </summary>
    public static Univariate<double> HalfCauchy(double scale) => Core.Dist.halfCauchy(scale);

    /// <summary>
    /// The half-t distribution on x ≥ 0: a positive scale times the absolute value of a Student t variate with degrees
    /// of freedom from 1e-30 to 1e30.
    /// </summary>
    public static Univariate<double> HalfStudentT(double df, double scale) =>
        Core.Dist.halfStudentT(df, scale);

    /// <summary>
    /// The non-central chi-squared distribution on x ≥ 0, with mean df + noncentrality. The degrees of freedom are from
    /// 1e-10 to 1e12, and the noncentrality from 0 to 1e12.
    /// </summary>
    public static Univariate<double> NoncentralChiSquared(double df, double noncentrality) =>
        Core.Dist.noncentralChiSquared(df, noncentrality);

    /// <summary>
    /// The non-central t distribution on the real line: that of (Z + noncentrality) / sqrt(V / df) for a standard
    /// normal Z and a chi-squared V. The degrees of freedom are from 0.1 to 1e10, and the noncentrality from -1e4 to
    /// 1e4.
    /// </summary>
    public static Univariate<double> NoncentralT(double df, double noncentrality) =>
        Core.Dist.noncentralT(df, noncentrality);

    /// <summary>
    /// The stable distribution in Nolan's S1 parametrisation, with index alpha from 0.1 to 2, skewness beta from -1 to
    /// 1 and a positive scale of at most 1e300. For alpha above 1 the location is the mean. An alpha within 0.001 of 1
    /// must be exactly 1, and then a beta within 0.001 of 0 must be exactly 0.
    /// </summary>
    public static Univariate<double> Stable(double alpha, double beta, double location, double scale) =>
        Core.Dist.stable(alpha, beta, location, scale);

    /// <summary>
    /// The Tweedie (compound Poisson-gamma) distribution on x ≥ 0, with variance dispersion × mean^power. The power is
    /// from 1.001 to 1.999, the mean from 1e-100 to 1e100, and the dispersion is positive. The Poisson mean, mean^(2 -
    /// power) / (dispersion (2 - power)), must be from 1e-100 to 1e12. There is a point mass at zero, where
    /// <c>Density</c> gives that mass.
    /// </summary>
    public static Univariate<double> Tweedie(double mean, double dispersion, double power) =>
        Core.Dist.tweedie(mean, dispersion, power);

    /// <summary>
    /// The Gumbel distribution of maxima on the real line, with cdf exp(-exp(-(x - location) / scale)). The scale is
    /// positive.
    /// </summary>
    public static Univariate<double> Gumbel(double location, double scale) => Core.Dist.gumbel(location, scale);

    /// <summary>
    /// The Gumbel distribution of minima on the real line, with survival function exp(-exp((x - location) / scale)).
    /// The scale is positive.
    /// </summary>
    public static Univariate<double> GumbelMin(double location, double scale) => Core.Dist.gumbelMin(location, scale);

    /// <summary>
    /// The generalised extreme value (GEV) distribution, with cdf exp(-(1 + shape z)^(-1 / shape)) at z = (x -
    /// location) / scale, where 1 + shape z > 0. The scale is positive. A positive shape gives a heavy upper tail, a
    /// negative one an upper bound, and 0 the Gumbel distribution.
    /// </summary>
    public static Univariate<double> GeneralizedExtremeValue(double location, double scale, double shape) =>
        Core.Dist.generalizedExtremeValue(location, scale, shape);

    /// <summary>
    /// The generalised Pareto distribution (GPD) on x ≥ location, with survival function (1 + shape z)^(-1 / shape) at
    /// z = (x - location) / scale. The scale is positive. A positive shape gives a heavy tail, a negative one an upper
    /// bound, and 0 the exponential distribution.
    /// </summary>
    public static Univariate<double> GeneralizedPareto(double location, double scale, double shape) =>
        Core.Dist.generalizedPareto(location, scale, shape);

    /// <summary>The triangular distribution on [lower, upper]. Three equal values give a point mass.</summary>
    /// <param name="lower">The least value.</param>
    /// <param name="mode">The most likely value, from <c>lower</c> to <c>upper</c> inclusive.</param>
    /// <param name="upper">The greatest value.</param>
    /// <exception cref="ArgumentException">
    /// The three values are out of order, or <c>upper - lower</c> is not finite.
    /// </exception>
    public static Univariate<double> Triangular(double lower, double mode, double upper) =>
        Core.Dist.triangular(lower, mode, upper);

    /// <summary>
    /// The PERT distribution: a beta distribution scaled to [lower, upper], with the given mode and the mean (lower + 4
    /// mode + upper) / 6. Three equal values give a point mass.
    /// </summary>
    /// <param name="lower">The least value.</param>
    /// <param name="mode">The most likely value, from <c>lower</c> to <c>upper</c> inclusive.</param>
    /// <param name="upper">The greatest value.</param>
    /// <exception cref="ArgumentException">
    /// The three values are out of order, or <c>upper - lower</c> is not finite.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var weeks = Dist.Pert(lower: 4, mode: 6, upper: 12);
    /// Console.WriteLine($"mean {weeks.Mean:F2}, P90 {weeks.Quantile(0.9):F2}");
    /// </code>
    /// </example>
    public static Univariate<double> Pert(double lower, double mode, double upper) =>
        Core.Dist.pert(lower, mode, upper);

    /// <summary>
    /// The inverse Gaussian (Wald) distribution on x > 0, with variance mean^3 / shape. Both parameters are positive,
    /// and within a factor of 1e200 of each other.
    /// </summary>
    public static Univariate<double> InverseGaussian(double mean, double shape) =>
        Core.Dist.inverseGaussian(mean, shape);

    /// <summary>
    /// The von Mises distribution of an angle within π of the location, with density proportional to exp(concentration
    /// cos(x - location)). The location is from -1e6 to 1e6, and the concentration is 0 or more. <c>Mean</c> and
    /// <c>Variance</c> are ordinary moments on that interval, not circular ones.
    /// </summary>
    public static Univariate<double> VonMises(double location, double concentration) =>
        Core.Dist.vonMises(location, concentration);
}
