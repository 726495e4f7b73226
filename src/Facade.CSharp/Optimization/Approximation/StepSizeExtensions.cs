namespace MonteCarlo.Fluent;

/// <summary>Makes schedules of step sizes.</summary>
public static class StepSizeExtensions
{
    extension(StepSize schedule)
    {
        /// <summary>The same size at every step. The iterates then keep moving about the optimum, so average them.</summary>
        public static StepSize Constant(double size) => Core.StepSize.constant(size);

        /// <summary>first / n^exponent at step n, with an exponent from 0 to 1. Gains need one above 1/2 to converge.</summary>
        public static StepSize Power(double first, double exponent) => Core.StepSize.power(first, exponent);

        /// <summary>Your own size for each step, counted from 1. It must be positive and finite.</summary>
        public static StepSize FromFunction(Func<long, double> sizeAt) => Core.StepSize.ofFunction(Functions.Of(sizeAt));

        /// <summary>Starts the schedule this many steps in, which tames the first steps.</summary>
        public StepSize Skip(int steps) => Core.StepSize.skip(steps, schedule);
    }
}
