namespace MonteCarlo

open System.Collections.Generic

/// One chain's iteration count and move counters, as seen from one place in the tree of its kernel.
[<Sealed>]
type internal ChainContext
    private
    (iteration: int64 ref, counters: OrderedDictionary<string, MoveCounter>, warmup: int, path: string, name: string) =
    /// A context whose first `warmup` iterations may adapt.
    new(warmup: int) = ChainContext(ref 0L, OrderedDictionary(), warmup, "", null)

    member _.Warmup: int = warmup

    /// The iterations that are finished. Whoever drives the kernel calls Tick after each.
    member _.Iteration: int64 = iteration.Value

    member _.IsAdapting: bool = iteration.Value < int64 warmup
    member _.Counters: seq<MoveCounter> = counters.Values

    member _.Tick() : unit =
        iteration.Value <- iteration.Value + 1L

        if iteration.Value = int64 warmup then
            for counter in counters.Values do
                counter.Reset()

    /// The context of a composite's part, numbered from 0.
    member _.Part(index: int) : ChainContext = ChainContext(iteration, counters, warmup, $"{path}{index + 1}.", name)

    member _.Named(given: string) : ChainContext = ChainContext(iteration, counters, warmup, "", given)

    /// For a kernel that is made anew at each step, and so has nothing to remember.
    member _.Frozen: ChainContext = ChainContext(iteration, counters, 0, path, name)

    /// The counter of the component at this place. It is the same one each time.
    member _.MoveCounter(kind: string) : MoveCounter =
        let label =
            if isNull name then (if path = "" then kind else $"{path} {kind}")
            elif path = "" then name
            else $"{name} {path} {kind}"

        if not (counters.ContainsKey label) then counters[label] <- MoveCounter label
        counters[label]

    /// Saves or restores the iteration and the counters, some of which are made only when first needed.
    member _.Transfer(archive: Archive) : unit =
        iteration.Value <- archive.Long iteration.Value

        for label in archive.Value(Array.ofSeq counters.Keys) do
            if not (counters.ContainsKey label) then counters[label] <- MoveCounter label
            counters[label].Transfer archive
