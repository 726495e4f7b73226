namespace MonteCarlo

open System
open System.Collections
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// A hash of what a state holds, by which to see that it was changed in place.
module internal StateHash =
    /// Whether the hash covers the whole state.
    let isComplete (state: obj) : bool =
        match state with
        | :? Array as array -> array.GetType().GetElementType().IsPrimitive
        | _ -> false

    let rec private toDepth (depth: int) (state: obj) : int =
        let ofItems (items: seq<obj>) =
            items
            |> Seq.truncate 1000
            |> Seq.fold (fun sum item -> HashCode.Combine<int, int>(sum, toDepth (depth - 1) item)) 0

        match state with
        | null -> 0
        | :? Array as array when isComplete array && array.LongLength < 100_000_000L ->
            let mutable sum = HashCode()
            sum.AddBytes(
                MemoryMarshal.CreateReadOnlySpan(&MemoryMarshal.GetArrayDataReference array, Buffer.ByteLength array)
            )
            sum.ToHashCode()
        | :? IConvertible -> state.GetHashCode()
        | _ when depth = 0 -> 0
        | :? ICollection as items -> ofItems (Seq.cast items)
        | :? ITuple as items -> ofItems (Seq.init items.Length (fun i -> items[i]))
        | _ -> 0

    /// It sees numbers and strings in arrays, lists and tuples, and nothing inside any other object.
    let ofState (state: obj) : int = toDepth 2 state
