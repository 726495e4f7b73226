namespace MonteCarlo

open System
open System.Threading

/// The items of a sequence by index, computed only as far as they are asked for. Any thread may ask.
[<Sealed>]
type internal CachedSequence<'T>(source: seq<'T>) =
    let rest = source.GetEnumerator()
    let mutable items: 'T[] = [||]
    let mutable known = 0

    member private _.Reach(index: int) : unit =
        lock rest (fun () ->
            while known <= index && rest.MoveNext() do
                if known = items.Length then
                    Volatile.Write(&items, Array.append items (Array.zeroCreate (Math.Max(known, 16))))

                items[known] <- rest.Current
                Volatile.Write(&known, known + 1))

    member this.At(index: int) : 'T =
        if index >= Volatile.Read &known then this.Reach index
        items[index]
