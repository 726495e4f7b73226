namespace MonteCarlo

open System
open System.Collections.Generic

/// The checks at the end of an estimator's run. What they draw follows from the seed and the number of replications
/// alone, so a pure model has the same warnings however its run was executed. `replay` computes a chunk again.
[<Sealed>]
type internal RunChecks<'T, 'Summary, 'Result>
    (run: Estimation<'T, 'Summary, 'Result>, tally: PortableTally<'T, 'Summary, 'Result>, replay: int64 -> 'Summary) =
    let inspection = run.Inspection
    let samples = tally.Samples

    let impure (message: string) : Warning list = [ Warning(WarningKind.ImpureModel, message) ]

    /// A stream that no chunk and no pilot has.
    let stream (index: int) : Rng =
        let root = run.Root
        let mutable rng = Streams.child &root (LaneMath.SignBit + 16UL + uint64 index)
        rng.Context <- inspection.Tables.ContextAt samples
        rng

    /// Null only if another process drew the replication, and it fails in this one.
    let traceOf (index: int) : ReplicationTrace =
        if isNull (inspection.TraceOf index) then
            try
                replay (int64 index) |> ignore
            with :? ReplicationException ->
                ()

        inspection.TraceOf index

    let words (summary: 'Summary) : List<int64> =
        let written = List<int64>()
        tally.Write(summary, WordWriter written)
        written

    let repeats (chunk: int64, summary: 'Summary) : bool =
        try
            Linq.Enumerable.SequenceEqual(words summary, words (replay chunk))
        with :? ReplicationException ->
            false

    let impurity (first: ReplicationTrace) : Warning list =
        if first.IsUnmoved && tally.Varies then
            impure (
                "The model draws from the generator without advancing it, so replications repeat and the standard "
                + "error is too small. Draw by reference, with model.Sample &rng in F# or rng.Draw(model) in C#, and "
                + "not with eval."
            )
        elif not run.Root.IsSerial && not (List.forall repeats (inspection.ToReplay samples)) then
            impure (
                "Replications gave different values when they were run again from the same generator state, so the "
                + "estimate is not reproducible and threads may have corrupted it. Look for a captured "
                + "System.Random, or an array or variable that replications share. Draw only from the generator that "
                + "the model is given, and allocate working arrays inside the model."
            )
        elif tally.MayShareValues && tally.Overwrites(run.Model, stream 0) then
            impure (
                "The model returns the same array each time, so later replications overwrite earlier ones and the "
                + "standard error is too small. Return a new array from each replication."
            )
        else
            []

    /// Further replications, up to a hundredth of the run, which widen the range over which a step is tested.
    let further (first: ReplicationTrace) : ReplicationTrace[] =
        let count = Math.Min(float (samples / 100L), float AverageRuns.Most / first.Evaluations)

        Array.init (int count) (fun index ->
            let trace = ReplicationTrace.Full()
            trace.Draw(run.Model, stream (100 + index)) |> ignore
            trace)

    let averaging (first: ReplicationTrace) : Warning list =
        if first.Averages.IsEmpty then
            []
        elif tally.Subject = Subject.Distribution then
            [ AverageChecks.distributionOfAverage ]
        else
            let traced = int (Math.Min(samples, int64 inspection.Traced))
            let traces = Array.init traced traceOf |> Array.filter (isNull >> not)

            [ if first.Depth > AverageChecks.outermost run.Model then
                  let starts = Array.init (int (Math.Clamp(samples / 500L, 1L, 8L))) stream
                  yield! AverageChecks.nonlinear run.Model starts (Array.append traces (further first))
              yield! AverageChecks.hiddenTail tally.Moments traces ]

    let assumptions (first: ReplicationTrace) : Warning list =
        match first.Assumptions with
        | [] -> []
        | models ->
            let share = samples / int64 models.Length
            models
            |> List.collect (fun model -> model.Doubts(share, tally.Moments, first.Depth > 0, stream 0))
            |> List.distinctBy _.Kind

    member _.Warnings() : Warning list =
        match traceOf 0 with
        // The client of a cluster need not be able to run the model, and can then check nothing.
        | null -> []
        | first ->
            match impurity first with
            | [] -> averaging first @ assumptions first
            | found -> found
