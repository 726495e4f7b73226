namespace MonteCarlo.Fluent;

/// <summary>
/// Adaptive multilevel splitting, also known as subset simulation, for the probability of a rare event. It keeps the
/// particles with the highest scores, copies them, moves the copies with an MCMC kernel, and repeats.
/// </summary>
public static class SplittingExtensions
{
    extension(Splitting splitting)
    {
        /// <summary>
        /// The default settings: 16 runs of 1,000 particles, an elite fraction of 0.2, 10 moves after 300 steps of
        /// warm-up, and at most 1,000 levels.
        /// </summary>
        public static Splitting Defaults => Core.Splitting.defaults;

        /// <summary>Sets the number of particles in each run, from 10 to 10^8.</summary>
        public Splitting WithParticles(int count) => Core.Splitting.particles(count, splitting);

        /// <summary>
        /// Sets the number of independent runs, from 2 to 10,000. Their spread gives the standard error.
        /// </summary>
        public Splitting WithRuns(int count) => Core.Splitting.runs(count, splitting);

        /// <summary>Sets the fraction of the particles that survive each level, strictly between 0 and 1.</summary>
        public Splitting WithElite(double share) => Core.Splitting.elite(share, splitting);

        /// <summary>Sets the number of kernel steps for each particle at each level, at least 1.</summary>
        public Splitting WithMoves(int count) => Core.Splitting.moves(count, splitting);

        /// <summary>
        /// Sets the number of steps in which the kernel adapts at each level, before it moves the particles.
        /// </summary>
        public Splitting WithWarmup(int count) => Core.Splitting.warmup(count, splitting);

        /// <summary>
        /// Sets the maximum number of levels. A run that needs more throws an <see cref="InvalidOperationException"/>.
        /// </summary>
        public Splitting WithMaxLevels(int count) => Core.Splitting.maxLevels(count, splitting);

        /// <summary>
        /// Estimates by adaptive multilevel splitting the probability that the score of a draw is at least a level.
        /// </summary>
        /// <param name="law">The distribution of the state.</param>
        /// <param name="score">The importance function, which should rise as a state approaches the event.</param>
        /// <param name="level">The level that defines the event.</param>
        /// <param name="kernelOf">
        /// Builds an MCMC kernel for the distribution conditional on each intermediate level.
        /// </param>
        /// <exception cref="ArgumentException">The level is not finite.</exception>
        /// <exception cref="InvalidOperationException">
        /// When the estimator is run, a score is NaN or the levels stop rising.
        /// </exception>
        public Rand<SplittingEstimate<T>> Probability<T>(
            Dist<T> law, Func<T, double> score, double level, Func<Target<T>, Kernel<T>> kernelOf) =>
            Core.Splitting.probability(splitting, level, Functions.Of(score), Functions.Of(kernelOf), law);

        /// <summary>
        /// Estimates by splitting the probability that a score is at least a level, with a kernel that you build for
        /// each level. The kernel must leave invariant the distribution of <c>start</c> conditional on a score at or
        /// above that level.
        /// </summary>
        public Rand<SplittingEstimate<T>> ProbabilityWith<T>(
            Rand<T> start, Func<T, double> score, double level, Func<double, Kernel<T>> kernelAt) =>
            Core.Splitting.probabilityWith(splitting, level, Functions.Of(score), Functions.Of(kernelAt), start);
    }
}
