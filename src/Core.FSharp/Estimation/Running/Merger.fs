namespace MonteCarlo

open System

/// One run of an estimator: what to draw, from which streams, how much, and where the values go.
[<NoEquality; NoComparison>]
type internal Estimation<'T, 'Summary, 'Result> =
    { Model: Rand<'T>
      Tally: Tally<'T, 'Summary, 'Result>
      Budget: Budget
      Root: Rng
      Context: RunContext }

    /// Every chunk that the budget allows.
    member this.Chunks: ChunkRange = { First = 0L; Stride = 1L; Count = Chunks.count this.Budget.MaxSamples }

    member this.Blame(index: int64, problem: string, cause: exn) : exn =
        let replay () =
            let mutable start = this.Root
            start.Context <- RunContext.Detached start.Context
            Chunks.stateOf start this.Model index

        ReplicationException(index, problem, cause, lazy (replay ()))

    /// The error if a chunk's summary cannot join those before it.
    member this.Mismatch(chunk: int64, summary: 'Summary) : exn option =
        match this.Tally.Mismatch summary with
        | Some problem -> Some(this.Blame(Chunks.start chunk, problem, null))
        | None -> None

/// Absorbs a run's chunks in index order, wherever they were computed, and decides after each whether the run is over.
[<Sealed>]
type internal Merger<'T, 'Summary, 'Result>(run: Estimation<'T, 'Summary, 'Result>) =
    let budget = run.Budget
    let total = budget.MaxSamples
    let chunks = Chunks.count total
    let progress = ProgressThrottle run.Context.Execution.Progress
    let mutable merged = 0L
    let mutable isMet = not budget.HasTarget
    let mutable isDone = false
    let mutable fraction = 0.0

    let report (completed: int64) (shortfall: float) : unit =
        let needed = Math.Clamp(float completed * shortfall, float budget.MinSamples, float total)
        fraction <- if isDone then 1.0 else Math.Max(fraction, Math.Min(float completed / needed, 0.999))
        progress.Report(completed, fraction)

    /// The number of chunks absorbed.
    member _.Merged: int64 = merged

    /// Whether the budget's target, if it has one, was met.
    member _.IsMet: bool = isMet

    /// Absorbs the summary of the next `count` chunks, and says whether the run is over.
    member _.Take(summary: 'Summary, count: int64) : bool =
        run.Tally.Absorb summary
        merged <- merged + count
        let completed = if merged = chunks then total else Chunks.start merged
        let isDue = budget.HasTarget && completed >= budget.MinSamples
        let shortfall = if isDue then run.Tally.Shortfall budget else infinity
        if shortfall <= 1.0 then isMet <- true
        isDone <- shortfall <= 1.0 || merged = chunks
        if progress.IsDue isDone then report completed shortfall
        isDone

    member this.Take(summary: 'Summary) : bool = this.Take(summary, 1L)

/// Takes over the outermost estimators of an evaluation, to save their progress or to compute their chunks elsewhere.
[<AbstractClass>]
type internal Supervisor() =
    let mutable runs = 0

    /// The number of estimators that have started.
    member _.Runs: int = runs

    /// Counts a run that is no estimator's.
    member _.CountRun() : unit = runs <- runs + 1

    /// Fills the run's tally, and says whether the budget's target, if it has one, was met.
    abstract Fill: run: Estimation<'T, 'Summary, 'Result> * tally: PortableTally<'T, 'Summary, 'Result> -> bool

    abstract Revision: int
    default _.Revision: int = SamplerRevision.Latest

    abstract Close: unit -> unit
    default _.Close() : unit = ()

    member this.Supervise(run: Estimation<'T, 'Summary, 'Result>) : bool =
        if run.Root.IsSerial then
            let rule =
                "be on an engine that splits into streams, such as Rng.ofSeed's, for checkpoints, shards or a cluster"
            Require.fail "rng" rule $"on {run.Root.EngineName}, which has one stream only"

        runs <- runs + 1

        match run.Tally with
        | :? PortableTally<'T, 'Summary, 'Result> as tally -> this.Fill(run, tally)
        | _ -> raise (Unsupervised.error $"The estimator of {typeof<'Result>.Name}")

    interface ISupervisor with
        member this.Revision: int = this.Revision
        member _.Complete() : unit = if runs = 0 then raise (Unsupervised.error "A model that runs no estimator")
        member this.Close() : unit = this.Close()
