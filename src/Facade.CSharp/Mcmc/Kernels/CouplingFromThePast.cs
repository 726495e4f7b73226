namespace MonteCarlo.Fluent;

/// <summary>
/// Exact draws from a chain's stationary distribution. A draw looks back at most <c>maxSteps</c> steps, and then throws
/// an <see cref="InvalidOperationException"/>. Raise the cap and keep the seed: retrying with other seeds biases the
/// draws.
/// </summary>
public static class CouplingFromThePast
{
    /// <summary>For a finite chain with one closed class, which must be aperiodic.</summary>
    public static Rand<int> Finite(FiniteChain chain, int maxSteps) => Core.CouplingFromThePast.finite(maxSteps, chain);

    /// <summary>
    /// For a pure update that, for every value of the noise, keeps some partial order in which all states lie between
    /// <paramref name="bottom"/> and <paramref name="top"/>. Arrays are compared by their elements, and other states by
    /// <c>Equals</c>.
    /// </summary>
    public static Rand<T> Monotone<T, TNoise>(
        T bottom, T top, Rand<TNoise> noise, Func<T, TNoise, T> update, int maxSteps) =>
        Core.CouplingFromThePast.monotone(maxSteps, noise, Functions.Of(update), bottom, top);

    /// <summary>
    /// For an Ising or two-colour Potts model, by heat-bath sweeps. It is slow below the critical temperature.
    /// </summary>
    public static Rand<SpinConfiguration> Ising(SpinModel model, int maxSteps) =>
        Core.CouplingFromThePast.ising(maxSteps, model);
}
