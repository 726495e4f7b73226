namespace MonteCarlo

open System
open System.Numerics

/// The passes of a counting sort that run in vector lanes.
module internal BucketKernels =
    /// The least and the greatest of one or more finite values.
    let extremes (values: ReadOnlySpan<float>) : struct (float * float) =
        optimiseAtOnce ()
        let width = Vector<float>.Count
        let mutable lows = Vector<float> values[0]
        let mutable highs = lows

        for block in 0 .. values.Length / width - 1 do
            let x = Vector<float>(values.Slice(block * width, width))
            lows <- Vector.MinNative(lows, x)
            highs <- Vector.MaxNative(highs, x)

        let mutable least = values[0]
        let mutable most = least

        for lane in 0 .. width - 1 do
            let leftOver = values[Math.Max(0, values.Length - 1 - lane)]
            least <- Math.Min(least, Math.Min(lows[lane], leftOver))
            most <- Math.Max(most, Math.Max(highs[lane], leftOver))

        struct (least, most)

    /// Writes the whole part of (x / 2 - origin) scale for each value x. Halving first keeps the difference finite.
    let places (values: ReadOnlySpan<float>) (origin: float) (scale: float) (target: int[]) : unit =
        optimiseAtOnce ()
        let width = Vector<float>.Count
        let half, origins, scales = Vector<float> 0.5, Vector<float> origin, Vector<float> scale
        // AVX2 cannot convert to 64-bit integers, but adding 2^52 leaves a whole number in the low bits.
        let inline whole (x: Vector<float>) = Vector.AsVectorInt64(Vector.Floor x + Vector<float> 4503599627370496.0)
        let mutable i = 0

        while i + 2 * width <= values.Length do
            let first = (half * Vector<float>(values.Slice(i, width)) - origins) * scales
            let second = (half * Vector<float>(values.Slice(i + width, width)) - origins) * scales
            Vector.Narrow(whole first, whole second).CopyTo(target, i)
            i <- i + 2 * width

        for j in i .. values.Length - 1 do
            target[j] <- int ((0.5 * values[j] - origin) * scale)
