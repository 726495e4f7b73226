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
        /// Censored data. Each value is above its lower end and at most its upper. Either end may be infinite, and equal ends
        /// give an exact value.
        /// </summary>
        public static FitData FromIntervals(IEnumerable<(double Lower, double Upper)> intervals)
        {
            ArgumentNullException.ThrowIfNull(intervals);
            return Core.FitData.ofIntervals(intervals.Select(interval => interval.ToTuple()));
        }

        /// <summary>Right-censored data, such as lifetimes or capped claims. Where the flag is true, the true value is greater.</summary>
        public static FitData RightCensored(IEnumerable<double> values, IEnumerable<bool> isCensored) =>
            Core.FitData.rightCensored(isCensored, values);
    }

    /// <summary>Gives each row a frequency weight: a weight of 3 counts as three independent observations.</summary>
    public static FitData Weighted(this FitData data, IEnumerable<double> weights) => Core.FitData.weighted(weights, data);

    /// <summary>Says that only values from lower to upper, both included, could have been observed.</summary>
    public static FitData Truncated(this FitData data, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Core.FitData.truncated(lower, upper, data);

    /// <summary>Truncation with limits for each row, as for policies with different deductibles.</summary>
    public static FitData TruncatedEach(this FitData data, IEnumerable<(double Lower, double Upper)> limits)
    {
        ArgumentNullException.ThrowIfNull(limits);
        return Core.FitData.truncatedEach(limits.Select(limit => limit.ToTuple()), data);
    }
}
