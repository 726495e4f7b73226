namespace MonteCarlo

open System
open MonteCarlo.FSharp

module internal EstimatorLaws =
    let private standardNormal: Univariate<float> = Dist.normal 0.0 1.0

    let unbiased (truth: float) (estimator: Rand<float>) : Law =
        Require.finite (nameof truth) truth
        Require.notNull (nameof estimator) estimator

        let test (samples: int) (rate: float) =
            estimator
            |> Estimate.mean (Budget.samples (int64 samples))
            |> Rand.map (fun mean ->
                // An estimator with no variance may still be off by its rounding.
                let miss = Math.Max(0.0, abs (mean.Value - truth) - 1e-12 * abs truth)
                let t = if miss = 0.0 then 0.0 else miss / mean.StandardError
                let df = float (samples - 1)
                // Wallace's (1959) normal deviate for Student's t, which errs on the small side.
                let z = sqrt ((df - 0.5) * log (1.0 + t * t / df))
                let seen =
                    $"The mean of {samples} runs is {Verdict.number mean.Value} ± {Verdict.number mean.StandardError}"

                Verdict.ofPValue
                    rate
                    (2.0 * standardNormal.Survival z)
                    $"{seen}, which agrees with the true value {Verdict.number truth}"
                    $"{seen}, which is {Verdict.number t} standard errors from the true value {Verdict.number truth}")

        Law(100_000, test)

    let covers (coverage: float) (truth: float) (estimator: Rand<Estimate>) : Law =
        Require.openProbability (nameof coverage) coverage
        Require.finite (nameof truth) truth
        Require.notNull (nameof estimator) estimator
        let slack = 1e-12 * abs truth

        let test (samples: int) (rate: float) =
            estimator
            |> Rand.map (fun estimate -> estimate.Lower - slack <= truth && truth <= estimate.Upper + slack)
            |> Estimate.probability (Budget.samples (int64 samples))
            |> Rand.map (fun share ->
                let hits = round (share.Value * float samples)
                let seen = $"{hits} of {samples} intervals contained {Verdict.number truth}"

                Verdict.ofPValue
                    rate
                    (exp -(IntervalCounts.chernoffExponent coverage 1.0 hits (float samples)))
                    $"{seen}, which is consistent with a coverage of at least {Require.show coverage}"
                    $"{seen}, which is too few for a coverage of {Require.show coverage}")

        Law(4000, test)

    let lessVariance (factor: float) (better: Rand<float>) (worse: Rand<float>) : Law =
        Require.positive (nameof factor) factor
        Require.notNull (nameof better) better
        Require.notNull (nameof worse) worse

        let test (samples: int) (rate: float) =
            let summary (model: Rand<float>) = model |> Rand.array samples |> Rand.map RunningMoments.ofSeq

            // The variance of the log of a sample variance.
            let noise (moments: RunningMoments) =
                if moments.StandardDeviation = 0.0 then
                    0.0
                else
                    Math.Max(0.0, moments.Kurtosis - 1.0) / float samples

            (summary better, summary worse)
            ||> Rand.map2 (fun small large ->
                let gain = pown (large.StandardDeviation / small.StandardDeviation) 2
                let surely = gain * exp (standardNormal.Quantile rate * sqrt (noise small + noise large))
                let holds = surely > factor
                let outcome = if holds then "confirms" else "does not confirm"

                LawVerdict(
                    holds,
                    $"Over {samples} runs of each, the ratio of the variances is {Verdict.number gain}. Its lower confidence "
                    + $"bound of {Verdict.number surely} {outcome} a reduction by more than a factor of {Require.show factor}."
                ))

        Law(100_000, test)
