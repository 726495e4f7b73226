namespace MonteCarlo

open System
open System.Collections.Generic

/// The first runs behind one average within a traced replication.
[<Sealed; AllowNullLiteral>]
type internal AverageRuns(isEven: bool, isBrief: bool) =
    let values = List<float>()

    /// The most values that are kept.
    static member Most: int = 4096

    /// Whether the runs have equal weights, so that together they are a sample of the model.
    member _.IsEven: bool = isEven

    member _.Values: List<float> = values
    member val Mean: float = nan with get, set
    member _.IsBrief: bool = isBrief

    /// How many of its runs an average makes: all, unless the trace is a brief one.
    static member Limit(runs: AverageRuns, wanted: int) : int = if isNull runs || not runs.IsBrief then wanted else 1

    member _.Add(value: float) : unit = if values.Count < AverageRuns.Most then values.Add value

/// A model that rests on something that its author has stated, and that a run can test.
type internal IAssuming =
    /// The doubts about a run of this many replications, which may draw from a stream of its own. The moments are those
    /// of the run's values, one for each component, and those values may be averages.
    abstract Doubts: samples: int64 * moments: RunningMoments[] * isAveraged: bool * stream: Rng -> Warning list

/// What one replication did that its value does not show. It travels in the state's context, so it sees an average
/// through any map, bind or block around it. An estimator within the replication has traces of its own.
///
/// A brief trace cuts each average short. It can also give a value in the place of one average, to show what the rest
/// of the model makes of that.
[<Sealed; AllowNullLiteral>]
type internal ReplicationTrace private (isBrief: bool, replaced: int, replacement: float) =
    /// The most averages, and the most assumptions, that are kept.
    [<Literal>]
    let MaxKept: int = 4

    let mutable thread = Environment.CurrentManagedThreadId
    let mutable averages: AverageRuns list = []
    let mutable assumptions: IAssuming list = []
    let mutable begun = 0L
    let mutable enclosing: struct (float * bool) list = []
    let mutable evaluations = 1.0
    let mutable depth = 0

    static member Full() : ReplicationTrace = ReplicationTrace(false, -1, nan)
    static member Brief() : ReplicationTrace = ReplicationTrace(true, -1, nan)
    static member Replacing(average: int, value: float) : ReplicationTrace = ReplicationTrace(true, average, value)

    member private _.IsOpen: bool = thread = Environment.CurrentManagedThreadId

    member private _.OnlyCounts: bool = isBrief && replaced < 0

    /// Whether the replication in hand is drawn only to count its evaluations, so that its value does not matter.
    static member IsCounting(context: RunContext) : bool =
        match (if isNull context then null else context.Trace) with
        | :? ReplicationTrace as trace -> trace.OnlyCounts
        | _ -> false

    static member private OpenIn(context: RunContext) : ReplicationTrace =
        let trace = context.Trace :?> ReplicationTrace
        if trace.IsOpen then trace else null

    /// The trace of the replication that is drawing from a state. Nearly always there is none.
    static member Of(rng: inref<Rng>) : ReplicationTrace =
        if isNull rng.Context || isNull rng.Context.Trace then null else ReplicationTrace.OpenIn rng.Context

    /// The first averages, in the order in which they began.
    member _.Averages: AverageRuns list = averages

    member _.Assumptions: IAssuming list = assumptions

    /// The runs of the innermost model behind the largest average, or 1 if there was none.
    member _.Evaluations: float = evaluations

    /// How deeply the averages were nested.
    member _.Depth: int = depth

    /// Whether the replication left its state as it found it.
    member val IsUnmoved: bool = false with get, set

    member _.Close() : unit = thread <- -1

    /// The value to give for the average that is about to begin, in the place of its own.
    member _.Replacement() : float voption =
        begun <- begun + 1L
        if begun - 1L = int64 replaced then ValueSome replacement else ValueNone

    /// Begins an average of some runs, and gives the record for their values, or null if none is needed.
    member _.Enter(size: float, isEven: bool) : AverageRuns =
        let struct (outer, allEven) = if enclosing.IsEmpty then struct (1.0, true) else enclosing.Head
        enclosing <- struct (outer * size, allEven && isEven) :: enclosing
        evaluations <- Math.Max(evaluations, outer * size)
        depth <- Math.Max(depth, enclosing.Length)
        let isKept = begun <= int64 MaxKept
        let runs = if isKept || isBrief then AverageRuns(allEven && isEven, isBrief) else null
        if isKept then averages <- averages @ [ runs ]
        runs

    member _.Leave() : unit = enclosing <- enclosing.Tail

    /// Notes an assumption, unless it is made within one stratum, where it need hold only over them all.
    member _.Assume(model: IAssuming) : unit =
        let struct (_, allEven) = if enclosing.IsEmpty then struct (1.0, true) else enclosing.Head

        if
            allEven
            && assumptions.Length < MaxKept
            && not (List.exists (LanguagePrimitives.PhysicalEquality model) assumptions)
        then
            assumptions <- assumptions @ [ model ]

    /// Draws one replication under this trace, outside a run. A failure gives nothing: the run reports its own.
    member this.Draw(model: Rand<'T>, start: Rng) : 'T voption =
        let mutable rng = start
        rng.ThrowIfCancelled()
        rng.Context <- rng.Context.WithTrace this

        try
            try
                ValueSome(model.Sample &rng)
            with error when not (error :? OperationCanceledException) ->
                ValueNone
        finally
            this.Close()
