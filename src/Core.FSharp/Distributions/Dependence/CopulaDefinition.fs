namespace MonteCarlo

open System
open System.Collections.Concurrent

/// A coordinate of a copula's draw, as a tail probability on the side that keeps its digits.
[<Struct; NoEquality; NoComparison>]
type internal CopulaDraw = { TailSide: Side; TailProbability: float }

/// A coordinate u of a point in the unit cube, as log u and log(1 - u).
[<Struct; NoEquality; NoComparison>]
type internal CopulaPoint = { LogBelow: float; LogAbove: float }

/// What a family of copulas supplies.
[<AbstractClass>]
type internal CopulaDefinition() =
    abstract Dimension: int
    abstract Sample: rng: byref<Rng> -> CopulaDraw[]

    /// Minus infinity unless the point is strictly inside the cube.
    abstract LogDensity: point: CopulaPoint[] -> float

    abstract LogLikelihood: points: CopulaPoint[][] -> float
    default this.LogLikelihood(points: CopulaPoint[][]) : float = points |> Array.sumBy this.LogDensity

/// The copula of a Student t vector, or of a normal one if the df is infinite.
[<Sealed>]
type internal EllipticalCopula(df: float, correlation: float[][], factor: CovarianceFactor) =
    inherit CopulaDefinition()

    let joint: Dist<float[]> =
        if df = infinity then
            MultivariateNormal(Array.zeroCreate correlation.Length, correlation, factor)
        else
            MultivariateTDistribution(df, Array.zeroCreate correlation.Length, factor)

    let tailAt (z: float) : Tail = if df = infinity then NormalTail.at z else StudentTail.at df z
    let logDensityAt (z: float) : float = if df = infinity then NormalTail.logDensity z else StudentTail.logDensity df z

    /// The size of the z whose smaller tail has this logarithm.
    let sizeWith (logTail: float) : float =
        if logTail > -700.0 then
            let p = Math.Min(exp logTail, 0.5)
            if df = infinity then NormalTail.invert Side.Upper p else StudentTail.invert df Side.Upper p
        elif not ((tailAt Double.MaxValue).Log Side.Upper < logTail) then
            infinity
        else
            // The tail itself underflows, so search by its logarithm.
            let isBeyond (z: float) = (tailAt z).Log Side.Upper < logTail
            lastHolding (isBeyond >> not) 0.0 Double.MaxValue

    let logDensityWith (size: float -> float) (point: CopulaPoint[]) : float =
        let z =
            point
            |> Array.map (fun u -> if u.LogBelow <= u.LogAbove then -(size u.LogBelow) else size u.LogAbove)
        let logJoint = joint.LogDensity z

        if logJoint = -infinity then logJoint
        elif factor.IsDefinite then logJoint - Array.sumBy logDensityAt z
        else infinity

    override _.Dimension: int = factor.Dimension

    override _.Sample(rng: byref<Rng>) : CopulaDraw[] =
        joint.Sample &rng
        |> Array.map (fun z ->
            let side = if z > 0.0 then Side.Upper else Side.Lower
            { TailSide = side; TailProbability = (tailAt z).Probability side })

    override _.LogDensity(point: CopulaPoint[]) : float = logDensityWith sizeWith point

    /// Ranks repeat in every column and on both sides of the median, so each quantile is found once.
    override _.LogLikelihood(points: CopulaPoint[][]) : float =
        let sizes, find = ConcurrentDictionary<float, float>(), Func<float, float> sizeWith
        points |> Array.sumBy (logDensityWith (fun logTail -> sizes.GetOrAdd(logTail, find)))

    override _.ToString() : string =
        if df = infinity then
            $"GaussianCopula(dimension = {factor.Dimension})"
        else
            $"TCopula(df = {Require.show df}, dimension = {factor.Dimension})"
