namespace MonteCarlo

open System
open System.Buffers
open Microsoft.FSharp.NativeInterop

/// Gives each input of a formula one coordinate of a block of a design's points.
[<Sealed>]
type internal DesignColumns(design: Design, isReflected: bool, normalDimensions: int[], order: NormalOrder option) =
    inherit ColumnUniforms()

    /// The normals of a whole block should stay in the second-level cache.
    let most = if order.IsSome && normalDimensions.Length > 128 then 128 else 256

    /// Columns a power of two apart would compete for the same few sets of the cache.
    let stride = most + 8

    /// With an order, the normals of the whole block, a column for each.
    let normals: float[] =
        if order.IsSome then ArrayPool<float>.Shared.Rent(normalDimensions.Length * stride) else null

    let mutable first = 0

    /// The most rows in a block.
    member _.Rows: int = most

    /// Moves to the block that starts at a point.
    member this.Start(point: int, rows: int, rng: byref<Rng>) : unit =
        first <- point

        match order with
        | None -> ()
        | Some { Places = places; Rotations = rotations; Reflections = w, y } ->
            let padded = (rows + Lanes.Logical - 1) &&& -Lanes.Logical

            for rank in 0 .. places.Length - 1 do
                let column = Span(normals, places[rank] * stride, padded)
                this.Fill(normalDimensions[rank], &rng, column.Slice(0, rows))
                column.Slice(rows).Fill 0.5
                NormalQuantiles.apply column

            for rotation in rotations do
                let mutable kernel =
                    RotationKernel((rotation.Second - rotation.First) * stride, rotation.Cosine, rotation.Sine)
                Lanes.run &kernel (Span(normals, rotation.First * stride, padded))

            if w.Length > 0 then
                let mutable kernel = ReflectionKernel(stride, w, y)
                Lanes.run &kernel (Span(normals, 0, padded))

    member _.Finish() : unit = if order.IsSome then ArrayPool<float>.Shared.Return normals

    override _.Fill(dimension: int, rng: byref<Rng>, values: Span<float>) : unit =
        Bulk.uniforms &rng values
        if dimension < design.Dimensions then design.Column(first, dimension, values)
        if isReflected then Lanes.map (AffineFunction(-1.0, 1.0)) values
        Lanes.map (InteriorFunction()) values

    override this.Normals(dimension: int, rng: byref<Rng>, values: Span<float>) : unit =
        match if order.IsSome then Array.BinarySearch(normalDimensions, dimension) else -1 with
        | index when index >= 0 -> Span(normals, index * stride, values.Length).CopyTo values
        | _ ->
            this.Fill(dimension, &rng, values)
            NormalQuantiles.apply values

/// Runs a formula over a design's points a column at a time.
module internal FormulaDesigns =
    /// The formula's mean over the points. The state must be on a plain engine, and the record may be null.
    let mean
        (source: FormulaSource<float>)
        (order: NormalOrder option)
        (design: Design, count: int, isReflected: bool)
        (record: AverageRuns)
        (rng: byref<Rng>)
        : float =
        let columns = DesignColumns(design, isReflected, source.NormalDimensions, order)
        let most = Math.Min(source.BlockRows, columns.Rows)
        let values = Span<float>(NativePtr.toVoidPtr (NativePtr.stackalloc<float> most), most)
        let mutable sum = 0.0
        let mutable point = 0

        while point < count do
            let block = values.Slice(0, Math.Min(most, count - point))
            rng.ThrowIfCancelled()
            columns.Start(point, block.Length, &rng)
            source.Block(columns, &rng, block.Length, 0, block, &point)

            if not (isNull record) && record.Values.Count < AverageRuns.Most then
                for value in block do
                    record.Add value

            Lanes.map (AffineFunction(1.0 / float count, 0.0)) block
            sum <- sum + VectorSum.sum block

        columns.Finish()
        sum

    /// The order that suits a formula's normal inputs best for its cost, by a pilot of scrambled Sobol sets from a fixed
    /// seed. An order must at least halve the variance of the written one, since the pilot's figures are rough.
    let private bestOrder (source: FormulaSource<float>) : NormalOrder option =
        let count = source.NormalDimensions.Length

        let variance (order: NormalOrder option) =
            let mutable rng = Streams.ofSeed 0UL
            let means = Array.zeroCreate 12

            for i in 0 .. means.Length - 1 do
                means[i] <- mean source order (SobolDesign(uint64 i), 256, false) null &rng

            RunningMoments.Of(ReadOnlySpan means).Variance

        try
            if count < 8 || count > 2048 then
                None
            else
                [ None, 0.5; Some(NormalOrder.bridge count), 1.1; Some(NormalOrder.principalComponents count), 1.3 ]
                |> List.minBy (fun (order, cost) -> cost * variance order)
                |> fst
        with
        | :? ArithmeticException
        | :? ArgumentException ->
            // The run reports a value that is not finite itself, if it meets one.
            None

    let private orders =
        Runtime.CompilerServices.ConditionalWeakTable<FormulaSource<float>, Lazy<NormalOrder option>>()

    /// `bestOrder`, found once for each formula.
    let orderOf (source: FormulaSource<float>) : NormalOrder option =
        orders.GetValue(source, (fun key -> lazy (bestOrder key))).Value
