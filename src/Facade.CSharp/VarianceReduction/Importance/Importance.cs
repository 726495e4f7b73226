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

    /// <summary>
    /// The function times the weight: a model on which the other methods stack. It checks no weights.
    /// </summary>
    public static Rand<double> Plain<T>(this Rand<Weighted<T>> draws, Func<T, double> quantity) =>
        Core.Importance.plain(Functions.Of(quantity), draws);

    /// <summary>The effective size and Pareto tail of log weights from anywhere.</summary>
    public static WeightCheck Check(IEnumerable<double> logWeights) => Core.Importance.check(logWeights);
}
