namespace MonteCarlo

open System
open System.Collections.Generic

/// The result of a simulation: a value with its standard error, confidence interval and warnings.
[<Sealed>]
type Estimate
    internal
    (
        value: float,
        error: float,
        samples: int64,
        isMean: bool,
        interval: float -> ConfidenceInterval,
        warnings: Warning[]
    ) =
    let usual = lazy (interval 0.95)

    /// The estimated value.
    member _.Value: float = value

    /// The standard error: the standard deviation of the estimated value, itself estimated from the same run.
    member _.StandardError: float = error

    /// The standard error divided by the absolute value of the estimate. It is infinite if the value is 0.
    member _.RelativeError: float = if value = 0.0 then infinity else error / abs value

    /// The number of independent replications. An antithetic pair counts as one.
    member _.Samples: int64 = samples

    /// The lower end of the 95% confidence interval.
    member _.Lower: float = usual.Value.Lower

    /// The upper end of the 95% confidence interval.
    member _.Upper: float = usual.Value.Upper

    /// Warnings that the value or its standard error may be unreliable. The list is usually empty.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// <summary>
    /// The confidence interval at a given level. It is Student's t interval for a mean or a ratio, the Clopper-Pearson
    /// interval for a probability, and a pair of order statistics for a quantile.
    /// </summary>
    /// <param name="level">The confidence level, such as 0.99.</param>
    /// <exception cref="T:System.ArgumentException">The level is not strictly between 0 and 1.</exception>
    member _.Interval(level: float) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        interval level

    /// The confidence interval from Chebyshev's inequality. It assumes that the standard error is right, but not that
    /// the estimate is normally distributed.
    member _.ChebyshevInterval(level: float) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        Intervals.around value (error / sqrt (1.0 - level)) level

    /// <summary>
    /// The confidence interval from Hoeffding's inequality, for a mean or probability of bounded values. It holds for
    /// any fixed number of samples, whatever the variance.
    /// </summary>
    /// <param name="lower">A lower bound on the value of every replication.</param>
    /// <param name="upper">An upper bound on the value of every replication.</param>
    /// <param name="level">The confidence level, strictly between 0 and 1.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A bound is not finite, the mean lies outside the bounds, or the level is out of range.
    /// </exception>
    /// <exception cref="T:System.InvalidOperationException">The estimate is not a mean or a probability.</exception>
    member _.HoeffdingInterval(lower: float, upper: float, level: float) : ConfidenceInterval =
        Require.finite (nameof lower) lower
        Require.finite (nameof upper) upper
        Require.openProbability (nameof level) level
        if not isMean then
            invalidOp "Hoeffding's inequality holds for a mean or a probability only."
        if lower > value then
            Require.fail (nameof lower) $"be at most the mean, {Require.show value}" lower
        if upper < value then
            Require.fail (nameof upper) $"be at least the mean, {Require.show value}" upper
        let reach = (upper - lower) * sqrt (log (2.0 / (1.0 - level)) / (2.0 * float samples))
        ConfidenceInterval(Math.Max(lower, value - reach), Math.Min(upper, value + reach), level)

    member private _.SamplesFor(target: float) : int64 =
        if not (error > 0.0 && error < infinity) then
            invalidOp (
                $"The number of samples cannot be forecast from a standard error of {Require.show error}. Make a "
                + "longer pilot run."
            )

        Math.Max(2L, int64 (ceil (float samples * (error / target) * (error / target))))

    /// Forecasts from this run how many replications would give the stated standard error, up to `Int64.MaxValue`.
    member this.SamplesForAbsoluteError(error: float) : int64 =
        Require.positive (nameof error) error
        this.SamplesFor error

    /// Forecasts from this run how many replications would give the stated relative error, up to `Int64.MaxValue`.
    member this.SamplesForRelativeError(error: float) : int64 =
        Require.positive (nameof error) error
        this.SamplesFor(error * abs value)

    /// The same estimate with further warnings.
    member internal this.Warn(more: Warning list) : Estimate =
        if more.IsEmpty then
            this
        else
            Estimate(value, error, samples, isMean, interval, [| yield! warnings; yield! more |])

    /// The value, its standard error, the 95% interval and the samples, then a line for each warning. The text is the
    /// same in every culture.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the estimate with a numeric format, such as "N0" or "C2", in the given culture, or the current one if
    /// that is null. "G" keeps the digits that the standard error justifies. With no format the culture is not used.
    member _.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let show (x: float) = notation.Beside(value, error, x)
        let ends = $"{show usual.Value.Lower} to {show usual.Value.Upper}"

        $"{notation.PlusMinus(value, error)} (95%%: {ends}; {notation.Count samples} samples)"
        |> Digits.withWarnings warnings

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)

    /// Whether the object is an estimate with the same value, error, samples and warnings.
    override this.Equals(other: obj) : bool =
        match other with
        | :? Estimate as estimate ->
            value.Equals estimate.Value
            && error.Equals estimate.StandardError
            && samples = estimate.Samples
            && Linq.Enumerable.SequenceEqual(this.Warnings, estimate.Warnings)
        | _ -> false

    /// A hash of the value, error and samples.
    override _.GetHashCode() : int = HashCode.Combine(value, error, samples)
