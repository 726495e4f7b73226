namespace MonteCarlo

open System

/// Values in consecutive slots of a tape, or data with no slots. A single number stands for itself in every position.
[<Struct; NoEquality; NoComparison>]
type internal TapeSlice(values: ArraySegment<float>, slot: int, stamp: int, isSingle: bool) =
    /// The values. Those with a stamp are in the tape's room, which the next evaluation overwrites.
    member _.Values: ArraySegment<float> =
        if stamp <> 0 then Tape.Of stamp |> ignore
        if isNull values.Array then ArraySegment<float>.Empty else values

    member _.Length: int = values.Count
    member _.Slot: int = slot
    member _.Stamp: int = stamp
    member _.IsSingle: bool = isSingle
    member _.IsVariable: bool = stamp <> 0 && slot >= 0

    /// How far to move in the values for each position.
    member _.Stride: int = if isSingle then 0 else 1

    static member Of(x: Var) : TapeSlice =
        let room = Tape.Room 1
        room.Array[room.Offset] <- x.Value
        if x.Stamp = 0 then
            TapeSlice(room, -1, Tape.CurrentStamp, true)
        else
            TapeSlice(room, x.Slot, x.Stamp, true)

    static member Of(x: float) : TapeSlice = TapeSlice.Of(Var.Constant x)

    /// The caller's own array, so nothing may keep the result.
    static member Of(data: float[]) : TapeSlice =
        Require.notNull (nameof data) data
        TapeSlice(ArraySegment data, -1, 0, false)

    /// A vector of values in `Tape.Room`, with new slots if they depend on variables.
    static member Result(room: ArraySegment<float>, isVariable: bool) : TapeSlice =
        let stamp = Tape.CurrentStamp
        TapeSlice(room, (if isVariable then Tape.Of(stamp).Reserve room.Count else -1), stamp, false)

    /// Records the slope of each value of a result by this slice's value at its position.
    member x.Feeds(result: TapeSlice, slopes: ArraySegment<float>) : unit =
        if x.IsVariable then
            Tape.Of(stamp).Link((if isSingle then Wiring.Broadcast else Wiring.Pairwise), result.Slot, slot, slopes)

    /// A result that nothing has used yet, recorded as depending on each of this slice's values too.
    member x.Into(result: Var, slopes: ArraySegment<float>) : Var =
        if x.IsVariable then
            let tape = Tape.Of stamp
            let output = if result.Stamp = 0 then tape.Reserve 1 else result.Slot
            tape.Link(Wiring.Reduce, output, slot, slopes)
            Var(result.Value, output, stamp)
        else
            result

    /// The length that this slice shares with those before it, where -1 means that all were single numbers.
    member _.Agree(name: string, length: int) : int =
        if not isSingle && length >= 0 && length <> values.Count then
            Require.fail name $"have length {length}" $"of length {values.Count}"

        if isSingle then length else values.Count

module internal TapeSlices =
    /// Applies a rule at each position.
    let zip<'R when 'R: struct and 'R :> IPairRule> (a: TapeSlice) (b: TapeSlice) : TapeSlice =
        let count = abs (b.Agree(nameof b, a.Agree(nameof a, -1)))
        let room, byA, byB = Tape.Room count, Tape.Room count, Tape.Room count
        let mutable kernel = PairKernel<'R>(a.Values, b.Values, byA, byB)
        Lanes.run &kernel (room.AsSpan())
        let result = TapeSlice.Result(room, a.IsVariable || b.IsVariable)
        a.Feeds(result, byA)
        b.Feeds(result, byB)
        result

    let inline map (x: TapeSlice) ([<InlineIfLambda>] rule: Dual -> Dual) : TapeSlice =
        let source, room, slopes = x.Values, Tape.Room x.Length, Tape.Room x.Length

        for i in 0 .. x.Length - 1 do
            let image = rule (Dual(source[i], 1.0))
            room.Array[room.Offset + i] <- image.Value
            slopes.Array[slopes.Offset + i] <- image.Derivative

        let result = TapeSlice.Result(room, x.IsVariable)
        x.Feeds(result, slopes)
        result

    let add (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<SumRule> a b
    let subtract (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<DifferenceRule> a b
    let multiply (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<ProductRule> a b
    let divide (a: TapeSlice) (b: TapeSlice) : TapeSlice = zip<QuotientRule> a b

    let copy (values: ArraySegment<float>) : ArraySegment<float> =
        let room = Tape.Room values.Count
        values.CopyTo room
        room
