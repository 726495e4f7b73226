namespace MonteCarlo.Fluent;

/// <summary>Multilevel Monte Carlo: a limit of approximations, as the coarsest plus a sum of corrections.</summary>
public static class MultilevelExtensions
{
    extension(Multilevel levels)
    {
        /// <summary>
        /// Levels from the cost of one sample, in any unit, and the model of a level's value less that of the level
        /// below, both from the same random numbers. On level 0 the difference is the value itself.
        /// </summary>
        public static Multilevel Create(Func<int, double> cost, Func<int, Rand<double>> difference) =>
            Core.Multilevel.create(Functions.Of(cost), Functions.Of(difference));

        /// <summary>
        /// A model whose mean is the limit itself: the difference on one level, drawn with probability
        /// (1 - ratio) ratio^level, over that probability.
        /// </summary>
        public static Rand<double> Unbiased(double ratio, Func<int, Rand<double>> difference) =>
            Core.Multilevel.unbiased(ratio, Functions.Of(difference));

        /// <summary>Sets the samples with which each level starts: at least 10, and 1,000 by default.</summary>
        public Multilevel WithPilot(int samples) => Core.Multilevel.pilot(samples, levels);

        /// <summary>Sets the finest level that a run may use: from 2 to 60, and 16 by default.</summary>
        public Multilevel WithMaxLevel(int level) => Core.Multilevel.maxLevel(level, levels);

        /// <summary>Sets the most samples on one level: at least 10, and 10^9 by default.</summary>
        public Multilevel WithMaxSamples(long samples) => Core.Multilevel.maxSamples(samples, levels);

        /// <summary>Adds levels and samples until the root mean square error is estimated to be at most this.</summary>
        public Rand<MultilevelEstimate> Estimate(double error) => Core.Multilevel.estimate(error, levels);
    }
}
