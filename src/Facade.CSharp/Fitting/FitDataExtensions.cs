namespace MonteCarlo.Fluent;

/// <summary>Describes the data of a fit, which may be censored, truncated or weighted.</summary>
public static class FitDataExtensions
{
    extension(FitData)
    {
        /// <summary>Finite values, each observed exactly, as data that can be weighted or truncated.</summary>
        public static FitData FromValues(IEnumerable<double> values) => Core.FitData.ofValues(values);

        /// <summary>Counts, each observed exactly, as data that can be weighted or truncated.</summary>
        public static FitData FromCounts(IEnumerable<int> counts) => Core.FitData.ofCounts(counts);

        /// <summary>
        /// Interval-censored data, in which each value is above its lower bound and at most its upper bound.
        /// </summary>
        /// <param name="intervals">
        /// The bounds of each value. One of them may be infinite, and equal bounds give an exact value.
        /// </param>
        /// <exception cref="ArgumentException">
        /// There are no intervals, or one is reversed, contains NaN or has no finite bound.
        /// </exception>
        public static FitData FromIntervals(IEnumerable<(double Lower, double Upper)> intervals)
        {
            ArgumentNullException.ThrowIfNull(intervals);
            return Core.FitData.ofIntervals(intervals.Select(interval => interval.ToTuple()));
        }

        /// <summary>Right-censored data, such as capped claims or the ages of parts that have not yet failed.</summary>
        /// <param name="values">The recorded values.</param>
        /// <param name="isCensored">For each value, whether the true value is greater than the recorded one.</param>
        /// <exception cref="ArgumentException">
        /// There are no values, a value is not finite, or the two sequences differ in length.
        /// </exception>
        public static FitData RightCensored(IEnumerable<double> values, IEnumerable<bool> isCensored) =>
            Core.FitData.rightCensored(isCensored, values);
    }

    /// <summary>Gives each row a frequency weight: a weight of 3 counts as three independent observations.</summary>
    public static FitData Weighted(this FitData data, IEnumerable<double> weights) => Core.FitData.weighted(weights, data);

    /// <summary>Marks data as truncated: values outside the limits could not have been observed.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="lower">The least observable value, which may be negative infinity.</param>
    /// <param name="upper">The greatest observable value, which may be positive infinity.</param>
    /// <exception cref="ArgumentException">
    /// The lower limit is not below the upper, or an observation lies outside them.
    /// </exception>
    public static FitData Truncated(this FitData data, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Core.FitData.truncated(lower, upper, data);

    /// <summary>
    /// Marks data as truncated, with separate limits for each row, as for policies with different deductibles.
    /// </summary>
    public static FitData TruncatedEach(this FitData data, IEnumerable<(double Lower, double Upper)> limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        return Core.FitData.truncatedEach(limits.Select(limit => limit.ToTuple()), data);
    }
}
