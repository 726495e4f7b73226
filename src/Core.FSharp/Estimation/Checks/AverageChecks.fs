namespace MonteCarlo

open System
open System.Runtime.InteropServices

/// Finds what averaging within a replication hides from an estimator: a later step that is not linear, and a heavy tail.
module internal AverageChecks =
    let distributionOfAverage: Warning =
        Warning(
            WarningKind.NonlinearAfterAveraging,
            "The model contains an average of runs, such as an antithetic pair. Averaging keeps the mean but "
            + "changes probabilities and quantiles, so this result is not that of the original model. For a "
            + "probability, apply the variance reduction to the event's indicator and estimate its mean. For a "
            + "quantile, leave it out."
        )

    let private nonlinearStep: Warning =
        Warning(
            WarningKind.NonlinearAfterAveraging,
            "The model applies a non-linear function to an average of runs, such as an antithetic pair, so the "
            + "estimate is biased. Apply the variance reduction last, after that function."
        )

    /// Each replication's record of the average that began in this place.
    let private recordsAt (place: int) (traces: ReplicationTrace[]) : AverageRuns[] =
        traces |> Array.choose (fun trace -> List.tryItem place trace.Averages)

    let private pooled (records: AverageRuns[]) : float[] =
        let values = Array.zeroCreate (records |> Array.sumBy _.Values.Count)
        let mutable filled = 0

        for record in records do
            CollectionsMarshal.AsSpan(record.Values).CopyTo(Span(values).Slice filled)
            filled <- filled + record.Values.Count

        if Faults.firstNotFinite (Span values) < 0 then values else Array.filter Double.IsFinite values

    /// The number of averages that are applied one straight after another, with no other step, at the end of a model.
    let rec outermost (model: obj) : int =
        match model with
        | :? Average as average -> 1 + (average.EvenlyOver |> Option.fold (fun _ inner -> outermost inner) 0)
        | _ -> 0

    let private components (value: 'T voption) : float[] =
        match ValueOption.map box value with
        | ValueSome(:? float as number) -> [| number |]
        | ValueSome(:? (float[]) as vector) -> Array.copy vector
        | ValueSome(:? (float * float) as pair) -> [| fst pair; snd pair |]
        | _ -> [||]

    /// Whether the model's value leaves the chord between two values of one average, with every other draw held fixed.
    /// A failure or a NaN is no evidence either way.
    let private bends (model: Rand<'T>) (start: Rng) (place: int) (low: float, high: float) (between: float[]) : bool =
        let at (average: float) = components (ReplicationTrace.Replacing(place, average).Draw(model, start))
        let atLow, atHigh = at low, at high

        let isOffChord (average: float) =
            let share, found = (average - low) / (high - low), at average

            let isOff (a: float, b: float, value: float) =
                abs (value - (a + share * (b - a))) > 1e-4 * abs (b - a) + 1e-10 * Math.Max(abs a, abs b)

            found.Length = atLow.Length
            && found.Length = atHigh.Length
            && Array.exists isOff (Array.zip3 atLow atHigh found)

        Array.exists isOffChord between

    /// Tests, from each of some states, that the model is linear in each average over the range of the averaged values.
    let nonlinear (model: Rand<'T>) (starts: Rng[]) (traces: ReplicationTrace[]) : Warning list =
        let bendsAt (place: int) =
            let records = recordsAt place traces
            let values = pooled records
            let low, high = if values.Length = 0 then 0.0, 0.0 else Array.min values, Array.max values

            // The golden section is off the centre, where an odd function meets its chord.
            let between (turn: int) = [| low + 0.382 * (high - low); records[turn % records.Length].Mean |]

            high - low > 1e-9 * Math.Max(abs low, abs high)
            && starts
               |> Seq.indexed
               |> Seq.exists (fun (turn, start) -> bends model start place (low, high) (between turn))

        [ if Seq.exists bendsAt (seq { 0 .. traces[0].Averages.Length - 1 }) then
              nonlinearStep ]

    /// The Pareto k of the distances from the median, if a few values carry the variance and k is clearly above 1/3,
    /// where the skewness becomes infinite. Both are asked for, since a rare jump of a fixed size has a large k too.
    let private heavyShape (values: float[]) : float option =
        if values.Length >= 256 && MeanEstimate.support (RunningMoments.Centre(Span(Array.copy values))) < 40.0 then
            let median = (Array.sort values)[values.Length / 2]
            let logs =
                [| for value in values do
                       if value <> median then log (abs (value - median)) |]
            let shape = ParetoTail.shape (Array.sortDescending logs) (int64 logs.Length) 0.0
            let fitted = Math.Min(0.2 * float logs.Length, 3.0 * sqrt (float logs.Length))
            if shape < infinity && shape > 0.35 + 1.5 / sqrt fitted then Some shape else None
        else
            None

    /// Warns of a heavy tail among the averaged values, unless so many replications share the variance that it is safe.
    let hiddenTail (moments: RunningMoments[]) (traces: ReplicationTrace[]) : Warning list =
        let isOpen (found: RunningMoments) =
            MeanEstimate.support found < MeanEstimate.AmpleSupport && (MeanEstimate.heavyTail found).IsEmpty

        let shapeAt (place: int) = recordsAt place traces |> Array.filter _.IsEven |> pooled |> heavyShape

        [ if Array.exists isOpen moments then
              match Seq.tryPick shapeAt (seq { 0 .. traces[0].Averages.Length - 1 }) with
              | Some shape ->
                  Warning(
                      WarningKind.HeavyTail,
                      "The values that each replication averages have a heavy tail (Pareto k "
                      + $"{Digits.significant 2 shape}), so the standard error may be much too small. Use many more "
                      + "replications, or importance sampling."
                  )
              | None -> () ]
