namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// An evaluation with a checkpoint, a cluster, or both.
[<Sealed>]
type internal LongRun(store: CheckpointStore option, remote: IRemote) =
    inherit Supervisor()

    /// What a worker needs to make the estimator that is about to start.
    member val Announced: (obj * Rng) option = None with get, set

    /// The formats that the caller has given for the part of the evaluation that is running.
    member val Formats: (Type * StateFormat) list = [] with get, set

    member _.IsLocal: bool = isNull remote
    member this.CanSave(kind: Type) : bool = (StateFormats.tryFind this.Formats kind).IsSome

    /// The checkpoint of the chains or the optimiser that is about to start, which saves values of the given types.
    member this.Stepped(kind: string, parts: int, types: Type list, root: Rng) : SteppedRun =
        types |> List.tryFind (this.CanSave >> not) |> Option.iter (StateFormats.missing >> raise)
        this.CountRun()
        new SteppedRun(store.Value, store.Value.Next(kind, root, Budget(0.0, 0.0, 0L, 0L)), parts, this.Formats)

    member private this.Source
        (run: Estimation<'T, 'Summary, 'Result>, tally: PortableTally<'T, 'Summary, 'Result>)
        : ChunkSource<'Summary> =
        match this.Announced with
        | _ when isNull remote -> fun range take -> Runner(run, range, take).Run()
        | Some(call, start) ->
            this.Announced <- None
            Remote.source remote (call, start) run tally
        | None ->
            invalidOp (
                "A cluster can run only a ClusterModel, with only one estimator in it. It cannot run a multilevel "
                + "estimate, or one estimator after another."
            )

    override this.Fill(run: Estimation<'T, 'Summary, 'Result>, tally: PortableTally<'T, 'Summary, 'Result>) : bool =
        let source, merger = this.Source(run, tally), Merger run
        let take (summary: 'Summary) = merger.Take summary

        match store, tally with
        | None, _ -> source run.Chunks take
        | Some file, (:? BoundedTally<'T, 'Summary, 'Result> as bounded) ->
            Resumption.resume file run bounded source merger
        | Some file, _ -> Journal.resume file run tally run.Chunks source take

        merger.IsMet

    override _.Revision: int = store |> Option.fold (fun _ file -> file.Revision) SamplerRevision.Latest
    override _.Close() : unit = store |> Option.iter _.Close()

[<NoEquality; NoComparison>]
type internal LongRunPlan =
    {
        /// The path and the job.
        File: (string * string) option
        Interval: TimeSpan
        Cluster: IRemote
    }

    member this.Open(shard: (int * int) option) : CheckpointStore option =
        this.File |> Option.map (fun (path, job) -> CheckpointStore(path, job, shard, this.Interval))

    interface IRunPlan with
        member this.Begin() : ISupervisor =
            if this.File.IsNone && isNull this.Cluster then null else LongRun(this.Open None, this.Cluster)

module internal LongRuns =
    let planOf (execution: Execution) : LongRunPlan =
        Require.notNull (nameof execution) execution

        match execution.Plan with
        | :? LongRunPlan as plan -> plan
        | _ -> { File = None; Interval = TimeSpan.FromMinutes 1.0; Cluster = null }

    let requireText (name: string) (value: string) : unit =
        Require.notNull name value
        if String.IsNullOrWhiteSpace value then
            Require.fail name "hold more than white space" $"\"{value}\""

    /// What saves a run that goes step by step, if anything does. Such a run cannot be shared out.
    let saving (subject: string) (context: RunContext) : LongRun option =
        match (if isNull context || context.HasEnded then null else context.Supervisor) with
        | null -> None
        | :? LongRun as supervisor when supervisor.IsLocal -> Some supervisor
        | _ -> invalidOp $"{subject} cannot use shards or a cluster. They apply to estimators, such as Estimate.mean."

    let onCluster (remote: IRemote) (execution: Execution) : Execution =
        let plan = planOf execution
        execution.WithPlan { plan with Cluster = remote }

    /// The same estimator, which on a cluster tells the workers how to make it.
    let announced (call: obj) (estimator: Rand<'T>) : Rand<'T> =
        Rand.define (
            Sampler(fun rng ->
                match (if isNull rng.Context then null else rng.Context.Supervisor) with
                | :? LongRun as supervisor ->
                    supervisor.Announced <- Some(call, rng)

                    try
                        estimator.Sample &rng
                    finally
                        supervisor.Announced <- None
                | _ -> estimator.Sample &rng)
        )

namespace MonteCarlo.FSharp

open System
open System.IO
open MonteCarlo

/// Settings for `Rand.evalWith` that save a run's progress to a file. A resumed run gives exactly the result of an
/// uninterrupted one.
[<RequireQualifiedAccess>]
module Checkpoint =
    /// <summary>
    /// Saves the progress of the outermost estimators, Markov chains, and cross-entropy or evolutionary optimisers to a
    /// file: every minute, on cancellation or failure, and at the end. If the file exists, the run resumes from it. An
    /// estimator may resume with a tighter budget.
    /// </summary>
    /// <param name="path">The checkpoint file, in a folder that exists.</param>
    /// <param name="job">A name for the run, which must match the name in an existing file.</param>
    /// <param name="execution">The settings to change, such as <c>Execution.defaults</c>.</param>
    /// <remarks>
    /// If the file is damaged, has a newer format, or belongs to another job, seed, model, kernel or schedule, the run
    /// throws a <c>CheckpointException</c> and leaves the file unchanged.
    /// </remarks>
    /// <exception cref="T:System.ArgumentException">The path or the job name is blank.</exception>
    let saveTo (path: string) (job: string) (execution: Execution) : Execution =
        LongRuns.requireText (nameof path) path
        LongRuns.requireText (nameof job) job
        let plan = LongRuns.planOf execution
        execution.WithPlan { plan with File = Some(Path.GetFullPath path, job) }

    /// Sets the time between saves of a checkpoint. Zero saves after every chunk of replications, or every step.
    let every (interval: TimeSpan) (execution: Execution) : Execution =
        if interval < TimeSpan.Zero then
            Require.fail (nameof interval) "not be negative" interval
        let plan = LongRuns.planOf execution
        execution.WithPlan { plan with Interval = interval }

    /// Tells the chains and optimisers in a model how to save values of type 'State in a checkpoint, as text. Numbers,
    /// strings, and arrays, tuples and records of them need no serializer. `deserialize` must restore the value
    /// exactly, equal values must give equal text, and both functions may be called on several threads at once. Without
    /// a checkpoint neither is called.
    let withSerializer (serialize: 'State -> string) (deserialize: string -> 'State) (model: Rand<'T>) : Rand<'T> =
        Require.notNull (nameof serialize) serialize
        Require.notNull (nameof deserialize) deserialize
        Require.notNull (nameof model) model
        let format = typeof<'State>, StateFormats.ofText serialize deserialize

        Rand.define (
            Sampler(fun rng ->
                StackGuard.Check &rng

                match (if isNull rng.Context then null else rng.Context.Supervisor) with
                | :? LongRun as supervisor ->
                    let outer = supervisor.Formats
                    supervisor.Formats <- format :: outer

                    try
                        model.Sample &rng
                    finally
                        supervisor.Formats <- outer
                | _ -> model.Sample &rng)
        )
