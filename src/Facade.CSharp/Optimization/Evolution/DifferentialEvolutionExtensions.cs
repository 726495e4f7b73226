namespace MonteCarlo.Fluent;

/// <summary>
/// Searches a box with a population whose steps are the differences between its own points. A step is a generation,
/// and its spread is the widest range of a coordinate.
/// </summary>
public static class DifferentialEvolutionExtensions
{
    extension(DifferentialEvolution settings)
    {
        /// <summary>
        /// Bounds up to 1e300 in size, which may be equal, and outside which nothing is evaluated. There are 50 points,
        /// weights from 0.5 to 1 and a crossover rate of 0.9.
        /// </summary>
        public static DifferentialEvolution Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.DifferentialEvolution.within(lower, upper);

        /// <summary>Keeps 4 to 10^8 points. More are slower, and less likely to settle on a local optimum.</summary>
        public DifferentialEvolution WithSize(int size) => Core.DifferentialEvolution.size(size, settings);

        /// <summary>Scales each difference by a weight that is uniform between two numbers, above 0 and at most 2.</summary>
        public DifferentialEvolution WithWeights(double minWeight, double maxWeight) =>
            Core.DifferentialEvolution.weights(minWeight, maxWeight, settings);

        /// <summary>Changes each coordinate with this probability, and always one. A low rate suits coordinates that act separately.</summary>
        public DifferentialEvolution WithCrossoverRate(double crossoverRate) =>
            Core.DifferentialEvolution.crossoverRate(crossoverRate, settings);

        /// <summary>Starts each trial between its parent and the best point, in place of at a random one: faster, but greedier.</summary>
        public DifferentialEvolution TowardsBest() => Core.DifferentialEvolution.towardsBest(settings);

        /// <summary>Evolves until the rule holds, evaluating each generation on every core.</summary>
        public Rand<Optimum<double[]>> Optimize(Objective<double[]> objective, Stop stop) =>
            Core.DifferentialEvolution.optimize(stop, objective, settings);
    }
}
