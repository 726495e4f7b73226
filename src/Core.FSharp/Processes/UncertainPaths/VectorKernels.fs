namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// A vector of lanes, as a number of the quadratic-exponential scheme.
[<Struct; NoEquality; NoComparison>]
type internal LaneNumber<'V when Lanes<'V>> =
    { Lanes: 'V }

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    static member Broadcast(coefficients: HestonCoefficients<float>) : HestonCoefficients<LaneNumber<'V>> =
        coefficients |> QuadraticExponential.mapCoefficients (fun value -> { Lanes = 'V.Of value })

    interface ISchemeNumber<LaneNumber<'V>> with
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Of(value: float) : LaneNumber<'V> = { Lanes = 'V.Of value }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Add(a: LaneNumber<'V>, b: LaneNumber<'V>) : LaneNumber<'V> = { Lanes = a.Lanes +. b.Lanes }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Subtract(a: LaneNumber<'V>, b: LaneNumber<'V>) : LaneNumber<'V> = { Lanes = a.Lanes -. b.Lanes }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Multiply(a: LaneNumber<'V>, b: LaneNumber<'V>) : LaneNumber<'V> = { Lanes = a.Lanes *. b.Lanes }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Divide(a: LaneNumber<'V>, b: LaneNumber<'V>) : LaneNumber<'V> = { Lanes = a.Lanes /. b.Lanes }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Min(a: LaneNumber<'V>, b: LaneNumber<'V>) : LaneNumber<'V> =
            { Lanes = 'V.Select('V.Less(b.Lanes, a.Lanes), b.Lanes, a.Lanes) }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Max(a: LaneNumber<'V>, b: LaneNumber<'V>) : LaneNumber<'V> =
            { Lanes = 'V.Select('V.Less(a.Lanes, b.Lanes), b.Lanes, a.Lanes) }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Above(a: LaneNumber<'V>, bound: float) : LaneNumber<'V> =
            { Lanes = 'V.Less('V.Of bound, a.Lanes) &&& 'V.Of 1.0 }

        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Sqrt(a: LaneNumber<'V>) : LaneNumber<'V> = { Lanes = 'V.Sqrt a.Lanes }

        /// The scheme takes the logarithm only of finite numbers from 1 up.
        [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
        static member Log(a: LaneNumber<'V>) : LaneNumber<'V> = { Lanes = LaneMath.logPositive a.Lanes }

/// The columns of a step of Heston's model, as offsets from the span that its kernel is given.
[<Struct; NoEquality; NoComparison>]
type internal HestonColumns =
    {
        Stride: int
        /// The variance and the log return before the step, in consecutive columns.
        Before: int
        Product: int
        /// The variance, the log return and the product after the step.
        After: int
    }

module internal HestonLanes =
    /// The working columns, which come first. The first three hold the step's inputs.
    [<Literal>]
    let Working: int = 6

    let inline load<'V when Lanes<'V>> (values: Span<float>) (index: int) : LaneNumber<'V> =
        { Lanes = 'V.Load(&MemoryMarshal.GetReference values, index) }

    let inline private lanesOf<'V when Lanes<'V>>
        (a: LaneNumber<'V>)
        (b: LaneNumber<'V>)
        (c: LaneNumber<'V>)
        : struct ('V * 'V * 'V) =
        struct (a.Lanes, b.Lanes, c.Lanes)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let moments<'V when Lanes<'V>>
        (c: HestonCoefficients<LaneNumber<'V>>)
        (at: HestonColumns)
        (values: Span<float>)
        : unit =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference values
        let mutable i = 0

        while i < values.Length do
            let struct (m, psi, w) = QuadraticExponential.moments c (load<'V> values (at.Before + i)) lanesOf
            'V.Store(m, &first, 3 * at.Stride + i)
            'V.Store(psi, &first, 4 * at.Stride + i)
            'V.Store(w, &first, 5 * at.Stride + i)
            i <- i + 'V.Count

    /// Leaves the draw in the next variance's column, and the centre in the next log return's.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let quadratic<'V when Lanes<'V>>
        (c: HestonCoefficients<LaneNumber<'V>>)
        (at: HestonColumns)
        (values: Span<float>)
        : unit =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference values
        let mutable i = 0

        while i < values.Length do
            let m = load<'V> values (3 * at.Stride + i)
            let psi = load<'V> values (4 * at.Stride + i)
            let w = load<'V> values (5 * at.Stride + i)
            let normal = load<'V> values i
            let product = 'V.Load(&first, at.Product + i)
            let struct (draw, centre, factor) = QuadraticExponential.quadratic c (m, psi, w, normal) lanesOf
            'V.Store(draw, &first, at.After + i)
            'V.Store(centre, &first, at.After + at.Stride + i)
            'V.Store(product *. factor, &first, at.After + 2 * at.Stride + i)
            i <- i + 'V.Count

    /// Leaves the scale in the column of m, and the odds in that of the uniforms.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let exponential<'V when Lanes<'V>>
        (c: HestonCoefficients<LaneNumber<'V>>)
        (at: HestonColumns)
        (values: Span<float>)
        : unit =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference values
        let mutable i = 0

        while i < values.Length do
            let m = load<'V> values (3 * at.Stride + i)
            let psi = load<'V> values (4 * at.Stride + i)
            let w = load<'V> values (5 * at.Stride + i)
            let uniform = load<'V> values (at.Stride + i)
            let product = 'V.Load(&first, at.After + 2 * at.Stride + i)
            let struct (scale, odds, reciprocal) = QuadraticExponential.exponential c (m, psi, w, uniform) lanesOf
            'V.Store(scale, &first, 3 * at.Stride + i)
            'V.Store(odds, &first, at.Stride + i)
            'V.Store(product *. (reciprocal *. reciprocal), &first, at.After + 2 * at.Stride + i)
            i <- i + 'V.Count

    /// Most odds are 1 and add nothing, so the vectors that have others are listed first, without a branch.
    [<MethodImpl(MethodImplOptions.NoInlining); SkipLocalsInit>]
    let nextVariance<'V when Lanes<'V>> (at: HestonColumns) (values: Span<float>) : unit =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference values
        let listed = NativePtr.stackalloc<int> values.Length
        let aboveOne = 'V.Of(Math.BitIncrement 1.0)
        let mutable count = 0
        let mutable row = 0

        while row < values.Length do
            NativePtr.set listed count row
            count <-
                count + 1 - int (Unsafe.BitCast<bool, byte>('V.AllLess('V.Load(&first, at.Stride + row), aboveOne)))
            row <- row + 'V.Count

        for k in 0 .. count - 1 do
            let i = NativePtr.get listed k
            let scale = load<'V> values (3 * at.Stride + i)
            let odds = load<'V> values (at.Stride + i)
            let next = QuadraticExponential.nextVariance (load<'V> values (at.After + i)) scale odds
            'V.Store(next.Lanes, &first, at.After + i)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let logReturn<'V when Lanes<'V>>
        (c: HestonCoefficients<LaneNumber<'V>>)
        (at: HestonColumns)
        (values: Span<float>)
        : unit =
        optimiseAtOnce ()
        let first = &MemoryMarshal.GetReference values
        let target = at.After + at.Stride
        let mutable i = 0

        while i < values.Length do
            let variance = load<'V> values (at.Before + i)
            let next = load<'V> values (at.After + i)
            let centre = load<'V> values (target + i)
            let normal = load<'V> values (2 * at.Stride + i)
            let change = QuadraticExponential.logReturn c (variance, next, centre, normal)
            'V.Store('V.Load(&first, at.Before + at.Stride + i) +. change.Lanes, &first, target + i)
            i <- i + 'V.Count

/// A step of Heston's model for a padded block of rows. Each stage has a loop of its own, which is short enough for the
/// processor to overlap the divisions and roots of several vectors.
[<Struct; NoEquality; NoComparison>]
type internal HestonKernel(coefficients: HestonCoefficients<float>, columns: HestonColumns) =
    member _.Step<'V when Lanes<'V>>(values: Span<float>) : unit =
        let c = LaneNumber<'V>.Broadcast coefficients
        HestonLanes.moments c columns values
        HestonLanes.quadratic c columns values
        HestonLanes.exponential c columns values
        HestonLanes.nextVariance<'V> columns values
        HestonLanes.logReturn c columns values

    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit = this.Step<'V> values
