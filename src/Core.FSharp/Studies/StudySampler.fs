namespace MonteCarlo

open System
open System.Buffers
open MonteCarlo.FSharp

/// Gives each input of a formula one coordinate of a block of a design's points.
[<Sealed>]
type internal ReplicateColumns(design: CellDesign) =
    inherit ColumnUniforms()

    /// The block's first point.
    member val First: int = 0 with get, set

    override this.Fill(dimension: int, rng: byref<Rng>, values: Span<float>) : unit =
        if design :? SobolDesign && dimension < design.Dimensions && values.Length % DesignCells.Tile = 0 then
            // The cells are so narrow that a column can share the digits after the 32nd. Twenty of them and a last
            // digit of 1 keep the sum exact, and off 0 and 1.
            let within = (floor (Direct.uniform &rng * 1048576.0) + 0.5) / 1048576.0
            design.Cells(this.First, dimension, values)
            Lanes.map (AffineFunction(Sobol.Cell, within * Sobol.Cell)) values
        else
            Bulk.uniforms &rng values
            if dimension < design.Dimensions then
                design.Column(this.First, dimension, values)
            Lanes.map (InteriorFunction()) values

    override this.Normals(dimension: int, rng: byref<Rng>, values: Span<float>) : unit =
        this.Fill(dimension, &rng, values)
        NormalQuantiles.apply values

/// Evaluates some nodes of a graph at consecutive points of a design: a column at a time if every input has a quantile
/// function over columns, and otherwise row by row under a view.
[<Sealed>]
type internal StudySampler(program: RowProgram, root: Rng) =
    let columns = if program.Dimensions.IsSome then ColumnProgram program else null

    let rowInto (cells: float[]) : Rand<float> =
        Rand.define (
            Sampler(fun rng ->
                program.Run(Span cells, &rng)
                0.0)
        )

    let tables: TablePlan<float> =
        let pilot =
            Sampler(fun rng -> ViewRuns(rowInto (Array.zeroCreate program.Cells)).Under(InversionView.Instance, &rng))

        TablePlan(Rand.define pilot, root)

    /// The most points in one call of Draw.
    member _.BlockRows: int = if isNull columns then 64 else ColumnProgram.RowsFor program

    member private _.ByColumns
        (design: CellDesign, first: int, rows: int, target: float[][], at: int, rng: byref<Rng>)
        : unit =
        let memory = ArrayPool<float>.Shared.Rent(columns.Size + Lanes.Logical)
        use pinned = fixed memory
        let block = Span(memory, int (-(NativeInterop.NativePtr.toNativeInt pinned) &&& 63n) / 8, columns.Size)
        let uniforms = ReplicateColumns(design, First = first)
        let mutable start = rng
        columns.Run(uniforms, block, rows, &rng)

        for j in 0 .. target.Length - 1 do
            let column = block.Slice(columns.Output j, rows)

            if not (Double.IsFinite(VectorSum.sum column)) then
                for row in 0 .. rows - 1 do
                    if Double.IsNaN column[row] then
                        raise (NotANumber.explain program (columns.Trace(uniforms, block, rows, row, &start)))

            column.CopyTo(Span(target[j], at, rows))

        ArrayPool<float>.Shared.Return memory

    member private _.ByRows
        (design: CellDesign, first: int, rows: int, target: float[][], at: int, rng: byref<Rng>)
        : unit =
        let cells = ArrayPool<float>.Shared.Rent program.Cells
        let view, row = PointSequenceView(InversionView.Instance, design, false), ViewRuns(rowInto cells)
        rng.Context <- tables.ContextAt(int64 first + 128L)

        for i in 0 .. rows - 1 do
            rng.ThrowIfCancelled()
            view.MoveTo(first + i, rng.Position)
            row.Under(view, &rng) |> ignore

            for j in 0 .. target.Length - 1 do
                target[j].[at + i] <- cells[program.Outputs[j]]
                if Double.IsNaN target[j].[at + i] then raise (NotANumber.explain program cells)

        view.Finish()
        ArrayPool<float>.Shared.Return cells

    /// Writes each node's values to its array, from a place on. The first point is a multiple of DesignCells.Tile.
    member this.Draw(design: CellDesign, first: int, rows: int, target: float[][], at: int, rng: byref<Rng>) : unit =
        rng.ThrowIfCancelled()

        if isNull columns then
            this.ByRows(design, first, rows, target, at, &rng)
        else
            this.ByColumns(design, first, rows, target, at, &rng)
