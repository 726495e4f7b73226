namespace MonteCarlo

open System

/// A draw from a proposal, with the logarithm of its importance weight: the target's density divided by the proposal's.
[<Struct; NoEquality; NoComparison>]
type Weighted<'T> =
    val private value: 'T
    val private logWeight: float

    /// A draw with a weight of your own. Minus infinity is a weight of 0; NaN and plus infinity are refused.
    new(value: 'T, logWeight: float) =
        if not (logWeight < infinity) then
            Require.fail (nameof logWeight) "be finite or minus infinity" logWeight

        { value = value; logWeight = logWeight }

    /// The draw.
    member this.Value: 'T = this.value

    /// The natural logarithm of the draw's importance weight.
    member this.LogWeight: float = this.logWeight

/// Diagnostics of importance weights: their effective sample size and the Pareto shape of their tail.
[<Sealed>]
type WeightCheck internal (sums: WeightSums, shape: float) =
    let size = LogWeights.effectiveSize sums

    /// The number of weights, zeros included.
    member _.Count: int64 = sums.Count

    /// The effective sample size, (sum w)^2 / sum w^2. It is the count if the weights are equal, 1 if one dominates,
    /// and 0 if all are 0.
    member _.EffectiveSampleSize: float = size

    /// The shape k of a generalised Pareto distribution fitted to the largest weights. Above 0.5 their variance is
    /// infinite. It is never NaN: minus infinity means no tail (the largest are equal), and infinity one too extreme or
    /// short to fit.
    member _.ParetoShape: float = shape

    /// Whether the Pareto shape is at most 0.7, and the effective sample size is at least 10 or half of the count.
    member _.IsReliable: bool = shape <= 0.7 && size >= Math.Min(10.0, 0.5 * float sums.Count)

    /// The logarithm of the mean weight, valid even if the mean would overflow or underflow. For a target known up to a
    /// constant factor, it estimates the logarithm of the normalising constant.
    member _.LogMean: float = LogWeights.logMean sums

    /// The standard error of LogMean, by the delta method.
    member _.LogMeanError: float =
        if sums.Count < 2L then
            infinity
        else
            sqrt (Math.Max(0.0, float sums.Count / size - 1.0) / float (sums.Count - 1L))

    /// The effective size and the shape, in words.
    override this.ToString() : string =
        let tail =
            if shape = -infinity then "no tail"
            elif shape = infinity then "a tail that cannot be fitted"
            else $"Pareto k {Digits.significant 2 shape}"

        let verdict = if this.IsReliable then "" else ", unreliable"
        $"effective size {Digits.count (int64 (round size))} of {Digits.count sums.Count}, {tail}{verdict}"

/// An estimate by importance sampling, with diagnostics of its weights.
[<Sealed>]
type ImportanceEstimate internal (estimate: Estimate, weights: WeightCheck, terms: WeightCheck, isNormalized: bool) =
    /// The value, its error and its warnings, among them those about the weights.
    member _.Estimate: Estimate = estimate

    /// Diagnostics of the weights w. They are expected to be poor for a good rare-event proposal, which does no harm
    /// unless the estimate is self-normalised.
    member _.Weights: WeightCheck = weights

    /// Diagnostics of |f| w, the absolute values of the terms that the estimate sums.
    member _.Terms: WeightCheck = terms

    /// The same estimate with further warnings.
    member internal _.Warn(more: Warning list) : ImportanceEstimate =
        ImportanceEstimate(estimate.Warn more, weights, terms, isNormalized)

    /// The estimate, then the check that matters most: of the weights if it is self-normalised, else of the terms.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in a culture (the current one if null).
    member _.ToString(format: string, provider: IFormatProvider) : string =
        estimate.ToString(format, provider)
        + (if isNormalized then $"\n  Weights: {weights}" else $"\n  Terms: {terms}")

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
