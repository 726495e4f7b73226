namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// Replaces each x in the first half of a span by x / (x + y), where y is its partner in the second half. Both may be
/// given as logarithms. Each half is made of whole blocks.
[<Struct; NoEquality; NoComparison>]
type internal BetaRatioKernel(logarithms: bool) =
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

/// The method of `StandardBeta`, a span at a time.
module internal BulkBeta =
    /// Fills as much of a span as the vector kernels can, and returns how much that is.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let fill (a: float) (b: float) (rng: byref<Rng>) (values: Span<float>) : int =
        let whole = BulkGamma.bulkLength a &rng (BulkGamma.bulkLength b &rng values.Length)
        let step = Bulk.Tile / 2
        let size = 2 * Math.Min(step, whole)
        let pairs = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> size), size)
        let logarithms = a < 1.0 || b < 1.0
        let mutable kernel = BetaRatioKernel logarithms
        let mutable start = 0

        while start < whole do
            let length = Math.Min(step, whole - start)
            let xs = pairs.Slice(0, length)
            let ys = pairs.Slice(length, length)

            if logarithms then
                BulkGamma.fillLog a 0.0 &rng xs
                BulkGamma.fillLog b 0.0 &rng ys
            else
                BulkGamma.fill a 1.0 &rng xs
                BulkGamma.fill b 1.0 &rng ys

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
            let mutable kernel = BetaRatioKernel false
            ColumnGammas.fill a &rng (pairs.Slice(0, length))
            ColumnGammas.fill b &rng (pairs.Slice length)
            Lanes.run &kernel pairs
            pairs.Slice(0, length).CopyTo values

        length
