using Microsoft.FSharp.Core;

namespace MonteCarlo.Fluent;

/// <summary>
/// Sample average approximation, or the stochastic counterpart, which fixes a model's random numbers and gives its
/// sample average to a deterministic optimiser. Start from <c>FromScenarios</c>, add settings, and finish with
/// <c>Solve</c> or <c>SolveSubjectTo</c>.
/// </summary>
public static class StochasticCounterpartExtensions
{
    extension(StochasticCounterpart settings)
    {
        /// <summary>
        /// Settings for sample average approximation over 1 to 10^8 scenarios. By default it uses Math.NET's
        /// Nelder-Mead solver, and estimates the optimality gap from 20 batches.
        /// </summary>
        public static StochasticCounterpart FromScenarios(int count) => Core.StochasticCounterpart.ofScenarios(count);

        /// <summary>
        /// Sets the number of additional sample averages from which the optimality gap is estimated, from 2 to 10^6.
        /// Each costs about as much to solve as the first.
        /// </summary>
        public StochasticCounterpart WithBatches(int count) => Core.StochasticCounterpart.batches(count, settings);

        /// <summary>Keeps every evaluation within bounds, which may be infinite or equal.</summary>
        public StochasticCounterpart Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.StochasticCounterpart.within(lower, upper, settings);

        /// <summary>
        /// Uses Math.NET's BFGS solver with central differences, which suits a smooth model of many variables. If its
        /// line search fails, Nelder-Mead takes over.
        /// </summary>
        public StochasticCounterpart ByBfgs() => Core.StochasticCounterpart.byBfgs(settings);

        /// <summary>
        /// Solves by your own optimiser, which takes a function to minimise and a start, and returns its best point. It
        /// must call the function on one thread at a time.
        /// </summary>
        public StochasticCounterpart BySolver(Func<Func<double[], double>, double[], double[]> solver)
        {
            ArgumentNullException.ThrowIfNull(solver);
            return Core.StochasticCounterpart.bySolver(
                Functions.Of((FSharpFunc<double[], double> cost, double[] start) => solver(cost.Invoke, start)), settings);
        }

        /// <summary>
        /// Optimises the sample average of a noisy objective, and estimates the optimality gap. The solver is restarted
        /// from its result until it stops improving, at most 20 times.
        /// </summary>
        /// <param name="objective">The mean to minimise or maximise.</param>
        /// <param name="start">The initial point.</param>
        /// <exception cref="ArgumentException">
        /// The objective is exact, or the start is empty, not finite or outside the bounds.
        /// </exception>
        public Rand<CounterpartSolution> Solve(Objective<double[]> objective, IEnumerable<double> start) =>
            Core.StochasticCounterpart.solve(objective, start, settings);

        /// <summary>
        /// Optimises a sample average subject to constraints on the means of other models, and gives a confidence
        /// interval for the optimal value. The constraints use the same scenarios as the objective.
        /// </summary>
        /// <param name="objective">What to minimise or maximise. It may be exact.</param>
        /// <param name="constraints">The constraints, of which there may be none.</param>
        /// <param name="start">The initial point.</param>
        /// <exception cref="ArgumentException">The start is empty, not finite or outside the bounds.</exception>
        /// <exception cref="InvalidOperationException">
        /// When the model runs: no point is found at which the sample averages meet the constraints.
        /// </exception>
        public Rand<ConstrainedSolution> SolveSubjectTo(
            Objective<double[]> objective, IEnumerable<ExpectationConstraint> constraints, IEnumerable<double> start) =>
            Core.StochasticCounterpart.solveSubjectTo(constraints, objective, start, settings);
    }
}
