namespace MonteCarlo.Fluent;

/// <summary>
/// Sequential importance sampling and resampling. A step draws a particle's next state with a factor for its weight,
/// and must not change the state that it is given. The mean weight is an unbiased estimate of the normalising constant.
/// </summary>
public static class Smc
{
    extension(Particles)
    {
        /// <summary>Creates the settings of a particle filter or sequential Monte Carlo sampler.</summary>
        /// <param name="count">The number of particles, from 1 to 5e8.</param>
        /// <param name="resampling">The resampling scheme.</param>
        /// <param name="threshold">
        /// Particles are resampled when the effective sample size is below this fraction of their number: never at 0,
        /// and always at 1.
        /// </param>
        /// <exception cref="ArgumentException">A setting is out of range.</exception>
        public static Particles Of(int count, Resampling resampling = Resampling.Systematic, double threshold = 0.5) =>
            Core.Particles.threshold(threshold, Core.Particles.resampling(resampling, Core.Particles.ofCount(count)));
    }

    /// <summary>
    /// Runs sequential importance resampling. The mean weight of the result is an unbiased estimate of the normalising
    /// constant.
    /// </summary>
    /// <param name="first">Draws an initial state with its weight.</param>
    /// <param name="step">
    /// Given the step's number, from 1, and a state, draws the next state with its incremental weight. It must not
    /// modify the state.
    /// </param>
    /// <param name="steps">The number of steps after the first draws, which may be 0.</param>
    /// <param name="particles">The number of particles and how to resample them.</param>
    /// <exception cref="ArgumentException">The number of steps is out of range.</exception>
    public static Rand<WeightedPopulation<T>> Run<T>(
        Rand<Weighted<T>> first, Func<int, T, Rand<Weighted<T>>> step, int steps, Particles particles) =>
        Core.Smc.run(particles, steps, first, Functions.Of(step));

    /// <summary>
    /// Advances weighted particles by one step, after resampling them if the effective sample size is below the
    /// threshold.
    /// </summary>
    public static Rand<WeightedPopulation<T>> Step<T>(
        this WeightedPopulation<T> population, Func<T, Rand<Weighted<T>>> step, Particles particles) =>
        Core.Smc.step(particles, Functions.Of(step), population);
}
