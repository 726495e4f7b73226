namespace MonteCarlo

open System
open System.Numerics

/// Vector arithmetic on data, a block at a time, so that several steps share one pass over memory.
module internal DataBlock =
    [<Literal>]
    let private Size: int = 2048

    /// A copy of some values, with the least and the greatest. Both are NaN if any value is.
    let copyWithRange (values: float[]) : struct (float[] * float * float) =
        optimiseAtOnce ()
        let copy = GC.AllocateUninitializedArray<float> values.Length
        let width = Vector<float>.Count
        let mutable lows = Vector<float> infinity
        let mutable highs = Vector<float>(-infinity)
        let mutable i = 0

        while i <= values.Length - width do
            let next = Vector<float>(values, i)
            next.CopyTo(copy, i)
            lows <- Vector.Min(lows, next)
            highs <- Vector.Max(highs, next)
            i <- i + width

        let mutable least = infinity
        let mutable greatest = -infinity

        for lane in 0 .. width - 1 do
            least <- Math.Min(least, lows[lane])
            greatest <- Math.Max(greatest, highs[lane])

        for rest in i .. values.Length - 1 do
            copy[rest] <- values[rest]
            least <- Math.Min(least, values[rest])
            greatest <- Math.Max(greatest, values[rest])

        struct (copy, least, greatest)

    /// The total of a function over copies of the blocks, which it may overwrite.
    let total (values: float[]) (ofBlock: ArraySegment<float> -> float) : float =
        let buffer = GC.AllocateUninitializedArray<float>(Math.Min(Size, values.Length))
        let mutable sum = 0.0

        for first in 0..Size .. values.Length - 1 do
            let length = Math.Min(Size, values.Length - first)
            Array.Copy(values, first, buffer, 0, length)
            sum <- sum + ofBlock (ArraySegment(buffer, 0, length))

        sum

    let affine (scale: float) (offset: float) (block: ArraySegment<float>) : ArraySegment<float> =
        Lanes.map (AffineFunction(scale, offset)) (block.AsSpan())
        block

    /// (x - location) * factor. Subtracting first keeps the digits of data that lie far from zero.
    let standardize (location: float) (factor: float) (block: ArraySegment<float>) : ArraySegment<float> =
        block |> affine 1.0 -location |> affine factor 0.0

    let logs (block: ArraySegment<float>) : ArraySegment<float> =
        Lanes.map (LogFunction 1.0) (block.AsSpan())
        block

    let exps (block: ArraySegment<float>) : ArraySegment<float> =
        Lanes.map (ExpFunction 1.0) (block.AsSpan())
        block

    let squares (block: ArraySegment<float>) : ArraySegment<float> =
        optimiseAtOnce ()
        let values = block.AsSpan()

        for i in 0 .. values.Length - 1 do
            values[i] <- values[i] * values[i]

        block

    let sum (block: ArraySegment<float>) : float = VectorSum.sum (block.AsSpan())
    let sumOfSquares (block: ArraySegment<float>) : float = VectorSum.squares (block.AsSpan())

    /// The sum of the logs. Where no product can leave the range of doubles, eight values share one logarithm.
    let sumOfLogs (block: ArraySegment<float>) : float =
        optimiseAtOnce ()
        let values, width, part = block.Array, Vector<float>.Count, block.Count / 8
        let mutable isModerate = block.Offset = 0 && block.Count = Size
        let mutable i = 0

        while isModerate && i < block.Count do
            let x = Vector<float>(values, i)
            isModerate <- Vector.GreaterThanAll(x, Vector 1e-30) && Vector.LessThanAll(x, Vector 1e30)
            i <- i + width

        if isModerate then
            for k in 1..7 do
                let mutable j = 0

                while j < part do
                    (Vector<float>(values, j) * Vector<float>(values, k * part + j)).CopyTo(values, j)
                    j <- j + width

        sum (logs (if isModerate then block.Slice(0, part) else block))
