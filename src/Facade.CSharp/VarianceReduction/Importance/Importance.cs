using System.Numerics;

namespace MonteCarlo.Fluent;

/// <summary>
/// Importance sampling. Make a model of weighted draws here, and pass it to <c>Simulation.OfWeighted</c>. The proposal
/// must cover every point where the function times the target's density is not 0.
/// </summary>
public static class Importance
{
    /// <summary>Draws from a proposal, with importance weights for a target distribution.</summary>
    /// <param name="target">The distribution under which the mean is wanted.</param>
    /// <param name="proposal">The distribution to draw from. Its tails should be no lighter than the target's.</param>
    public static Rand<Weighted<T>> Weigh<T>(Dist<T> target, Dist<T> proposal) =>
        Core.Importance.weigh(target, proposal);

    /// <summary>
    /// Draws from a proposal, with importance weights for a target that is given by its log density. If that lacks its
    /// normalising constant, estimate with <c>Simulation.OfSelfNormalized</c>.
    /// </summary>
    public static Rand<Weighted<T>> WeighBy<T>(Func<T, double> logTarget, Dist<T> proposal) =>
        Core.Importance.weighBy(Functions.Of(logTarget), proposal);

    /// <summary>
    /// Draws from a defensive mixture of the target and the proposal, with importance weights. The target has the
    /// mixture weight <c>share</c>, so no importance weight exceeds 1 / share.
    /// </summary>
    public static Rand<Weighted<T>> Defensive<T>(Dist<T> target, Dist<T> proposal, double share = 0.1) =>
        Core.Importance.defensive(share, target, proposal);

    /// <summary>
    /// The parameter theta of the exponential tilt for which <c>law.Tilt(theta)</c> has the given mean.
    /// </summary>
    public static double TiltFor<T>(Univariate<T> law, double mean) where T : INumber<T> =>
        Core.Importance.tiltFor(mean, law);

    /// <summary>
    /// Draws from an exponential tilt of a distribution, with importance weights for the original distribution.
    /// </summary>
    /// <param name="law">The original distribution.</param>
    /// <param name="mean">The mean of the tilted distribution. To estimate P(X &gt; a), use a.</param>
    /// <exception cref="ArgumentException">
    /// No tilt has this mean, because it is not strictly inside the support or lies towards a heavy tail.
    /// </exception>
    public static Rand<Weighted<T>> Tilted<T>(Univariate<T> law, double mean) where T : INumber<T> =>
        Core.Importance.tilted(mean, law);

    /// <summary>
    /// The sum of <c>count</c> independent draws, each exponentially tilted to the given mean, with its importance
    /// weight.
    /// </summary>
    public static Rand<Weighted<double>> TiltedSum<T>(Univariate<T> law, int count, double mean) where T : INumber<T> =>
        Core.Importance.tiltedSum(count, mean, law);

    /// <summary>
    /// The sum of independent terms with different distributions, with its importance weight. All are exponentially
    /// tilted by the one parameter that gives the sum this mean.
    /// </summary>
    public static Rand<Weighted<double>> TiltedSumOf<T>(IEnumerable<Univariate<T>> terms, double mean) where T : INumber<T> =>
        Core.Importance.tiltedSumOf(mean, terms);

    /// <summary>
    /// Independent terms with their importance weight, exponentially tilted so that a linear combination of them has
    /// the given mean.
    /// </summary>
    public static Rand<Weighted<T[]>> TiltedAlong<T>(IEnumerable<Univariate<T>> terms, IEnumerable<double> coefficients, double mean)
        where T : INumber<T> => Core.Importance.tiltedAlong(coefficients, mean, terms);

    /// <summary>
    /// A vector of independent terms, each exponentially tilted to its own mean, with its importance weight.
    /// </summary>
    public static Rand<Weighted<T[]>> TiltedVector<T>(IEnumerable<Univariate<T>> terms, IEnumerable<double> means)
        where T : INumber<T> => Core.Importance.tiltedVector(means, terms);

    /// <summary>
    /// A normal vector shifted to the given means, with the same covariance, and its importance weight.
    /// </summary>
    public static Rand<Weighted<double[]>> TiltedNormal(MultivariateNormal distribution, IEnumerable<double> means) =>
        Core.Importance.tiltedNormal(means, distribution);

    /// <summary>
    /// A normal vector shifted so that a linear combination of its coordinates has the given mean, with its importance
    /// weight.
    /// </summary>
    public static Rand<Weighted<double[]>> TiltedNormalAlong(MultivariateNormal distribution, IEnumerable<double> coefficients, double mean) =>
        Core.Importance.tiltedNormalAlong(coefficients, mean, distribution);

    /// <summary>
    /// A model whose mean is the probability that at least one of some events happens: P(S &gt; 0), where S counts those
    /// that do. It picks an event i, from 0, in proportion to its probability, draws S given that event from
    /// countGiven(i), and gives E[S] / S.
    /// </summary>
    public static Rand<double> Union(IEnumerable<double> probabilities, Func<int, Rand<int>> countGiven) =>
        Core.Importance.union(probabilities, Functions.Of(countGiven));

    /// <summary>
    /// A model of the function times the importance weight, to which other variance reduction can be added. It gives no
    /// diagnostics of the weights.
    /// </summary>
    public static Rand<double> Plain<T>(this Rand<Weighted<T>> draws, Func<T, double> quantity) =>
        Core.Importance.plain(Functions.Of(quantity), draws);

    /// <summary>Computes the effective sample size and Pareto k of any log weights.</summary>
    public static WeightCheck Check(IEnumerable<double> logWeights) => Core.Importance.check(logWeights);
}
