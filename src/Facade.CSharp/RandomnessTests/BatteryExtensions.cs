namespace MonteCarlo.Fluent;

/// <summary>Many empirical tests at once, on the leading and the trailing bits of a source.</summary>
public static class BatteryExtensions
{
    extension(Battery battery)
    {
        /// <summary>
        /// A battery with every kind of test, on about ten million numbers. It rejects RANDU and the minimal standard
        /// generator.
        /// </summary>
        public static Battery Quick => Core.Battery.quick;

        /// <summary>
        /// A battery with the quick tests on twenty times as many numbers, followed by finer grids, larger matrices and
        /// two-stage tests.
        /// </summary>
        public static Battery Thorough => Core.Battery.thorough;

        /// <summary>Runs every test. An array that is too short is refused, with the length needed.</summary>
        /// <param name="source">The numbers to test.</param>
        /// <param name="progress">Receives reports on the calling thread. They count the numbers read.</param>
        /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
        public BatteryReport Run(
            NumberSource source,
            IProgress<RunProgress>? progress = null,
            CancellationToken cancellationToken = default) =>
            Core.Battery.runWith(RandEvaluation.Settings(null, progress, cancellationToken), source, battery);
    }
}
