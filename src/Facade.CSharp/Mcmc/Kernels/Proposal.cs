namespace MonteCarlo.Fluent;

/// <summary>
/// Creates Metropolis-Hastings proposals. A proposal must return a new state, and not modify the current one. A chain
/// checks some of its steps, and throws <c>InvalidOperationException</c> if it sees a modification.
/// </summary>
public static partial class Proposal
{
    /// <summary>
    /// A symmetric proposal: each move must be as likely as its reverse, so no Hastings correction is made.
    /// </summary>
    public static Proposal<T> Symmetric<T>(Func<T, Rand<T>> move) => Core.Proposal.symmetric(Functions.Of(move));

    /// <summary>
    /// A proposal from a distribution that depends on the current state. The Hastings correction is computed from its
    /// density.
    /// </summary>
    public static Proposal<T> FromDist<T>(Func<T, Dist<T>> lawAt) => Core.Proposal.ofDist(Functions.Of(lawAt));

    /// <summary>
    /// The independence proposal, which ignores the current state. Its tails must be at least as heavy as the target's.
    /// </summary>
    public static Proposal<T> Independent<T>(Dist<T> law) => Core.Proposal.independent(law);

    /// <summary>
    /// A proposal that returns each move with its log Hastings correction, log q(state | move) - log q(move | state).
    /// </summary>
    public static Proposal<T> WithCorrection<T>(Func<T, Rand<(T Move, double LogCorrection)>> move)
    {
        ArgumentNullException.ThrowIfNull(move);
        return Core.Proposal.withCorrection(Functions.Of((T state) => move(state).Select(static pair => pair.ToTuple())));
    }

    /// <summary>
    /// Proposes a neighbour of the current state uniformly, and corrects for the sizes of the two neighbourhoods. Each
    /// state must be a neighbour of its neighbours.
    /// </summary>
    public static Proposal<T> Neighbors<T>(Func<T, IReadOnlyList<T>> neighborsOf) =>
        Core.Proposal.neighbors(Functions.Of(neighborsOf));
}
