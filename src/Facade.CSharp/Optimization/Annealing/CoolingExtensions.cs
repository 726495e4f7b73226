namespace MonteCarlo.Fluent;

/// <summary>
/// Makes cooling schedules. At a temperature T, a move that is worse by d is accepted with probability exp(-d / T).
/// A schedule tries one move at each temperature unless told otherwise.
/// </summary>
public static class CoolingExtensions
{
    extension(Cooling cooling)
    {
        /// <summary>
        /// A geometric cooling schedule, whose temperature at step k from 0 is first * factor^k. The factor must be
        /// above 0 and at most 1.
        /// </summary>
        public static Cooling Geometric(double first, double factor, int steps) => Core.Cooling.geometric(first, factor, steps);

        /// <summary>
        /// A logarithmic cooling schedule, whose temperature at step k from 0 is first / log2(k + 2). It cools very
        /// slowly, as the convergence theorems require.
        /// </summary>
        public static Cooling Logarithmic(double first, int steps) => Core.Cooling.logarithmic(first, steps);

        /// <summary>
        /// A cooling schedule with your own temperature for each step, counted from 0. Temperatures must be finite and
        /// not negative.
        /// </summary>
        public static Cooling FromFunction(Func<int, double> temperatureAt, int steps) =>
            Core.Cooling.ofFunction(Functions.Of(temperatureAt), steps);

        /// <summary>
        /// A cooling schedule that starts at the temperature that accepts half of the uphill moves in a pilot run, and
        /// falls geometrically to a ten-thousandth of it over this many steps.
        /// </summary>
        public static Cooling Automatic(int steps) => Core.Cooling.automatic(steps);

        /// <summary>
        /// Scales a schedule so that its first temperature accepts this fraction of the uphill moves, as estimated from
        /// 200 pilot moves.
        /// </summary>
        public Cooling StartAccepting(double share) => Core.Cooling.startAccepting(share, cooling);

        /// <summary>Sets the number of moves that are tried at each temperature. The default is 1.</summary>
        public Cooling WithMovesPerStep(int count) => Core.Cooling.movesPerStep(count, cooling);

        /// <summary>Adds a stopping rule that can end the annealing before its last temperature.</summary>
        public Cooling Until(Stop stop) => Core.Cooling.until(stop, cooling);
    }
}
