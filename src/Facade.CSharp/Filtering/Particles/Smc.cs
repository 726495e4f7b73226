namespace MonteCarlo.Fluent;

/// <summary>
/// Sequential importance sampling and resampling. A step draws a particle's next state with a factor for its weight,
/// and must not change the state that it is given. The mean weight is an unbiased estimate of the normalising constant.
/// </summary>
public static class Smc
{
    extension(Particles)
    {
        /// <summary>How many particles to run, and when and how to resample them.</summary>
        /// <param name="count">The number of particles.</param>
        /// <param name="resampling">The scheme that resamples them.</param>
        /// <param name="threshold">They are resampled under this effective share: never at 0, and always at 1.</param>
        public static Particles Of(int count, Resampling resampling = Resampling.Systematic, double threshold = 0.5) =>
            Core.Particles.threshold(threshold, Core.Particles.resampling(resampling, Core.Particles.ofCount(count)));
    }

    /// <summary>The population after the first draws and so many further steps, which are numbered from 1.</summary>
    public static Rand<WeightedPopulation<T>> Run<T>(
        Rand<Weighted<T>> first, Func<int, T, Rand<Weighted<T>>> step, int steps, Particles particles) =>
        Core.Smc.run(particles, steps, first, Functions.Of(step));

    /// <summary>One more step from a population, which is resampled first if the threshold calls for it.</summary>
    public static Rand<WeightedPopulation<T>> Step<T>(
        this WeightedPopulation<T> population, Func<T, Rand<Weighted<T>>> step, Particles particles) =>
        Core.Smc.step(particles, Functions.Of(step), population);
}
