namespace MonteCarlo.Fluent;

/// <summary>
/// Particle Gibbs with ancestor sampling: MCMC on the hidden path and parameters of a state-space model. It targets the
/// exact posterior with any <c>count</c> of two or more particles. <c>logTransition</c> is the log transition density
/// from a state to the next, up to a constant. Guided proposals are not used.
/// </summary>
public static class ParticleGibbs
{
    /// <summary>
    /// The particle Gibbs kernel on hidden paths, which leaves their distribution given the observations invariant. Its
    /// acceptance rate is the fraction of states that a step replaces.
    /// </summary>
    public static Kernel<TState[]> Kernel<TState, TObservation>(
        StateSpace<TState, TObservation> model, TObservation[] observations, Func<TState, TState, double> logTransition, int count) =>
        Core.ParticleGibbs.kernel(count, Functions.Of(logTransition), observations, model);

    /// <summary>
    /// Samples hidden paths given all the observations by particle Gibbs, for a model with no unknown parameter. Each
    /// chain starts from a path drawn by a particle filter.
    /// </summary>
    public static Rand<Draws<TState[]>> Smooth<TState, TObservation>(
        StateSpace<TState, TObservation> model,
        TObservation[] observations,
        Func<TState, TState, double> logTransition,
        int count,
        Schedule? schedule = null) =>
        Core.ParticleGibbs.smooth(schedule ?? Core.Schedule.defaults, count, Functions.Of(logTransition), observations, model);

    /// <summary>
    /// Samples a parameter and the hidden path from their joint posterior by particle Gibbs. Each iteration updates the
    /// path and then the parameter.
    /// </summary>
    /// <param name="modelOf">Creates the state-space model for a parameter.</param>
    /// <param name="observations">The observations, in order of time.</param>
    /// <param name="logTransition">
    /// The log transition density up to a constant, given the parameter, a state and the next state.
    /// </param>
    /// <param name="update">
    /// Given the parameter and the path, draws the parameter from its full conditional, or takes any step that leaves
    /// that distribution invariant. It must not modify the path.
    /// </param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="count">The number of particles, at least 2.</param>
    /// <param name="schedule">By default, four chains of 1,000 warm-up iterations and 1,000 draws.</param>
    /// <exception cref="ArgumentException">
    /// There is no observation, there are fewer than 2 particles, or particles times observations exceeds 5e8.
    /// </exception>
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
