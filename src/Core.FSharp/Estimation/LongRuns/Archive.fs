namespace MonteCarlo

open System
open System.Collections.Generic

/// Saves or restores the state of a chain or an optimiser. A method writes the value that it is given and returns it,
/// or else returns the value that it reads. So `x <- archive.Float x` serves both ways, and the two cannot disagree.
[<Sealed>]
type internal Archive(words: List<int64>, isReading: bool, formatOf: Type -> StateFormat) =
    let writer, reader = WordWriter words, WordReader words
    let shared = List<obj>()

    member _.IsReading: bool = isReading
    member _.WritingTo(other: List<int64>) : Archive = Archive(other, false, formatOf)

    member _.Long(value: int64) : int64 =
        if isReading then
            reader.Int()
        else
            writer.Int value
            value

    member this.Int(value: int) : int = int (this.Long(int64 value))
    member this.Bool(value: bool) : bool = this.Long(if value then 1L else 0L) <> 0L
    member this.Float(value: float) : float =
        BitConverter.Int64BitsToDouble(this.Long(BitConverter.DoubleToInt64Bits value))

    /// A value of any type that has a format.
    member _.Value<'T>(value: 'T) : 'T =
        let format = formatOf typeof<'T>

        if isReading then
            match format.Read reader with
            | null -> Unchecked.defaultof<'T>
            | found -> unbox found
        else
            format.Write writer (box value)
            value

    /// The numbers of an array whose length is known, in place.
    member this.Fill(values: float[]) : unit =
        for i in 0 .. values.Length - 1 do
            values[i] <- this.Float values[i]

    /// The items of a list, in place.
    member this.Items<'T>(items: List<'T>) : unit =
        let found = this.Value(items.ToArray())

        if isReading then
            items.Clear()
            items.AddRange found

    /// Settings that may not show in the first steps. They are never restored, but they are part of the state's hash.
    member this.Settings(values: float list) : unit = List.iter (this.Float >> ignore) values

    /// Numbers an object that is the same in every run, such as a target, so that `Reference` can name it.
    member _.Share(item: obj) : unit = shared.Add item

    /// One of the shared objects; any other is restored as null.
    member this.Reference(item: obj) : obj =
        match this.Int(shared.FindIndex(fun other -> obj.ReferenceEquals(item, other))) with
        | _ when not isReading -> item
        | -1 -> null
        | index -> shared[index]

/// A chain or an optimiser at work, which can be saved between any two steps.
type internal IResumable =
    abstract IsDone: bool
    abstract Step: rng: byref<Rng> -> unit

    /// Saves or restores everything that later steps and the result depend on, apart from the generator.
    abstract Transfer: archive: Archive -> unit
