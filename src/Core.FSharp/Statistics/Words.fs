namespace MonteCarlo

open System
open System.Collections.Generic
open System.IO

/// Appends numbers to a list of 64-bit words, the form in which accumulators are saved and sent. Each layout is part
/// of the format in docs/checkpoints.md, and can change only with its version.
[<Sealed>]
type internal WordWriter(words: List<int64>, omitsFloats: bool) =
    new(words: List<int64>) = WordWriter(words, false)
    member _.Int(value: int64) : unit = words.Add value
    member _.Float(value: float) : unit = words.Add(BitConverter.DoubleToInt64Bits value)

    /// The length, then each item.
    member this.Many(items: 'T[], write: 'T -> unit) : unit =
        this.Int items.LongLength
        Array.iter write items

    /// A list of numbers, which a writer for a hash may leave out.
    member this.Floats(values: float[]) : unit = if not omitsFloats then this.Many(values, this.Float)

/// Reads back what a WordWriter wrote.
[<Sealed>]
type internal WordReader(words: List<int64>) =
    let mutable position = 0

    let need (count: int64) : unit =
        if count < 0L || count > int64 (words.Count - position) then
            raise (InvalidDataException "an accumulator is cut short")

    member _.Position: int = position
    member _.HasMore: bool = position < words.Count

    member _.Int() : int64 =
        need 1L
        position <- position + 1
        words[position - 1]

    member this.Float() : float = BitConverter.Int64BitsToDouble(this.Int())

    member this.Many(read: unit -> 'T) : 'T[] =
        let count = this.Int()
        need count
        Array.init (int count) (fun _ -> read ())

    member this.Floats() : float[] = this.Many this.Float
