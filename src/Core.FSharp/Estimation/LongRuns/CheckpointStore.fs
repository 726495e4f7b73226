namespace MonteCarlo

open System
open System.Collections.Generic
open System.Diagnostics
open System.IO

module internal SavedRuns =
    /// Whether a kind is that of chains or an optimiser, whose schedule or rule to stop follows a colon.
    let isStepped (kind: string) : bool = kind.Contains ':'

    /// Why a saved run is not one of this estimator on these streams, in words that complete "The file ...".
    let difference (kind: string) (root: Rng) (saved: SavedRun) : string option =
        if saved.Kind <> kind && (isStepped saved.Kind || isStepped kind) then
            Some $"was made by another method, schedule or stopping rule: \"{saved.Kind}\", not \"{kind}\"."
        elif saved.Streams <> SavedState.write root then
            Some "was made from another seed. Give the seed that made it, or another path."
        elif saved.Kind <> kind then
            Some $"was made by the estimator \"{saved.Kind}\", not \"{kind}\"."
        else
            None

    let private parts (budget: Budget) : float * float * int64 * int64 =
        budget.Relative, budget.Absolute, budget.MinSamples, budget.MaxSamples

    let hasBudget (budget: Budget) (saved: SavedRun) : bool = parts budget = parts saved.SavedBudget

/// The file of one evaluation, which holds its outermost estimators in the order in which they start. A lock keeps
/// other runs away from it; the system frees that when the process ends, however it ends.
[<Sealed>]
type internal CheckpointStore(path: string, job: string, shard: (int * int) option, interval: TimeSpan) =
    let held =
        CheckpointFile.guarded path "locked for this run" (fun () ->
            let access, options = FileAccess.Write, FileOptions.DeleteOnClose
            new FileStream(WholeFile.target path + ".lock", FileMode.OpenOrCreate, access, FileShare.None, 0, options))

    let describe (part: (int * int) option) : string =
        match part with
        | Some(index, count) -> $"shard {index} of {count}"
        | None -> "a whole run"

    let saved =
        try
            let found =
                if Path.Exists(WholeFile.target path) then
                    CheckpointFile.read path job
                else
                    { Job = job; Shard = shard; Samplers = SamplerRevision.Latest; Runs = List() }

            if found.Shard <> shard then
                raise (CheckpointFile.refusal path $"holds {describe found.Shard}, not {describe shard}.")

            found
        with _ ->
            held.Dispose()
            reraise ()

    let mutable started = 0
    let mutable isChanged = false
    let mutable lastSave = Stopwatch.GetTimestamp()
    let keepFirst (count: int) : unit = saved.Runs.RemoveRange(count, saved.Runs.Count - count)

    member _.Path: string = path
    member _.Interval: TimeSpan = interval
    member _.Revision: int = saved.Samplers

    /// What is saved of the next estimator, which may be nothing. Any estimator but the first may depend on the results
    /// before it, so where it is not the saved one the evaluation has taken another course, and goes on afresh.
    /// Saved chains or an optimiser are never dropped for others.
    member this.Next(kind: string, root: Rng, budget: Budget) : SavedRun =
        if started < saved.Runs.Count then
            let isKept = started = 0 || (SavedRuns.isStepped kind && SavedRuns.isStepped saved.Runs[started].Kind)

            match SavedRuns.difference kind root saved.Runs[started] with
            | Some problem when isKept -> raise (CheckpointFile.refusal path problem)
            | Some _ -> keepFirst started
            | None -> ()

        if started = saved.Runs.Count then
            saved.Runs.Add
                { Kind = kind
                  Streams = SavedState.write root
                  SavedBudget = budget
                  SavedChunks = 0L
                  LeastRelative = infinity
                  LeastAbsolute = infinity
                  Probe = List()
                  Totals = List()
                  Data = List() }

            // A path that cannot be written should fail now, and not after the first interval.
            if started = 0 then this.Save()

        started <- started + 1
        saved.Runs[started - 1]

    /// Goes on with the current estimator under this budget. A new budget gives a new result, on which later ones rest.
    member _.Adopt(budget: Budget) : unit =
        let current = saved.Runs[started - 1]

        if not (SavedRuns.hasBudget budget current) then
            current.SavedBudget <- budget
            keepFirst started

    /// Notes that the file is behind the run.
    member _.Change() : unit = isChanged <- true

    member _.IsDue: bool = isChanged && Stopwatch.GetElapsedTime lastSave >= interval

    member _.Save() : unit =
        isChanged <- false
        CheckpointFile.write path saved
        lastSave <- Stopwatch.GetTimestamp()

    member this.Close() : unit =
        use _ = held
        if isChanged then this.Save()
