namespace MonteCarlo

open System
open System.Collections.Concurrent
open System.Runtime.CompilerServices

/// Says which distributions some replications invert by a table.
[<AbstractClass; AllowNullLiteral>]
type internal TableChoice() =
    /// Null for the exact quantile.
    abstract Find: key: QuantileKey * distribution: ITabulated -> QuantileTable

    /// How many of a design's runs to make. A pilot that only counts draws makes a few, and scales its counts up.
    abstract Runs: wanted: int -> int

    default _.Runs(wanted: int) : int = wanted

/// Shares tables between runs and inputs. A table's values follow from its key, so what is kept here changes no result.
[<Sealed>]
type internal TableCache<'Table when 'Table: not struct>() =
    [<Literal>]
    let MaxKept: int = 1024

    let ofFamilies = ConcurrentDictionary<QuantileKey, 'Table>()
    let ofObjects = ConditionalWeakTable<obj, obj>()

    member _.Get(distribution: obj, create: unit -> 'Table) : 'Table =
        match distribution with
        | :? ITabulated as keyed when (keyed.Key.Owner :? Type) ->
            match ofFamilies.TryGetValue keyed.Key with
            | true, table -> table
            | _ ->
                if ofFamilies.Count >= MaxKept then ofFamilies.Clear()
                ofFamilies.GetOrAdd(keyed.Key, create ())
        | _ -> ofObjects.GetValue(distribution, (fun _ -> box (create ()))) :?> 'Table

module internal SharedTables =
    let private cache: TableCache<QuantileTable> = TableCache()
    let tableOf (distribution: ITabulated) : QuantileTable = cache.Get(distribution, distribution.CreateTable)
