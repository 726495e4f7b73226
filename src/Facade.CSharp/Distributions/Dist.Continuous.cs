namespace MonteCarlo.Fluent;

/// <summary>
/// Probability distributions. Each is a model that also knows its density, tails, quantiles and moments.
/// </summary>
public static partial class Dist
{
    /// <summary>Uniform from <paramref name="lower"/> up to, but never reaching, <paramref name="upper"/>.</summary>
    public static Univariate<double> Uniform(double lower, double upper) => Core.Dist.uniform(lower, upper);

    /// <summary>Normal with a mean and a positive standard deviation (not a variance).</summary>
    public static Univariate<double> Normal(double mean, double sd) => Core.Dist.normal(mean, sd);

    /// <summary>
    /// exp of a normal with mean <paramref name="mu"/> and standard deviation <paramref name="sigma"/>.
    /// </summary>
    public static Univariate<double> LogNormal(double mu, double sigma) => Core.Dist.logNormal(mu, sigma);

    /// <summary>Exponential with a positive rate; the mean is 1 / rate.</summary>
    public static Univariate<double> Exponential(double rate) => Core.Dist.exponential(rate);

    /// <summary>Gamma with a positive shape and rate (not a scale); the mean is shape / rate.</summary>
    public static Univariate<double> Gamma(double shape, double rate) => Core.Dist.gamma(shape, rate);

    /// <summary>Chi-squared with positive degrees of freedom, which need not be whole.</summary>
    public static Univariate<double> ChiSquared(double df) => Core.Dist.chiSquared(df);

    /// <summary>Beta on 0 to 1, with density in proportion to x^(a - 1) (1 - x)^(b - 1) for positive a and b.</summary>
    public static Univariate<double> Beta(double a, double b) => Core.Dist.beta(a, b);

    /// <summary>
    /// The logarithm of a gamma variate, which stays finite at shapes where the variate rounds to zero.
    /// </summary>
    public static Univariate<double> LogGamma(double shape, double rate) => Core.Dist.logGamma(shape, rate);

    /// <summary>The scale over a gamma variate of rate 1; the mean is scale / (shape - 1).</summary>
    public static Univariate<double> InverseGamma(double shape, double scale) => Core.Dist.inverseGamma(shape, scale);

    /// <summary>Student's t with degrees of freedom from 1e-300 up, which need not be whole.</summary>
    public static Univariate<double> StudentT(double df) => Core.Dist.studentT(df);

    /// <summary>
    /// The F distribution, with degrees of freedom from 1e-100 to 1e100 for the numerator and the denominator.
    /// </summary>
    public static Univariate<double> FisherF(double df1, double df2) => Core.Dist.fisherF(df1, df2);

    /// <summary>Cauchy with a median and a positive scale, which is half the distance between its quartiles.</summary>
    public static Univariate<double> Cauchy(double location, double scale) => Core.Dist.cauchy(location, scale);

    /// <summary>Laplace, with density in proportion to exp(-|x - location| / scale).</summary>
    public static Univariate<double> Laplace(double location, double scale) => Core.Dist.laplace(location, scale);

    /// <summary>Logistic, with cdf 1 / (1 + exp(-(x - location) / scale)).</summary>
    public static Univariate<double> Logistic(double location, double scale) => Core.Dist.logistic(location, scale);

    /// <summary>Weibull, with survival function exp(-(x / scale)^shape).</summary>
    public static Univariate<double> Weibull(double shape, double scale) => Core.Dist.weibull(shape, scale);

    /// <summary>Rayleigh: the length of a pair of centred normals whose standard deviation is the scale.</summary>
    public static Univariate<double> Rayleigh(double scale) => Core.Dist.rayleigh(scale);

    /// <summary>The size of a centred normal whose standard deviation is the scale.</summary>
    public static Univariate<double> HalfNormal(double scale) => Core.Dist.halfNormal(scale);

    /// <summary>Pareto from the scale upwards, with survival function (x / scale)^-shape.</summary>
    public static Univariate<double> Pareto(double shape, double scale) => Core.Dist.pareto(shape, scale);

    /// <summary>Lomax from zero upwards, with survival function (1 + x / scale)^-shape.</summary>
    public static Univariate<double> Lomax(double shape, double scale) => Core.Dist.lomax(shape, scale);

    /// <summary>Log-logistic, with survival function 1 / (1 + (x / scale)^shape). The scale is its median.</summary>
    public static Univariate<double> LogLogistic(double shape, double scale) => Core.Dist.logLogistic(shape, scale);

    /// <summary>Log-uniform: its logarithm is uniform. The two positive ends are those of the value itself.</summary>
    public static Univariate<double> LogUniform(double lower, double upper) => Core.Dist.logUniform(lower, upper);

    /// <summary>Burr type XII, with survival function (1 + (x / scale)^c)^-k.</summary>
    public static Univariate<double> Burr(double c, double k, double scale) => Core.Dist.burr(c, k, scale);

    /// <summary>Fréchet from zero upwards, with cdf exp(-(x / scale)^-shape).</summary>
    public static Univariate<double> Frechet(double shape, double scale) => Core.Dist.frechet(shape, scale);

    /// <summary>Skew normal, with density 2 phi(z) Phi(shape z) / scale at z = (x - location) / scale.</summary>
    public static Univariate<double> SkewNormal(double location, double scale, double shape) =>
        Core.Dist.skewNormal(location, scale, shape);

    /// <summary>Johnson's SU: gamma + delta asinh((X - location) / scale) is standard normal.</summary>
    public static Univariate<double> JohnsonSU(double gamma, double delta, double location, double scale) =>
        Core.Dist.johnsonSU(gamma, delta, location, scale);

    /// <summary>
    /// Generalised gamma: (X / scale)^power is gamma with this shape and rate 1. All three are positive.
    /// </summary>
    public static Univariate<double> GeneralizedGamma(double shape, double power, double scale) =>
        Core.Dist.generalizedGamma(shape, power, scale);

    /// <summary>Beta prime: the odds B / (1 - B) of a beta variate, with a and b from 1e-100 to 1e100.</summary>
    public static Univariate<double> BetaPrime(double a, double b) => Core.Dist.betaPrime(a, b);

    /// <summary>The size of a centred Cauchy variate. The scale is its median.</summary>
    public static Univariate<double> HalfCauchy(double scale) => Core.Dist.halfCauchy(scale);

    /// <summary>The scale times the size of a Student t variate with degrees of freedom from 1e-30 to 1e30.</summary>
    public static Univariate<double> HalfStudentT(double df, double scale) =>
        Core.Dist.halfStudentT(df, scale);

    /// <summary>
    /// Non-central chi-squared, with mean df + noncentrality. The df is from 1e-10 to 1e12, and the noncentrality from
    /// 0 to 1e12.
    /// </summary>
    public static Univariate<double> NoncentralChiSquared(double df, double noncentrality) =>
        Core.Dist.noncentralChiSquared(df, noncentrality);

    /// <summary>
    /// Non-central t: (Z + noncentrality) / sqrt(V / df) for a standard normal Z and a chi-squared V. The df is from
    /// 0.1 to 1e10, and the noncentrality at most 1e4 in size.
    /// </summary>
    public static Univariate<double> NoncentralT(double df, double noncentrality) =>
        Core.Dist.noncentralT(df, noncentrality);

    /// <summary>
    /// Stable in Nolan's parametrisation S1, with index alpha from 0.1 to 2 and skewness beta from -1 to 1. Above an
    /// alpha of 1 the location is the mean. An alpha within 0.001 of 1 must be exactly 1.
    /// </summary>
    public static Univariate<double> Stable(double alpha, double beta, double location, double scale) =>
        Core.Dist.stable(alpha, beta, location, scale);

    /// <summary>
    /// Tweedie (compound Poisson-gamma), with variance dispersion mean^power for a power from 1.001 to 1.999. It has an
    /// atom at zero, where Density is the mass, and so is not continuous.
    /// </summary>
    public static Univariate<double> Tweedie(double mean, double dispersion, double power) =>
        Core.Dist.tweedie(mean, dispersion, power);

    /// <summary>Gumbel's distribution of maxima, with cdf exp(-exp(-(x - location) / scale)).</summary>
    public static Univariate<double> Gumbel(double location, double scale) => Core.Dist.gumbel(location, scale);

    /// <summary>Gumbel's distribution of minima, with survival function exp(-exp((x - location) / scale)).</summary>
    public static Univariate<double> GumbelMin(double location, double scale) => Core.Dist.gumbelMin(location, scale);

    /// <summary>
    /// The distribution with cdf exp(-(1 + shape z)^(-1 / shape)) at z = (x - location) / scale. A positive shape gives
    /// a heavy upper tail, and 0 gives Gumbel's distribution.
    /// </summary>
    public static Univariate<double> GeneralizedExtremeValue(double location, double scale, double shape) =>
        Core.Dist.generalizedExtremeValue(location, scale, shape);

    /// <summary>
    /// The distribution with survival function (1 + shape z)^(-1 / shape) at z = (x - location) / scale, from the
    /// location upwards. A positive shape gives a heavy tail, and 0 the exponential.
    /// </summary>
    public static Univariate<double> GeneralizedPareto(double location, double scale, double shape) =>
        Core.Dist.generalizedPareto(location, scale, shape);

    /// <summary>Triangular between two ends a finite distance apart. The mode may be at either end.</summary>
    public static Univariate<double> Triangular(double lower, double mode, double upper) =>
        Core.Dist.triangular(lower, mode, upper);

    /// <summary>
    /// PERT: the beta distribution between two ends that has this mode and the mean (lower + 4 mode + upper) / 6.
    /// </summary>
    public static Univariate<double> Pert(double lower, double mode, double upper) =>
        Core.Dist.pert(lower, mode, upper);

    /// <summary>
    /// Inverse Gaussian (Wald), with variance mean^3 / shape. The two must be within a factor of 1e200.
    /// </summary>
    public static Univariate<double> InverseGaussian(double mean, double shape) =>
        Core.Dist.inverseGaussian(mean, shape);

    /// <summary>
    /// Von Mises: an angle within pi of a location from -1e6 to 1e6, with density in proportion to
    /// exp(concentration cos(x - location)). Mean and Variance are those on that interval, not circular ones.
    /// </summary>
    public static Univariate<double> VonMises(double location, double concentration) =>
        Core.Dist.vonMises(location, concentration);
}
