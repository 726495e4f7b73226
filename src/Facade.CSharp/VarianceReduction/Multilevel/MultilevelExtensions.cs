namespace MonteCarlo.Fluent;

/// <summary>
/// Multilevel Monte Carlo. It estimates the limit of a sequence of approximations as the mean of the coarsest plus a
/// sum of corrections.
/// </summary>
public static class MultilevelExtensions
{
    extension(Multilevel levels)
    {
        /// <summary>Defines a multilevel Monte Carlo problem.</summary>
        /// <param name="cost">The work of one sample on a level, in any unit.</param>
        /// <param name="difference">
        /// The model of a level's value minus that of the level below, both computed from the same random numbers. On
        /// level 0 it is the value itself.
        /// </param>
        /// <exception cref="ArgumentException">The cost of level 0 is not positive and finite.</exception>
        public static Multilevel Create(Func<int, double> cost, Func<int, Rand<double>> difference) =>
            Core.Multilevel.create(Functions.Of(cost), Functions.Of(difference));

        /// <summary>
        /// The unbiased single-term estimator of Rhee and Glynn, as a model whose mean is the limit itself. It draws
        /// one level with probability (1 - ratio) ratio^level, and divides that level's difference by the probability.
        /// </summary>
        public static Rand<double> Unbiased(double ratio, Func<int, Rand<double>> difference) =>
            Core.Multilevel.unbiased(ratio, Functions.Of(difference));

        /// <summary>
        /// Sets the number of samples with which each level starts: at least 10, and 1,000 by default.
        /// </summary>
        public Multilevel WithPilot(int samples) => Core.Multilevel.pilot(samples, levels);

        /// <summary>Sets the finest level that a run may use: from 2 to 60, and 16 by default.</summary>
        public Multilevel WithMaxLevel(int level) => Core.Multilevel.maxLevel(level, levels);

        /// <summary>Sets the maximum number of samples on one level: at least 10, and 10^9 by default.</summary>
        public Multilevel WithMaxSamples(long samples) => Core.Multilevel.maxSamples(samples, levels);

        /// <summary>
        /// Adds levels and samples until the estimated root mean square error, including bias, meets a target.
        /// </summary>
        /// <param name="error">The target root mean square error.</param>
        /// <exception cref="ArgumentException">The error is not positive and finite.</exception>
        public Rand<MultilevelEstimate> Estimate(double error) => Core.Multilevel.estimate(error, levels);
    }
}
