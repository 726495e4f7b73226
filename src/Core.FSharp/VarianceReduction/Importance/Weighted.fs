namespace MonteCarlo

open System

/// A draw from a proposal, with the log of its importance weight: the target's density over the proposal's.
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

    /// The log of its weight.
    member this.LogWeight: float = this.logWeight

/// How evenly a sum is shared among its weights.
[<Sealed>]
type WeightCheck internal (sums: WeightSums, shape: float) =
    let size = LogWeights.effectiveSize sums

    /// The number of weights, zeros included.
    member _.Count: int64 = sums.Count

    /// (sum w)^2 / sum w^2: the count for equal weights, 1 if one outweighs the rest, and 0 if all are 0.
    member _.EffectiveSampleSize: float = size

    /// The shape k of a generalised Pareto distribution fitted to the largest weights. Above 0.5 their variance is
    /// infinite. It is never NaN: minus infinity means no tail (the largest are equal), and infinity one too extreme or
    /// short to fit.
    member _.ParetoShape: float = shape

    /// Whether the shape is at most 0.7, and the effective size is at least 10 or half of the count.
    member _.IsReliable: bool = shape <= 0.7 && size >= Math.Min(10.0, 0.5 * float sums.Count)

    /// The log of the mean weight, also where the mean itself is beyond a double. For a target known up to a factor,
    /// it estimates the log of the target's integral.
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

/// An estimate by importance sampling, with checks of the weights behind it.
[<Sealed>]
type ImportanceEstimate internal (estimate: Estimate, weights: WeightCheck, terms: WeightCheck, isNormalized: bool) =
    /// The value, its error and its warnings, among them those about the weights.
    member _.Estimate: Estimate = estimate

    /// The check of the weights w. A good proposal for a rare event fails it, and the plain estimate is none the worse.
    member _.Weights: WeightCheck = weights

    /// The check of the terms |f| w, which are what the estimate sums.
    member _.Terms: WeightCheck = terms

    /// The same estimate with further warnings.
    member internal _.Warn(more: Warning list) : ImportanceEstimate =
        ImportanceEstimate(estimate.Warn more, weights, terms, isNormalized)

    /// The estimate, then the check that matters most: of the weights if it is self-normalised, else of the terms.
    override this.ToString() : string = this.ToString(null, null)

    /// The same text with a numeric format, such as "N0" or "C2", in a culture, or the current one if that is null.
    member _.ToString(format: string, provider: IFormatProvider) : string =
        estimate.ToString(format, provider)
        + (if isNormalized then $"\n  Weights: {weights}" else $"\n  Terms: {terms}")

    /// The same text with a numeric format, in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
