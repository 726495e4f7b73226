namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and combines stopping rules. A rule that sets no limit on steps or evaluations is capped at 100,000 steps,
/// and a run that reaches the cap carries a warning.
/// </summary>
public static class StopExtensions
{
    extension(Stop stop)
    {
        /// <summary>
        /// Stops after this many steps. A step is a generation, a temperature or an update, depending on the method.
        /// </summary>
        public static Stop AfterSteps(long count) => Core.Stop.afterSteps(count);

        /// <summary>Stops after the step in which the number of evaluations reaches this count.</summary>
        public static Stop AfterEvaluations(long count) => Core.Stop.afterEvaluations(count);

        /// <summary>
        /// Stops when the objective is at least as good as this value. For a noisy objective it tests the mean of the
        /// step's evaluations.
        /// </summary>
        public static Stop AtTarget(double value) => Core.Stop.atTarget(value);

        /// <summary>
        /// Stops when this many steps in a row have together improved the objective by no more than the tolerance.
        /// </summary>
        public static Stop WhenStalled(int steps, double tolerance = 0) => Core.Stop.whenStalled(steps, tolerance);

        /// <summary>
        /// Stops when the spread of the sampling distribution or the population is at most the tolerance. Each method
        /// documents its measure of spread.
        /// </summary>
        public static Stop WhenDegenerate(double tolerance) => Core.Stop.whenDegenerate(tolerance);

        /// <summary>Stops as soon as either rule holds.</summary>
        public Stop Or(Stop other) => Core.Stop.any(Both(stop, other));

        /// <summary>Stops when both rules hold at the same step.</summary>
        public Stop And(Stop other) => Core.Stop.all(Both(stop, other));
    }

    private static Stop[] Both(Stop stop, Stop other) =>
        [stop ?? throw new ArgumentNullException(nameof(stop)), other ?? throw new ArgumentNullException(nameof(other))];
}
