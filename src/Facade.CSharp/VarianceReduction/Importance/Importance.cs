using System.Numerics;

namespace MonteCarlo.Fluent;

/// <summary>
/// Importance sampling: make a model of weighted draws, then average a function of them. The proposal must reach every
/// point where the function times the target's density is not 0.
/// </summary>
public static class Importance
{
    /// <summary>Draws from the proposal, weighed for the target.</summary>
    public static Rand<Weighted<T>> Weigh<T>(Dist<T> target, Dist<T> proposal) =>
        Core.Importance.weigh(target, proposal);

    /// <summary>Draws from the proposal, weighed for a target given by its log density.</summary>
    public static Rand<Weighted<T>> WeighBy<T>(Func<T, double> logTarget, Dist<T> proposal) =>
        Core.Importance.weighBy(Functions.Of(logTarget), proposal);

    /// <summary>Draws from a mixture that gives the target this share, so that no weight exceeds 1 / share.</summary>
    public static Rand<Weighted<T>> Defensive<T>(Dist<T> target, Dist<T> proposal, double share = 0.1) =>
        Core.Importance.defensive(share, target, proposal);

    /// <summary>The theta for which <c>law.Tilt(theta)</c> has this mean.</summary>
    public static double TiltFor<T>(Univariate<T> law, double mean) where T : INumber<T> =>
        Core.Importance.tiltFor(mean, law);

    /// <summary>Draws from the distribution tilted to this mean, weighed for the distribution itself.</summary>
    public static Rand<Weighted<T>> Tilted<T>(Univariate<T> law, double mean) where T : INumber<T> =>
        Core.Importance.tilted(mean, law);

    /// <summary>The sum of <paramref name="count"/> independent draws, each tilted to this mean.</summary>
    public static Rand<Weighted<double>> TiltedSum<T>(Univariate<T> law, int count, double mean) where T : INumber<T> =>
        Core.Importance.tiltedSum(count, mean, law);

    /// <summary>The sum of independent, unlike terms, all tilted by the one theta that gives the sum this mean.</summary>
    public static Rand<Weighted<double>> TiltedSumOf<T>(IEnumerable<Univariate<T>> terms, double mean) where T : INumber<T> =>
        Core.Importance.tiltedSumOf(mean, terms);

    /// <summary>Independent terms, tilted so that the sum of each times its coefficient has this mean.</summary>
    public static Rand<Weighted<T[]>> TiltedAlong<T>(IEnumerable<Univariate<T>> terms, IEnumerable<double> coefficients, double mean)
        where T : INumber<T> => Core.Importance.tiltedAlong(coefficients, mean, terms);

    /// <summary>A vector of independent terms, each tilted to its own mean.</summary>
    public static Rand<Weighted<T[]>> TiltedVector<T>(IEnumerable<Univariate<T>> terms, IEnumerable<double> means)
        where T : INumber<T> => Core.Importance.tiltedVector(means, terms);

    /// <summary>A normal vector tilted to these means, which keeps its covariance.</summary>
    public static Rand<Weighted<double[]>> TiltedNormal(MultivariateNormal distribution, IEnumerable<double> means) =>
        Core.Importance.tiltedNormal(means, distribution);

    /// <summary>A normal vector tilted so that the sum of each coordinate times its coefficient has this mean.</summary>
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
    /// The function times the weight: a model on which the other methods stack. It checks no weights.
    /// </summary>
    public static Rand<double> Plain<T>(this Rand<Weighted<T>> draws, Func<T, double> quantity) =>
        Core.Importance.plain(Functions.Of(quantity), draws);

    /// <summary>The effective size and Pareto tail of log weights from anywhere.</summary>
    public static WeightCheck Check(IEnumerable<double> logWeights) => Core.Importance.check(logWeights);
}
