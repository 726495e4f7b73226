namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Points in the unit cube, one for each run of a model. The model's j-th uniform is its point's coordinate j.
[<AbstractClass>]
type internal Design() =
    /// The coordinates that the design sets. A model that draws more gets those of the source around it.
    abstract Dimensions: int

    /// A coordinate from 0 to 1. The uniform is the outer source's for this draw, to place a point within a cell.
    abstract Coordinate: point: int * dimension: int * uniform: float -> float

/// One point of a design, laid over the outer source from a position on.
[<Sealed>]
type internal PointView(outer: View, start: int64, design: Design, point: int, isReflected: bool) =
    inherit View()
    let dimensions = int64 design.Dimensions

    member inline private _.Place(dimension: int64, u: float) : float =
        if dimension >= dimensions then
            u
        else
            let x =
                if isReflected then
                    1.0 - design.Coordinate(point, int dimension, 1.0 - u)
                else
                    design.Coordinate(point, int dimension, u)

            Math.Clamp(x, Roundoff, 1.0 - Roundoff)

    override this.Coordinate(position: int64, uniform: float) : float =
        this.Place(position - start, outer.Coordinate(position, uniform))

    override this.Coordinates(position: int64, values: Span<float>) : unit =
        outer.Coordinates(position, values)

        for i in 0 .. int (Math.Clamp(start + dimensions - position, 0L, int64 values.Length)) - 1 do
            values[i] <- this.Place(position - start + int64 i, values[i])

    override _.IsMirrored: bool = outer.IsMirrored

/// A model conditioned on one cell of a design that is not random.
[<Sealed>]
type internal AtDesignPoint(design: Design, point: int, model: Rand<float>) =
    inherit Rand<float>()
    member _.Model: Rand<float> = model

    /// One run at a point. The runs of a sweep take their turns on the outer source, so methods nest in any order.
    static member Run(design: Design, point: int, isReflected: bool, model: Rand<float>, rng: byref<Rng>) : float =
        StackGuard.Check &rng
        Views.sampleUnder
            (PointView(InversionView.Unless rng.View, rng.Position, design, point, isReflected))
            model
            &rng

    override _.Sample(rng: byref<Rng>) : float = AtDesignPoint.Run(design, point, false, model, &rng)

/// The mean of a model over the points of a design that is randomised by a seed, so that each point alone is uniform.
/// A mirror around it keeps the seed and reflects every point.
[<Sealed>]
type internal DesignAverage(count: int, designOf: uint64 -> Design, model: Rand<float>) =
    inherit Average()
    override _.EvenlyOver: Rand<float> option = Some model

    override _.Sample(rng: byref<Rng>) : float =
        let design = designOf (Direct.bits &rng)
        let isReflected = rng.IsStructured && rng.View.IsMirrored
        let weight = 1.0 / float count
        let mutable sum = 0.0

        for point in 0 .. count - 1 do
            Rand.poll point &rng
            sum <- sum + weight * AtDesignPoint.Run(design, point, isReflected, model, &rng)

        sum
