namespace MonteCarlo.Fluent;

/// <summary>
/// Differential evolution, which searches within bounds by adding differences between the points of a population to
/// other points. Start from <c>Within</c>, add settings, and finish with <c>Optimize</c>. For stopping rules, a step is
/// a generation, and the spread is the population's widest range in any coordinate.
/// </summary>
public static class DifferentialEvolutionExtensions
{
    extension(DifferentialEvolution settings)
    {
        /// <summary>
        /// Settings for differential evolution within bounds, outside which nothing is evaluated. By default there are
        /// 50 points, weights from 0.5 to 1 and a crossover rate of 0.9.
        /// </summary>
        /// <param name="lower">The lower bound of each coordinate.</param>
        /// <param name="upper">The upper bound of each coordinate. Equal bounds fix a coordinate.</param>
        /// <exception cref="ArgumentException">
        /// The bounds are empty, of different lengths, out of order, or beyond ±1e300.
        /// </exception>
        public static DifferentialEvolution Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.DifferentialEvolution.within(lower, upper);

        /// <summary>
        /// Sets the population, from 4 to 10^8 points. A larger one is slower, but less likely to stop at a local
        /// optimum.
        /// </summary>
        public DifferentialEvolution WithSize(int size) => Core.DifferentialEvolution.size(size, settings);

        /// <summary>
        /// Sets the range from which each trial draws the weight of its difference vector. The limits must be above 0
        /// and at most 2, and may be equal.
        /// </summary>
        public DifferentialEvolution WithWeights(double minWeight, double maxWeight) =>
            Core.DifferentialEvolution.weights(minWeight, maxWeight, settings);

        /// <summary>
        /// Sets the probability that a trial changes each coordinate. At least one always changes. A low rate suits a
        /// separable objective.
        /// </summary>
        public DifferentialEvolution WithCrossoverRate(double crossoverRate) =>
            Core.DifferentialEvolution.crossoverRate(crossoverRate, settings);

        /// <summary>
        /// Starts each trial between its parent and the best point, instead of at a random point
        /// (current-to-best/1/bin). This converges faster but explores less.
        /// </summary>
        public DifferentialEvolution TowardsBest() => Core.DifferentialEvolution.towardsBest(settings);

        /// <summary>
        /// Optimises by differential evolution until the stopping rule holds. Each generation is evaluated in parallel.
        /// </summary>
        public Rand<Optimum<double[]>> Optimize(Objective<double[]> objective, Stop stop) =>
            Core.DifferentialEvolution.optimize(stop, objective, settings);
    }
}
