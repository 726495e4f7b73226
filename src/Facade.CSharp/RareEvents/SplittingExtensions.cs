namespace MonteCarlo.Fluent;

/// <summary>
/// Adaptive multilevel splitting: keep the particles with the highest scores, copy them, move the copies, and repeat.
/// </summary>
public static class SplittingExtensions
{
    extension(Splitting splitting)
    {
        /// <summary>
        /// 16 runs of 1,000 particles, an elite of 0.2, 10 moves after 300 steps of warm-up, and at most 1,000 levels.
        /// </summary>
        public static Splitting Defaults => Core.Splitting.defaults;

        /// <summary>Sets the particles in each run.</summary>
        public Splitting WithParticles(int count) => Core.Splitting.particles(count, splitting);

        /// <summary>Sets the independent runs, whose spread gives the error.</summary>
        public Splitting WithRuns(int count) => Core.Splitting.runs(count, splitting);

        /// <summary>Sets the share of the particles that reach each level.</summary>
        public Splitting WithElite(double share) => Core.Splitting.elite(share, splitting);

        /// <summary>Sets the kernel's steps for each particle at each level.</summary>
        public Splitting WithMoves(int count) => Core.Splitting.moves(count, splitting);

        /// <summary>Sets the steps in which the kernel adapts to each level.</summary>
        public Splitting WithWarmup(int count) => Core.Splitting.warmup(count, splitting);

        /// <summary>Sets the most levels in a run.</summary>
        public Splitting WithMaxLevels(int count) => Core.Splitting.maxLevels(count, splitting);

        /// <summary>
        /// The probability that the score of a draw from the distribution is at least the level. <paramref
        /// name="kernelOf"/> is any kernel, and is given the distribution cut off below each level in turn.
        /// </summary>
        public Rand<SplittingEstimate<T>> Probability<T>(
            Dist<T> law, Func<T, double> score, double level, Func<Target<T>, Kernel<T>> kernelOf) =>
            Core.Splitting.probability(splitting, level, Functions.Of(score), Functions.Of(kernelOf), law);

        /// <summary>
        /// The same with a kernel that you make for each level. It must leave invariant the distribution of <paramref
        /// name="start"/> given that the score is at least that level.
        /// </summary>
        public Rand<SplittingEstimate<T>> ProbabilityWith<T>(
            Rand<T> start, Func<T, double> score, double level, Func<double, Kernel<T>> kernelAt) =>
            Core.Splitting.probabilityWith(splitting, level, Functions.Of(score), Functions.Of(kernelAt), start);
    }
}
