namespace MonteCarlo

open System
open System.Numerics
open System.Runtime.CompilerServices

/// Inversion of a tabulated cdf in constant expected time, by the indexed search of Chen and Asau (1974).
module internal GuideTable =
    /// The length of a guide with at least this many cells. Their number is a power of two, so u * cells is exact.
    let length (cells: int) : int = int (BitOperations.RoundUpToPowerOf2(uint32 cells)) + 2

    /// Sets each cell of a cleared guide to the number of entries of the cdf that lie below the cell.
    let build (cdf: ReadOnlySpan<float>) (guide: Span<int>) : unit =
        let cells = float (guide.Length - 2)
        let mutable most = 0

        for j in 0 .. cdf.Length - 1 do
            guide[int (Math.Min(cdf[j], 1.0) * cells) + 1] <- j + 1

        for cell in 0 .. guide.Length - 1 do
            most <- Math.Max(most, guide[cell])
            guide[cell] <- most

    /// The first entry that reaches u. The last entry must be 1.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let find (cdf: ReadOnlySpan<float>) (guide: ReadOnlySpan<int>) (u: float) : int =
        let start = guide[Double.ConvertToIntegerNative<int>(u * float (guide.Length - 2))]
        // The first step is too common to predict, so it takes no branch.
        let mutable j = start + int (Unsafe.BitCast<bool, byte>(cdf[start] < u))

        while cdf[j] < u do
            j <- j + 1

        j
