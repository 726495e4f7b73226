namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>
    /// The distribution given that its value is from <paramref name="lower"/> to <paramref name="upper"/>, both
    /// included.
    /// </summary>
    /// <remarks>It stays accurate far out in a tail and on a narrow interval, and is cheap to make.</remarks>
    public static Univariate<T> Truncate<T>(this Univariate<T> law, T lower, T upper) =>
        Core.Dist.truncate(lower, upper, law);

    /// <summary>location + scale X for a continuous X. A negative scale reflects the distribution.</summary>
    public static Univariate<double> LocationScale(this Univariate<double> law, double location, double scale) =>
        Core.Dist.locationScale(location, scale, law);

    /// <summary>1 / X for a continuous X, which may take both signs.</summary>
    public static Univariate<double> Reciprocal(this Univariate<double> law) => Core.Dist.reciprocal(law);

    /// <summary>
    /// A strictly rising or falling map of a continuous distribution, given with its inverse and its derivative.
    /// </summary>
    /// <remarks>At the ends of the support, infinite or not, <paramref name="forward"/> must give its limits.</remarks>
    public static Univariate<double> MapMonotone(
        this Univariate<double> law,
        Func<double, double> forward,
        Func<double, double> inverse,
        Func<double, double> derivative) =>
        Core.Dist.mapMonotone(Functions.Of(forward), Functions.Of(inverse), Functions.Of(derivative), law);

    /// <summary>One of the distributions, chosen in proportion to its weight.</summary>
    public static Univariate<T> Mixture<T>(IEnumerable<double> weights, IEnumerable<Univariate<T>> laws) =>
        Core.Dist.mixture(weights, laws);

    /// <summary>
    /// The tail given that it is above the threshold, with chance tailProbability, and otherwise the body given that it
    /// is not. Both are continuous, and neither is shifted.
    /// </summary>
    public static Univariate<double> Spliced(
        double threshold, double tailProbability, Univariate<double> body, Univariate<double> tail) =>
        Core.Dist.spliced(threshold, tailProbability, body, tail);

    /// <summary>A mixture of distributions over any type, such as vectors. It has a sampler and a density.</summary>
    public static Dist<T> MixtureOfDists<T>(IEnumerable<double> weights, IEnumerable<Dist<T>> laws) =>
        Core.Dist.mixtureOfDists(weights, laws);

    /// <summary>
    /// The value of a given rank among <paramref name="count"/> independent draws: rank 1 is the least.
    /// </summary>
    public static Univariate<T> OrderStatistic<T>(this Univariate<T> law, int rank, int count) =>
        Core.Dist.orderStatistic(rank, count, law);

    /// <summary>
    /// The distribution whose density is exp(theta x - Cumulant(theta)) times this one's. Divergence is refused.
    /// </summary>
    public static Univariate<T> Tilt<T>(this Univariate<T> law, double theta) => Core.Dist.tilt(theta, law);

    /// <summary>The cumulant function log E exp(theta X), or infinity where it diverges.</summary>
    public static double Cumulant<T>(this Univariate<T> law, double theta) => Core.Dist.cumulant(theta, law);

    /// <summary>A distribution from your own normalised log density and a sampler that follows it.</summary>
    public static Dist<T> Create<T>(Rand<T> sampler, Func<T, double> logDensity) =>
        Core.Dist.create(Functions.Of(logDensity), sampler);

    /// <summary>
    /// The continuous distribution with this strictly rising quantile function, which gives its ends at 0 and 1.
    /// </summary>
    public static Univariate<double> FromQuantile(Func<double, double> quantile) =>
        Core.Dist.ofQuantile(Functions.Of(quantile));

    /// <summary>The continuous distribution with this cdf. It draws from a numerical inverse built once.</summary>
    public static Univariate<double> FromCdf(
        Func<double, double> cdf, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Core.Dist.ofCdf(lower, upper, Functions.Of(cdf));

    /// <summary>
    /// The distribution with this density, up to a factor. It draws from a numerical inverse built once.
    /// </summary>
    /// <remarks>A peak far narrower than its distance from zero and the ends can be missed.</remarks>
    public static Univariate<double> FromDensity(
        Func<double, double> density, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Core.Dist.ofDensity(lower, upper, Functions.Of(density));

    /// <summary>As <see cref="FromDensity"/>, from the log of the density up to a constant.</summary>
    public static Univariate<double> FromLogDensity(
        Func<double, double> logDensity,
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity) =>
        Core.Dist.ofLogDensity(lower, upper, Functions.Of(logDensity));

    /// <summary>Acceptance-rejection for values of any type. The target need not be normalised.</summary>
    /// <remarks>logTarget(x) must never exceed logBound + proposal.LogDensity(x).</remarks>
    public static RejectionSampler<T> Rejection<T>(Func<T, double> logTarget, Dist<T> proposal, double logBound) =>
        Core.Dist.rejection(logBound, proposal, Functions.Of(logTarget));

    /// <summary>The ratio-of-uniforms method for a density f up to a factor.</summary>
    /// <remarks>sqrt(f(x)) must be at most uMax, and x sqrt(f(x)) from vMin to vMax.</remarks>
    public static RejectionSampler<double> RatioOfUniforms(
        Func<double, double> density, double uMax, double vMin, double vMax) =>
        Core.Dist.ratioOfUniforms(uMax, vMin, vMax, Functions.Of(density));

    /// <summary>
    /// The lifetime with this hazard rate, by thinning. A rate above the bound throws when a draw meets it.
    /// </summary>
    public static Rand<double> FromHazard(Func<double, double> hazard, double bound) =>
        Core.Dist.ofHazard(bound, Functions.Of(hazard));
}
