namespace MonteCarlo.Fluent;

/// <summary>
/// Makes cooling schedules. At a temperature T, a move that is worse by d is accepted with probability exp(-d / T).
/// A schedule tries one move at each temperature unless told otherwise.
/// </summary>
public static class CoolingExtensions
{
    extension(Cooling cooling)
    {
        /// <summary>first * factor^k at step k from 0, for a factor above 0 and at most 1.</summary>
        public static Cooling Geometric(double first, double factor, int steps) => Core.Cooling.geometric(first, factor, steps);

        /// <summary>first / log2(k + 2) at step k from 0: the slow schedule of the convergence theorems.</summary>
        public static Cooling Logarithmic(double first, int steps) => Core.Cooling.logarithmic(first, steps);

        /// <summary>Your own temperature for each step, counted from 0. It must be finite and not negative.</summary>
        public static Cooling FromFunction(Func<int, double> temperatureAt, int steps) =>
            Core.Cooling.ofFunction(Functions.Of(temperatureAt), steps);

        /// <summary>Starts where half of the uphill moves are accepted, and falls geometrically to a ten-thousandth of that.</summary>
        public static Cooling Automatic(int steps) => Core.Cooling.automatic(steps);

        /// <summary>Scales every temperature so that the first accepts this share of the uphill moves in a pilot of 200 moves.</summary>
        public Cooling StartAccepting(double share) => Core.Cooling.startAccepting(share, cooling);

        /// <summary>Tries this many moves at each temperature.</summary>
        public Cooling WithMovesPerStep(int count) => Core.Cooling.movesPerStep(count, cooling);

        /// <summary>Ends before the last temperature if a rule holds.</summary>
        public Cooling Until(Stop stop) => Core.Cooling.until(stop, cooling);
    }
}
