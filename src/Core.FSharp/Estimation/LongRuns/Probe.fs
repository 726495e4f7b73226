namespace MonteCarlo

open System
open System.Collections.Generic
open System.Diagnostics
open System.Numerics

module internal Fingerprint =
    let ofWords (words: List<int64>) : int64 =
        int64 (words |> Seq.fold (fun state word -> Streams.mix (state + uint64 word + Streams.Golden)) 0UL)

    /// The hash of all of a summary's words.
    let whole (tally: PortableTally<'T, 'Summary, 'Result>) (summary: 'Summary) : int64 =
        let words = List<int64>()
        tally.Write(summary, WordWriter words)
        ofWords words

    /// A hash that leaves out a bounded summary's lists, since which weights it lists depends on the threads.
    let stable (tally: PortableTally<'T, 'Summary, 'Result>) (summary: 'Summary) : int64 =
        let words = List<int64>()
        tally.Write(summary, WordWriter(words, tally :? BoundedTally<'T, 'Summary, 'Result>))
        ofWords words

/// What a file says that a run's chunks must give.
[<NoEquality; NoComparison; RequireQualifiedAccess>]
type internal Expected<'Summary> =
    /// The stable hash of the total after each of some counts of chunks, in rising order, and the last such total.
    | Totals of hashes: (int64 * int64)[] * total: 'Summary
    /// The next chunk's summary, or None if this run gives that chunk another size.
    | Chunks of next: (int64 -> 'Summary option)

/// Tells whether a file was made by the model in hand, by running its first replications again.
///
/// Of n replications with kurtosis k, about n / k carry the variance, as the hits of a rare event do. A change to
/// sqrt(n / k) of those moves the estimate by one standard error, and shows once in sqrt(n k) replications. So a few
/// times that many are repeated. The kurtosis is inferred from how soon the standard error becomes reliable.
[<Sealed>]
type internal Probe<'T, 'Summary, 'Result>
    (
        path: string,
        run: Estimation<'T, 'Summary, 'Result>,
        tally: PortableTally<'T, 'Summary, 'Result>,
        range: ChunkRange,
        saved: SavedRun,
        expected: Expected<'Summary>
    ) =
    /// A file with no more replications than this is checked by its first 64 alone.
    [<Literal>]
    let FewSamples = 256L

    let scratch, spread = tally.Blank(), MeanTally()
    let chunks = Math.Min(range.Count, saved.SavedChunks)
    let size (position: int64) : int64 = int64 (Chunks.size run.Budget.MaxSamples (range.At position))
    let samples = if range.Stride = 1L then Chunks.start chunks else Seq.sumBy size (seq { 0L .. chunks - 1L })
    let hasTies = HashSet(saved.Probe).Count < saved.Probe.Count

    /// Whether the first replications say little of the model: they are hits and misses, or three in four are alike.
    let isMostlyAlike =
        tally.Kind = "probability"
        || saved.Probe |> Seq.countBy id |> Seq.exists (fun (_, count) -> 4 * count >= 3 * saved.Probe.Count)

    let mutable position = 0L
    let mutable repeated = 0L
    let mutable believedAt = 0L
    let mutable isExhausted = false

    let refuse (evidence: string) : unit =
        let cause = "The model, its parameters, the library's version or the platform has changed."
        raise (CheckpointFile.refusal path $"was made by another model: {evidence}. {cause}")

    let total () : 'Summary = (scratch :?> BoundedTally<'T, 'Summary, 'Result>).Total

    let judge () : unit =
        let unitError = Budget(0.0, 1.0, 0L, Int64.MaxValue)

        if believedAt = 0L && repeated >= 32L then
            let isBounded = scratch :? BoundedTally<'T, 'Summary, 'Result>
            let shortfall = if isBounded then scratch.Shortfall unitError else spread.Shortfall unitError
            if shortfall < infinity then believedAt <- repeated

    /// Values that repeat hide a change better than those that vary continuously, so they are given twice as many.
    let needed () : float =
        (if hasTies then 4.0 else 2.0)
        * sqrt (float samples * float believedAt / MeanEstimate.EnoughSupport)

    let take (summary: 'Summary) : unit =
        let chunk = range.At position

        if position < int64 saved.Probe.Count && Fingerprint.whole tally summary <> saved.Probe[int position] then
            refuse $"replication {chunk} now gives another value"

        match expected with
        | Expected.Chunks next when not isExhausted ->
            match next chunk with
            | None -> isExhausted <- true
            | Some old when chunk >= 64L && Fingerprint.stable tally old <> Fingerprint.stable tally summary ->
                refuse $"the replications from {Chunks.start chunk} on now give other values"
            | Some _ -> ()
        | _ -> ()

        match box summary with
        | :? (float[]) as values -> spread.Absorb(spread.Summarise(Span(Array.copy values)))
        | _ -> scratch.Absorb summary

        repeated <- repeated + size position
        position <- position + 1L
        if position % 16L = 0L then judge ()

    let repeatUntil (goal: int64) (hasTime: unit -> bool) : unit =
        if goal > position then
            let stage = { range.Skip position with Count = goal - position }

            Runner(
                { run with Tally = scratch },
                stage,
                (fun summary ->
                    take summary
                    not (hasTime ()))
            )
                .Run()

            if not (isNull run.Inspection) then run.Inspection.ForgetSummaries()

    /// Where time runs out before a saved total is reached, the hits so far must still be a plausible part of it.
    let compareHits (whole: 'Summary) : unit =
        match box (total ()), box whole with
        | (:? ValueTuple<int64, int64> as part), (:? ValueTuple<int64, int64> as all) ->
            let struct (hits, trials), struct (allHits, allTrials) = part, all
            let share, p = float trials / float allTrials, float allHits / float allTrials
            let variance = float trials * p * (1.0 - p) * (1.0 - share)

            // By Bernstein's inequality the same model strays this far less often than once in 10^8 times.
            if hits > allHits || abs (float hits - float trials * p) > 6.4 * sqrt variance + 14.0 then
                refuse $"its first {trials} replications now give {hits} hits, and it holds {allHits} in {allTrials}"
        | _ -> ()

    let compareTotals (hashes: (int64 * int64)[]) (whole: 'Summary) (hasTime: unit -> bool) : unit =
        let mutable compared = 0L

        for count, hash in hashes do
            // A file of version 1 has its last total alone. To repeat all of its work is worth it only for a model
            // whose values are mostly alike, or whose variance lies in rare replications.
            if count - position > 64L && not isMostlyAlike then
                while believedAt = 0L && repeated < int64 Chunks.MaxSize && position < count && hasTime () do
                    repeatUntil (Math.Min(count, position + 16L)) hasTime

                isExhausted <- isExhausted || (believedAt > 0L && float (Chunks.start count) > 2.0 * needed ())

            if not isExhausted && (believedAt = 0L || float (Math.Max(compared, 64L)) < needed ()) && hasTime () then
                repeatUntil count hasTime

                if position < count then
                    compareHits whole
                elif Fingerprint.stable tally (total ()) <> hash then
                    refuse $"its first {Digits.count repeated} replications now give another result"

                compared <- repeated

    /// Checks one replication, and more until the clock shows this many seconds.
    member _.Check(clock: Stopwatch, seconds: float) : unit =
        let hasTime () = clock.Elapsed.TotalSeconds < seconds
        let isShort = samples <= FewSamples
        let first = Math.Min(range.Count, int64 saved.Probe.Count)
        repeatUntil
            first
            (if isShort && not isMostlyAlike then (fun () -> clock.Elapsed.TotalSeconds < 0.25) else hasTime)

        match expected with
        | _ when isShort -> ()
        | Expected.Totals _ when saved.Totals.Count = 0 && samples <= int64 Chunks.MaxSize && not isMostlyAlike -> ()
        | Expected.Totals(hashes, whole) -> compareTotals hashes whole hasTime
        | Expected.Chunks _ ->
            while position < chunks
                  && not isExhausted
                  && (believedAt = 0L || float repeated < needed ())
                  && hasTime () do
                repeatUntil (Math.Min(chunks, position + 1L + position / 32L)) hasTime
                judge ()

module internal Probe =
    /// The longest that the check of one estimator goes on.
    [<Literal>]
    let Seconds: float = 10.0

    /// Keeps the hash of each of the first 64 chunks, which hold one replication each.
    let note (tally: PortableTally<'T, 'Summary, 'Result>) (saved: SavedRun) (chunk: int64) (summary: 'Summary) : unit =
        if chunk < 64L then saved.Probe.Add(Fingerprint.whole tally summary)

    /// Keeps the hash of the total four times in each doubling of the replications.
    let noteTotal (tally: BoundedTally<'T, 'Summary, 'Result>) (saved: SavedRun) (chunks: int64) : unit =
        let samples = Chunks.start chunks

        if chunks > 64L && samples >>> BitOperations.TrailingZeroCount samples < 8L then
            saved.Totals.Add chunks
            saved.Totals.Add(Fingerprint.stable tally tally.Total)

    /// What a file that holds this total expects.
    let totals (tally: PortableTally<'T, 'Summary, 'Result>) (saved: SavedRun) (total: 'Summary) : Expected<'Summary> =
        let earlier =
            [| for i in 0..2 .. saved.Totals.Count - 2 do
                   if saved.Totals[i] < saved.SavedChunks then saved.Totals[i], saved.Totals[i + 1] |]

        Expected.Totals(Array.append earlier [| saved.SavedChunks, Fingerprint.stable tally total |], total)
