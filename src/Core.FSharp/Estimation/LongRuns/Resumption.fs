namespace MonteCarlo

open System
open System.Diagnostics

/// Resumes a tally of bounded size from its total. Only whole chunks are saved, so that any longer run can follow on.
module internal Resumption =
    let private unitRelative: Budget = Budget(1.0, 0.0, 0L, Int64.MaxValue)
    let private unitAbsolute: Budget = Budget(0.0, 1.0, 0L, Int64.MaxValue)

    /// Whether an unbroken run under this budget is sure to come as far as the saved one.
    let private reaches (budget: Budget) (saved: SavedRun) : bool =
        let samples, before = Chunks.start saved.SavedChunks, saved.SavedBudget
        let wasNeverMet (least: float) (target: float) = target = 0.0 || sqrt least > target * (1.0 + 1e-9)

        let isNoLooser =
            budget.Relative <= before.Relative
            && budget.Absolute <= before.Absolute
            && budget.MinSamples >= before.MinSamples

        budget.MaxSamples >= samples
        && (budget.MinSamples >= samples
            || isNoLooser
            || (wasNeverMet saved.LeastRelative budget.Relative && wasNeverMet saved.LeastAbsolute budget.Absolute))

    let resume
        (store: CheckpointStore)
        (run: Estimation<'T, 'Summary, 'Result>)
        (tally: BoundedTally<'T, 'Summary, 'Result>)
        (source: ChunkSource<'Summary>)
        (merger: Merger<'T, 'Summary, 'Result>)
        : unit =
        let saved = store.Next(tally.Kind, run.Root, run.Budget)
        let total () = CheckpointFile.guarded store.Path "read" (fun () -> tally.Read(WordReader saved.Data))

        if saved.SavedChunks > 0L then
            // A budget that is too small for the file is refused below, after a check of the first replications.
            let expected =
                if reaches run.Budget saved then
                    Probe.totals tally saved (total ())
                else
                    Expected.Totals([||], total ())

            Probe(store.Path, run, tally, run.Chunks, saved, expected).Check(Stopwatch.StartNew(), Probe.Seconds)

        if not (reaches run.Budget saved) then
            let problem =
                $"holds {Digits.count (Chunks.start saved.SavedChunks)} samples, and the budget ({run.Budget}) may "
                + $"stop sooner. Use the saved budget ({saved.SavedBudget}), a tighter one, or one with at least that "
                + "many samples."

            raise (CheckpointFile.refusal store.Path problem)

        store.Adopt run.Budget
        let isWhole (chunk: int64) = Chunks.size run.Budget.MaxSamples chunk = Chunks.size Int64.MaxValue chunk

        let record () =
            if merger.Merged > saved.SavedChunks && isWhole (merger.Merged - 1L) then
                saved.Data.Clear()
                tally.Write(tally.Total, WordWriter saved.Data)
                saved.SavedChunks <- merger.Merged

        let take (summary: 'Summary) =
            let chunk = merger.Merged

            if isWhole chunk then
                Probe.note tally saved chunk summary
                store.Change()

                if chunk >= 2L then
                    saved.LeastRelative <- Math.Min(saved.LeastRelative, tally.Shortfall unitRelative)
                    saved.LeastAbsolute <- Math.Min(saved.LeastAbsolute, tally.Shortfall unitAbsolute)
            else
                record ()

            let isDone = merger.Take summary
            if isWhole chunk then Probe.noteTotal tally saved merger.Merged

            if store.IsDue then
                record ()
                store.Save()

            isDone

        if saved.SavedChunks = 0L || not (merger.Take(total (), saved.SavedChunks)) then
            try
                source (run.Chunks.Skip merger.Merged) take
            finally
                record ()
