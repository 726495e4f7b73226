namespace MonteCarlo

open System

/// A peaks-over-threshold fit: a generalised Pareto distribution for the values above a threshold. Its estimates refer
/// to the whole population. Their errors, by the delta method, include the uncertainty in the probability of exceeding
/// the threshold.
[<Sealed>]
type TailFit internal (threshold: float, total: int, fit: Fitted<float>) =
    let share = float fit.Data.Count / float total
    let shareError = sqrt (share * (1.0 - share) / float total)

    /// Estimates offset + quantity, for a positive quantity. The interval is symmetric in its logarithm.
    let estimate (offset: float) (most: float) (quantity: float -> Univariate<float> -> float) : Estimate =
        let value = quantity share fit.Distribution
        let byShare = (quantity (share + 1e-4 * shareError) fit.Distribution - value) / 1e-4
        let changes = Array.append [| byShare |] (fit.Changes(quantity share))
        let error = if Array.forall Double.IsFinite changes then Dense.norm changes else infinity

        let interval (level: float) =
            let reach = (Intervals.student 0.0 error (float fit.Data.Count - 2.0) level).Upper

            if value > 0.0 && reach < infinity then
                let factor = exp (reach / value)
                ConfidenceInterval(offset + value / factor, Math.Min(most, offset + value * factor), level)
            else
                ConfidenceInterval(offset, most, level)

        Estimate(offset + value, error, int64 total, false, interval, Array.ofSeq fit.Warnings)

    let requireInTail (p: float) : unit =
        if not (p > 1.0 - share && p < 1.0) then
            Require.fail (nameof p) $"be above {Require.show (1.0 - share)}, where the tail starts, and below 1" p

    /// The threshold above which the generalised Pareto distribution was fitted.
    member _.Threshold: float = threshold

    /// The fit to the values above the threshold. Its parameters are the threshold, the scale and the shape.
    member _.Fit: Fitted<float> = fit

    /// The number of values above the threshold.
    member _.Exceedances: int = fit.Data.Count

    /// The chance that a value is above the threshold.
    member _.ExceedanceProbability: Estimate =
        let interval = Intervals.binomial (int64 fit.Data.Count) (int64 total)
        Estimate(share, shareError, int64 total, true, interval, [||])

    /// The chance that a value is above x, which is at least the threshold.
    member _.ProbabilityAbove(x: float) : Estimate =
        Require.within (nameof x) threshold Double.MaxValue x
        estimate 0.0 1.0 (fun chance tail -> chance * tail.Survival x)

    /// The p-quantile of all the values (the value at risk), for a p that puts it above the threshold.
    member _.Quantile(p: float) : Estimate =
        requireInTail p
        estimate threshold infinity (fun chance tail -> tail.InverseSurvival((1.0 - p) / chance) - threshold)

    /// The mean of the values above the p-quantile. It is infinite for a shape of 1 or more.
    member _.ExpectedShortfall(p: float) : Estimate =
        requireInTail p

        estimate threshold infinity (fun chance tail ->
            // The mean excess over q is (scale + shape (q - threshold)) / (1 - shape), and the scale is 1 / density.
            let mean, scale = tail.Mean - threshold, 1.0 / tail.Density threshold
            mean * (1.0 + (tail.InverseSurvival((1.0 - p) / chance) - threshold) / scale))

    /// The number of exceedances and the fit.
    override _.ToString() : string =
        $"{Digits.count (int64 fit.Data.Count)} of {Digits.count (int64 total)} values are above "
        + $"{Digits.significant 6 threshold}\n{fit}"
