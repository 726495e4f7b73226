namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>
    /// The truncated distribution: that of X given lower ≤ X ≤ upper. It is cheap to construct, and stays accurate far
    /// out in a tail and on a narrow interval.
    /// </summary>
    /// <param name="law">A continuous, integer or empirical distribution.</param>
    /// <param name="lower">The lower bound, which is included.</param>
    /// <param name="upper">The upper bound, which is included.</param>
    /// <exception cref="ArgumentException">
    /// The interval has no probability, or the distribution has both point masses and a continuous part.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var demand = Dist.Normal(mean: 100, sd: 60).Truncate(0, double.PositiveInfinity);
    /// Console.WriteLine($"{demand.Mean:F1}");
    /// </code>
    /// </example>
    public static Univariate<T> Truncate<T>(this Univariate<T> law, T lower, T upper) =>
        Core.Dist.truncate(lower, upper, law);

    /// <summary>The distribution of location + scale X for a continuous X. A negative scale reflects it.</summary>
    public static Univariate<double> LocationScale(this Univariate<double> law, double location, double scale) =>
        Core.Dist.locationScale(location, scale, law);

    /// <summary>The distribution of 1 / X for a continuous X, which may take both signs.</summary>
    public static Univariate<double> Reciprocal(this Univariate<double> law) => Core.Dist.reciprocal(law);

    /// <summary>
    /// The distribution of forward(X) for a continuous X and a strictly monotone function, given with its inverse and
    /// derivative. At each end of the support, finite or not, <c>forward</c> must return its limit.
    /// </summary>
    public static Univariate<double> MapMonotone(
        this Univariate<double> law,
        Func<double, double> forward,
        Func<double, double> inverse,
        Func<double, double> derivative) =>
        Core.Dist.mapMonotone(Functions.Of(forward), Functions.Of(inverse), Functions.Of(derivative), law);

    /// <summary>
    /// The mixture distribution: a draw from one of the components, chosen with probability proportional to its weight.
    /// At a point mass, <c>Density</c> gives that mass.
    /// </summary>
    /// <param name="weights">A non-negative weight for each component. They need not sum to 1.</param>
    /// <param name="laws">The component distributions.</param>
    /// <exception cref="ArgumentException">
    /// The weights are empty or all zero, one is negative or not finite, or their number differs from that of the
    /// components.
    /// </exception>
    public static Univariate<T> Mixture<T>(IEnumerable<double> weights, IEnumerable<Univariate<T>> laws) =>
        Core.Dist.mixture(weights, laws);

    /// <summary>
    /// A spliced (composite) distribution. With probability <c>tailProbability</c> the value comes from <c>tail</c>
    /// truncated to above the threshold, and otherwise from <c>body</c> truncated to below it. Both are continuous, and
    /// neither is shifted.
    /// </summary>
    public static Univariate<double> Spliced(
        double threshold, double tailProbability, Univariate<double> body, Univariate<double> tail) =>
        Core.Dist.spliced(threshold, tailProbability, body, tail);

    /// <summary>A mixture of distributions over any type, such as vectors. It has a sampler and a density.</summary>
    public static Dist<T> MixtureOfDists<T>(IEnumerable<double> weights, IEnumerable<Dist<T>> laws) =>
        Core.Dist.mixtureOfDists(weights, laws);

    /// <summary>
    /// The distribution of an order statistic: the value of a given rank among <c>count</c> independent draws, where
    /// rank 1 is the least. The cost of a draw does not grow with the count.
    /// </summary>
    public static Univariate<T> OrderStatistic<T>(this Univariate<T> law, int rank, int count) =>
        Core.Dist.orderStatistic(rank, count, law);

    /// <summary>
    /// The exponentially tilted distribution (Esscher transform), with density exp(theta x - K(theta)) f(x), where K is
    /// the cumulant generating function. A theta at which K diverges is refused.
    /// </summary>
    public static Univariate<T> Tilt<T>(this Univariate<T> law, double theta) => Core.Dist.tilt(theta, law);

    /// <summary>The cumulant generating function log E exp(theta X), or infinity where it diverges.</summary>
    public static double Cumulant<T>(this Univariate<T> law, double theta) => Core.Dist.cumulant(theta, law);

    /// <summary>A distribution from your own normalised log density and a sampler that follows it.</summary>
    public static Dist<T> Create<T>(Rand<T> sampler, Func<T, double> logDensity) =>
        Core.Dist.create(Functions.Of(logDensity), sampler);

    /// <summary>
    /// The continuous distribution with a given strictly increasing quantile function, whose values at 0 and 1 are the
    /// ends of the support. The density is a numerical derivative, and upper tail probabilities are resolved to 1e-16.
    /// </summary>
    public static Univariate<double> FromQuantile(Func<double, double> quantile) =>
        Core.Dist.ofQuantile(Functions.Of(quantile));

    /// <summary>
    /// The continuous distribution with a given cdf between two bounds, which may be infinite. It is sampled by a
    /// numerical inverse that is built once. The density is a numerical derivative, and upper tail probabilities are
    /// resolved to 1e-16.
    /// </summary>
    public static Univariate<double> FromCdf(
        Func<double, double> cdf, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Core.Dist.ofCdf(lower, upper, Functions.Of(cdf));

    /// <summary>
    /// The continuous distribution with a given density, which need not be normalised. It is sampled by a numerical
    /// inverse that is built once. A peak can be missed if it is far narrower than its distance from zero and from the
    /// bounds.
    /// </summary>
    /// <param name="density">A pure function that is proportional to the density.</param>
    /// <param name="lower">The lower bound, which may be negative infinity.</param>
    /// <param name="upper">The upper bound, which may be infinity.</param>
    /// <exception cref="ArgumentException">
    /// The bounds are out of order, the function is negative or NaN, or its integral is zero or diverges.
    /// </exception>
    public static Univariate<double> FromDensity(
        Func<double, double> density, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Core.Dist.ofDensity(lower, upper, Functions.Of(density));

    /// <summary>
    /// The continuous distribution with a given log density, up to an additive constant, between two bounds that may be
    /// infinite. It is sampled by a numerical inverse that is built once. Use it where the density would underflow.
    /// </summary>
    public static Univariate<double> FromLogDensity(
        Func<double, double> logDensity,
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity) =>
        Core.Dist.ofLogDensity(lower, upper, Functions.Of(logDensity));

    /// <summary>
    /// An acceptance-rejection sampler for values of any type. The target need not be normalised, but logTarget(x) must
    /// never exceed logBound + proposal.LogDensity(x).
    /// </summary>
    public static RejectionSampler<T> Rejection<T>(Func<T, double> logTarget, Dist<T> proposal, double logBound) =>
        Core.Dist.rejection(logBound, proposal, Functions.Of(logTarget));

    /// <summary>
    /// A sampler for an unnormalised density f, by the ratio-of-uniforms method of Kinderman and Monahan (1977). For
    /// all x, sqrt(f(x)) must be at most <c>uMax</c>, and x sqrt(f(x)) between <c>vMin</c> and <c>vMax</c>.
    /// </summary>
    public static RejectionSampler<double> RatioOfUniforms(
        Func<double, double> density, double uMax, double vMin, double vMax) =>
        Core.Dist.ratioOfUniforms(uMax, vMin, vMax, Functions.Of(density));

    /// <summary>
    /// A lifetime with the given hazard rate, sampled by thinning. A draw throws <c>InvalidOperationException</c> if it
    /// finds a rate above the bound.
    /// </summary>
    public static Rand<double> FromHazard(Func<double, double> hazard, double bound) =>
        Core.Dist.ofHazard(bound, Functions.Of(hazard));
}
