namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and combines stopping rules. A rule that sets no limit on steps or evaluations is capped at 100,000 steps,
/// and a run that reaches the cap carries a warning.
/// </summary>
public static class StopExtensions
{
    extension(Stop stop)
    {
        /// <summary>After this many steps.</summary>
        public static Stop AfterSteps(long count) => Core.Stop.afterSteps(count);

        /// <summary>After the step in which the evaluations reach this many.</summary>
        public static Stop AfterEvaluations(long count) => Core.Stop.afterEvaluations(count);

        /// <summary>
        /// Once the value is as good as this. For a noisy objective that is the mean of a step's evaluations.
        /// </summary>
        public static Stop AtTarget(double value) => Core.Stop.atTarget(value);

        /// <summary>
        /// Once this many steps in a row have together improved the value by no more than the tolerance.
        /// </summary>
        public static Stop WhenStalled(int steps, double tolerance = 0) => Core.Stop.whenStalled(steps, tolerance);

        /// <summary>Once the spread of the sampling distribution or the population is at most the tolerance.</summary>
        public static Stop WhenDegenerate(double tolerance) => Core.Stop.whenDegenerate(tolerance);

        /// <summary>As soon as either rule holds.</summary>
        public Stop Or(Stop other) => Core.Stop.any(Both(stop, other));

        /// <summary>Once both rules hold at the same step.</summary>
        public Stop And(Stop other) => Core.Stop.all(Both(stop, other));
    }

    private static Stop[] Both(Stop stop, Stop other) =>
        [stop ?? throw new ArgumentNullException(nameof(stop)), other ?? throw new ArgumentNullException(nameof(other))];
}
