namespace MonteCarlo

open System
open System.Collections.Generic

/// A number found by simulation, with its error and any reasons to doubt that error.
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

    /// The estimate itself.
    member _.Value: float = value

    /// Its standard deviation, estimated from the same run.
    member _.StandardError: float = error

    /// The standard error over the size of the value; infinite if the value is 0.
    member _.RelativeError: float = if value = 0.0 then infinity else error / abs value

    /// The number of independent replications. An antithetic pair counts as one.
    member _.Samples: int64 = samples

    /// The lower end of the 95% interval.
    member _.Lower: float = usual.Value.Lower

    /// The upper end of the 95% interval.
    member _.Upper: float = usual.Value.Upper

    /// The reasons to doubt this estimate or its error; usually none.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The interval at a level strictly between 0 and 1: Student's for a mean or a ratio, the exact binomial one for a
    /// probability, and a pair of order statistics for a quantile.
    member _.Interval(level: float) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        interval level

    /// The interval from Chebyshev's inequality. It assumes no normality, only that the standard error is right.
    member _.ChebyshevInterval(level: float) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        Intervals.around value (error / sqrt (1.0 - level)) level

    /// The interval from Hoeffding's inequality, for a mean or probability whose replications all lie between lower
    /// and upper. It holds at any fixed number of samples, whatever the variance.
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
            invalidOp $"A standard error of {Require.show error} gives no forecast. Make a longer pilot run."

        Math.Max(2L, int64 (ceil (float samples * (error / target) * (error / target))))

    /// The replications that this standard error would need, forecast from this run; at most `Int64.MaxValue`.
    member this.SamplesForAbsoluteError(error: float) : int64 =
        Require.positive (nameof error) error
        this.SamplesFor error

    /// The replications that this relative error would need, forecast from this run; at most `Int64.MaxValue`.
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

    /// The same text with a numeric format, such as "N0" or "C2", in a culture, or the current one if that is null.
    /// "G" keeps the digits that the error supports. With no format the culture is not used.
    member _.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let show (x: float) = notation.Beside(value, error, x)
        let ends = $"{show usual.Value.Lower} to {show usual.Value.Upper}"

        $"{notation.PlusMinus(value, error)} (95%%: {ends}; {notation.Count samples} samples)"
        |> Digits.withWarnings warnings

    /// The same text with a numeric format, in the current culture.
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
