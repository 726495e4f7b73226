namespace MonteCarlo

open System
open System.Collections.Generic
open System.Diagnostics

/// Computes a range of chunks, and hands each summary in order to a function that says whether to stop.
type internal ChunkSource<'Summary> = ChunkRange -> ('Summary -> bool) -> unit

/// Chunks that are kept one by one, each as its size and its summary. Merging rounds, so summaries that must give the
/// same bits in another company cannot be merged ahead of time.
module internal Journal =
    let append
        (run: Estimation<'T, 'Summary, 'Result>)
        (tally: PortableTally<'T, 'Summary, 'Result>)
        (words: List<int64>)
        (chunk: int64)
        (summary: 'Summary)
        : unit =
        words.Add(int64 (Chunks.size run.Budget.MaxSamples chunk))
        tally.Write(summary, WordWriter words)

    /// The size of the next chunk, less the size that this run gives it. Its summary follows.
    let excess (run: Estimation<'T, 'Summary, 'Result>) (chunk: int64) (reader: WordReader) : int64 =
        reader.Int() - int64 (Chunks.size run.Budget.MaxSamples chunk)

    /// Refuses a journal of another model, in a check that goes on until the clock shows this many seconds at most.
    let check
        (clock: Stopwatch, seconds: float)
        (path: string)
        (run: Estimation<'T, 'Summary, 'Result>)
        (tally: PortableTally<'T, 'Summary, 'Result>)
        (range: ChunkRange)
        (saved: SavedRun)
        : unit =
        let reader = WordReader saved.Data

        let next (chunk: int64) =
            CheckpointFile.guarded path "read" (fun () ->
                if reader.HasMore && excess run chunk reader = 0L then Some(tally.Read reader) else None)

        Probe(path, run, tally, range, saved, Expected.Chunks next).Check(clock, seconds)

    /// Hands over the saved chunks of a range, then computes and saves the rest, until `take` says to stop.
    let resume
        (store: CheckpointStore)
        (run: Estimation<'T, 'Summary, 'Result>)
        (tally: PortableTally<'T, 'Summary, 'Result>)
        (range: ChunkRange)
        (source: ChunkSource<'Summary>)
        (take: 'Summary -> bool)
        : unit =
        let saved = store.Next(tally.Kind, run.Root, run.Budget)
        check (Stopwatch.StartNew(), Probe.Seconds) store.Path run tally range saved
        let reader = WordReader saved.Data
        let read (part: unit -> 'Part) : 'Part = CheckpointFile.guarded store.Path "read" part
        let mutable taken = 0L
        let mutable isDone = range.Count = 0L

        while not isDone && taken < saved.SavedChunks do
            run.Context.Execution.Cancellation.ThrowIfCancellationRequested()
            let start, chunk = reader.Position, range.At taken

            match sign (read (fun () -> excess run chunk reader)) with
            | 0 ->
                taken <- taken + 1L
                isDone <- take (read (fun () -> tally.Read reader)) || taken = range.Count
            | -1 ->
                // The last chunk of a shorter run was cut short.
                saved.Data.RemoveRange(start, saved.Data.Count - start)
                saved.SavedChunks <- taken
            | _ -> raise (CheckpointFile.refusal store.Path $"holds more than the budget ({run.Budget}) allows.")

        store.Adopt run.Budget

        if not isDone then
            source (range.Skip taken) (fun summary ->
                let chunk = range.At saved.SavedChunks
                Probe.note tally saved chunk summary
                append run tally saved.Data chunk summary
                saved.SavedChunks <- saved.SavedChunks + 1L
                store.Change()
                if store.IsDue then store.Save()
                take summary)
