namespace MonteCarlo

open System

/// The expected shortfall as v + E max(X - v, 0) / (1 - p) at the quantile v. That is flat in v there, so the error is
/// that of the mean alone (Rockafellar and Uryasev, 2000).
module internal ShortfallEstimate =
    /// The number of samples on which a figure of a tail must rest.
    [<Literal>]
    let EnoughInTail: float = 50.0

    let rec private zeros (count: int) : RunningMoments =
        if count <= 1 then
            RunningMoments.Of(ReadOnlySpan(Array.zeroCreate<float> count))
        else
            let half = zeros (count / 2)
            if count % 2 = 0 then half.Merge half else half.Merge(half).Add 0.0

    /// The estimate from values that are not NaN, which are left in another order.
    let ofValues (p: float) (values: Span<float>) : Estimate =
        let n = values.Length
        let below = int (QuantileEstimate.rank (int64 n) p) - 1
        // The tail is sorted, so its sum does not depend on the order that an earlier call left.
        let tail = Selection.between below (n - 1) values
        let quantile = tail[0]

        for i in 0 .. tail.Length - 1 do
            tail[i] <- (tail[i] - quantile) / (1.0 - p)

        if not (Double.IsFinite(Array.last tail)) then
            raise (ArithmeticException "The model's tail has an infinite value, or one too large to average.")

        let terms = RunningMoments.Of(ReadOnlySpan tail).Merge(zeros below)
        let value, beyond = quantile + terms.Mean, float n * (1.0 - p)

        let warnings =
            if beyond < EnoughInTail then
                let message =
                    $"Only about {Digits.significant 2 beyond} samples lie in this tail, so the standard error is "
                    + "unreliable. Use more samples."
                [ Warning(WarningKind.FewHits, message) ]
            elif terms.M2 = 0.0 then
                let message =
                    "No sample lies above the quantile, so the standard error is 0. That is right only if the "
                    + "model cannot exceed the quantile. Otherwise use more samples."
                [ Warning(WarningKind.NoVariation, message) ]
            else
                MeanEstimate.heavyTail terms

        let interval = SkewedMean.interval value terms.StandardError terms
        Estimate(value, terms.StandardError, int64 n, false, interval, Array.ofList warnings)
