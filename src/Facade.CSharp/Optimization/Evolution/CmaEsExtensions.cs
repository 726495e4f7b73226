namespace MonteCarlo.Fluent;

/// <summary>
/// The covariance matrix adaptation evolution strategy (CMA-ES), which samples from a normal distribution and adapts
/// its mean and covariance from the ranks of the points. Start from <c>FromStart</c>, add settings, and finish with
/// <c>Optimize</c>. For stopping rules, a step is a generation, and the spread is the largest standard deviation of a
/// coordinate.
/// </summary>
public static class CmaEsExtensions
{
    extension(CmaEs settings)
    {
        /// <summary>
        /// Settings for CMA-ES from an initial point. By default the population is 4 + 3 ln n in n dimensions, and
        /// there are no bounds and no restarts.
        /// </summary>
        /// <param name="start">The initial mean, with 1 to 2,000 coordinates.</param>
        /// <param name="stepSize">
        /// The initial standard deviation of each coordinate. Use about a third of the distance at which the optimum
        /// may lie.
        /// </param>
        /// <exception cref="ArgumentException">
        /// The start is empty, too long or not finite, or the step size is outside 1e-250 to 1e250.
        /// </exception>
        /// <example>
        /// <code language="csharp">
        /// var distance = Objective.Minimize((double[] x) => Math.Pow(x[0] - 1, 2) + Math.Pow(x[0] + x[1], 2));
        /// var search = CmaEs.FromStart([0, 0], stepSize: 0.5).Optimize(distance, Stop.AfterSteps(100));
        /// Console.WriteLine(string.Join(", ", search.Eval(Rng.FromSeed(1)).Best));
        /// </code>
        /// </example>
        public static CmaEs FromStart(IEnumerable<double> start, double stepSize) => Core.CmaEs.ofStart(start, stepSize);

        /// <summary>
        /// Sets the population, from 4 to 100,000 points. A larger one is slower, but does better with noise or many
        /// local optima.
        /// </summary>
        public CmaEs WithSize(int size) => Core.CmaEs.size(size, settings);

        /// <summary>
        /// Keeps every evaluation within bounds, which may be infinite or equal and must contain the start.
        /// </summary>
        public CmaEs Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.CmaEs.within(lower, upper, settings);

        /// <summary>
        /// Allows 0 to 30 restarts, each with twice the population (IPOP-CMA-ES). A run restarts when its spread has
        /// fallen by a factor of 10^12, its values agree to 12 digits for 10 generations, its median has not improved
        /// for 120 + 30 n / size generations, or its covariance is singular. A coordinate with two finite bounds
        /// restarts uniformly between them, and any other at the start. Stop at a target or after a number of
        /// evaluations, since a rule on the spread or on stalling may end the search after its first run.
        /// </summary>
        public CmaEs WithRestarts(int count) => Core.CmaEs.restarts(count, settings);

        /// <summary>
        /// Optimises by CMA-ES until the stopping rule holds. Each generation is evaluated in parallel.
        /// </summary>
        public Rand<Optimum<double[]>> Optimize(Objective<double[]> objective, Stop stop) =>
            Core.CmaEs.optimize(stop, objective, settings);
    }
}
