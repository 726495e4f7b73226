namespace MonteCarlo.Fluent;

/// <summary>
/// Particle Gibbs with ancestor sampling: a chain on the hidden path, and on any parameter, whose distribution is the
/// exact posterior for any count of two or more particles. logTransition(state, next) is the log density of the model's
/// move, up to a constant. A model's guided proposals are not used.
/// </summary>
public static class ParticleGibbs
{
    /// <summary>A kernel on paths that leaves their distribution given the observations invariant.</summary>
    public static Kernel<TState[]> Kernel<TState, TObservation>(
        StateSpace<TState, TObservation> model, TObservation[] observations, Func<TState, TState, double> logTransition, int count) =>
        Core.ParticleGibbs.kernel(count, Functions.Of(logTransition), observations, model);

    /// <summary>Paths given all the observations, for a model with no unknown parameter.</summary>
    public static Rand<Draws<TState[]>> Smooth<TState, TObservation>(
        StateSpace<TState, TObservation> model,
        TObservation[] observations,
        Func<TState, TState, double> logTransition,
        int count,
        Schedule? schedule = null) =>
        Core.ParticleGibbs.smooth(schedule ?? Core.Schedule.defaults, count, Functions.Of(logTransition), observations, model);

    /// <summary>
    /// A parameter and a path from their joint posterior. Each step renews the path, and then update(parameter, path)
    /// draws the parameter from its distribution given the path and the observations, or takes any step that leaves
    /// that invariant. Here logTransition takes the parameter first.
    /// </summary>
    public static Rand<Draws<(TParameter Parameter, TState[] Path)>> Sample<TParameter, TState, TObservation>(
        Func<TParameter, StateSpace<TState, TObservation>> modelOf,
        TObservation[] observations,
        Func<TParameter, TState, TState, double> logTransition,
        Func<TParameter, TState[], Rand<TParameter>> update,
        Rand<TParameter> start,
        int count,
        Schedule? schedule = null) =>
        Core.ParticleGibbs.sample(
            schedule ?? Core.Schedule.defaults,
            count,
            start,
            Functions.Of(update),
            Functions.Of(logTransition),
            observations,
            Functions.Of(modelOf));
}
