namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

/// Adds scale * source to a span of the same length.
[<Struct; NoEquality; NoComparison>]
type internal AddScaledKernel(scale: float, source: ArraySegment<float>) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            let others = source.AsSpan(0, values.Length)
            let first = &MemoryMarshal.GetReference values
            let other = &MemoryMarshal.GetReference others
            let factor = 'V.Of scale
            let mutable i = 0

            while i <= values.Length - 'V.Count do
                'V.Store('V.Fma(factor, 'V.Load(&other, i), 'V.Load(&first, i)), &first, i)
                i <- i + 'V.Count

            for j in i .. values.Length - 1 do
                values[j] <- fma scale others[j] values[j]

/// Adds weight * factor at each position, but nothing where the factor is zero, whatever the weight.
[<Struct; NoEquality; NoComparison>]
type internal AddProductsKernel(weights: ArraySegment<float>, factors: ArraySegment<float>) =
    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
        member _.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            let first = &MemoryMarshal.GetReference values
            let left = &MemoryMarshal.GetReference(weights.AsSpan(0, values.Length))
            let right = &MemoryMarshal.GetReference(factors.AsSpan(0, values.Length))
            let mutable i = 0

            while i <= values.Length - 'V.Count do
                let sum = 'V.Load(&first, i)
                let factor = 'V.Load(&right, i)
                let isZero = 'V.Less(LaneMath.magnitude factor, 'V.Of Double.Epsilon)
                'V.Store('V.Select(isZero, sum, 'V.Fma('V.Load(&left, i), factor, sum)), &first, i)
                i <- i + 'V.Count

            for j in i .. values.Length - 1 do
                if factors[j] <> 0.0 then values[j] <- fma weights[j] factors[j] values[j]

/// A dot product over the logical lanes, so that the order of rounding is the same at every width.
[<Struct; NoEquality; NoComparison>]
type internal DotKernel =
    val Other: ArraySegment<float>
    val mutable Result: float
    new(other: ArraySegment<float>) = { Other = other; Result = 0.0 }

    interface ISpanKernel with
        [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
        member this.Run<'V when Lanes<'V>>(values: Span<float>) : unit =
            let others = this.Other.AsSpan(0, values.Length)
            let first = &MemoryMarshal.GetReference values
            let other = &MemoryMarshal.GetReference others
            let whole = values.Length &&& -Lanes.Logical
            let mutable buffer = Runtime.Intrinsics.Vector512<float>.Zero
            let lanes = MemoryMarshal.CreateSpan(&Unsafe.As<_, float>(&buffer), Lanes.Logical)
            let mutable lane = 0

            while lane < Lanes.Logical do
                // A narrow machine takes two registers at a time, so that neither waits for its last result.
                let mutable partial = 'V.Of 0.0
                let mutable next = partial
                let mutable i = lane

                while i < whole do
                    partial <- 'V.Fma('V.Load(&first, i), 'V.Load(&other, i), partial)
                    if 'V.Count < Lanes.Logical then
                        next <- 'V.Fma('V.Load(&first, i + 'V.Count), 'V.Load(&other, i + 'V.Count), next)
                    i <- i + Lanes.Logical

                'V.Store(partial, &lanes[0], lane)
                if 'V.Count < Lanes.Logical then 'V.Store(next, &lanes[0], lane + 'V.Count)
                lane <- lane + 2 * 'V.Count

            let mutable sum = 0.0

            for j in 0 .. Lanes.Logical - 1 do
                sum <- sum + lanes[j]

            for j in whole .. values.Length - 1 do
                sum <- fma values[j] others[j] sum

            this.Result <- sum

/// Products of vectors whose bits do not depend on the vector width.
module internal Products =
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let addScaled (scale: float) (source: ArraySegment<float>) (target: Span<float>) : unit =
        let mutable kernel = AddScaledKernel(scale, source)
        Lanes.run &kernel target

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let addProducts (weights: ArraySegment<float>) (factors: ArraySegment<float>) (target: Span<float>) : unit =
        let mutable kernel = AddProductsKernel(weights, factors)
        Lanes.run &kernel target

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let dot (a: ArraySegment<float>) (b: Span<float>) : float =
        let mutable kernel = DotKernel a
        Lanes.run &kernel b
        kernel.Result
