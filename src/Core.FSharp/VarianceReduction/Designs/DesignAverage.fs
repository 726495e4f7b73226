namespace MonteCarlo

open System
open System.Buffers
open MonteCarlo.FSharp

/// The points of a design in turn. It finds the cells of a tile of points together, a dimension at a time, which is
/// much faster than finding each coordinate alone and gives the same values.
[<Sealed>]
type internal PointSequenceView(outer: View, design: Design, isReflected: bool) =
    inherit PointView(outer, design, isReflected)

    [<Literal>]
    let MaxTiled: int = 4096

    let byCells =
        match design with
        | :? CellDesign as cells -> cells
        | _ -> null
    let cellCount = if isNull byCells then 0.0 else byCells.CellCount
    let mutable tile: float[] = [||]
    let mutable ready = 0

    member this.MoveTo(point: int, start: int64) : unit =
        if point % DesignCells.Tile = 0 then ready <- 0
        this.Point <- point
        this.Start <- start

    member _.Finish() : unit = if tile.Length > 0 then ArrayPool<float>.Shared.Return tile

    member private this.Extend(dimensions: int) : unit =
        if tile.Length < dimensions * DesignCells.Tile then
            this.Finish()
            tile <- ArrayPool<float>.Shared.Rent(2 * dimensions * DesignCells.Tile)
            ready <- 0

        for dimension in ready .. dimensions - 1 do
            byCells.Cells(
                this.Point &&& -DesignCells.Tile,
                dimension,
                Span(tile, dimension * DesignCells.Tile, DesignCells.Tile)
            )

        ready <- dimensions

    override this.InCell(dimension: int, uniform: float) : float =
        if isNull byCells || dimension >= MaxTiled then
            design.Coordinate(this.Point, dimension, uniform)
        else
            if dimension >= ready then this.Extend(dimension + 1)
            (tile[dimension * DesignCells.Tile + (this.Point &&& (DesignCells.Tile - 1))] + uniform) / cellCount

    override this.InCells(first: int, values: Span<float>) : unit =
        optimiseAtOnce ()

        if isNull byCells || first + values.Length > MaxTiled then
            base.InCells(first, values)
        else
            if first + values.Length > ready then this.Extend(first + values.Length)
            let cells = Span(tile).Slice(first * DesignCells.Tile + (this.Point &&& (DesignCells.Tile - 1)))

            if Double.IsPow2 cellCount then
                // This has the bits of the division.
                let width = 1.0 / cellCount

                for i in 0 .. values.Length - 1 do
                    values[i] <- (cells[i * DesignCells.Tile] + values[i]) * width
            else
                let divisor = cellCount

                for i in 0 .. values.Length - 1 do
                    values[i] <- (cells[i * DesignCells.Tile] + values[i]) / divisor

/// The mean of a model over the points of a design that is randomised by a seed, so that each point alone is uniform.
/// A mirror around it keeps the seed and reflects every point.
[<Sealed>]
type internal DesignAverage(count: int, designOf: uint64 -> Design, model: Rand<float>) =
    inherit Average()
    let runs = ViewRuns model

    override _.EvenlyOver: Rand<float> option = Some model
    override _.Size: float = float count

    /// The runs take their turns on the outer source, so methods nest in any order.
    member private _.ByRows(design: Design, isReflected: bool, record: AverageRuns, rng: byref<Rng>) : float =
        let view = PointSequenceView(InversionView.Unless rng.View, design, isReflected)
        let points = AverageRuns.Limit(record, rng.PilotRuns count)
        let weight = 1.0 / float points
        let mutable sum = 0.0

        for point in 0 .. points - 1 do
            Rand.poll point &rng
            view.MoveTo(point, rng.Position)
            let value = runs.Once(view, &rng)
            if not (isNull record) then record.Add value
            sum <- sum + weight * value

        view.Finish()
        sum

    override this.Draw(record: AverageRuns, rng: byref<Rng>) : float =
        let design = designOf (Direct.bits &rng)
        let isReflected = rng.IsStructured && rng.View.IsMirrored

        match model with
        | :? Formula<float> as formula when formula.Source.IsInvertible && not (rng.IsStructured && rng.View.IsDesign) ->
            let mutable stream = Streams.fork &rng
            stream.View <- null
            FormulaDesigns.mean
                formula.Source
                (FormulaDesigns.orderOf formula.Source)
                (design, AverageRuns.Limit(record, count), isReflected)
                record
                &stream
        | _ -> this.ByRows(design, isReflected, record, &rng)
