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
type internal HitAndRunWalker(scale: float, target: Target<float[]>, session: ChainContext) =
    inherit TargetWalker<float[]>(target, session.MoveCounter "hit-and-run")
    let tuner = ScaleTuner(scale, 0.44)

    override _.Check(position: byref<Position<float[]>>) : unit =
        LineSearch.requireVector position.Value
        position.Require target

    override this.Step(position: byref<Position<float[]>>, rng: byref<Rng>) : unit =
        let direction = Line.direction position.Value.Length &rng
        let move = Line.at position.Value direction (tuner.Scale * Direct.normal &rng)
        let logRatio = this.Offer(&position, move, 0.0, &rng)
        if session.IsAdapting then tuner.Observe logRatio

/// Hit-and-run that draws from the target's own distribution on a line's chords. A draw that fails the region's test
/// shrinks the chords towards the present point, as in a slice sampler.
[<AbstractClass>]
type internal ChordWalker(region: VectorRegion, meter: MoveCounter) =
    inherit Walker<float[]>()

    /// A direction from a point, and the point's own coordinate on the line.
    abstract Aim: point: float[] * rng: byref<Rng> -> struct (float[] * float)

    /// The log mass of an interval of coordinates; infinite if the distribution on it is improper.
    abstract LogMass: lower: float * upper: float -> float

    abstract DrawBetween: lower: float * upper: float * rng: byref<Rng> -> float

    override _.Check(position: byref<Position<float[]>>) : unit = ChordWalker.RequireInside(region, position.Value)

    static member RequireInside(region: VectorRegion, start: float[]) : unit =
        Dense.requireLength (nameof start) region.Dimension start
        if not (region.Contains start) then
            Require.fail (nameof start) "be in the region" $"%0A{start}"

    /// A coordinate from the distribution on one or more chords, each chosen by a race of exponentials with its mass as
    /// rate.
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
        let struct (direction, origin) = this.Aim(point, &rng)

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
            meter.Note(
                WarningKind.UnboundedTarget,
                "found a line that never leaves the region. A uniform law needs a bounded one."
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

            if not hasMoved then LineSearch.noteCollapse meter

        meter.Count hasMoved

/// Smith's (1984) sampler of the uniform distribution.
[<Sealed>]
type internal UniformChordWalker(region: VectorRegion, session: ChainContext) =
    inherit ChordWalker(region, session.MoveCounter "hit-and-run")

    override _.Aim(point: float[], rng: byref<Rng>) : struct (float[] * float) =
        struct (Line.direction point.Length &rng, 0.0)

    override _.LogMass(lower: float, upper: float) : float = log (upper - lower)

    override _.DrawBetween(lower: float, upper: float, rng: byref<Rng>) : float =
        lower + Direct.uniform &rng * (upper - lower)

/// Directions are uniform once the distribution is whitened, so that its coordinate along any line is standard normal.
[<Sealed>]
type internal NormalChordWalker
    (region: VectorRegion, law: MultivariateNormal, factor: CovarianceFactor, session: ChainContext) =
    inherit ChordWalker(region, session.MoveCounter "hit-and-run")
    let mean = law.Mean
    let standard: ContinuousDistribution = NormalDistribution(0.0, 1.0)

    override _.Check(position: byref<Position<float[]>>) : unit =
        ChordWalker.RequireInside(region, position.Value)
        position.Require(Target.ofDist law)

    override _.Aim(point: float[], rng: byref<Rng>) : struct (float[] * float) =
        let heading = Line.direction factor.Rank &rng
        struct (factor.Apply heading, Dense.dot factor.Rank heading (factor.Whiten(Array.map2 (-) point mean)))

    override _.LogMass(lower: float, upper: float) : float =
        Between.continuous standard (lower, standard.Tails lower) (upper, standard.Tails upper)

    override _.DrawBetween(lower: float, upper: float, rng: byref<Rng>) : float =
        (Truncated.continuous lower upper standard).Sample &rng
