namespace MonteCarlo.Fluent;

/// <summary>
/// Stochastic approximation, which follows noisy estimates of the gradient to a local optimum. Start from
/// <c>FromGains</c>, add settings, and finish with a method. The result is the last iterate or the average of the
/// iterates; for an exact objective, it is the best of those at any step. For stopping rules, the spread is the last
/// step's largest change in a coordinate.
/// </summary>
public static class StochasticApproximationExtensions
{
    extension(StochasticApproximation settings)
    {
        /// <summary>
        /// Settings for stochastic approximation in which each step moves by the gain times the estimated gradient. By
        /// default it uses common random numbers, no constraints and no averaging.
        /// </summary>
        public static StochasticApproximation FromGains(StepSize gains) => Core.StochasticApproximation.ofGains(gains);

        /// <summary>Keeps the iterates and every evaluation within bounds, which may be infinite or equal.</summary>
        public StochasticApproximation Within(IEnumerable<double> lower, IEnumerable<double> upper) =>
            Core.StochasticApproximation.within(lower, upper, settings);

        /// <summary>
        /// Projects each iterate onto a convex set, which must contain the start and lie within any bounds. Your
        /// function returns the nearest point of the set. Finite differences may still evaluate the objective just
        /// outside it.
        /// </summary>
        public StochasticApproximation Project(Func<double[], double[]> projection) =>
            Core.StochasticApproximation.project(Functions.Of(projection), settings);

        /// <summary>
        /// Returns the mean of the iterates after this many steps (Polyak-Ruppert averaging). With gains that fall more
        /// slowly than 1 / n, this is asymptotically as efficient as the best choice of gains (Polyak and Juditsky,
        /// 1992).
        /// </summary>
        public StochasticApproximation AverageAfter(long steps) => Core.StochasticApproximation.averageAfter(steps, settings);

        /// <summary>
        /// Evaluates the two ends of each finite difference with independent random numbers, instead of common random
        /// numbers.
        /// </summary>
        public StochasticApproximation IndependentRuns() => Core.StochasticApproximation.independentRuns(settings);

        /// <summary>
        /// Optimises by the Robbins-Monro method (stochastic gradient descent), with your own estimator of the
        /// gradient.
        /// </summary>
        /// <param name="objective">What to minimise or maximise.</param>
        /// <param name="start">The initial point.</param>
        /// <param name="gradient">Gives a model whose mean is the gradient of the objective at a point.</param>
        /// <param name="stop">When to stop.</param>
        /// <exception cref="ArgumentException">The start is empty, not finite or outside the bounds.</exception>
        public Rand<Optimum<double[]>> RobbinsMonro(
            Objective<double[]> objective, IEnumerable<double> start, Func<double[], Rand<double[]>> gradient, Stop stop) =>
            Core.StochasticApproximation.robbinsMonro(Functions.Of(gradient), stop, objective, start, settings);

        /// <summary>
        /// Optimises by the Kiefer-Wolfowitz method, which estimates the gradient by a central difference in each
        /// coordinate.
        /// </summary>
        /// <param name="objective">What to minimise or maximise.</param>
        /// <param name="start">The initial point.</param>
        /// <param name="reach">The distance from the point to each end of a difference, at each step.</param>
        /// <param name="stop">When to stop.</param>
        /// <exception cref="ArgumentException">The start is empty, not finite or outside the bounds.</exception>
        public Rand<Optimum<double[]>> KieferWolfowitz(
            Objective<double[]> objective, IEnumerable<double> start, StepSize reach, Stop stop) =>
            Core.StochasticApproximation.kieferWolfowitz(reach, stop, objective, start, settings);

        /// <summary>
        /// Optimises by simultaneous perturbation stochastic approximation (SPSA), which takes one central difference
        /// in a random direction at each step. <c>reach</c> is the distance to each end of the difference in each
        /// coordinate. The variance of the gradient grows with the dimension, so use smaller first gains in more
        /// dimensions.
        /// </summary>
        public Rand<Optimum<double[]>> RandomDirections(
            Objective<double[]> objective, IEnumerable<double> start, StepSize reach, Stop stop) =>
            Core.StochasticApproximation.randomDirections(reach, stop, objective, start, settings);
    }
}
