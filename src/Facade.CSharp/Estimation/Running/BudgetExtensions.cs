namespace MonteCarlo.Fluent;

/// <summary>Makes budgets. A target counts as met only once the error itself is well estimated.</summary>
public static class BudgetExtensions
{
    extension(Budget budget)
    {
        /// <summary>Exactly this many replications: at least 2, so that there is an error bar.</summary>
        public static Budget Samples(long count) => Core.Budget.samples(count);

        /// <summary>As many replications as fit in this many evaluations of the model, but 20 for the error bar.</summary>
        /// <remarks>An antithetic pair takes two evaluations, and a point set one for each point.</remarks>
        public static Budget Evaluations(long count) => Core.Budget.evaluations(count);

        /// <summary>100,000 evaluations: the budget of a simulation that is given none.</summary>
        public static Budget Default => Core.Budget.defaults;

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
