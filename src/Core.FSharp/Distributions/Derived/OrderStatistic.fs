namespace MonteCarlo

open System
open System.Numerics

/// The uniform of a given rank among several, which is a beta variate. It is held from both ends, so that a value
/// near 1 keeps its distance from 1.
[<Sealed>]
type internal UniformOrderStatistic(rank: int, count: int) =
    let a, b = float rank, float (count - rank + 1)
    let fromBelow: ContinuousDistribution = BetaDistribution(a, b)
    let fromAbove: ContinuousDistribution = BetaDistribution(b, a)
    let logNormalizer = fromBelow.LogDensity(a / (a + b)) + (a - 1.0) * log1p (b / a) + (b - 1.0) * log1p (a / b)
    let from (side: Side) = if side.IsLower then fromBelow else fromAbove
    let power (side: Side) = if side.IsLower then a else b
    let smaller (tails: Tail) = if tails.Probability Side.Lower <= 0.5 then Side.Lower else Side.Upper

    /// The statistic's tails at a point where the parent has these.
    member _.Tails(parent: Tail) : Tail =
        let side = smaller parent
        let logTail = parent.Log side

        if logTail < -700.0 then Tail.OfLog(side, logNormalizer + power side * logTail - log (power side))
        elif side.IsLower then fromBelow.Tails(parent.Probability side)
        else fromAbove.Tails(parent.Probability side).Reflected

    /// The log of the statistic's density over the parent's, at a point where the parent has these tails.
    member _.LogDensity(parent: Tail) : float =
        let side = smaller parent
        let logTail = parent.Log side

        if logTail >= -700.0 then (from side).LogDensity(parent.Probability side)
        elif power side = 1.0 then logNormalizer
        else logNormalizer + (power side - 1.0) * logTail

    /// The parent's smaller tail at the point where the statistic's tail on the given side is p.
    member _.Invert(side: Side, p: float) : struct (Side * float) =
        let u = fromBelow.PointWith(side, p)
        if u <= 0.5 then
            struct (Side.Lower, u)
        else
            struct (Side.Upper, fromAbove.PointWith(side.Opposite, p))

    /// The end from which Draw measures.
    member _.Near: Side = if a <= b then Side.Lower else Side.Upper

    member this.Draw(rng: byref<Rng>) : float = (from this.Near).Sample &rng
    member _.Describe(parent: obj) : string = $"OrderStatistic(rank = {rank}, count = {count}, {parent})"

[<Sealed>]
type internal OrderStatisticDistribution(uniform: UniformOrderStatistic, parent: ContinuousDistribution) =
    inherit IntegratedDistribution()

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            parent.PointWith(uniform.Near, uniform.Draw &rng)

    override _.TailAt(x: float) : Tail = uniform.Tails(parent.Tails x)

    override _.LogDensityAt(x: float) : float =
        let factor = uniform.LogDensity(parent.Tails x)
        if factor = -infinity then factor else factor + parent.LogDensityAt x

    override _.Invert(side: Side, p: float) : float =
        let struct (parentSide, tail) = uniform.Invert(side, p)
        parent.PointWith(parentSide, tail)

    override _.Minimum: float = parent.Minimum
    override _.Maximum: float = parent.Maximum
    override _.ToString() : string = uniform.Describe parent

[<Sealed>]
type internal OrderStatisticCountDistribution<'T when 'T :> IBinaryInteger<'T>>
    (uniform: UniformOrderStatistic, parent: CountDistribution<'T>) =
    inherit SummedDistribution<'T>()

    override this.Sample(rng: byref<Rng>) : 'T =
        CountDistribution<'T>
            .Narrow(
                if rng.IsStructured then
                    this.SampleByInversion &rng
                else
                    parent.PointWith(uniform.Near, uniform.Draw &rng)
            )

    override _.Least: int64 = parent.Least
    override _.Greatest: int64 = parent.Greatest
    override _.TailAt(k: int64) : Tail = uniform.Tails(parent.Tails k)

    override _.LogMassAt(k: int64) : float =
        let before, here = (if k = parent.Least then Tail.Below else parent.Tails(k - 1L)), parent.Tails k
        let mass = IntervalProbability.logMass (uniform.Tails before) (uniform.Tails here)

        if Double.IsNaN mass then
            // The tails hardly move, so integrate the beta density across the parent's step.
            let side = if here.Probability Side.Lower <= 0.5 then Side.Lower else Side.Upper
            let start, step = (if side.IsLower then before else here).Log side, parent.LogMassAt k
            let across (t: float) = uniform.LogDensity(Tail.OfLog(side, LogSum.add start (step + log t)))
            step + Quadrature.logIntegral across 0.0 1.0
        else
            mass

    override _.Guess(side: Side, p: float) : float =
        let struct (parentSide, tail) = uniform.Invert(side, p)
        parent.Guess(parentSide, Math.Max(tail, SmallestNormal))

    override _.ToString() : string = uniform.Describe parent

module internal OrderStatistic =
    let create (rank: int) (count: int) (law: Univariate<'T>) : Univariate<'T> =
        Require.atLeast (nameof count) 1 count
        Require.within (nameof rank) 1 count rank
        Require.notNull (nameof law) law
        let uniform = UniformOrderStatistic(rank, count)

        match box law with
        | :? ContinuousDistribution as parent ->
            DistributionCast.toUnivariate (OrderStatisticDistribution(uniform, parent))
        | :? CountDistribution<int> as parent ->
            DistributionCast.toUnivariate (OrderStatisticCountDistribution(uniform, parent))
        | :? CountDistribution<int64> as parent ->
            DistributionCast.toUnivariate (OrderStatisticCountDistribution(uniform, parent))
        | _ -> DistributionCast.refuse (nameof law) law
