namespace MonteCarlo.Fluent;

/// <summary>
/// Makes jumps between models. The two maps of a jump must undo each other, and <c>logJacobian(x, u)</c> is the log of
/// the absolute determinant of the first map's derivative at the state x and the auxiliary numbers u.
/// </summary>
public static class Jump
{
    /// <summary>
    /// A birth draws auxiliary numbers and grows the state with them. A death draws nothing, and gives the smaller
    /// state with the numbers that would grow it back.
    /// </summary>
    public static Jump<T> BirthDeath<T>(
        Func<T, bool> canGrow,
        Func<T, bool> canShrink,
        Func<T, Dist<double[]>> auxiliary,
        Func<T, double[], T> grow,
        Func<T, (T State, double[] Auxiliary)> shrink,
        Func<T, double[], double> logJacobian)
    {
        ArgumentNullException.ThrowIfNull(shrink);
        return Core.Jump.birthDeath(
            Functions.Of(canGrow),
            Functions.Of(canShrink),
            Functions.Of(auxiliary),
            Functions.Of(grow),
            Functions.Of((T state) => shrink(state).ToTuple()),
            Functions.Of(logJacobian));
    }

    /// <summary>
    /// A jump that draws auxiliary numbers in both directions. Each map gives the new state, with the numbers from
    /// which the other map would return.
    /// </summary>
    public static Jump<T> Create<T>(
        Func<T, bool> canGo,
        Func<T, bool> canReturn,
        Func<T, Dist<double[]>> auxiliary,
        Func<T, Dist<double[]>> returnAuxiliary,
        Func<T, double[], (T State, double[] Auxiliary)> forward,
        Func<T, double[], (T State, double[] Auxiliary)> backward,
        Func<T, double[], double> logJacobian)
    {
        ArgumentNullException.ThrowIfNull(forward);
        ArgumentNullException.ThrowIfNull(backward);
        return Core.Jump.create(
            Functions.Of(canGo),
            Functions.Of(canReturn),
            Functions.Of(auxiliary),
            Functions.Of(returnAuxiliary),
            Functions.Of((T state, double[] drawn) => forward(state, drawn).ToTuple()),
            Functions.Of((T state, double[] drawn) => backward(state, drawn).ToTuple()),
            Functions.Of(logJacobian));
    }
}
