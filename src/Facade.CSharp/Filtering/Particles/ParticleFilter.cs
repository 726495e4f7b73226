namespace MonteCarlo.Fluent;

/// <summary>Particle filters: the bootstrap filter, or a guided one if the model has proposals.</summary>
public static class ParticleFilter
{
    /// <summary>Runs a particle filter over a series of observations, and keeps the particles of every step.</summary>
    /// <param name="model">The state-space model.</param>
    /// <param name="observations">The observations, in order of time.</param>
    /// <param name="particles">The number of particles and how to resample them.</param>
    /// <exception cref="ArgumentException">There is no observation.</exception>
    /// <example>
    /// <code language="csharp">
    /// var model = StateSpace.FromLaws(Dist.Normal(0, 1), x => Dist.Normal(x, 1), x => Dist.Normal(x, 1));
    /// var run = model.Filter([0.5, -0.3, 1.2], Particles.Of(1000)).Eval(Rng.FromSeed(1));
    /// Console.WriteLine(run.Means(x => x)[^1]);
    /// </code>
    /// </example>
    public static Rand<FilterRun<TState>> Filter<TState, TObservation>(
        this StateSpace<TState, TObservation> model, TObservation[] observations, Particles particles) =>
        Core.ParticleFilter.run(particles, observations, model);

    /// <summary>
    /// Runs a particle filter and returns only the log of its unbiased likelihood estimate, as particle MCMC needs. It
    /// stores no particles, and gives no standard error or warnings.
    /// </summary>
    public static Rand<double> LogLikelihood<TState, TObservation>(
        this StateSpace<TState, TObservation> model, TObservation[] observations, Particles particles) =>
        Core.ParticleFilter.logLikelihoodWith(particles, observations, model);

    /// <summary>Creates an online particle filter, to be given one observation at a time.</summary>
    public static ParticleFilter<TState, TObservation> StartFilter<TState, TObservation>(
        this StateSpace<TState, TObservation> model, Particles particles) => Core.ParticleFilter.start(particles, model);

    /// <summary>Advances a particle filter by one observation, and returns the new filter.</summary>
    public static Rand<ParticleFilter<TState, TObservation>> Step<TState, TObservation>(
        this ParticleFilter<TState, TObservation> filter, TObservation observation) =>
        Core.ParticleFilter.step(observation, filter);

    /// <summary>
    /// Advances a particle filter by one step without an observation, for a gap in the data or a forecast.
    /// </summary>
    public static Rand<ParticleFilter<TState, TObservation>> Predict<TState, TObservation>(
        this ParticleFilter<TState, TObservation> filter) => Core.ParticleFilter.predict(filter);

    /// <summary>The filtered mean of a finite quantity at each step.</summary>
    public static Estimate[] Means<T>(this FilterRun<T> run, Func<T, double> quantity) =>
        Core.FilterRun.means(Functions.Of(quantity), run);

    /// <summary>The filtered quantile of a finite quantity at each step, for p from 0 to 1. Two of these make a band.</summary>
    public static double[] Quantiles<T>(this FilterRun<T> run, Func<T, double> quantity, double p) =>
        Core.FilterRun.quantiles(p, Functions.Of(quantity), run);

    /// <summary>
    /// The ancestral paths of the final particles, as a weighted sample from the smoothing distribution. They share few
    /// ancestors at early steps, which their errors and warnings allow for. Backward sampling with <c>Smooth</c> avoids
    /// this path degeneracy.
    /// </summary>
    public static WeightedPopulation<T[]> Paths<T>(this FilterRun<T> run) => Core.FilterRun.paths(run);

    /// <summary>
    /// Draws paths from the smoothing distribution by backward sampling. Each path evaluates the transition density for
    /// every particle at every step.
    /// </summary>
    /// <param name="run">The result of a particle filter.</param>
    /// <param name="count">The number of paths.</param>
    /// <param name="logTransition">The log transition density from a state to the next, up to a constant.</param>
    /// <exception cref="InvalidOperationException">Every weight became 0 during the filter's run.</exception>
    public static Rand<T[][]> Smooth<T>(this FilterRun<T> run, int count, Func<T, T, double> logTransition) =>
        Core.FilterRun.smooth(count, Functions.Of(logTransition), run);
}
