namespace MonteCarlo

open System
open System.Buffers
open System.Runtime.CompilerServices
open System.Runtime.ExceptionServices
open System.Threading
open MonteCarlo.FSharp

[<Struct; NoEquality; NoComparison; RequireQualifiedAccess>]
type internal ChunkOutcome<'Summary> =
    | Pending
    | Done of summary: 'Summary
    | Failed of error: exn

/// Computes a range of a run's chunks. Threads take chunks in index order and may finish them in any order, but every
/// decision (`take` says that the run is over, a replication failed) is made as the chunks are handed over in index
/// order. Work done beyond that point is thrown away, so the threads leave no trace in the result.
[<Sealed>]
type internal Runner<'T, 'Summary, 'Result>
    (run: Estimation<'T, 'Summary, 'Result>, range: ChunkRange, take: 'Summary -> bool) =
    let gate = obj ()
    let tally = run.Tally
    let root = run.Root
    let context = run.Context
    let total = run.Budget.MaxSamples
    let chunks = range.Count
    let inspection = if isNull run.Inspection || not (run.Inspection.IsFor root) then null else run.Inspection
    let tables = if isNull inspection then TablePlan(run.Model, root) else inspection.Tables
    let formula = Chunks.byColumns root run.Model

    /// Chunks that are finished but not merged. Its length limits how far threads run ahead of a slow one.
    let waiting: ChunkOutcome<'Summary>[] =
        let threads = int64 context.Execution.Threads
        Array.zeroCreate (int (Math.Min(chunks, (if threads = 1L then 1L else 64L + 4L * threads))))

    // These count positions in the range.
    let mutable claimed = 0L
    let mutable merged = 0L
    let mutable sleepers = 0
    let mutable failure: exn = null

    /// On an engine with one stream only, one thread takes every chunk, each from where the last ended.
    let isSerial = root.IsSerial
    let mutable reached = root

    [<VolatileField>]
    let mutable stopped = false

    let stop (error: exn) : unit =
        if isNull failure then failure <- error
        stopped <- true

    let mergeReady () : unit =
        let mutable isReady = true

        while isReady && not stopped do
            let slot = int (merged % int64 waiting.Length)

            match waiting[slot] with
            | ChunkOutcome.Pending -> isReady <- false
            | ChunkOutcome.Failed error -> stop error
            | ChunkOutcome.Done summary ->
                waiting[slot] <- ChunkOutcome.Pending

                match run.Mismatch(range.At merged, summary) with
                | Some error -> stop error
                | None ->
                    if not (isNull inspection) then inspection.Offer(range.At merged, summary)
                    if take summary || merged + 1L = chunks then stopped <- true
                    merged <- merged + 1L

    /// Hands in a chunk (none at first) and claims the next position, or gives -1 if there is no more to do.
    let exchange (position: int64) (outcome: ChunkOutcome<'Summary>) : int64 =
        Monitor.Enter gate

        try
            if position >= 0L then
                waiting[int (position % int64 waiting.Length)] <- outcome
                mergeReady ()
                if sleepers > 0 then Monitor.PulseAll gate

            while not stopped && claimed < chunks && claimed - merged >= int64 waiting.Length do
                sleepers <- sleepers + 1
                Monitor.Wait gate |> ignore
                sleepers <- sleepers - 1

            if stopped || claimed = chunks then
                -1L
            else
                claimed <- claimed + 1L
                claimed - 1L
        finally
            Monitor.Exit gate

    /// The hot loop. `count` is the number of values drawn, also when the model throws.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Draw(chunk: int64, trace: ReplicationTrace, values: Span<'T>, count: byref<int>) : unit =
        // With a profile the JIT would inline the model here, and in a loop it does not remove the distributions a
        // block builds.
        optimiseAtOnce ()
        let mutable rng = if isSerial then reached else Streams.child &root (uint64 chunk)
        let mutable i = 0
        rng.Context <- tables.ContextAt(Chunks.start chunk)
        if not (isNull trace) then rng.Context <- rng.Context.WithTrace trace

        match run.Model with
        | :? DirectModel<'T> as direct ->
            let body = direct.Body

            while i < values.Length && not stopped do
                values[i] <- body.Invoke &rng
                i <- i + 1
                count <- i
        | _ when formula.IsSome ->
            let formula = formula.Value

            while count < values.Length && not stopped do
                let index = Chunks.start chunk + int64 count
                let rows = Chunks.blockRows formula index
                let row = int (index % int64 rows)
                rng <- Streams.child &root (uint64 (index - int64 row))
                if not (isNull trace) then rng.Context <- rng.Context.WithTrace trace
                formula.Source.Block(
                    null,
                    &rng,
                    rows,
                    row,
                    values.Slice(count, Math.Min(rows - row, values.Length - count)),
                    &count
                )
        | model ->
            while i < values.Length && not stopped do
                values[i] <- model.Sample &rng
                i <- i + 1
                count <- i

        if chunk = 0L && not (isNull trace) && formula.IsNone then
            trace.IsUnmoved <- rng.Equals(if isSerial then reached else Streams.child &root 0UL)

        if isSerial then reached <- rng

    member private this.Compute(chunk: int64, values: Span<'T>) : ChunkOutcome<'Summary> =
        let mutable count = 0
        let mutable thrown: exn = null
        let isTraced = not (isNull inspection) && chunk < int64 inspection.Traced
        let trace = if isTraced then ReplicationTrace.Full() else null

        try
            this.Draw(chunk, trace, values, &count)
        with error ->
            thrown <- error

        if isTraced then
            trace.Close()
            if count = values.Length then inspection.Keep(int chunk, trace)

        match tally.Fault(values.Slice(0, count)) with
        | Some(position, problem) -> ChunkOutcome.Failed(run.Blame(Chunks.start chunk + int64 position, problem, null))
        | None when not (isNull thrown) ->
            let problem = $"threw {thrown.GetType().Name} (\"{thrown.GetBaseException().Message}\")."
            ChunkOutcome.Failed(run.Blame(Chunks.start chunk + int64 count, problem, thrown))
        | None when count < values.Length -> ChunkOutcome.Pending
        | None -> ChunkOutcome.Done(tally.Summarise values)

    member private _.Stop(error: exn) : unit =
        lock gate (fun () ->
            stop error
            Monitor.PulseAll gate)

    member private this.Work(threads: ThreadGroup) : unit =
        let buffer = ArrayPool<'T>.Shared.Rent(int (Math.Min(total, int64 Chunks.MaxSize)))

        try
            let mutable position = exchange -1L ChunkOutcome.Pending

            while position >= 0L do
                if position + 1L < chunks && not isSerial then threads.AddThread()
                let chunk = range.At position
                position <- exchange position (this.Compute(chunk, Span(buffer, 0, Chunks.size total chunk)))
        with error ->
            this.Stop error

        ArrayPool<'T>.Shared.Return(buffer, RuntimeHelpers.IsReferenceOrContainsReferences<'T>())

    /// Where a run on an engine with one stream ended.
    member _.Reached: Rng = reached

    member this.Run() : unit =
        let token = context.Execution.Cancellation
        use _ = token.Register(fun () -> this.Stop(OperationCanceledException token))
        ThreadGroup(context, this.Work).Run()

        if not (isNull failure) then
            token.ThrowIfCancellationRequested()
            ExceptionDispatchInfo.Throw failure

module internal Runner =
    /// The state whose children are the streams of a run's chunks. The given state moves on by one step. An engine
    /// with one stream only is its own root, and the caller moves it on with InOrder.resume.
    let root (rng: byref<Rng>) : Rng =
        StackGuard.CheckNow()
        if rng.IsSerial then InOrder.start rng else Streams.fork &rng

    /// The budget in replications. For a count of evaluations, a pilot replication with its averages cut short shows
    /// how many each one takes.
    let private inReplications (budget: Budget) (model: Rand<'T>) (start: Rng) : Budget =
        if budget.EvaluationCount = 0L then
            budget
        elif budget.IsDefault && start.IsFirstRevision then
            budget.InReplicationsOf 1.0
        else
            let trace = ReplicationTrace.Brief()
            trace.Draw(model, Streams.child &start (LaneMath.SignBit + 3UL)) |> ignore
            budget.InReplicationsOf trace.Evaluations

    /// The warnings of the checks on a run that has ended.
    let private check (run: Estimation<'T, 'Summary, 'Result>) : Warning list =
        let replay (chunk: int64) =
            let found = ref Unchecked.defaultof<'Summary>

            let take (summary: 'Summary) =
                found.Value <- summary
                true

            Runner(run, { First = chunk; Stride = 1L; Count = 1L }, take).Run()
            found.Value

        if isNull run.Inspection then [] else RunChecks(run, downcast run.Tally, replay).Warnings()

    /// Runs replications of a model into a new tally, and gives its answer.
    let run (budget: Budget) (model: Rand<'T>) (tally: Tally<'T, 'Summary, 'Result>) (rng: byref<Rng>) : 'Result =
        // A fault of the formula itself is not to be blamed on its first replication.
        match model with
        | :? Formula<'T> as formula -> formula.Source.BlockRows |> ignore
        | _ -> ()

        // The pilot of an enclosing run must not wait for a long estimator within its replication.
        let budget = if ReplicationTrace.IsCounting rng.Context then Budget(0.0, 0.0, 64L, 64L) else budget
        let context = RunContext.Unless rng.Context
        let mutable start = root &rng
        start.Context <- context.Nested

        let inspection =
            match tally with
            | :? PortableTally<'T, 'Summary, 'Result> as known when not (known.Subject.IsOther || start.IsFirstRevision) ->
                Inspection(model, start)
            | _ -> null

        let run =
            { Model = model
              Tally = tally
              Budget = inReplications budget model start
              Root = start
              Context = context
              Inspection = inspection }

        let doubts (isMet: bool) = check run @ (if isMet then [] else [ MeanEstimate.budgetSpent budget ])

        match context.Supervisor with
        | :? Supervisor as supervisor -> tally.Finish(doubts (supervisor.Supervise run))
        | _ ->
            let merger = Merger run
            let runner = Runner(run, run.Chunks, (fun summary -> merger.Take summary))
            runner.Run()

            if start.IsSerial then
                InOrder.resume &rng runner.Reached
                tally.Finish(doubts merger.IsMet @ InOrder.warnings start runner.Reached)
            else
                tally.Finish(doubts merger.IsMet)
