namespace MonteCarlo.Fluent;

/// <summary>Makes moves for annealing. A state is a value: no function given here may change one in place.</summary>
public static class Move
{
    /// <summary>
    /// Proposes a random neighbour, and accepts it by Metropolis's rule. Under a noisy objective both states are
    /// evaluated anew at each move, and the answer is the last state.
    /// </summary>
    public static Move<T> FromStep<T>(Func<T, Rand<T>> step) => Core.Move.ofStep(Functions.Of(step));

    /// <summary>A move that is judged by its change in an exact objective. Only a state that beats the best is evaluated in full.</summary>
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
    /// Any kernel on the target exp(-cost / temperature) of an exact objective. It tunes itself throughout. The
    /// objective must be finite at the start.
    /// </summary>
    public static Move<T> FromKernel<T>(Func<Target<T>, Kernel<T>> kernelOf) => Core.Move.ofKernel(Functions.Of(kernelOf));

    /// <summary>
    /// A kernel that you make for each temperature, such as a Gibbs sampler of exp(-cost / temperature). The cost is
    /// the objective, or its negative when maximising. The first temperature cannot be found automatically.
    /// </summary>
    public static Move<T> AtTemperature<T>(Func<double, Kernel<T>> kernelAt) => Core.Move.atTemperature(Functions.Of(kernelAt));
}
