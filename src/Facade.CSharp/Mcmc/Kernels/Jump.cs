namespace MonteCarlo.Fluent;

/// <summary>
/// Creates moves between models for reversible jump MCMC. The two maps of a jump must be inverses. <c>logJacobian</c>
/// gives the log absolute Jacobian determinant of the forward map, from the state and the auxiliary variables.
/// </summary>
public static class Jump
{
    /// <summary>
    /// Creates a birth and death pair of moves for reversible jump MCMC. A birth draws auxiliary variables and uses
    /// them to grow the state. A death is deterministic, and returns the smaller state with the auxiliary variables
    /// that would grow it back.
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
    /// Creates a pair of moves for reversible jump MCMC that draws auxiliary variables in both directions. Each map
    /// returns the new state, with the auxiliary variables from which the other map would return to the old one.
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
