namespace MonteCarlo

open System.Collections.Generic

/// What one component of a kernel has done since warm-up, in one chain.
[<Sealed>]
type internal MoveCounter(name: string) =
    let mutable attempts = 0L
    let mutable accepted = 0L
    let troubles = SortedDictionary<WarningKind, string * int64>()
    member _.Name: string = name
    member _.Attempts: int64 = attempts
    member _.Accepted: int64 = accepted

    /// For each kind of trouble, words that complete "5 of 100 steps ...", and its count.
    member _.Troubles: IReadOnlyDictionary<WarningKind, string * int64> = troubles

    member _.Count(isAccepted: bool) : unit =
        attempts <- attempts + 1L
        if isAccepted then accepted <- accepted + 1L

    member _.Note(kind: WarningKind, what: string) : unit =
        troubles[kind] <- what, (if troubles.ContainsKey kind then snd troubles[kind] + 1L else 1L)

    member this.NoteInvalid() : unit =
        this.Note(
            WarningKind.InvalidValues,
            "met a log density of NaN or plus infinity, and rejected it. Check the target."
        )

    member this.NoteRunaway() : unit =
        this.Note(WarningKind.ImproperTarget, "in warm-up had no limit to their length. The target looks improper.")

    /// Forgets warm-up, whose rates and troubles say little about the tuned kernel. A faulty target is still faulty.
    member _.Reset() : unit =
        attempts <- 0L
        accepted <- 0L

        for kind in Array.ofSeq troubles.Keys do
            if kind <> WarningKind.InvalidValues && kind <> WarningKind.ImproperTarget then
                troubles.Remove kind |> ignore

/// One chain's clock and meters, as seen from one place in the tree of its kernel.
[<Sealed>]
type internal ChainContext
    private (clock: int64 ref, meters: OrderedDictionary<string, MoveCounter>, warmup: int, path: string, name: string)
    =
    /// A session whose first `warmup` iterations may adapt.
    new(warmup: int) = ChainContext(ref 0L, OrderedDictionary(), warmup, "", null)

    member _.Warmup: int = warmup

    /// The iterations that are finished. Whoever drives the kernel calls Tick after each.
    member _.Iteration: int64 = clock.Value

    member _.IsAdapting: bool = clock.Value < int64 warmup
    member _.Meters: seq<MoveCounter> = meters.Values

    member _.Tick() : unit =
        clock.Value <- clock.Value + 1L

        if clock.Value = int64 warmup then
            for meter in meters.Values do
                meter.Reset()

    /// The session of a composite's part, numbered from 0.
    member _.Part(index: int) : ChainContext = ChainContext(clock, meters, warmup, $"{path}{index + 1}.", name)

    member _.Named(given: string) : ChainContext = ChainContext(clock, meters, warmup, "", given)

    /// For a kernel that is made anew at each step, and so has nothing to remember.
    member _.Frozen: ChainContext = ChainContext(clock, meters, 0, path, name)

    /// The meter of the component at this place. It is the same one each time.
    member _.MoveCounter(kind: string) : MoveCounter =
        let label =
            if isNull name then (if path = "" then kind else $"{path} {kind}")
            elif path = "" then name
            else $"{name} {path} {kind}"

        if not (meters.ContainsKey label) then meters[label] <- MoveCounter label
        meters[label]
