namespace MonteCarlo.Fluent;

/// <summary>Makes proposals. Each must give a new state, and leave the one that it is given as it was.</summary>
public static partial class Proposal
{
    /// <summary>Moves that are as likely as their reverse, so that no correction is needed.</summary>
    public static Proposal<T> Symmetric<T>(Func<T, Rand<T>> move) => Core.Proposal.symmetric(Functions.Of(move));

    /// <summary>
    /// Moves from a distribution that depends on the state. The correction comes from the distributions' densities.
    /// </summary>
    public static Proposal<T> FromDist<T>(Func<T, Dist<T>> lawAt) => Core.Proposal.ofDist(Functions.Of(lawAt));

    /// <summary>
    /// Moves from one distribution, wherever the chain is. Its tails must be no lighter than the target's.
    /// </summary>
    public static Proposal<T> Independent<T>(Dist<T> law) => Core.Proposal.independent(law);

    /// <summary>Moves that come with their own correction, log q(state | move) - log q(move | state).</summary>
    public static Proposal<T> WithCorrection<T>(Func<T, Rand<(T Move, double LogCorrection)>> move)
    {
        ArgumentNullException.ThrowIfNull(move);
        return Core.Proposal.withCorrection(Functions.Of((T state) => move(state).Select(static pair => pair.ToTuple())));
    }

    /// <summary>A neighbour chosen uniformly. Each state must be a neighbour of its neighbours.</summary>
    public static Proposal<T> Neighbors<T>(Func<T, IReadOnlyList<T>> neighborsOf) =>
        Core.Proposal.neighbors(Functions.Of(neighborsOf));
}
