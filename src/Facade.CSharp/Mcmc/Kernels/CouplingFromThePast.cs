namespace MonteCarlo.Fluent;

/// <summary>
/// Coupling from the past (Propp and Wilson, 1996): exact draws from a Markov chain's stationary distribution. A draw
/// throws <c>InvalidOperationException</c> if the chains have not coalesced from <c>maxSteps</c> steps back. Raise that
/// limit and keep the seed, since retrying with other seeds biases the draws.
/// </summary>
public static class CouplingFromThePast
{
    /// <summary>
    /// Draws exactly from the stationary distribution of a finite chain, by coupling from the past. The chain must have
    /// one closed class, which must be aperiodic. Each step draws a move from every state.
    /// </summary>
    public static Rand<int> Finite(FiniteChain chain, int maxSteps) => Core.CouplingFromThePast.finite(maxSteps, chain);

    /// <summary>
    /// Draws exactly from the stationary distribution of a monotone chain, by coupling from the past. Arrays are
    /// compared by their elements, and other states by <c>Equals</c>.
    /// </summary>
    /// <param name="bottom">The least state in that order.</param>
    /// <param name="top">The greatest state in that order.</param>
    /// <param name="noise">The random input of one step.</param>
    /// <param name="update">
    /// A pure function that gives the next state from a state and the noise. For every value of the noise it must
    /// preserve a partial order of the states, which is not checked.
    /// </param>
    /// <param name="maxSteps">The largest number of steps to go back, at least 1.</param>
    /// <exception cref="InvalidOperationException">
    /// When the model is run, the chains do not coalesce within the limit.
    /// </exception>
    public static Rand<T> Monotone<T, TNoise>(
        T bottom, T top, Rand<TNoise> noise, Func<T, TNoise, T> update, int maxSteps) =>
        Core.CouplingFromThePast.monotone(maxSteps, noise, Functions.Of(update), bottom, top);

    /// <summary>
    /// Draws exactly from an Ising or two-colour Potts model with no negative coupling, by coupling from the past. A
    /// step is a heat-bath sweep. Below the critical temperature, the number of sweeps grows exponentially with the
    /// side of the lattice.
    /// </summary>
    public static Rand<SpinConfiguration> Ising(SpinModel model, int maxSteps) =>
        Core.CouplingFromThePast.ising(maxSteps, model);
}
