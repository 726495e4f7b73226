namespace MonteCarlo

open System

/// What a run keeps for the checks at its end: traces of its first replications, and a few chunks' summaries to compare
/// with a replay. None of it is saved. A run that did not draw those replications itself draws them again.
[<Sealed; AllowNullLiteral>]
type internal Inspection<'T, 'Summary>(model: Rand<'T>, root: Rng) =
    /// The chunks that hold one replication each.
    [<Literal>]
    let MaxTraced: int = 64

    /// By this chunk they have long had their full size.
    [<Literal>]
    let LastKept: int64 = 512L

    let tables = TablePlan(model, root)
    let mutable later: ReplicationTrace[] = null
    let mutable summaries: (int64 * 'Summary) list = []

    [<VolatileField>]
    let mutable first: ReplicationTrace = null

    member _.Tables: TablePlan<'T> = tables

    /// Whether a runner from this state is of the inspected evaluation, and not a worker's copy of it.
    member _.IsFor(start: Rng) : bool = obj.ReferenceEquals(start.Context, root.Context)

    /// The number of first replications to trace: one, unless it held an average, and then enough to fill a record.
    member _.Traced: int =
        match first with
        | null -> MaxTraced
        | trace when trace.Averages.IsEmpty -> 1
        | trace -> int (Math.Min(float MaxTraced, ceil (float AverageRuns.Most / trace.Evaluations)))

    /// The trace of one of the first replications, or null if it has not been drawn.
    member _.TraceOf(index: int) : ReplicationTrace =
        if index = 0 then first
        elif isNull later then null
        else later[index]

    member this.Keep(index: int, trace: ReplicationTrace) : unit =
        if index = 0 then
            first <- trace
        else
            lock this (fun () ->
                if isNull later then later <- Array.zeroCreate MaxTraced
                later[index] <- trace)

    /// Keeps the summary of one chunk of each size. Chunks are offered one at a time.
    member _.Offer(chunk: int64, summary: 'Summary) : unit =
        if chunk % 32L = 16L && chunk < LastKept then
            summaries <- (chunk, summary) :: summaries

    /// Forgets the chunks kept so far, for a caller that has already compared them with an earlier run.
    member _.ForgetSummaries() : unit = summaries <- []

    /// The latest chunk that was kept and is under 1/64 of a run of this length, by when every thread was at work. If that
    /// is a long one, also the earliest, which is one replication: a race can leave shared state stuck, as it does a
    /// System.Random at zero, and late chunks then repeat exactly.
    member _.ToReplay(samples: int64) : (int64 * 'Summary) list =
        let size (chunk: int64) = int64 (Chunks.size Int64.MaxValue chunk)

        match summaries |> List.tryFind (fun (chunk, _) -> 64L * (size chunk + 1L) <= samples) with
        | Some(chunk, summary) when size chunk >= 64L && size (fst (List.last summaries)) = 1L ->
            [ chunk, summary; List.last summaries ]
        | found -> Option.toList found
