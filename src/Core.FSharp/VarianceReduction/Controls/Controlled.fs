namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Tests the means that were stated for some controls. `rows` gives the value and then the controls, and `pilot` is an
/// estimate of their means if one has been made.
[<Sealed>]
type internal StatedMeans(coefficients: float[], means: float[], rows: Rand<float[]>, pilot: VectorEstimate option) =
    /// Fewer draws than this cannot test a mean.
    [<Literal>]
    let MinDraws: int64 = 30L

    [<Literal>]
    let MaxDraws: int64 = 100_000L

    let draw (count: int64) (stream: Rng) : VectorEstimate option =
        try
            Some(Estimate.means (Budget.samples count) rows |> Rand.eval stream)
        with :? ReplicationException ->
            None

    /// The pilot, or new draws if a hundredth of the run is more.
    let evidence (samples: int64) (stream: Rng) : VectorEstimate option =
        let draws = Math.Min(samples / 100L, MaxDraws)

        if draws < MinDraws || pilot |> Option.exists (fun found -> 2L * found.Samples >= draws) then
            pilot
        else
            draw draws stream |> Option.orElse pilot

    let wrongMean (found: VectorEstimate) (j: int) : Warning option =
        let control = found.Moments.Component(j + 1)
        let gap = control.Mean - means[j]

        if
            coefficients[j] <> 0.0
            && MeanEstimate.support control >= MeanEstimate.EnoughSupport
            && abs gap > 5.0 * control.StandardError + 1e-12 * abs means[j]
        then
            let message =
                $"Control {j} was given the mean {Digits.significant 6 means[j]}, but its draws average "
                + $"{Digits.plusMinus control.Mean control.StandardError}. That biases the estimate by about "
                + $"{Digits.significant 2 (-coefficients[j] * gap)}, which the standard error does not include. "
                + "Correct the mean."

            Some(Warning(WarningKind.WrongControlMean, message))
        else
            None

    /// The size of the terms that are subtracted, which sets the size of the rounding errors in what is left.
    let magnitude (found: VectorEstimate option) : float =
        let spread (j: int) = found |> Option.fold (fun _ known -> known.Moments.Component(j + 1).StandardDeviation) 0.0
        coefficients |> Array.mapi (fun j slope -> abs slope * (abs means[j] + spread j)) |> Array.sum

    /// The standard deviation of the controlled value in some rows.
    let residual (found: VectorEstimate) : float =
        let weights = Array.append [| 1.0 |] (Array.map (~-) coefficients)
        let row (i: int) = weights |> Array.mapi (fun j weight -> weight * found.SampleCovariance(i, j)) |> Array.sum
        sqrt (Math.Max(0.0, weights |> Array.mapi (fun i weight -> weight * row i) |> Array.sum))

    /// Whether the pilot met an event that the run did not. The run then varies only by the error which that event left
    /// in the coefficients. A few new draws tell this from a run that varies less because its units were changed.
    let missesPilotEvent (values: RunningMoments) (stream: Rng) : bool =
        let spread = values.StandardDeviation
        let isLikeRun (found: VectorEstimate) = abs (log (residual found / spread)) < log 2.0

        values.Count >= 100L
        && pilot |> Option.exists (fun found -> residual found > 3.0 * spread)
        && Option.exists isLikeRun (draw MinDraws stream)

    interface IAssuming with
        member _.Doubts(samples: int64, moments: RunningMoments[], isAveraged: bool, stream: Rng) : Warning list =
            let found = evidence samples stream

            [ match found with
              | Some known -> yield! Seq.tryPick (wrongMean known) (seq { 0 .. means.Length - 1 }) |> Option.toList
              | None -> ()

              match moments with
              | [| values |] when (MeanEstimate.ofMoments values).Warnings.Count = 0 ->
                  if MeanEstimate.isRounding (magnitude found) values then
                      MeanEstimate.onlyRounding values.Count
                  elif not isAveraged && missesPilotEvent values stream then
                      let message =
                          "The controlled value varied far more in the pilot run than in the main run, which has "
                          + "probably missed a rare event, so the standard error is too small. Use more samples or "
                          + "importance sampling."

                      Warning(WarningKind.HeavyTail, message)
              | _ -> () ]

/// A formula that tells a traced replication what it assumes.
[<Sealed>]
type internal AssumingSource(inner: FormulaSource<float>, assumption: IAssuming) =
    inherit FormulaSource<float>()

    let note (trace: ReplicationTrace) : unit = if not (isNull trace) then trace.Assume assumption

    override _.BlockRows: int = inner.BlockRows
    override _.IsCheap: bool = inner.IsCheap
    override _.IsInvertible: bool = inner.IsInvertible
    override _.NormalDimensions: int[] = inner.NormalDimensions

    override _.Row(rng: byref<Rng>) : float =
        note (ReplicationTrace.Of &rng)
        inner.Row &rng

    override _.Block
        (uniforms: ColumnUniforms, rng: byref<Rng>, rows: int, first: int, values: Span<float>, count: byref<int>)
        : unit =
        note (ReplicationTrace.Of &rng)
        inner.Block(uniforms, &rng, rows, first, values, &count)

module internal Controlled =
    /// `Rand.map`, for a mapping that keeps the mean only if an assumption holds.
    let map (assumption: IAssuming) (mapping: 'T -> float) (model: Rand<'T>) : Rand<float> =
        match model with
        | :? Formula<'T> as formula -> Formula(AssumingSource(MappedSource(formula.Source, mapping), assumption))
        | _ ->
            Rand.define (
                Sampler(fun rng ->
                    let trace = ReplicationTrace.Of &rng
                    if not (isNull trace) then trace.Assume assumption
                    mapping (model.Sample &rng))
            )
