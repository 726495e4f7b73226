namespace MonteCarlo.Fluent;

/// <summary>
/// The covariance matrix adaptation evolution strategy, CMA-ES. A step is a generation, and its spread is the largest
/// standard deviation of a coordinate.
/// </summary>
public static class CmaEsExtensions
{
    extension(CmaEs settings)
    {
        /// <summary>
        /// Starts at a point of 1 to 2,000 coordinates, with the step size as the standard deviation of each: about a
        /// third of the distance at which the optimum may lie. There are 4 + 3 ln n points, no bounds and no restarts.
        /// </summary>
        public static CmaEs FromStart(IEnumerable<double> start, double stepSize) => Core.CmaEs.ofStart(start, stepSize);

        /// <summary>Draws 4 to 100,000 points in each generation. More do better with noise or many local optima.</summary>
        public CmaEs WithSize(int size) => Core.CmaEs.size(size, settings);

        /// <summary>Keeps every evaluation within bounds, which may be infinite or equal, and must hold the start.</summary>
        public CmaEs Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.CmaEs.within(lower, upper, settings);

        /// <summary>
        /// Starts again with twice the points whenever a run has converged or stagnated, 0 to 30 times. Stop on a target
        /// or on evaluations, since a rule on the spread or on stalling may end the search with its first run.
        /// </summary>
        public CmaEs WithRestarts(int count) => Core.CmaEs.restarts(count, settings);

        /// <summary>Evolves until the rule holds, evaluating each generation on every core.</summary>
        public Rand<Optimum<double[]>> Optimize(Objective<double[]> objective, Stop stop) =>
            Core.CmaEs.optimize(stop, objective, settings);
    }
}
