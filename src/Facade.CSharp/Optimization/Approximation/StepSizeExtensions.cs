namespace MonteCarlo.Fluent;

/// <summary>Makes schedules of step sizes.</summary>
public static class StepSizeExtensions
{
    extension(StepSize schedule)
    {
        /// <summary>
        /// The same step size at every step. With constant gains the iterates do not converge, so average them.
        /// </summary>
        public static StepSize Constant(double size) => Core.StepSize.constant(size);

        /// <summary>
        /// The step size first / n^exponent at step n, for an exponent from 0 to 1. Gains need an exponent above 1/2 to
        /// converge. An exponent of 1/6 suits the width of a finite difference of independent runs.
        /// </summary>
        public static StepSize Power(double first, double exponent) => Core.StepSize.power(first, exponent);

        /// <summary>
        /// A schedule with your own step size for each step, counted from 1. Sizes must be positive and finite.
        /// </summary>
        public static StepSize FromFunction(Func<long, double> sizeAt) => Core.StepSize.ofFunction(Functions.Of(sizeAt));

        /// <summary>
        /// Skips this many steps of a schedule, which makes its first step sizes smaller and hardly changes the later
        /// ones.
        /// </summary>
        public StepSize Skip(int steps) => Core.StepSize.skip(steps, schedule);
    }
}
