namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Collections
open System.Collections.Generic

/// An immutable vector for reverse-mode automatic differentiation, with vectorised operations. Arithmetic is
/// elementwise, and a scalar is broadcast to every element. Like a `Var`, it is valid only during the call that created
/// it.
[<Struct; NoEquality; NoComparison>]
type VarVector internal (slice: TapeSlice) =
    member internal _.TapeSlice: TapeSlice = slice

    /// The number of entries.
    member _.Length: int = slice.Length

    /// The entry at an index.
    member _.Item
        with get (index: int): Var =
            Require.within (nameof index) 0 (slice.Length - 1) index
            let value = slice.Values[index]
            if slice.IsVariable then Var(value, slice.Slot + index, slice.EvaluationId) else Var.Constant value

    /// A new array of the values.
    member _.ToValues() : float[] = slice.Values.ToArray()

    /// The `length` entries from `start`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Slice(start: int, length: int) : VarVector =
        Require.within (nameof start) 0 slice.Length start
        Require.within (nameof length) 0 (slice.Length - start) length
        let slot = if slice.IsVariable then slice.Slot + start else -1
        VarVector(TapeSlice(slice.Values.Slice(start, length), slot, slice.EvaluationId, false))

    /// The vector of up to 10^8 entries that a function gives by index. It is called in order.
    static member Init(length: int, entry: Func<int, Var>) : VarVector =
        Require.within (nameof length) 0 100_000_000 length
        Require.notNull (nameof entry) entry
        VarVector(TapeSlices.init length (fun i -> entry.Invoke i))

    /// The vector of these entries.
    static member Of([<ParamArray>] entries: Var[]) : VarVector =
        Require.notNull (nameof entries) entries
        VarVector(TapeSlices.init entries.Length (fun i -> entries[i]))

    /// A copy of some data, which may be used in any evaluation. A `Var` times it is a vector, as in a regression.
    static member Constant(values: float[]) : VarVector =
        Require.notNull (nameof values) values
        VarVector(TapeSlice.Of(Array.copy values))

    /// Selects the elements at the given indices, which may repeat. Use it to give each observation its group's effect.
    member x.Gather(indices: int[]) : VarVector =
        Require.notNull (nameof indices) indices
        let source, first, evaluationId = slice.Values, slice.Slot, (if slice.IsVariable then slice.EvaluationId else 0)

        VarVector(
            TapeSlices.init indices.Length (fun i ->
                Require.within (nameof indices) 0 (source.Count - 1) indices[i]
                Var(source[indices[i]], first + indices[i], evaluationId))
        )

    /// The sum of the entries.
    member _.Sum() : Var =
        let ones = Tape.Allocate slice.Length
        ones.AsSpan().Fill 1.0
        slice.RecordReduction(Var.Constant(VectorSum.sum (slice.Values.AsSpan())), ones)

    /// The dot product.
    member _.Dot(other: VarVector) : Var =
        let b = other.TapeSlice
        b.BroadcastLength(nameof other, slice.Length) |> ignore
        let product = Var.Constant(Products.dot slice.Values (b.Values.AsSpan()))
        b.RecordReduction(slice.RecordReduction(product, b.Values), slice.Values)

    /// The dot product with data.
    member x.Dot(other: float[]) : Var =
        Require.notNull (nameof other) other
        x.Dot(VarVector(TapeSlice.Result(TapeSlices.copy (ArraySegment other), false)))

    /// The log of the sum of the entries' exponentials, without overflow.
    member _.LogSumExp() : Var =
        let buffer = TapeSlices.copy slice.Values
        let shares = buffer.AsSpan()
        let mutable top = -infinity

        for i in 0 .. shares.Length - 1 do
            top <- Math.Max(top, shares[i])

        if Double.IsFinite top then
            let total = Elementwise.softmax top shares
            slice.RecordReduction(Var.Constant(top + log total), buffer)
        else
            Var.Constant top

    /// log(exp a + exp b) at each position: the log density of a mixture of two.
    static member LogAddExp(a: VarVector, b: VarVector) : VarVector =
        VarVector(TapeSlices.zip<LogAddExpRule> a.TapeSlice b.TapeSlice)

    /// The exponential of each entry.
    static member Exp(x: VarVector) : VarVector =
        let buffer = TapeSlices.copy x.TapeSlice.Values
        Elementwise.exp (buffer.AsSpan())
        let result = TapeSlice.Result(buffer, x.TapeSlice.IsVariable)
        x.TapeSlice.RecordPartials(result, buffer)
        VarVector result

    /// The natural logarithm of each entry.
    static member Log(x: VarVector) : VarVector = VarVector(TapeSlices.map x.TapeSlice Dual.Log)

    /// The square root of each entry.
    static member Sqrt(x: VarVector) : VarVector = VarVector(TapeSlices.map x.TapeSlice Dual.Sqrt)

    /// 1 / (1 + exp(-x)) of each entry.
    static member Logistic(x: VarVector) : VarVector = VarVector(TapeSlices.map x.TapeSlice Dual.Logistic)

    /// log(1 + exp x) of each entry.
    static member Softplus(x: VarVector) : VarVector = VarVector(TapeSlices.map x.TapeSlice Dual.Softplus)

    /// The logarithm of the standard normal distribution function at each entry.
    static member NormalLogCdf(x: VarVector) : VarVector = VarVector(TapeSlices.map x.TapeSlice Dual.NormalLogCdf)

    /// A constant power of each entry.
    static member Pow(x: VarVector, power: float) : VarVector =
        VarVector(TapeSlices.map x.TapeSlice (fun entry -> Dual.Pow(entry, power)))

    /// The negative.
    static member (~-)(x: VarVector) : VarVector = VarVector(TapeSlices.map x.TapeSlice (fun entry -> -entry))

    /// The elementwise sum.
    static member (+)(a: VarVector, b: VarVector) : VarVector = VarVector(TapeSlices.add a.TapeSlice b.TapeSlice)

    /// The elementwise sum.
    static member (+)(a: VarVector, b: Var) : VarVector = VarVector(TapeSlices.add a.TapeSlice (TapeSlice.Of b))

    /// The elementwise sum.
    static member (+)(a: Var, b: VarVector) : VarVector = VarVector(TapeSlices.add (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise sum.
    static member (+)(a: VarVector, b: float) : VarVector = VarVector(TapeSlices.add a.TapeSlice (TapeSlice.Of b))

    /// The elementwise sum.
    static member (+)(a: float, b: VarVector) : VarVector = VarVector(TapeSlices.add (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise sum.
    static member (+)(a: VarVector, b: float[]) : VarVector = VarVector(TapeSlices.add a.TapeSlice (TapeSlice.Of b))

    /// The elementwise sum.
    static member (+)(a: float[], b: VarVector) : VarVector = VarVector(TapeSlices.add (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise difference.
    static member (-)(a: VarVector, b: VarVector) : VarVector = VarVector(TapeSlices.subtract a.TapeSlice b.TapeSlice)

    /// The elementwise difference.
    static member (-)(a: VarVector, b: Var) : VarVector = VarVector(TapeSlices.subtract a.TapeSlice (TapeSlice.Of b))

    /// The elementwise difference.
    static member (-)(a: Var, b: VarVector) : VarVector = VarVector(TapeSlices.subtract (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise difference.
    static member (-)(a: VarVector, b: float) : VarVector = VarVector(TapeSlices.subtract a.TapeSlice (TapeSlice.Of b))

    /// The elementwise difference.
    static member (-)(a: float, b: VarVector) : VarVector = VarVector(TapeSlices.subtract (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise difference.
    static member (-)(a: VarVector, b: float[]) : VarVector =
        VarVector(TapeSlices.subtract a.TapeSlice (TapeSlice.Of b))

    /// The elementwise difference.
    static member (-)(a: float[], b: VarVector) : VarVector =
        VarVector(TapeSlices.subtract (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise product.
    static member (*)(a: VarVector, b: VarVector) : VarVector = VarVector(TapeSlices.multiply a.TapeSlice b.TapeSlice)

    /// The elementwise product.
    static member (*)(a: VarVector, b: Var) : VarVector = VarVector(TapeSlices.multiply a.TapeSlice (TapeSlice.Of b))

    /// The elementwise product.
    static member (*)(a: Var, b: VarVector) : VarVector = VarVector(TapeSlices.multiply (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise product.
    static member (*)(a: VarVector, b: float) : VarVector = VarVector(TapeSlices.multiply a.TapeSlice (TapeSlice.Of b))

    /// The elementwise product.
    static member (*)(a: float, b: VarVector) : VarVector = VarVector(TapeSlices.multiply (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise product.
    static member (*)(a: VarVector, b: float[]) : VarVector =
        VarVector(TapeSlices.multiply a.TapeSlice (TapeSlice.Of b))

    /// The elementwise product.
    static member (*)(a: float[], b: VarVector) : VarVector =
        VarVector(TapeSlices.multiply (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise quotient.
    static member (/)(a: VarVector, b: VarVector) : VarVector = VarVector(TapeSlices.divide a.TapeSlice b.TapeSlice)

    /// The elementwise quotient.
    static member (/)(a: VarVector, b: Var) : VarVector = VarVector(TapeSlices.divide a.TapeSlice (TapeSlice.Of b))

    /// The elementwise quotient.
    static member (/)(a: Var, b: VarVector) : VarVector = VarVector(TapeSlices.divide (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise quotient.
    static member (/)(a: VarVector, b: float) : VarVector = VarVector(TapeSlices.divide a.TapeSlice (TapeSlice.Of b))

    /// The elementwise quotient.
    static member (/)(a: float, b: VarVector) : VarVector = VarVector(TapeSlices.divide (TapeSlice.Of a) b.TapeSlice)

    /// The elementwise quotient.
    static member (/)(a: VarVector, b: float[]) : VarVector = VarVector(TapeSlices.divide a.TapeSlice (TapeSlice.Of b))

    /// The elementwise quotient.
    static member (/)(a: float[], b: VarVector) : VarVector = VarVector(TapeSlices.divide (TapeSlice.Of a) b.TapeSlice)

    interface IEnumerable<Var> with
        member x.GetEnumerator() : IEnumerator<Var> =
            let source = x
            (Seq.init source.Length (fun i -> source[i])).GetEnumerator()

        member x.GetEnumerator() : IEnumerator = (x :> seq<Var>).GetEnumerator()
