namespace MonteCarlo.Fluent;

/// <summary>
/// Follows a noisy gradient to a local optimum. The answer is the last iterate or their average; for an exact objective,
/// the best of those at any step. The spread is the last step's largest change in a coordinate.
/// </summary>
public static class StochasticApproximationExtensions
{
    extension(StochasticApproximation settings)
    {
        /// <summary>Steps of the gain times the gradient, with common random numbers, no constraint and no averaging.</summary>
        public static StochasticApproximation FromGains(StepSize gains) => Core.StochasticApproximation.ofGains(gains);

        /// <summary>Keeps the iterates and every evaluation within bounds, which may be infinite or equal.</summary>
        public StochasticApproximation Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.StochasticApproximation.within(lower, upper, settings);

        /// <summary>
        /// Maps each iterate to the nearest point of a convex set, which must hold the start and lie within any bounds.
        /// Finite differences still evaluate the objective just outside the set.
        /// </summary>
        public StochasticApproximation Project(Func<double[], double[]> projection) =>
            Core.StochasticApproximation.project(Functions.Of(projection), settings);

        /// <summary>Answers with the mean of the iterates that follow this many steps: Polyak averaging.</summary>
        public StochasticApproximation AverageAfter(long steps) => Core.StochasticApproximation.averageAfter(steps, settings);

        /// <summary>Gives the two ends of each difference independent random numbers, in place of common ones.</summary>
        public StochasticApproximation IndependentRuns() => Core.StochasticApproximation.independentRuns(settings);

        /// <summary>Robbins and Monro's method, given a model whose mean is the objective's gradient at a point.</summary>
        public Rand<Optimum<double[]>> RobbinsMonro(
            Objective<double[]> objective, IEnumerable<double> start, Func<double[], Rand<double[]>> gradient, Stop stop) =>
            Core.StochasticApproximation.robbinsMonro(Functions.Of(gradient), stop, objective, start, settings);

        /// <summary>Kiefer and Wolfowitz's method: a difference that reaches this far to each side along every coordinate.</summary>
        public Rand<Optimum<double[]>> KieferWolfowitz(
            Objective<double[]> objective, IEnumerable<double> start, StepSize reach, Stop stop) =>
            Core.StochasticApproximation.kieferWolfowitz(reach, stop, objective, start, settings);

        /// <summary>
        /// Simultaneous perturbation (SPSA): one difference a step, along a random direction, in any dimension. Its
        /// gradient's variance grows with the dimension, so the first gains must shrink with it.
        /// </summary>
        public Rand<Optimum<double[]>> RandomDirections(
            Objective<double[]> objective, IEnumerable<double> start, StepSize reach, Stop stop) =>
            Core.StochasticApproximation.randomDirections(reach, stop, objective, start, settings);
    }
}
