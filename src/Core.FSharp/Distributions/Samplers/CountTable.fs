namespace MonteCarlo

open System
open System.Numerics
open Microsoft.FSharp.NativeInterop

/// Bulk draws from a narrow distribution on the integers, by inversion in a table that lasts for one call. The table
/// leaves out the far tails, and a uniform that falls there goes to the distribution's own quantile.
module internal CountTable =
    [<Literal>]
    let private MaxEntries: int = 2048

    /// The uniforms drawn at a time.
    [<Literal>]
    let private Batch: int = 1024

    /// The entries to allow for: from 4.5 standard deviations under the mean to well above it.
    let private entries (sd: float) : float = 12.0 * sd + 24.0

    /// Whether a span of this length repays the table.
    let applies (sd: float) (length: int) : bool =
        length >= 64 && entries sd <= Math.Min(float MaxEntries, float length)

    let private lookUp<'T when 'T :> IBinaryInteger<'T>>
        (distribution: CountDistribution<'T>)
        (before: int64)
        (cdf: ReadOnlySpan<float>)
        (guide: ReadOnlySpan<int>)
        (uniforms: Span<float>)
        (values: Span<'T>)
        : unit =
        optimiseAtOnce ()
        for i in 0 .. uniforms.Length - 1 do
            let j = GuideTable.find cdf guide uniforms[i]

            if uint32 (j - 1) < uint32 (cdf.Length - 2) then
                values[i] <- 'T.CreateTruncating(before + int64 j)
            else
                values[i] <- distribution.Quantile uniforms[i]

    /// Fills a span, on any source, where `applies` holds.
    let fill<'T when 'T :> IBinaryInteger<'T>>
        (distribution: CountDistribution<'T>)
        (rng: byref<Rng>)
        (values: Span<'T>)
        : unit =
        let sd = distribution.StandardDeviation
        let room = int (entries sd)
        let table = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> room), room)
        let guideLength = GuideTable.length (Math.Min(values.Length / 4, 1024))
        let guide = Span<int>(NativePtr.toVoidPtr (NativePtr.stackalloc<int> guideLength), guideLength)
        let batch = Math.Min(Batch, values.Length)
        let uniforms = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> batch), batch)

        // Entry j is the cdf at first - 1 + j. The first and last entries stand for the two tails.
        let first = distribution.PointNear(distribution.Mean - 4.5 * sd)
        let limit = int (Math.Min(uint64 (room - 2), uint64 (distribution.Greatest - first) + 1UL))
        let mutable mass = exp (distribution.LogMassAt first)
        let mutable last = 0
        table[0] <- distribution.Tails(first - 1L).Probability Side.Lower

        while last < limit && table[last] < 1.0 - 1e-6 do
            table[last + 1] <- Math.Min(1.0, table[last] + mass)
            last <- last + 1
            if last < limit then
                mass <- mass * distribution.MassRatio(first + int64 (last - 1))

        table[last + 1] <- 1.0
        let cdf = Span<float>.op_Implicit(table.Slice(0, last + 2))
        guide.Clear()
        GuideTable.build cdf guide
        let mutable start = 0

        while start < values.Length do
            let part = uniforms.Slice(0, Math.Min(batch, values.Length - start))
            Bulk.uniforms &rng part
            lookUp distribution (first - 1L) cdf (Span<int>.op_Implicit guide) part (values.Slice start)
            start <- start + part.Length

    /// Fills a span from a table where that pays, and otherwise by single draws.
    let fillOrDraw<'T when 'T :> IBinaryInteger<'T>>
        (distribution: CountDistribution<'T>)
        (rng: byref<Rng>)
        (values: Span<'T>)
        : unit =
        if applies distribution.StandardDeviation values.Length then
            fill distribution &rng values
        else
            for i in 0 .. values.Length - 1 do
                values[i] <- distribution.Sample &rng
