namespace MonteCarlo.Fluent;

/// <summary>Compares estimators of one quantity.</summary>
public static class MethodComparisonExtensions
{
    extension(MethodComparison)
    {
        /// <summary>
        /// Runs and times each named estimator, such as a simulation's <c>ToRand()</c>, on its own random stream. Gains
        /// are relative to the first. Give each half a second or more, or its time is mostly compilation.
        /// </summary>
        public static MethodComparison Run(
            IEnumerable<(string Name, Rand<Estimate> Estimator)> methods,
            Rng rng,
            int? threads = null,
            IProgress<RunProgress>? progress = null,
            CancellationToken cancellationToken = default) =>
            Core.MethodComparison.runWith(
                RandEvaluation.Settings(threads, progress, cancellationToken),
                rng,
                methods?.Select(static method => method.ToTuple()));
    }
}
