namespace MonteCarlo

open System
open System.Collections.Concurrent
open System.Collections.Generic
open System.Diagnostics
open System.Numerics
open System.Threading

/// A chain or an optimiser as it stood between two steps.
[<NoEquality; NoComparison>]
type internal Snapshot =
    {
        Steps: int64
        /// The hashes of its state after 1, 2, 4 and so on steps.
        Hashes: int64[]
        State: int64[]
    }

/// The checkpoint of a run whose parts each go step by step: its chains, or its one optimiser. Every part must be
/// restored before any goes on, so that a file that is refused stays as it was.
[<Sealed>]
type internal SteppedRun(store: CheckpointStore, saved: SavedRun, parts: int, given: (Type * StateFormat) list) =
    /// How long a step may go on after cancellation. A step that is broken off leaves no state that can be saved.
    static let grace: TimeSpan = TimeSpan.FromSeconds 2.0

    let formats = ConcurrentDictionary<Type, StateFormat>()

    let formatOf (kind: Type) : StateFormat =
        formats.GetOrAdd(
            kind,
            fun (_: Type) ->
                StateFormats.tryFind given kind |> Option.defaultWith (fun () -> raise (StateFormats.missing kind))
        )

    let snapshots: Snapshot[] =
        let reader = WordReader saved.Data

        CheckpointFile.guarded store.Path "read" (fun () ->
            Array.init parts (fun _ ->
                if saved.Data.Count = 0 then
                    { Steps = 0L; Hashes = [||]; State = [||] }
                else
                    { Steps = reader.Int(); Hashes = reader.Many reader.Int; State = reader.Many reader.Int }))

    let transfer (words: List<int64>) (isReading: bool) (part: IResumable) (rng: byref<Rng>) : unit =
        let archive = Archive(words, isReading, formatOf)
        let text, position = archive.Value(SavedState.write rng), archive.Long rng.Position

        if isReading then
            let context = rng.Context
            rng <- SavedState.read text
            rng.Position <- position
            rng.Context <- context

        part.Transfer archive

    let stateOf (part: IResumable) (rng: byref<Rng>) : List<int64> =
        let words = List<int64>()
        transfer words false part &rng
        words

    let record () : unit =
        let writer = WordWriter saved.Data
        saved.Data.Clear()
        saved.SavedChunks <- snapshots |> Array.sumBy _.Steps

        for snapshot in snapshots do
            writer.Int snapshot.Steps
            writer.Many(snapshot.Hashes, writer.Int)
            writer.Many(snapshot.State, writer.Int)

    let keep (index: int) (snapshot: Snapshot) : unit =
        lock snapshots (fun () ->
            snapshots[index] <- snapshot
            store.Change()

            if store.IsDue then
                record ()
                store.Save())

    /// The error for a file that holds another run.
    member _.Mismatch(evidence: string) : exn =
        CheckpointFile.refusal
            store.Path
            ($"was made by another model: {evidence}. The model, the kernel or method, their settings, the library's "
             + "version or the platform has changed.")

    /// Takes a new part to its saved state. As a check it first repeats the earliest steps: `least` of them, or up to
    /// a sixteenth of those saved, while there is time.
    member this.Restore(index: int, least: int64, part: IResumable, rng: byref<Rng>) : unit =
        let snapshot, clock = snapshots[index], Stopwatch.StartNew()
        let limit = Math.Min(snapshot.Steps, Math.Max(least, snapshot.Steps / 16L))
        let mutable steps = 0L

        for power in 0 .. snapshot.Hashes.Length - 1 do
            if 1L <<< power <= limit && (power = 0 || clock.Elapsed.TotalSeconds < 2.0) then
                while steps < (1L <<< power) && not part.IsDone do
                    rng.ThrowIfCancelled()
                    part.Step &rng
                    steps <- steps + 1L

                if Fingerprint.ofWords (stateOf part &rng) <> snapshot.Hashes[power] then
                    raise (this.Mismatch $"step {steps} now gives another state")

        if snapshot.Steps > 0L then transfer (List snapshot.State) true part &rng

    /// Takes the steps that are left. The state is kept in memory often enough that little is lost if a step fails,
    /// and seldom enough that keeping it takes about 2% of the time at most, unless the saves are more frequent.
    member _.Continue(index: int, part: IResumable, rng: byref<Rng>) : unit =
        let context = rng.Context
        let token = context.Execution.Cancellation
        use delayed = new CancellationTokenSource()
        use _ = token.Register(fun () -> delayed.CancelAfter grace)
        let patient = context.WithCancellation delayed.Token
        let hashes, clock = List snapshots[index].Hashes, Stopwatch.StartNew()
        let longest = store.Interval.TotalSeconds / 4.0
        let mutable steps = snapshots[index].Steps
        let mutable period = Math.Min(longest, 0.25)
        let mutable isStopped = token.IsCancellationRequested
        rng.Context <- patient

        try
            while not (part.IsDone || isStopped) do
                part.Step &rng
                steps <- steps + 1L
                isStopped <- token.IsCancellationRequested
                let isHashed = BitOperations.IsPow2 steps

                if isHashed || isStopped || part.IsDone || clock.Elapsed.TotalSeconds >= period then
                    clock.Restart()
                    let state = stateOf part &rng
                    if isHashed then hashes.Add(Fingerprint.ofWords state)
                    period <- Math.Min(longest, Math.Max(0.25, 50.0 * clock.Elapsed.TotalSeconds))
                    keep index { Steps = steps; Hashes = hashes.ToArray(); State = state.ToArray() }
                    clock.Restart()
        with error ->
            patient.End()
            rng.Context <- context
            if error :? OperationCanceledException then token.ThrowIfCancellationRequested()
            reraise ()

        patient.End()
        rng.Context <- context
        token.ThrowIfCancellationRequested()

    /// Hands the latest snapshots to the file, which is saved when the evaluation ends.
    interface IDisposable with
        member _.Dispose() : unit = lock snapshots record
