namespace MonteCarlo

open System
open System.Threading

/// How far a run has come.
[<Sealed>]
type RunProgress internal (completed: int64, fraction: float) =
    /// The number of replications finished so far.
    member _.Completed: int64 = completed

    /// The fraction of the run that is done, from 0 to 1. It never decreases within one estimator. With an error target
    /// it is a forecast.
    member _.Fraction: float = fraction

/// The revisions of the samplers' algorithms. A checkpoint knows its model by the bits of its first replications, so a
/// sampler whose bits change keeps its earlier form, and a run that resumes an earlier file draws with that.
module internal SamplerRevision =
    /// Release 0.1.0, whose files are of version 1.
    [<Literal>]
    let First: int = 1

    [<Literal>]
    let Latest: int = 2

/// What watches over one evaluation that has a checkpoint, shards or a cluster.
[<AllowNullLiteral>]
type internal ISupervisor =
    /// The revision of the samplers that made the work saved so far.
    abstract Revision: int

    /// The evaluation has given its value.
    abstract Complete: unit -> unit

    /// The evaluation is over, with or without a value.
    abstract Close: unit -> unit

[<AllowNullLiteral>]
type internal IRunPlan =
    abstract Begin: unit -> ISupervisor

module internal Unsupervised =
    let error (subject: string) : exn =
        InvalidOperationException(
            $"{subject} cannot use checkpoints, shards or a cluster. They apply to estimators, such as Estimate.mean, "
            + "and checkpoints also to chains and to the cross-entropy and evolutionary optimisers."
        )

/// How a run executes: its threads, progress reports, cancellation and checkpoints. None of them changes the answer.
[<Sealed>]
type Execution
    internal (threads: int, progress: IProgress<RunProgress>, cancellation: CancellationToken, plan: IRunPlan) =
    internal new(threads: int, progress: IProgress<RunProgress>, cancellation: CancellationToken) =
        Execution(threads, progress, cancellation, null)

    /// The most threads that work at once, nested estimators included.
    member _.Threads: int = threads

    /// The token that stops the run.
    member _.Cancellation: CancellationToken = cancellation

    static member internal Default: Execution = Execution(Environment.ProcessorCount, null, CancellationToken.None)
    member internal _.Progress: IProgress<RunProgress> = progress
    member internal _.Plan: IRunPlan = plan
    member internal _.WithPlan(other: IRunPlan) : Execution = Execution(threads, progress, cancellation, other)

/// One evaluation under an Execution. Nested estimators draw on the same count of spare threads.
[<Sealed; AllowNullLiteral>]
type internal RunContext
    private (execution: Execution, spare: int ref, nested: RunContext, supervisor: ISupervisor, revision: int) =
    let mutable hasEnded = false

    static let firstRevision: RunContext =
        let context = RunContext(Execution.Default, ref 0, null, null, SamplerRevision.First)
        context.End()
        context

    /// A supervisor's revision comes before the one given.
    new(execution: Execution, revision: int) =
        let spare = ref (execution.Threads - 1)
        let silent = Execution(execution.Threads, null, execution.Cancellation)
        let supervisor: ISupervisor = if isNull execution.Plan then null else execution.Plan.Begin()
        let revision = if isNull supervisor then revision else supervisor.Revision
        RunContext(execution, spare, RunContext(silent, spare, null, null, revision), supervisor, revision)

    new(execution: Execution) = RunContext(execution, SamplerRevision.Latest)

    /// The given context, or a new one with the default settings where a model is run without any.
    static member Unless(context: RunContext) : RunContext =
        if isNull context then RunContext Execution.Default
        elif context.HasEnded then RunContext(Execution.Default, context.Revision)
        else context

    /// The context of a state that outlives its evaluation. It keeps the revision and nothing else.
    static member Detached(context: RunContext) : RunContext =
        if isNull context || context.Revision = SamplerRevision.Latest then null else firstRevision

    member _.Revision: int = revision

    /// Which distributions a replication inverts by a table, or null for none.
    member val Tables: TableChoice = null with get, set

    /// This context for some replications. Estimators and jobs within them choose their own tables.
    member this.WithTables(tables: TableChoice) : RunContext =
        RunContext(execution, spare, this.Nested, null, revision, Tables = tables)

    /// The ReplicationTrace of the one replication that has this context, or null.
    member val Trace: obj = null with get, set

    member this.WithTrace(trace: obj) : RunContext =
        RunContext(execution, spare, this.Nested, null, revision, Tables = this.Tables, Trace = trace)

    member _.Execution: Execution = execution

    /// Null in a plain evaluation, and inside a replication or a pilot.
    member _.Supervisor: ISupervisor = supervisor

    /// For a long run that is no estimator's, which must not seem to be saved when it is not.
    member _.RefuseSupervisor(subject: string) : unit =
        if not (isNull supervisor) then raise (Unsupervised.error subject)

    /// Whether the evaluation is over. A state that a model gave as its value may outlive it, and then ignores it.
    member _.HasEnded: bool = if isNull nested then hasEnded else nested.HasEnded

    member _.End() : unit =
        hasEnded <- true
        if not (isNull nested) then nested.End()
        if not (isNull supervisor) then supervisor.Close()

    /// The context inside a replication: only the outermost run reports progress.
    member this.Nested: RunContext = if isNull nested then this else nested

    /// The context of a run of several estimators, which are saved but report no progress.
    member this.Silent: RunContext =
        if isNull supervisor then
            this.Nested
        else
            RunContext(nested.Execution, spare, nested, supervisor, revision)

    /// A nested context that another token stops. The caller ends it.
    member _.WithCancellation(token: CancellationToken) : RunContext =
        RunContext(Execution(execution.Threads, null, token), spare, null, null, revision)

    /// Claims one of the spare threads, if there is one.
    member _.TryTakeThread() : bool =
        let mutable free = Volatile.Read &spare.contents

        while free > 0 && Interlocked.CompareExchange(&spare.contents, free - 1, free) <> free do
            free <- Volatile.Read &spare.contents

        free > 0

    member _.ReturnThread() : unit = Interlocked.Increment &spare.contents |> ignore

namespace MonteCarlo.FSharp

open System
open System.Threading
open MonteCarlo

/// Settings for `Rand.evalWith`. Start from `Execution.defaults`.
[<RequireQualifiedAccess>]
module Execution =
    /// The default settings: every core, no progress reports and no cancellation.
    let defaults: Execution = Execution.Default

    /// Uses at most this many threads (1 to 4096), the calling one included.
    let threads (count: int) (execution: Execution) : Execution =
        Require.within (nameof count) 1 4096 count
        Require.notNull (nameof execution) execution
        Execution(count, execution.Progress, execution.Cancellation, execution.Plan)

    /// Reports to an `IProgress` about twenty times a second and at the end. Reports come in order and one at a time,
    /// from any of the run's threads.
    let reportTo (progress: IProgress<RunProgress>) (execution: Execution) : Execution =
        Require.notNull (nameof progress) progress
        Require.notNull (nameof execution) execution
        Execution(execution.Threads, progress, execution.Cancellation, execution.Plan)

    /// Calls a function with each progress report; see `reportTo`.
    let progress (report: RunProgress -> unit) (execution: Execution) : Execution =
        Require.notNull (nameof report) report

        let receiver =
            { new IProgress<RunProgress> with
                member _.Report(value: RunProgress) : unit = report value }

        reportTo receiver execution

    /// Stops the run with an `OperationCanceledException` when the token is cancelled.
    let cancellation (token: CancellationToken) (execution: Execution) : Execution =
        Require.notNull (nameof execution) execution
        Execution(execution.Threads, execution.Progress, token, execution.Plan)
