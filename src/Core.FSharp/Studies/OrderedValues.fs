namespace MonteCarlo

open System
open System.Buffers

/// Finite values, each of which stands for `weight` evaluations, after a counting sort into buckets of equal width. That
/// takes a tenth of the time of a full sort, and counts the values below a point as fast.
[<Sealed>]
type internal OrderedValues private (values: float[], ends: int[], origin: float, scale: float, weight: int) =
    /// A bucket with more values than this is sorted, and any other is searched in full.
    static member inline private Crowded: int = 64

    member private _.Values: float[] = values
    member private _.Ends: int[] = ends

    /// Orders a copy of one or more values. It takes over the arrays of a spent object of that length, if given one.
    static member Of(source: ReadOnlySpan<float>, weight: int, spent: OrderedValues option) : OrderedValues =
        optimiseAtOnce ()
        let struct (least, most) = BucketKernels.extremes source
        let origin, buckets = 0.5 * least, 1 + source.Length / 8
        let wanted = (float buckets - 0.5) / (0.5 * most - origin)
        let scale = if Double.IsFinite wanted then wanted else 0.0
        let places = ArrayPool<int>.Shared.Rent source.Length

        // The collector never copies a pinned array.
        let values, ends =
            match spent with
            | Some old -> old.Values, old.Ends
            | None ->
                GC.AllocateUninitializedArray<float>(source.Length, source.Length >= 2048), Array.zeroCreate buckets

        Array.Clear ends
        BucketKernels.places source origin scale places

        for i in 0 .. source.Length - 1 do
            let bucket = places[i]
            ends[bucket] <- ends[bucket] + 1

        let mutable total = 0

        for bucket in 0 .. buckets - 1 do
            let count = ends[bucket]
            ends[bucket] <- total
            total <- total + count

        // Scattered writes are much faster to an array that is still in cache than to a new one.
        let scattered = ArrayPool<float>.Shared.Rent source.Length

        for i in 0 .. source.Length - 1 do
            let bucket = places[i]
            let at = ends[bucket]
            scattered[at] <- source[i]
            ends[bucket] <- at + 1

        Array.blit scattered 0 values 0 source.Length
        ArrayPool<float>.Shared.Return scattered
        ArrayPool<int>.Shared.Return places
        let ordered = OrderedValues(values, ends, origin, scale, weight)
        ordered.SortBuckets OrderedValues.Crowded
        ordered

    member private _.Start(bucket: int) : int = if bucket = 0 then 0 else ends[bucket - 1]

    member private this.SortBuckets(above: int) : unit =
        for bucket in 0 .. ends.Length - 1 do
            let start = this.Start bucket

            if ends[bucket] - start > above then
                let part = Span(values, start, ends[bucket] - start)
                if MemoryExtensions.ContainsAnyExcept(Span.op_Implicit part, part[0]) then
                    part.Sort()

    member private _.BucketOf(x: float) : int =
        let place = (0.5 * x - origin) * scale
        if place >= float ends.Length then ends.Length - 1
        elif place > 0.0 then int place
        else 0

    /// The number of values that are held.
    member _.Length: int = values.Length

    /// The number of evaluations that are at most x.
    member this.AtMost(x: float) : int64 =
        let bucket = this.BucketOf x
        let mutable low = this.Start bucket
        let mutable high = ends[bucket]

        if high - low > OrderedValues.Crowded then
            while low < high do
                let middle = low + (high - low) / 2
                if values[middle] <= x then low <- middle + 1 else high <- middle
        else
            for i in this.Start bucket .. high - 1 do
                low <- low + Convert.ToInt32(values[i] <= x)

        int64 low * int64 weight

    /// The sum of the distances from x of the evaluations on one side of it, each times a factor.
    member this.Excess(side: Side, x: float, factor: float) : float =
        let bucket = this.BucketOf x
        let first, last = if side = Side.Upper then this.Start bucket, values.Length else 0, ends[bucket]
        let signed = if side = Side.Upper then factor else -factor
        let mutable sum = 0.0

        for i in first .. last - 1 do
            let distance = (values[i] - x) * signed
            if distance > 0.0 then sum <- sum + distance

        sum * float weight

    /// Keeps at least `tail` values at each end, and a systematic sample of one in `step` of those between, which starts
    /// at a place that the uniform chooses. Every count and sum keeps its mean.
    member this.Thinned(step: int, tail: int, uniform: float) : OrderedValues[] =
        let kept = (values.Length - 2 * tail) / step

        if kept < 1 then
            [| this |]
        else
            this.SortBuckets 1
            let first = (values.Length - kept * step) / 2
            let last, offset = first + kept * step, first + int (uniform * float step)
            let middle = Array.init kept (fun i -> values[offset + i * step])

            [| OrderedValues.Of(ReadOnlySpan(values, 0, first), weight, None)
               OrderedValues.Of(ReadOnlySpan middle, weight * step, None)
               OrderedValues.Of(ReadOnlySpan(values, last, values.Length - last), weight, None) |]
