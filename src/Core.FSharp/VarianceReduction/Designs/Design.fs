namespace MonteCarlo

open System
open System.Buffers

/// Points in the unit cube, one for each run of a model. The model's j-th uniform is its point's coordinate j.
[<AbstractClass; AllowNullLiteral>]
type internal Design() =
    /// The coordinates that the design sets. A model that draws more gets those of the source around it.
    abstract Dimensions: int

    /// A coordinate from 0 to 1. The uniform is the outer source's for this draw, to place a point within a cell.
    abstract Coordinate: point: int * dimension: int * uniform: float -> float

    /// Replaces the uniforms of consecutive points, from a multiple of DesignCells.Tile on, by one coordinate of each.
    abstract Column: first: int * dimension: int * values: Span<float> -> unit

    default this.Column(first: int, dimension: int, values: Span<float>) : unit =
        for i in 0 .. values.Length - 1 do
            values[i] <- this.Coordinate(first + i, dimension, values[i])

/// A design that puts each coordinate in one of some equal cells, within which the uniform places it.
[<AbstractClass; AllowNullLiteral>]
type internal CellDesign() =
    inherit Design()
    abstract CellCount: float

    /// The cells of consecutive points in one dimension. The first point and the length are multiples of DesignCells.Tile.
    abstract Cells: first: int * dimension: int * cells: Span<float> -> unit

    override this.Column(first: int, dimension: int, values: Span<float>) : unit =
        let padded = (values.Length + DesignCells.Tile - 1) &&& -DesignCells.Tile
        let cells = ArrayPool<float>.Shared.Rent padded
        this.Cells(first, dimension, Span(cells, 0, padded))
        let mutable kernel = PlacementKernel(cells, this.CellCount)
        Lanes.run &kernel values
        ArrayPool<float>.Shared.Return cells

/// One point of a design, laid over the outer source from a position on.
type internal PointView(outer: View, design: Design, isReflected: bool) =
    inherit View()
    let dimensions = int64 design.Dimensions

    /// Most designs lie directly over the engine's own uniforms, and then need no call to find them.
    let isOutermost = obj.ReferenceEquals(outer, InversionView.Instance)

    member val Point: int = 0 with get, set
    member val Start: int64 = 0L with get, set

    /// The point's coordinate in a dimension.
    abstract InCell: dimension: int * uniform: float -> float

    default this.InCell(dimension: int, uniform: float) : float = design.Coordinate(this.Point, dimension, uniform)

    /// `InCell` for consecutive dimensions.
    abstract InCells: first: int * values: Span<float> -> unit

    default this.InCells(first: int, values: Span<float>) : unit =
        for i in 0 .. values.Length - 1 do
            values[i] <- this.InCell(first + i, values[i])

    override this.Coordinate(position: int64, uniform: float) : float =
        let u = if isOutermost then uniform else outer.Coordinate(position, uniform)
        let dimension = position - this.Start

        if dimension >= dimensions then
            u
        else
            let x = if isReflected then 1.0 - this.InCell(int dimension, 1.0 - u) else this.InCell(int dimension, u)
            if x < Roundoff then Roundoff
            elif x > 1.0 - Roundoff then 1.0 - Roundoff
            else x

    override this.Coordinates(position: int64, values: Span<float>) : unit =
        outer.Coordinates(position, values)
        let placed = values.Slice(0, int (Math.Clamp(this.Start + dimensions - position, 0L, int64 values.Length)))

        if not placed.IsEmpty then
            if isReflected then Lanes.map (AffineFunction(-1.0, 1.0)) placed
            this.InCells(int (position - this.Start), placed)
            if isReflected then Lanes.map (AffineFunction(-1.0, 1.0)) placed
            Lanes.map (InteriorFunction()) placed

    override _.IsMirrored: bool = outer.IsMirrored
    override _.IsDesign: bool = true

/// A model conditioned on one cell of a design that is not random.
[<Sealed>]
type internal AtDesignPoint(design: Design, point: int, model: Rand<float>) =
    inherit Rand<float>()
    member _.Model: Rand<float> = model

    override _.Sample(rng: byref<Rng>) : float =
        StackGuard.Check &rng
        let view = PointView(InversionView.Unless rng.View, design, false, Point = point, Start = rng.Position)
        Views.sampleUnder view model &rng
