namespace MonteCarlo

open System
open System.Collections.Generic
open System.Threading
open MonteCarlo.FSharp

/// A journal of some chunks. If a replication failed, it holds the chunks before that one's.
[<Sealed>]
type internal ServedChunks(journal: List<int64>, ends: List<int>, failure: exn) =
    member _.Journal: List<int64> = journal

    /// Where each chunk ends in the journal.
    member _.Ends: List<int> = ends

    member _.Failure: exn = failure

/// The first estimator of an evaluation, held to compute any of its chunks: on a worker, or on the client to check one.
[<AbstractClass>]
type internal ChunkServer() =
    abstract Signature: string

    /// Stops early once the journal has `maxWords` words.
    abstract Serve: first: int64 * count: int64 * maxWords: int * execution: Execution -> ServedChunks

/// A run whose chunks other machines compute, as the cluster package sees it.
[<AbstractClass>]
type internal RemoteRun(call: obj, start: Rng, local: ChunkServer, range: ChunkRange, context: RunContext) =
    /// What tells a worker which estimator to make, and the state from which to evaluate it.
    member _.Call: obj = call
    member _.Start: string = SavedState.write start

    /// The revision of the samplers, which is an earlier one if the run resumes an earlier checkpoint.
    member _.Revision: int = context.Revision

    /// The client's own estimator, with which a worker's signature and chunks must agree.
    member _.Local: ChunkServer = local

    member _.First: int64 = range.First
    member _.Limit: int64 = range.At range.Count
    member _.Threads: int = context.Execution.Threads
    member _.Cancellation: CancellationToken = context.Execution.Cancellation

    /// Takes a journal of the next chunks in index order, and says whether the run is over.
    abstract Take: journal: List<int64> -> bool

    abstract Blame: index: int64 * problem: string * cause: exn -> exn

[<AllowNullLiteral>]
type internal IRemote =
    /// Returns once Take has said that the run is over.
    abstract Compute: run: RemoteRun -> unit

/// Ends an evaluation whose first estimator is all that is wanted of it.
[<Sealed>]
type internal EarlyExitException() =
    inherit Exception("The evaluation ends at its first estimator, by design. Do not catch this.")

module internal Supervised =
    let eval (supervisor: Supervisor) (execution: Execution) (rng: Rng) (estimator: Rand<'T>) : 'T =
        let plan =
            { new IRunPlan with
                member _.Begin() : ISupervisor = supervisor }

        Rand.evalWith (execution.WithPlan plan) rng estimator

    /// Evaluates until the supervisor throws a EarlyExitException.
    let evalUntilExit (supervisor: Supervisor) (execution: Execution) (rng: Rng) (estimator: Rand<'T>) : unit =
        try
            eval supervisor execution rng estimator |> ignore
        with :? EarlyExitException ->
            ()

module internal Remote =
    let private server
        (run: Estimation<'T, 'Summary, 'Result>)
        (tally: PortableTally<'T, 'Summary, 'Result>)
        : ChunkServer =
        { new ChunkServer() with
            member _.Signature: string = $"{tally.Kind} {SavedState.write run.Root}"

            member _.Serve(first: int64, count: int64, maxWords: int, execution: Execution) : ServedChunks =
                let context, scratch = RunContext(execution, run.Context.Revision), tally.Blank()
                let journal, ends = List<int64>(), List<int>()
                let mutable root = run.Root
                root.Context <- context.Nested
                let batch = { run with Tally = scratch; Root = root; Context = context }

                // What a tally has absorbed lets it leave out of later summaries the weights that cannot matter.
                let take (summary: 'Summary) =
                    Journal.append run scratch journal (first + int64 ends.Count) summary
                    scratch.Absorb summary
                    ends.Add journal.Count
                    journal.Count >= maxWords

                try
                    try
                        Runner(batch, { First = first; Stride = 1L; Count = count }, take).Run()
                        ServedChunks(journal, ends, null)
                    with :? ReplicationException as failure ->
                        ServedChunks(journal, ends, failure)
                finally
                    context.End() }

    /// The source of a run's chunks on a cluster.
    let source
        (remote: IRemote)
        (call: obj, start: Rng)
        (run: Estimation<'T, 'Summary, 'Result>)
        (tally: PortableTally<'T, 'Summary, 'Result>)
        (range: ChunkRange)
        (take: 'Summary -> bool)
        : unit =
        let next = ref range.First

        remote.Compute
            { new RemoteRun(call, start, server run tally, range, run.Context) with
                member _.Blame(index: int64, problem: string, cause: exn) : exn = run.Blame(index, problem, cause)

                member _.Take(journal: List<int64>) : bool =
                    let reader = WordReader journal
                    let mutable isDone = false

                    while reader.HasMore && not isDone do
                        if Journal.excess run next.Value reader <> 0L then
                            invalidOp $"A worker gave chunk {next.Value} another size than this run does."

                        let summary = tally.Read reader
                        run.Mismatch(next.Value, summary) |> Option.iter raise
                        next.Value <- next.Value + 1L
                        isDone <- take summary

                    isDone }

    /// Evaluates up to the first estimator, pilots included, under a revision of the samplers, and holds it.
    let hold (revision: int) (execution: Execution) (rng: Rng) (estimator: Rand<'Value>) : ChunkServer =
        let held = ref None

        let supervisor =
            { new Supervisor() with
                member _.Revision: int = revision

                member _.Fill<'T, 'Summary, 'Result>
                    (run: Estimation<'T, 'Summary, 'Result>, tally: PortableTally<'T, 'Summary, 'Result>)
                    : bool =
                    held.Value <- Some(server run tally)
                    raise (EarlyExitException()) }

        Supervised.evalUntilExit supervisor execution rng estimator
        Option.get held.Value
