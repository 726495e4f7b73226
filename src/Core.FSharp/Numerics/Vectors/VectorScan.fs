namespace MonteCarlo

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86

/// Running sums whose bits do not depend on the vector width. Each block of eight is summed in the tree of Sklansky
/// (1960): pairs, then fours, then the eight. Moves between lanes differ by instruction set, so each has its own loop.
module internal VectorScan =
    let inline private start (values: float[]) : byref<float> = &MemoryMarshal.GetArrayDataReference values

    /// Adds to each lane the lane that its index names. Indices from 8 up name a zero.
    let inline private gather (x: Vector512<float>) (indices: Vector512<int64>) : Vector512<float> =
        x + Avx512F.PermuteVar8x64x2(x, indices, Vector512<float>.Zero)

    let private byEights (trend: float[]) (weights: float[]) (values: Span<float>) : float =
        let first = &MemoryMarshal.GetReference values
        let mutable carry = Vector512<float>.Zero
        let mutable i = 0un

        while i < unativeint values.Length do
            let steps = Vector512.LoadUnsafe(&start weights, i) * Vector512.LoadUnsafe(&first, i)
            let pairs = gather steps (Vector512.Create(8L, 0L, 8L, 2L, 8L, 4L, 8L, 6L))
            let fours = gather pairs (Vector512.Create(8L, 8L, 1L, 1L, 8L, 8L, 5L, 5L))
            let sums = gather fours (Vector512.Create(8L, 8L, 8L, 8L, 3L, 3L, 3L, 3L))
            Vector512.StoreUnsafe(Vector512.LoadUnsafe(&start trend, i) + (carry + sums), &first, i)
            carry <- carry + Avx512F.PermuteVar8x64(sums, Vector512.Create 7L)
            i <- i + 8un

        carry.ToScalar()

    let inline private sumsOfFour (steps: Vector256<float>) : Vector256<float> =
        let pairs = steps + Avx.UnpackLow(Vector256<float>.Zero, steps)
        pairs + Avx.Blend(Vector256<float>.Zero, Avx2.Permute4x64(pairs, 0x55uy), 0b1100uy)

    let private byFours (trend: float[]) (weights: float[]) (values: Span<float>) : float =
        let first = &MemoryMarshal.GetReference values
        let mutable carry = Vector256<float>.Zero
        let mutable i = 0un

        while i < unativeint values.Length do
            let j = i + 4un
            let low = sumsOfFour (Vector256.LoadUnsafe(&start weights, i) * Vector256.LoadUnsafe(&first, i))
            let upper = sumsOfFour (Vector256.LoadUnsafe(&start weights, j) * Vector256.LoadUnsafe(&first, j))
            let high = upper + Avx2.Permute4x64(low, 0xFFuy)
            Vector256.StoreUnsafe(Vector256.LoadUnsafe(&start trend, i) + (carry + low), &first, i)
            Vector256.StoreUnsafe(Vector256.LoadUnsafe(&start trend, j) + (carry + high), &first, j)
            carry <- carry + Avx2.Permute4x64(high, 0xFFuy)
            i <- i + 8un

        carry.ToScalar()

    let private byOnes (trend: float[]) (weights: float[]) (values: Span<float>) : float =
        let mutable carry = 0.0

        for block in 0 .. values.Length / 8 - 1 do
            // The sum of the block's first four, once it is known.
            let mutable before = 0.0

            for half in 0..1 do
                let k = 8 * block + 4 * half
                let one = weights[k] * values[k]
                let two = one + weights[k + 1] * values[k + 1]
                let third = weights[k + 2] * values[k + 2]
                let four = two + (third + weights[k + 3] * values[k + 3])
                values[k] <- trend[k] + (carry + (before + one))
                values[k + 1] <- trend[k + 1] + (carry + (before + two))
                values[k + 2] <- trend[k + 2] + (carry + (before + (two + third)))
                values[k + 3] <- trend[k + 3] + (carry + (before + four))
                before <- before + four

            carry <- carry + before

        carry

    /// Replaces value k by trend[k] plus the sum of weights[j] * values[j] for j up to k.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    let walk (trend: float[]) (weights: float[]) (values: Span<float>) : unit =
        if trend.Length < values.Length || weights.Length < values.Length then
            invalidArg (nameof values) "There must be a trend and a weight for each value."

        let blocks = values.Slice(0, values.Length &&& -Lanes.Logical)

        let mutable sum =
            if Vector512.IsHardwareAccelerated then byEights trend weights blocks
            elif Avx2.IsSupported then byFours trend weights blocks
            else byOnes trend weights blocks

        for k in blocks.Length .. values.Length - 1 do
            sum <- sum + weights[k] * values[k]
            values[k] <- trend[k] + sum
