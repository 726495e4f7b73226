namespace MonteCarlo

open System.Collections.Generic

/// What one component of a kernel has done since warm-up, in one chain.
[<Sealed>]
type internal MoveCounter(name: string) =
    let mutable attempts = 0L
    let mutable accepted = 0L
    let warningCounts = SortedDictionary<WarningKind, string * int64>()
    member _.Name: string = name
    member _.Attempts: int64 = attempts
    member _.Accepted: int64 = accepted

    /// For each kind of warning, words that complete "5 of 100 steps ...", and its count.
    member _.WarningCounts: IReadOnlyDictionary<WarningKind, string * int64> = warningCounts

    member _.Count(isAccepted: bool) : unit =
        attempts <- attempts + 1L
        if isAccepted then accepted <- accepted + 1L

    member _.Note(kind: WarningKind, what: string) : unit =
        warningCounts[kind] <- what, (if warningCounts.ContainsKey kind then snd warningCounts[kind] + 1L else 1L)

    member this.NoteInvalid() : unit =
        this.Note(
            WarningKind.InvalidValues,
            "met a log density of NaN or plus infinity, and rejected it. Check the target."
        )

    member this.NoteImproperTarget() : unit =
        this.Note(WarningKind.ImproperTarget, "in warm-up had no limit to their length. The target looks improper.")

    /// Forgets warm-up, whose rates and warnings say little about the tuned kernel. A faulty target is still faulty.
    member _.Reset() : unit =
        attempts <- 0L
        accepted <- 0L

        for kind in Array.ofSeq warningCounts.Keys do
            if kind <> WarningKind.InvalidValues && kind <> WarningKind.ImproperTarget then
                warningCounts.Remove kind |> ignore

    member _.Transfer(archive: Archive) : unit =
        attempts <- archive.Long attempts
        accepted <- archive.Long accepted
        let found = archive.Value [| for KeyValue(kind, (what, count)) in warningCounts -> int kind, what, count |]
        warningCounts.Clear()

        for kind, what, count in found do
            warningCounts[enum kind] <- (what, count)
