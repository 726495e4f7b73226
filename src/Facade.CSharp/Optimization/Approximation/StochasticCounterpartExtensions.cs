using Microsoft.FSharp.Core;

namespace MonteCarlo.Fluent;

/// <summary>Fixes a model's random numbers, and gives its sample average to a deterministic optimiser.</summary>
public static class StochasticCounterpartExtensions
{
    extension(StochasticCounterpart settings)
    {
        /// <summary>Averages 1 to 10^8 scenarios, solves by Math.NET's Nelder-Mead simplex, and estimates the gap from 20 batches.</summary>
        public static StochasticCounterpart FromScenarios(int count) => Core.StochasticCounterpart.ofScenarios(count);

        /// <summary>Estimates the gap from 2 to 10^6 further sample averages, each of which costs about as much as the first.</summary>
        public StochasticCounterpart WithBatches(int count) => Core.StochasticCounterpart.batches(count, settings);

        /// <summary>Keeps every evaluation within bounds, which may be infinite or equal.</summary>
        public StochasticCounterpart Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.StochasticCounterpart.within(lower, upper, settings);

        /// <summary>Solves by Math.NET's BFGS on central differences. Where its line search fails, the simplex takes over.</summary>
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
        /// Optimises a noisy objective's sample average from a start. The solver is run again from its answer until that
        /// gains nothing, at most 20 times.
        /// </summary>
        public Rand<CounterpartSolution> Solve(Objective<double[]> objective, IEnumerable<double> start) =>
            Core.StochasticCounterpart.solve(objective, start, settings);

        /// <summary>
        /// Solves under constraints on the means of other models, which see the same scenarios as the objective, and gives
        /// an interval for the optimal value. A run throws InvalidOperationException if it finds no point that meets them.
        /// </summary>
        public Rand<ConstrainedSolution> SolveSubjectTo(
            Objective<double[]> objective, IEnumerable<ExpectationConstraint> constraints, IEnumerable<double> start) =>
            Core.StochasticCounterpart.solveSubjectTo(constraints, objective, start, settings);
    }
}
