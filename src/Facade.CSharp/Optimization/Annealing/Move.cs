namespace MonteCarlo.Fluent;

/// <summary>
/// Makes moves for simulated annealing. The functions that you give must not change a state in place.
/// </summary>
public static class Move
{
    /// <summary>
    /// A move that proposes a random neighbour and accepts it by the Metropolis rule. With a noisy objective, both
    /// states are evaluated again at each move, and the result is the last state.
    /// </summary>
    public static Move<T> FromStep<T>(Func<T, Rand<T>> step) => Core.Move.ofStep(Functions.Of(step));

    /// <summary>
    /// A move whose effect on an exact objective is computed incrementally. The whole objective is evaluated only at a
    /// new best state.
    /// </summary>
    /// <param name="propose">Draws a description of a move from a state.</param>
    /// <param name="change">The value after the move less the value before.</param>
    /// <param name="apply">The state after the move. It is called only if the move is accepted.</param>
    public static Move<T> FromChange<T, TMove>(
        Func<T, Rand<TMove>> propose, Func<T, TMove, double> change, Func<T, TMove, T> apply)
    {
        ArgumentNullException.ThrowIfNull(change);
        ArgumentNullException.ThrowIfNull(apply);
        return Core.Move.ofChange(
            Functions.Of(propose),
            Functions.Of((TMove move, T state) => change(state, move)),
            Functions.Of((TMove move, T state) => apply(state, move)));
    }

    /// <summary>
    /// A move by an MCMC kernel whose target is exp(-cost / temperature). The cost is an exact objective, or its
    /// negative when maximising, and must be finite at the start. The kernel adapts throughout the run.
    /// </summary>
    public static Move<T> FromKernel<T>(Func<Target<T>, Kernel<T>> kernelOf) => Core.Move.ofKernel(Functions.Of(kernelOf));

    /// <summary>
    /// A kernel that you make for each temperature, such as a Gibbs sampler of exp(-cost / temperature). The cost is
    /// the objective, or its negative when maximising. The first temperature cannot be found automatically.
    /// </summary>
    public static Move<T> AtTemperature<T>(Func<double, Kernel<T>> kernelAt) => Core.Move.atTemperature(Functions.Of(kernelAt));
}
