namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// A continuous distribution given that it is between two points of its support. Making one costs two tails.
[<Sealed>]
type internal TruncatedDistribution
    (original: ContinuousDistribution, parent: ContinuousDistribution, lower: float, upper: float) =
    inherit IntegratedDistribution()
    let first = parent.Tails lower
    let last = parent.Tails upper
    let logMass = IntervalProbability.continuous parent (lower, first) (upper, last)

    member _.LogMass: float = logMass

    override this.Sample(rng: byref<Rng>) : float =
        if logMass > IntervalProbability.LeastForRejection && not rng.IsStructured then
            let mutable x = parent.Sample &rng
            let mutable tries = 0

            while not (x >= lower && x <= upper) do
                tries <- Direct.countTry tries
                x <- parent.Sample &rng

            x
        else
            this.SampleByInversion &rng

    override _.TailAt(x: float) : Tail =
        let here = parent.Tails x

        LogSum.tails (IntervalProbability.continuous parent (lower, first) (x, here) - logMass) (fun () ->
            IntervalProbability.continuous parent (x, here) (upper, last) - logMass)

    override _.LogDensityAt(x: float) : float = parent.LogDensityAt x - logMass

    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () ->
            let edge, atEdge, way = if side.IsLower then lower, first, 1.0 else upper, last, -1.0
            let wanted = log p + logMass
            let struct (parentSide, logTail) = IntervalProbability.tailAtMassFromEnd side atEdge wanted

            if wanted - logTail < -7.0 then
                // The parent's tail hardly moves, so its quantile would lose the digits that matter.
                this.Solve(side, p, edge + way * exp (wanted - parent.LogDensity edge))
            elif logTail > -700.0 then
                parent.PointWith(parentSide, Math.Min(1.0, exp logTail))
            else
                // The parent's tail underflows. Guess that it falls exponentially from the end where it is larger.
                let near, atNear, out = if parentSide.IsLower then upper, last, -1.0 else lower, first, 1.0
                let logNear = atNear.Log parentSide
                this.Solve(side, p, near + out * (logNear - logTail) * exp (logNear - parent.LogDensity near)))

    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.ToString() : string = $"Truncated({original}, {Require.show lower}, {Require.show upper})"

    interface IColumnSampled with
        member this.PrepareColumns() : ColumnFill =
            match box parent with
            | _ when logMass > IntervalProbability.LeastForRejection ->
                TruncatedColumns.byRejection (ColumnFills.prepare parent) lower upper
            | :? ISpecialTruncation as family when TruncatedColumns.isInvertible first last logMass ->
                family.ColumnsByInversion(lower, upper, logMass)
            | _ -> ColumnFill(fun rng values -> this.Fill(&rng, values))

/// A distribution on the integers given that it is from lower to upper, both included and both within its support.
[<Sealed>]
type internal TruncatedCountDistribution<'T when 'T :> IBinaryInteger<'T>>
    (parent: CountDistribution<'T>, lower: int64, upper: int64) =
    inherit SummedDistribution<'T>()
    let first = if lower = parent.Least then Tail.Below else parent.Tails(lower - 1L)
    let last = parent.Tails upper
    let logMass = IntervalProbability.count parent (lower, first) (upper, last)

    member _.LogMass: float = logMass

    override this.Sample(rng: byref<Rng>) : 'T =
        if logMass > IntervalProbability.LeastForRejection && not rng.IsStructured then
            let mutable k = Int64.CreateTruncating(parent.Sample &rng)
            let mutable tries = 0

            while k < lower || k > upper do
                tries <- Direct.countTry tries
                k <- Int64.CreateTruncating(parent.Sample &rng)

            CountDistribution<'T>.Narrow k
        else
            CountDistribution<'T>.Narrow(this.SampleByInversion &rng)

    override _.Least: int64 = lower
    override _.Greatest: int64 = upper

    override _.TailAt(k: int64) : Tail =
        let here = parent.Tails k

        LogSum.tails (IntervalProbability.count parent (lower, first) (k, here) - logMass) (fun () ->
            IntervalProbability.count parent (k + 1L, here) (upper, last) - logMass)

    override _.LogMassAt(k: int64) : float = parent.LogMassAt k - logMass

    override _.Guess(side: Side, p: float) : float =
        let struct (parentSide, logTail) =
            IntervalProbability.tailAtMassFromEnd side (if side.IsLower then first else last) (log p + logMass)

        if logTail > -700.0 && logTail < -1e-15 then parent.Guess(parentSide, exp logTail)
        elif parentSide.IsLower then float upper
        else float lower

    override _.ToString() : string = $"Truncated({parent}, {Require.show lower}, {Require.show upper})"

module internal Truncated =
    let private refuseEmpty (lower: 'T) (upper: 'T) (distribution: obj) : 'U =
        raise (
            Require.error
                (nameof upper)
                $"form an interval with lower ({Require.show lower}) that has positive probability under {distribution}"
                upper
        )

    let continuous (lower: float) (upper: float) (distribution: ContinuousDistribution) : TruncatedDistribution =
        if Double.IsNaN lower then Require.fail (nameof lower) "be a number" lower
        let least, most = Math.Max(lower, distribution.Minimum), Math.Min(upper, distribution.Maximum)
        if not (least < most) then refuseEmpty lower upper distribution

        let parent =
            match box distribution with
            | :? ISpecialTruncation as family -> family.AccurateOn(least, most)
            | _ -> distribution

        let result = TruncatedDistribution(distribution, parent, least, most)
        if Double.IsFinite result.LogMass then result else refuseEmpty lower upper distribution

    let private count<'T when 'T :> IBinaryInteger<'T>>
        (lower: 'T)
        (upper: 'T)
        (distribution: CountDistribution<'T>)
        : obj =
        let least = Math.Max(Int64.CreateTruncating lower, distribution.Least)
        let most = Math.Min(Int64.CreateTruncating upper, distribution.Greatest)
        if least > most then refuseEmpty lower upper distribution
        let result = TruncatedCountDistribution(distribution, least, most)
        if Double.IsFinite result.LogMass then box result else refuseEmpty lower upper distribution

    let private empirical (lower: float) (upper: float) (distribution: EmpiricalDistribution) : Univariate<float> =
        let kept =
            Array.map2
                (fun x mass -> if x >= lower && x <= upper then mass else 0.0)
                distribution.Points
                distribution.Masses
        if Array.max kept > 0.0 then
            EmpiricalDistributions.weighted distribution.Points kept
        else
            refuseEmpty lower upper distribution

    let create (lower: 'T) (upper: 'T) (law: Univariate<'T>) : Univariate<'T> =
        Require.notNull (nameof law) law

        match box law with
        | :? ContinuousDistribution as parent ->
            DistributionCast.toUnivariate (continuous (unbox lower) (unbox upper) parent)
        | :? CountDistribution<int> as parent ->
            DistributionCast.toUnivariate (count (unbox<int> lower) (unbox<int> upper) parent)
        | :? CountDistribution<int64> as parent ->
            DistributionCast.toUnivariate (count (unbox<int64> lower) (unbox<int64> upper) parent)
        | :? EmpiricalDistribution as parent ->
            DistributionCast.toUnivariate (empirical (unbox lower) (unbox upper) parent)
        | _ -> DistributionCast.refuse (nameof law) law
