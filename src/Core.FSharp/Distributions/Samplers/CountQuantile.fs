namespace MonteCarlo

open System

/// The quantile function of a count, by a guided search of its tabulated cdf. The exact function serves the tails beyond
/// a probability of 1e-9, and a distribution that is too wide for a table.
[<Sealed>]
type internal CountQuantile(pointWith: Side -> float -> int64, cdfAt: int64 -> float) =
    inherit QuantileTable()

    [<Literal>]
    let MaxEntries: int64 = 4096L

    [<Literal>]
    let Tail: float = 1e-9

    let least, greatest = pointWith Side.Lower Tail, pointWith Side.Upper Tail
    let isNarrow = uint64 (greatest - least) < uint64 MaxEntries
    let cdf = Array.append (if isNarrow then Array.map cdfAt [| least .. greatest - 1L |] else [||]) [| 1.0 |]
    let guide = Array.zeroCreate (GuideTable.length (Math.Max(cdf.Length, 256)))
    do GuideTable.build (ReadOnlySpan cdf) (Span guide)

    member _.CountAt(u: float) : int64 =
        if isNarrow && u >= Tail && u <= 1.0 - Tail then
            least + int64 (GuideTable.find (ReadOnlySpan cdf) (ReadOnlySpan guide) u)
        else
            pointWith Side.Lower u

    override this.At(u: float) : float = float (this.CountAt u)
