namespace MonteCarlo.Fluent;

/// <summary>Particle filters: the bootstrap filter, or a guided one if the model has proposals.</summary>
public static class ParticleFilter
{
    /// <summary>Filters one or more observations, and keeps the particles of every step.</summary>
    public static Rand<FilterRun<TState>> Filter<TState, TObservation>(
        this StateSpace<TState, TObservation> model, TObservation[] observations, Particles particles) =>
        Core.ParticleFilter.run(particles, observations, model);

    /// <summary>The log of an unbiased estimate of the likelihood, as a bare number for other methods to build on.</summary>
    public static Rand<double> LogLikelihood<TState, TObservation>(
        this StateSpace<TState, TObservation> model, TObservation[] observations, Particles particles) =>
        Core.ParticleFilter.logLikelihoodWith(particles, observations, model);

    /// <summary>A filter that has seen nothing, to be given one observation at a time.</summary>
    public static ParticleFilter<TState, TObservation> StartFilter<TState, TObservation>(
        this StateSpace<TState, TObservation> model, Particles particles) => Core.ParticleFilter.start(particles, model);

    /// <summary>The filter after one more observation.</summary>
    public static Rand<ParticleFilter<TState, TObservation>> Step<TState, TObservation>(
        this ParticleFilter<TState, TObservation> filter, TObservation observation) =>
        Core.ParticleFilter.step(observation, filter);

    /// <summary>The filter after a step with no observation: a gap in the data, or a forecast.</summary>
    public static Rand<ParticleFilter<TState, TObservation>> Predict<TState, TObservation>(
        this ParticleFilter<TState, TObservation> filter) => Core.ParticleFilter.predict(filter);

    /// <summary>The filtered mean of a finite quantity at each step.</summary>
    public static Estimate[] Means<T>(this FilterRun<T> run, Func<T, double> quantity) =>
        Core.FilterRun.means(Functions.Of(quantity), run);

    /// <summary>The filtered quantile of a finite quantity at each step, for p from 0 to 1. Two of these make a band.</summary>
    public static double[] Quantiles<T>(this FilterRun<T> run, Func<T, double> quantity, double p) =>
        Core.FilterRun.quantiles(p, Functions.Of(quantity), run);

    /// <summary>Each last particle with its ancestors: weighted paths given all the observations.</summary>
    public static WeightedPopulation<T[]> Paths<T>(this FilterRun<T> run) => Core.FilterRun.paths(run);

    /// <summary>
    /// Paths given all the observations, by sampling backwards through the particles. logTransition(state, next) is the
    /// log density of the model's move, up to a constant. Each path calls it once for every particle of every step.
    /// </summary>
    public static Rand<T[][]> Smooth<T>(this FilterRun<T> run, int count, Func<T, T, double> logTransition) =>
        Core.FilterRun.smooth(count, Functions.Of(logTransition), run);
}
