namespace MonteCarlo.Fluent;

/// <summary>
/// Makes constraints for the stochastic counterpart. Their functions may be called on several threads at once, and must
/// not change the point.
/// </summary>
public static class ExpectationConstraintExtensions
{
    extension(ExpectationConstraint)
    {
        /// <summary>The constraint that the mean of the model at a point is at most the bound.</summary>
        public static ExpectationConstraint AtMost(Func<double[], Rand<double>> model, double bound) =>
            Core.ExpectationConstraint.atMost(bound, Functions.Of(model));

        /// <summary>The constraint that the mean of the model at a point is at least the bound.</summary>
        public static ExpectationConstraint AtLeast(Func<double[], Rand<double>> model, double bound) =>
            Core.ExpectationConstraint.atLeast(bound, Functions.Of(model));
    }
}
