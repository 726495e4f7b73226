namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop
open MonteCarlo.FSharp

/// Replaces each x in the first half of a span by x / (x + y), where y is its partner in the second half. Both may be
/// given as logarithms. Each half is made of whole blocks.
[<Struct; NoEquality; NoComparison>]
type internal ShareKernel(logarithms: bool) =
    interface ISpanKernel with
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let half = values.Length / 2
            let one = 'V.Of 1.0
            let mutable i = 0

            while i < half do
                let x = 'V.Load(&first, i)
                let y = 'V.Load(&first, half + i)

                // The smaller share is formed first, so that the larger is rounded only once.
                let smaller =
                    if logarithms then
                        let odds = LaneMath.exp ((x -. y) ||| 'V.OfBits LaneMath.SignBit)
                        odds /. (one +. odds)
                    else
                        LaneMath.lesser x y /. (x +. y)

                'V.Store('V.Select('V.Less(x, y), smaller, one -. smaller), &first, i)
                i <- i + 'V.Count

/// Beta variates as one gamma variate's share of the sum of two.
module internal StandardBeta =
    /// log(x / y) for gamma variates of shapes a and b, which a structured source must not reach. It is never NaN,
    /// even where both logarithms overflow.
    let logOdds (a: float) (b: float) (rng: byref<Rng>) : float =
        let x = StandardGamma.byRejection (if a < 1.0 then a + 1.0 else a) &rng
        let y = StandardGamma.byRejection (if b < 1.0 then b + 1.0 else b) &rng
        let least = Math.Min(a, b)
        let fall = if a < 1.0 then Direct.exponential &rng * (least / a) else 0.0
        let rise = if b < 1.0 then Direct.exponential &rng * (least / b) else 0.0
        logRatio x y + (rise - fall) / least

    /// A variate, on any source.
    let sample (a: float) (b: float) (rng: byref<Rng>) : float =
        if rng.IsStructured then
            let u = Direct.uniform &rng
            IncompleteBeta.invert a b (if u > 0.5 then Side.Upper else Side.Lower) (min u (1.0 - u))
        elif a >= 1.0 && b >= 1.0 then
            let x = StandardGamma.byRejection a &rng
            let y = StandardGamma.byRejection b &rng
            if x < y then x / (x + y) else 1.0 - y / (x + y)
        else
            expit (logOdds a b &rng)

    /// Fills as much of a span as the vector kernels can, and returns how much that is.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let fill (a: float) (b: float) (rng: byref<Rng>) (values: Span<float>) : int =
        let whole = StandardGamma.bulkLength a &rng (StandardGamma.bulkLength b &rng values.Length)
        let step = Bulk.Tile / 2
        let size = 2 * Math.Min(step, whole)
        let pairs = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> size), size)
        let logarithms = a < 1.0 || b < 1.0
        let mutable kernel = ShareKernel logarithms
        let mutable start = 0

        while start < whole do
            let length = Math.Min(step, whole - start)
            let xs = pairs.Slice(0, length)
            let ys = pairs.Slice(length, length)

            if logarithms then
                StandardGamma.fillLog a 0.0 &rng xs
                StandardGamma.fillLog b 0.0 &rng ys
            else
                StandardGamma.fill a 1.0 &rng xs
                StandardGamma.fill b 1.0 &rng ys

            Lanes.run &kernel (pairs.Slice(0, 2 * length))
            xs.CopyTo(values.Slice start)
            start <- start + length

        whole

    /// `fill` for a formula's columns.
    [<SkipLocalsInit; MethodImpl(MethodImplOptions.NoInlining)>]
    let fillColumn (a: float) (b: float) (rng: byref<Rng>) (values: Span<float>) : int =
        let length = ColumnGammas.length a &rng (ColumnGammas.length b &rng values.Length)

        if length > 0 then
            let pairs = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(2 * length)), 2 * length)
            let mutable kernel = ShareKernel false
            ColumnGammas.fill a &rng (pairs.Slice(0, length))
            ColumnGammas.fill b &rng (pairs.Slice length)
            Lanes.run &kernel pairs
            pairs.Slice(0, length).CopyTo values

        length

[<Sealed>]
type internal BetaDistribution(a: float, b: float) =
    inherit ContinuousDistribution()

    static member Create(a: float, b: float) : BetaDistribution =
        Require.positive (nameof a) a
        Require.positive (nameof b) b
        if a + b = infinity then Require.fail (nameof b) "have a finite sum with a" b
        BetaDistribution(a, b)

    override _.Sample(rng: byref<Rng>) : float = StandardBeta.sample a b &rng

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let filled = StandardBeta.fill a b &rng values
        base.Fill(&rng, values.Slice filled)

    override _.TailAt(x: float) : Tail = IncompleteBeta.at a b x (1.0 - x)

    override _.LogDensityAt(x: float) : float =
        let atEnd (near: float) (far: float) = if near = 1.0 then log far else (1.0 - near) * infinity

        if x = 0.0 then atEnd a b
        elif x = 1.0 then atEnd b a
        else IncompleteBeta.logDensity a b x

    override _.Invert(side: Side, p: float) : float = IncompleteBeta.invert a b side p
    override _.Minimum: float = 0.0
    override _.Maximum: float = 1.0
    override _.Mean: float = a / (a + b)
    override _.Variance: float = a / (a + b) * (b / (a + b)) / (a + b + 1.0)
    override _.StandardDeviation: float = sqrt (a / (a + b)) * sqrt (b / (a + b)) / sqrt (a + b + 1.0)
    override _.ToString() : string = $"Beta(a = {Require.show a}, b = {Require.show b})"

    interface IColumnSampled with
        member this.PrepareColumns() : ColumnFill =
            ColumnFill(fun rng values ->
                let filled = StandardBeta.fillColumn a b &rng values
                this.Fill(&rng, values.Slice filled))
