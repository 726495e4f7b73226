namespace MonteCarlo

open System
open System.Collections.Generic
open System.Numerics

/// Counts one pilot replication's draws by inversion from each distribution.
[<Sealed>]
type internal DrawCounter() =
    inherit TableChoice()

    /// A design's runs differ only in their uniforms, so this many show what it draws.
    [<Literal>]
    let MaxRuns: int = 16

    let counts = Dictionary<QuantileKey, struct (ITabulated * float)>()
    let mutable scale = 1.0

    /// A distribution and the draws from it that a whole replication would make.
    member _.Counts: seq<QuantileKey * ITabulated * float> =
        counts
        |> Seq.map (fun (KeyValue(key, struct (distribution, draws))) -> key, distribution, scale * draws)

    member _.Has(key: QuantileKey) : bool = counts.ContainsKey key

    override _.Runs(wanted: int) : int =
        scale <- Math.Max(scale, float wanted / float MaxRuns)
        Math.Min(wanted, MaxRuns)

    override _.Find(key: QuantileKey, distribution: ITabulated) : QuantileTable =
        let struct (_, draws) = counts.GetValueOrDefault key
        counts[key] <- struct (distribution, draws + 1.0)
        null

/// The tables that are in use once a run has made a number of replications.
[<Sealed>]
type internal PlannedTables(find: unit -> Dictionary<QuantileKey, QuantileTable>) =
    inherit TableChoice()

    /// Among this many keys, a search in order is faster than a hash.
    [<Literal>]
    let Few: int = 12

    let tables = lazy (find ())
    let mutable few: KeyValuePair<QuantileKey, QuantileTable>[] = null

    override _.Find(key: QuantileKey, _: ITabulated) : QuantileTable =
        match few with
        | null ->
            if tables.Value.Count <= Few then
                Threading.Volatile.Write(&few, Seq.toArray tables.Value)
            tables.Value.GetValueOrDefault key
        | pairs ->
            let mutable i = 0

            while i < pairs.Length && not (pairs[i].Key.Matches key) do
                i <- i + 1

            if i < pairs.Length then pairs[i].Value else null

/// Decides from which replication on a run inverts each distribution by a table. That follows from the model, the seed
/// and the replication's index alone, so neither threads nor timing can change a bit of the result.
///
/// The first draw that needs a slow quantile starts two pilot replications. A distribution that both of them use is
/// fixed, and gets its table once the run has drawn from it often enough. One whose parameters change from
/// replication to replication is never in both, and never pays for a table.
[<Sealed>]
type internal TablePlan<'T>(model: Rand<'T>, root: Rng) =
    /// A table fits an interval only when a draw first falls in it, so a run that has drawn this often risks little.
    [<Literal>]
    let HeavyUse: float = 128.0

    /// Replications are grouped by the logarithm of their index, up to this.
    [<Literal>]
    let TopLevel: int = 10

    let count (label: uint64) : DrawCounter =
        let counter = DrawCounter()
        let mutable rng = Streams.child &root label
        rng.Context <- root.Context.WithTables counter

        try
            model.Sample &rng |> ignore
        with error when not (error :? OperationCanceledException) ->
            // The run reports a failure itself, if it meets one.
            ()

        counter

    let planned: Lazy<Dictionary<QuantileKey, struct (QuantileTable * float)>> =
        lazy
            (let first, second = count (LaneMath.SignBit + 1UL), count (LaneMath.SignBit + 2UL)
             let tables = Dictionary()

             for key, distribution, draws in first.Counts do
                 if second.Has key then
                     tables[key] <- struct (SharedTables.tableOf distribution, Math.Max(draws, 1.0))

             tables)

    let contexts: RunContext[] = Array.zeroCreate (TopLevel + 1)

    /// The context of the replications from an index on, within one chunk.
    member _.ContextAt(index: int64) : RunContext =
        let level = Math.Min(TopLevel, BitOperations.Log2(uint64 index + 1UL))

        if root.IsFirstRevision then
            root.Context
        else
            if isNull contexts[level] then
                let inUse () =
                    Dictionary
                        [ for KeyValue(key, struct (table, draws)) in planned.Value do
                              if draws * float (1 <<< level) >= HeavyUse then KeyValuePair(key, table) ]

                contexts[level] <- root.Context.WithTables(PlannedTables inUse)

            contexts[level]
