namespace MonteCarlo.Fluent;

/// <summary>
/// Creates budgets, which say when an estimator stops. A run with a target error does not stop while a few large values
/// dominate the variance, since the standard error is then unreliable.
/// </summary>
public static class BudgetExtensions
{
    extension(Budget budget)
    {
        /// <summary>A budget of exactly this many replications, at least 2.</summary>
        public static Budget Samples(long count) => Core.Budget.samples(count);

        /// <summary>
        /// A budget of as many replications as fit in this many evaluations of the model. The run exceeds the count if
        /// it would otherwise have fewer than 20 replications.
        /// </summary>
        /// <remarks>An antithetic pair takes two evaluations, and a point set one for each point.</remarks>
        public static Budget Evaluations(long count) => Core.Budget.evaluations(count);

        /// <summary>100,000 evaluations: the budget of a simulation that is given none.</summary>
        public static Budget Default => Core.Budget.defaults;

        /// <summary>
        /// A budget that stops when the standard error is at most this fraction of the estimate's absolute value. It
        /// makes 1,000 to 10^9 replications.
        /// </summary>
        public static Budget RelativeError(double error) => Core.Budget.relativeError(error);

        /// <summary>
        /// A budget that stops when the standard error is at most this value. It makes 1,000 to 10^9 replications.
        /// </summary>
        public static Budget AbsoluteError(double error) => Core.Budget.absoluteError(error);

        /// <summary>
        /// Limits the number of replications. A run that reaches the limit before its target error has a warning.
        /// </summary>
        public Budget AtMost(long maxSamples) => Core.Budget.atMost(maxSamples, budget);

        /// <summary>
        /// Sets the minimum number of replications, and raises the budget's maximum to match if necessary.
        /// </summary>
        public Budget AtLeast(long minSamples) => Core.Budget.atLeast(minSamples, budget);
    }
}
