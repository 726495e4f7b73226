namespace MonteCarlo

open System
open MonteCarlo.FSharp

module internal Line =
    /// A unit vector in a uniform direction.
    let direction (dimension: int) (rng: byref<Rng>) : float[] =
        let normals = VectorDistribution.standardNormals dimension &rng
        let length = Dense.norm normals
        // A structured source can give zeros alone.
        if length > 0.0 then normals |> Array.map (fun z -> z / length) else Array.updateAt 0 1.0 normals

    let at (point: float[]) (direction: float[]) (t: float) : float[] =
        Array.map2 (fun x d -> x + t * d) point direction

/// Metropolised hit-and-run (Chen and Schmeiser, 1993): a normal step along a uniform direction.
[<Sealed>]
type internal HitAndRunWalker(scale: float, target: Target<float[]>, context: ChainContext) =
    inherit TargetWalker<float[]>(target, context.MoveCounter "hit-and-run")
    let tuner = RobbinsMonroScale(scale, 0.44)

    override _.Check(position: byref<Position<float[]>>) : unit =
        LineSearch.requireVector position.Value
        position.Require target

    override this.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        let direction = Line.direction position.Value.Length &rng
        let move = Line.at position.Value direction (tuner.Scale * Direct.normal &rng)
        let logRatio = this.AcceptOrReject(&position, move, 0.0, &rng)
        if context.IsAdapting then tuner.Observe logRatio

    override _.Transfer(archive: Archive, _: unit -> float[]) : unit =
        archive.Share target
        tuner.Transfer archive

/// Hit-and-run that draws from the target's own distribution on a line's chords. A draw that fails the region's test
/// shrinks the chords towards the present point, as in a slice sampler.
[<AbstractClass>]
type internal ChordWalker(region: VectorRegion, counter: MoveCounter) =
    inherit Walker<float[]>()

    /// A direction from a point, and the point's own coordinate on the line.
    abstract DrawDirection: point: float[] * rng: byref<Rng> -> struct (float[] * float)

    /// The log mass of an interval of coordinates; infinite if the distribution on it is improper.
    abstract LogMass: lower: float * upper: float -> float

    abstract DrawBetween: lower: float * upper: float * rng: byref<Rng> -> float

    override _.Check(position: byref<Position<float[]>>) : unit = ChordWalker.RequireInside(region, position.Value)

    static member RequireInside(region: VectorRegion, start: float[]) : unit =
        Dense.requireLength (nameof start) region.Dimension start
        if not (region.Contains start) then
            Require.fail (nameof start) "be in the region" $"%0A{start}"

    /// A coordinate from the distribution on one or more chords, one of which is chosen in proportion to its mass by
    /// the Gumbel-max trick.
    member private this.Draw(chords: (float * float) list, rng: byref<Rng>) : float =
        let mutable chosen = chords.Head
        let mutable best = -infinity

        if not chords.Tail.IsEmpty then
            for lower, upper in chords do
                let score = this.LogMass(lower, upper) - log (Direct.exponential &rng)

                if score > best then
                    best <- score
                    chosen <- lower, upper

        this.DrawBetween(fst chosen, snd chosen, &rng)

    override this.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        let point = position.Value
        Dense.requireLength "start" region.Dimension point
        let struct (direction, origin) = this.DrawDirection(point, &rng)

        let clip (least: float) (most: float) (chords: (float * float) list) =
            chords
            |> List.map (fun (lower, upper) -> Math.Max(lower, least), Math.Min(upper, most))
            |> List.filter (fun (lower, upper) -> lower < upper)

        let mutable chords =
            region.Chords(point, direction)
            |> List.map (fun (lower, upper) -> origin + lower, origin + upper)
            |> clip -infinity infinity

        let mutable hasMoved = false
        let mutable tries = 0

        if
            chords
            |> List.exists (fun (lower, upper) -> upper - lower = infinity && this.LogMass(lower, upper) = infinity)
        then
            counter.Note(
                WarningKind.UnboundedTarget,
                "found a line that never leaves the region. A uniform distribution needs a bounded one."
            )
        else
            while not (hasMoved || chords.IsEmpty) && tries < LineSearch.MaxShrinks do
                let t = this.Draw(chords, &rng)
                let move = Line.at point direction (t - origin)
                tries <- tries + 1

                if Array.forall2 (fun (a: float) b -> a = b) move point then
                    chords <- []
                elif region.Contains move then
                    position <- Position move
                    hasMoved <- true
                else
                    chords <- if t < origin then clip t infinity chords else clip -infinity t chords

            if not hasMoved then LineSearch.noteNoMove counter

        counter.Count hasMoved

/// Smith's (1984) sampler of the uniform distribution.
[<Sealed>]
type internal UniformChordWalker(region: VectorRegion, context: ChainContext) =
    inherit ChordWalker(region, context.MoveCounter "hit-and-run")

    override _.DrawDirection(point: float[], rng: byref<Rng>) : struct (float[] * float) =
        struct (Line.direction point.Length &rng, 0.0)

    override _.LogMass(lower: float, upper: float) : float = log (upper - lower)

    override _.DrawBetween(lower: float, upper: float, rng: byref<Rng>) : float =
        lower + Direct.uniform &rng * (upper - lower)

/// For a truncated normal. Directions are uniform after whitening, so the coordinate along a line is standard normal.
[<Sealed>]
type internal NormalChordWalker
    (region: VectorRegion, distribution: MultivariateNormal, factor: CovarianceFactor, context: ChainContext) =
    inherit ChordWalker(region, context.MoveCounter "hit-and-run")
    let mean = distribution.Mean
    let standard: ContinuousDistribution = NormalDistribution(0.0, 1.0)

    override _.Check(position: byref<Position<float[]>>) : unit =
        ChordWalker.RequireInside(region, position.Value)
        position.Require(Target.ofDist distribution)

    override _.DrawDirection(point: float[], rng: byref<Rng>) : struct (float[] * float) =
        let whitenedDirection = Line.direction factor.Rank &rng
        struct (factor.Apply whitenedDirection,
                Dense.dot factor.Rank whitenedDirection (factor.Whiten(Array.map2 (-) point mean)))

    override _.LogMass(lower: float, upper: float) : float =
        IntervalProbability.continuous standard (lower, standard.Tails lower) (upper, standard.Tails upper)

    override _.DrawBetween(lower: float, upper: float, rng: byref<Rng>) : float =
        (Truncated.continuous lower upper standard).Sample &rng
