namespace MonteCarlo

open System
open System.Diagnostics

module internal Shards =
    /// Shards take turns, so each gets its share of the small chunks, and a longer run extends a shorter one.
    let range (index: int) (count: int) (budget: Budget) : ChunkRange =
        let left = Chunks.count budget.MaxSamples - int64 index
        { First = int64 index; Stride = int64 count; Count = (left + int64 count - 1L) / int64 count }

    let private missing (count: int) (found: Set<int>) : exn =
        let absent = seq { 0 .. count - 1 } |> Seq.filter (found.Contains >> not) |> Seq.truncate 10
        let listed = String.Join(", ", absent) + (if count - found.Count > 10 then " and more" else "")
        CheckpointException($"Of {count} shards, counted from 0, these are missing: {listed}.", null)

    /// The earliest revision of the samplers among the shards, and each shard's path and run, in index order.
    let read (paths: string[]) (job: string) : int * (string * SavedRun)[] =
        let files = paths |> Array.map (fun path -> path, CheckpointFile.read path job)

        let shards =
            files
            |> Array.map (fun (path, file) ->
                match file.Shard with
                | Some(index, count) when file.Runs.Count = 1 -> index, count, path, file.Runs[0]
                | _ -> raise (CheckpointFile.refusal path "holds a whole run, not a shard."))

        let _, total, first, _ = shards[0]
        let mutable found = Map.empty

        for index, count, path, run in shards do
            if count <> total then
                raise (CheckpointFile.refusal path $"is one of {count} shards, but \"{first}\" is one of {total}.")

            match Map.tryFind index found with
            | Some(other, _) -> raise (CheckpointFile.refusal path $"repeats shard {index}, which is in \"{other}\".")
            | None -> found <- Map.add index (path, run) found

        if found.Count < total then raise (missing total (Set.ofSeq found.Keys))
        files |> Array.map (fun (_, file) -> file.Samplers) |> Array.min, Array.ofSeq found.Values

[<Sealed>]
type internal ShardRun(plan: LongRunPlan, index: int, count: int) =
    inherit Supervisor()
    let store = Option.get (plan.Open(Some(index, count)))

    override _.Fill(run: Estimation<'T, 'Summary, 'Result>, tally: PortableTally<'T, 'Summary, 'Result>) : bool =
        if run.Budget.HasTarget then
            Require.fail "budget" "be a count of samples, since no shard can see the error of the whole" run.Budget

        let range = Shards.range index count run.Budget
        let size (position: int64) = int64 (Chunks.size run.Budget.MaxSamples (range.At position))
        let samples = seq { 0L .. range.Count - 1L } |> Seq.sumBy size
        let progress, taken = ProgressCounter(RunContext(run.Context.Execution.WithPlan null), samples), ref 0L

        Journal.resume store run tally range (fun rest take -> Runner(run, rest, take).Run()) (fun summary ->
            tally.Absorb summary
            progress.Advance(size taken.Value)
            taken.Value <- taken.Value + 1L
            false)

        raise (EarlyExitException())

    override _.Revision: int = store.Revision
    override _.Close() : unit = store.Close()

[<Sealed>]
type internal ShardMerge(revision: int, shards: (string * SavedRun)[]) =
    inherit Supervisor()
    override _.Revision: int = revision

    override this.Fill(run: Estimation<'T, 'Summary, 'Result>, tally: PortableTally<'T, 'Summary, 'Result>) : bool =
        if this.Runs > 1 then
            invalidOp (
                "Shards can hold only one estimator. They cannot hold a multilevel estimate, or one estimator "
                + "after another."
            )

        let clock = Stopwatch.StartNew()

        for index, (path, saved) in Array.indexed shards do
            SavedRuns.difference tally.Kind run.Root saved |> Option.iter (CheckpointFile.refusal path >> raise)
            let seconds = Probe.Seconds * float (index + 1) / float shards.Length
            Journal.check (clock, seconds) path run tally (Shards.range index shards.Length run.Budget) saved

        let merger, readers = Merger run, shards |> Array.map (fun (_, saved) -> WordReader saved.Data)
        let mutable isDone = false

        while not isDone do
            run.Context.Execution.Cancellation.ThrowIfCancellationRequested()
            let chunk = merger.Merged
            let index = int (chunk % int64 shards.Length)
            let (path, saved), reader = shards[index], readers[index]

            let summary =
                CheckpointFile.guarded path "read" (fun () ->
                    if reader.HasMore && Journal.excess run chunk reader = 0L then
                        tally.Read reader
                    elif SavedRuns.hasBudget run.Budget saved then
                        raise (CheckpointFile.refusal path $"holds shard {index} unfinished. Run that shard again.")
                    else
                        raise (CheckpointFile.refusal path $"was run for {saved.SavedBudget}, not {run.Budget}."))

            run.Mismatch(chunk, summary) |> Option.iter raise
            isDone <- merger.Take summary

        merger.IsMet

namespace MonteCarlo.FSharp

open MonteCarlo

/// Splits one estimator's run into shards, which a batch scheduler can run as separate tasks. Merging the shards gives
/// exactly the result of a single run.
[<RequireQualifiedAccess>]
module Shard =
    /// <summary>
    /// Runs one shard of an estimator and saves it to a file. A shard that was interrupted resumes from its file.
    /// </summary>
    /// <param name="index">The shard to run, counted from 0.</param>
    /// <param name="count">The number of shards.</param>
    /// <param name="execution">Settings in which <c>Checkpoint.saveTo</c> has named this shard's file.</param>
    /// <param name="rng">The generator, which must be the same for every shard.</param>
    /// <param name="estimator">The estimator. Its budget is the number of samples of the whole run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The index is out of range, the execution names no file or uses a cluster, or the budget is a target error.
    /// </exception>
    /// <exception cref="T:MonteCarlo.CheckpointException">
    /// The file belongs to another run, is damaged or cannot be written.
    /// </exception>
    let run (index: int) (count: int) (execution: Execution) (rng: Rng) (estimator: Rand<'T>) : unit =
        Require.atLeast (nameof count) 1 count
        Require.within (nameof index) 0 (count - 1) index
        Require.notNull (nameof estimator) estimator
        rng.Validate(nameof rng)
        let plan = LongRuns.planOf execution

        if plan.File.IsNone then
            Require.fail
                (nameof execution)
                "name the shard's file, by Checkpoint.saveTo or WithCheckpoint"
                "without one"

        if not (isNull plan.Cluster) then
            Require.fail (nameof execution) "be local, to run a shard" "on a cluster"

        Supervised.evalUntilExit (ShardRun(plan, index, count)) execution rng estimator

    /// <summary>Merges the files of all the shards of a run into the estimator's result.</summary>
    /// <param name="paths">The files, in any order.</param>
    /// <param name="job">The job name that the shards were given.</param>
    /// <param name="execution">The settings for the merge, such as <c>Execution.defaults</c>.</param>
    /// <param name="rng">The generator that the shards were given.</param>
    /// <param name="estimator">The estimator that the shards were given.</param>
    /// <exception cref="T:MonteCarlo.CheckpointException">
    /// A shard is missing, repeated, unfinished or from another run.
    /// </exception>
    let merge (paths: seq<string>) (job: string) (execution: Execution) (rng: Rng) (estimator: Rand<'T>) : 'T =
        Require.notNull (nameof paths) paths
        LongRuns.requireText (nameof job) job
        Require.notNull (nameof execution) execution
        Require.notNull (nameof estimator) estimator
        let files = Array.ofSeq paths
        if files.Length = 0 then
            Require.fail (nameof paths) "name at least one file" "empty"
        Array.iter (LongRuns.requireText (nameof paths)) files
        Supervised.eval (ShardMerge(Shards.read files job)) execution rng estimator
