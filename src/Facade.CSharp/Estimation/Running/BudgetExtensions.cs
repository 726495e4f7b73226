namespace MonteCarlo.Fluent;

/// <summary>Makes budgets. A target counts as met only once the error itself is well estimated.</summary>
public static class BudgetExtensions
{
    extension(Budget budget)
    {
        /// <summary>Exactly this many replications: at least 2, so that there is an error bar.</summary>
        public static Budget Samples(long count) => Core.Budget.samples(count);

        /// <summary>Until the standard error over the size of the value is at most this, with 1,000 to 10^9 replications.</summary>
        public static Budget RelativeError(double error) => Core.Budget.relativeError(error);

        /// <summary>Until the standard error is at most this, with 1,000 to 10^9 replications.</summary>
        public static Budget AbsoluteError(double error) => Core.Budget.absoluteError(error);

        /// <summary>Caps the replications. A run that reaches the cap before its target carries a warning.</summary>
        public Budget AtMost(long maxSamples) => Core.Budget.atMost(maxSamples, budget);

        /// <summary>Sets the fewest replications.</summary>
        public Budget AtLeast(long minSamples) => Core.Budget.atLeast(minSamples, budget);
    }
}
