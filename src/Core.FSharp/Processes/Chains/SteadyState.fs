namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Long-run means, and their errors, from one run whose values are correlated.
[<RequireQualifiedAccess>]
module SteadyState =
    /// Each batch is kept as this many parts, whose correlation reveals short batches far sooner than that of the
    /// batches would.
    [<Literal>]
    let private Parts: int = 8

    let private finiteSeries (least: int) (series: seq<float>) : float[] =
        let values = Observations.copy (nameof series) least series

        match Array.tryFindIndex Double.IsInfinity values with
        | Some i -> raise (Require.error (nameof series) "be finite" $"{Require.show values[i]} at index {i}")
        | None -> values

    let private allLags (series: seq<float>) : float[] =
        let values = finiteSeries 2 series

        if values.Length > Autocovariance.MaxLength then
            Require.fail (nameof series) $"hold at most {Autocovariance.MaxLength} values" $"of length {values.Length}"

        Autocovariance.ofSeries values

    /// The sample autocovariance, with divisor n, at the lags 0 to `maxLag`. It takes time of order n log n.
    let autocovariance (maxLag: int) (series: seq<float>) : float[] =
        let lags = allLags series
        Require.within (nameof maxLag) 0 (lags.Length - 1) maxLag
        Array.take (maxLag + 1) lags

    /// Estimates the limit of n times the variance of the mean of n values of a series, by Geyer's (1992) initial
    /// monotone sequence. It suits reversible chains and positive correlation, and overstates the variance of a series
    /// that oscillates slowly.
    let asymptoticVariance (series: seq<float>) : float =
        let lags = allLags series

        let pairs =
            Seq.init (lags.Length / 2) (fun k -> lags[2 * k] + lags[2 * k + 1])
            |> Seq.takeWhile (fun pair -> pair > 0.0)
            |> Seq.scan min infinity
            |> Seq.tail

        // Noise can make the sum negative for an alternating series. The floor caps the effective size at n log10 n.
        Math.Max(2.0 * Seq.sum pairs - lags[0], lags[0] / Math.Max(1.0, log10 (float lags.Length)))

    let private requireBatches (batches: int) : unit = Require.within (nameof batches) 2 1_000_000 batches

    /// A warning about the batch means, in terms of batches and of what the user of one long run can change.
    let private aboutBatches (batches: int64) (warning: Warning) : Warning =
        let count = Digits.count batches

        let message =
            if warning.Kind = WarningKind.HeavyTail then
                $"A few of the {count} batches account for most of the variance, so the standard error may be much too "
                + "small. The run has rare large values, or began far from its steady state. Use a longer run or a "
                + "longer warm-up."
            else
                $"All {count} batches had the same mean, so the standard error does not allow for an event that never "
                + "occurred. Unless the value is constant, use a longer run."

        Warning(warning.Kind, message)

    /// The estimate from the means of the parts, and the share of its batch that each part is.
    let private ofParts (share: int -> float) (parts: float[]) : Estimate =
        match parts |> Array.tryFindIndex (Double.IsFinite >> not) with
        | Some k ->
            invalidOp $"The values must be finite, but their mean is {Require.show parts[k]} in batch {k / Parts}."
        | None -> ()

        let batchMean (batch: float[]) =
            batch[0] + Array.sum (batch |> Array.mapi (fun k x -> share k * (x - batch[0])))
        let plain =
            parts
            |> Array.chunkBySize Parts
            |> Array.map batchMean
            |> RunningMoments.ofSeq
            |> MeanEstimate.ofMoments
        let lags = Autocovariance.ofSeries parts
        let correlation = lags[1] / lags[0]

        let warnings =
            [| yield! Seq.map (aboutBatches plain.Samples) plain.Warnings

               if correlation > Math.Max(0.5, 3.0 / sqrt (float parts.Length)) then
                   Warning(
                       WarningKind.CorrelatedBatches,
                       "The batches are too short to be independent, so the standard error may be too small. The "
                       + $"means of successive eighths of a batch have correlation {Digits.significant 2 correlation}. "
                       + "Use a longer run, fewer batches or a longer warm-up."
                   ) |]

        Estimate(plain.Value, plain.StandardError, plain.Samples, false, (fun level -> plain.Interval level), warnings)

    /// The length of part k, counted through all batches of this size.
    let private partLength (size: int64) (k: int) : int64 =
        size / int64 Parts + (if int64 (k % Parts) < size % int64 Parts then 1L else 0L)

    let private ofSums (size: int64) (sums: float[]) : Estimate =
        sums
        |> Array.mapi (fun k sum -> sum / float (partLength size k))
        |> ofParts (fun k -> float (partLength size k) / float size)

    /// <summary>
    /// Estimates the mean of a correlated series by the method of batch means. The estimate counts the batches as its
    /// samples.
    /// </summary>
    /// <param name="batches">The number of equal batches, from 2 to a million. About 30 are usual.</param>
    /// <param name="series">
    /// At least 8 values for each batch. Values that do not fill a batch are dropped from the start.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of batches is out of range, or the series is too short or not finite.
    /// </exception>
    let batchMeans (batches: int) (series: seq<float>) : Estimate =
        requireBatches batches
        let values = finiteSeries (batches * Parts) series
        let size = int64 (values.Length / batches)
        let sums = Array.zeroCreate<float>(batches * Parts)
        let mutable next = values.Length % batches

        for k in 0 .. sums.Length - 1 do
            let length = int (partLength size k)
            sums[k] <- VectorSum.sum (Span(values, next, length))
            next <- next + length
            if not (Double.IsFinite sums[k]) then
                Require.fail (nameof series) "have a finite sum" $"{Require.show sums[k]} in batch {k / Parts}"

        ofSums size sums

    /// <summary>
    /// Estimates the long-run mean of a function of a chain's state by batch means, in constant memory.
    /// </summary>
    /// <param name="warmup">The number of initial steps to discard.</param>
    /// <param name="steps">
    /// The number of steps to average, at least 8 for each batch. Any that do not fill a batch join the warm-up.
    /// </param>
    /// <param name="batches">The number of batches, from 2 to a million. About 30 are usual.</param>
    /// <param name="quantity">The function of the state to average.</param>
    /// <param name="chain">The chain.</param>
    /// <exception cref="T:System.ArgumentException">A count is out of range.</exception>
    let ofChain
        (warmup: int64)
        (steps: int64)
        (batches: int)
        (quantity: 'S -> float)
        (chain: MarkovChain<'S>)
        : Rand<Estimate> =
        requireBatches batches
        Require.atLeast (nameof steps) (int64 (batches * Parts)) steps
        Require.within (nameof warmup) 0L (Int64.MaxValue - steps) warmup
        Require.notNull (nameof quantity) quantity
        let size = steps / int64 batches
        let warmed = MarkovChain.last (warmup + steps % int64 batches) chain

        Rand.define (
            Sampler(fun rng ->
                let sums = Array.zeroCreate<float>(batches * Parts)
                let mutable state = warmed.Sample &rng

                for k in 0 .. sums.Length - 1 do
                    rng.ThrowIfCancelled()

                    for i in 1L .. partLength size k do
                        Rand.poll (int i) &rng
                        state <- chain.Next(state, &rng)
                        sums[k] <- sums[k] + quantity state

                ofSums size sums)
        )

    /// <summary>
    /// Estimates the long-run time average of a function of a jump process's state by batch means, in constant memory.
    /// </summary>
    /// <param name="warmup">The initial length of time to discard.</param>
    /// <param name="duration">The length of time to average over.</param>
    /// <param name="batches">The number of batches, from 2 to a million. About 30 are usual.</param>
    /// <param name="quantity">The function of the state to average.</param>
    /// <param name="source">The process.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The warm-up is negative, the duration is not positive, or the number of batches is out of range.
    /// </exception>
    let ofJumpProcess
        (warmup: float)
        (duration: float)
        (batches: int)
        (quantity: 'S -> float)
        (source: JumpProcess<'S>)
        : Rand<Estimate> =
        requireBatches batches
        Require.nonNegative (nameof warmup) warmup
        Require.positive (nameof duration) duration
        Require.notNull (nameof quantity) quantity

        if not (duration >= 1e-9 * warmup && warmup + duration < infinity) then
            Require.fail (nameof duration) "be at least 1e-9 of warmup, and have a finite sum with it" duration

        let count = batches * Parts
        let width = duration / float count

        // Time is counted in parts, so that each part has length exactly 1.
        let spread (means: float[]) (state: 'S) (since: float) (until: float) =
            if until > warmup then
                let height = quantity state
                let first, last = Math.Max(0.0, (since - warmup) / width), (until - warmup) / width

                for k in int first .. Math.Min(int last, count - 1) do
                    means[k] <- means[k] + height * (Math.Min(last, float (k + 1)) - Math.Max(first, float k))

            means

        JumpProcess.stays
            (warmup + duration)
            (Func<_, _, _, _, _> spread)
            (fun () -> Array.zeroCreate<float> count)
            source
        |> Rand.map (ofParts (fun _ -> 1.0 / float Parts))
