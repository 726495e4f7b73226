namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

/// A squeeze for Marsaglia and Tsang's test that needs no logarithm. With t = c z, the log of the acceptance ratio is
/// at least -3 d t^4 / (4 min(1, 1 + t)), and log u is at most u - 1. The span holds normals, uniforms and then room for
/// the variates, a third each. A pair that the squeeze cannot accept gives -1.
[<Struct; NoEquality; NoComparison>]
type internal GammaSqueezeKernel(d: float, c: float) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.NoInlining)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            optimiseAtOnce ()
            let first = &MemoryMarshal.GetReference values
            let length = values.Length / 3
            let one, slope, size, loss = 'V.Of 1.0, 'V.Of c, 'V.Of d, 'V.Of(0.75 * d)
            let mutable i = 0

            while i < length do
                let t = 'V.Load(&first, i) *. slope
                let root, square = one +. t, t *. t
                let room = (one -. 'V.Load(&first, length + i)) *. LaneMath.lesser one root
                let variate = size *. root *. (root *. root)
                'V
                    .Store(
                        'V.Select('V.Less(loss *. square *. square, room), variate, 'V.Of -1.0),
                        &first,
                        2 * length + i
                    )
                i <- i + 'V.Count

/// Gamma variates of rate 1 for a formula's columns.
module internal ColumnGammas =
    [<Literal>]
    let MaxLength: int = 1024

    /// How many values from the start of a span `fill` can give.
    let length (shape: float) (rng: byref<Rng>) (wanted: int) : int =
        if shape >= 1.0 && shape <= 1e4 then
            BulkGamma.bulkLength shape &rng (Math.Min(wanted, MaxLength))
        else
            0

    [<SkipLocalsInit>]
    let fill (shape: float) (rng: byref<Rng>) (values: Span<float>) : unit =
        let count = values.Length
        let work = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float>(3 * count)), 3 * count)
        let d = shape - 1.0 / 3.0
        let c = 1.0 / (3.0 * sqrt d)
        let mutable squeeze = GammaSqueezeKernel(d, c)
        ColumnNormals.fill 0.0 1.0 &rng (work.Slice(0, count))
        Bulk.uniforms &rng (work.Slice(count, count))
        Lanes.run &squeeze work
        work.Slice(2 * count).CopyTo values
        let mutable i = BulkGamma.nextRejected values 0

        while i < count do
            let tested = StandardGamma.trial d c work[i] work[count + i]
            values[i] <- if tested >= 0.0 then tested else StandardGamma.byRejection shape &rng
            i <- BulkGamma.nextRejected values (i + 1)
