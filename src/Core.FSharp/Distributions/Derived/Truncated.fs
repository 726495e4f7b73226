namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// The probability between two points, from the tails at each.
module internal Between =
    /// The log of the difference of the tails, or NaN where cancellation would leave fewer than about 13 digits.
    let logMass (first: Tail) (second: Tail) : float =
        let above, below = first.Log Side.Upper, second.Log Side.Lower
        let whole, part = if above < below then above, second.Log Side.Upper else below, first.Log Side.Lower

        if whole = -infinity then whole
        elif whole - part > Math.Min(1.0, 1e-3 * (1.0 - whole)) then LogSum.subtract whole part
        else nan

    let continuous (law: ContinuousDistribution) (lower: float, first: Tail) (upper: float, second: Tail) : float =
        let mass = logMass first second

        if not (Double.IsNaN mass) then
            mass
        elif upper - lower < infinity && law.LogDensity lower < infinity && law.LogDensity upper < infinity then
            Quadrature.logIntegral law.LogDensity lower upper
        else
            LogSum.subtract (first.Log Side.Upper) (second.Log Side.Upper)

    /// The log probability from lower to upper, both included, given the tails at lower - 1 and at upper.
    let count<'T when 'T :> IBinaryInteger<'T>>
        (law: CountDistribution<'T>)
        (lower: int64, first: Tail)
        (upper: int64, second: Tail)
        : float =
        let mass = if lower = upper then law.LogMassAt lower else logMass first second

        if Double.IsNaN mass then
            let scale = Math.Min(first.Log Side.Upper, second.Log Side.Lower)
            let term (j: int64) = exp (law.LogMassAt(lower + j) - scale)
            scale + log (Quadrature.series 256L term (fun _ -> false) (upper - lower))
        else
            mass

    /// The tail, and its side, at the point that has the given mass between it and an end of an interval.
    let inward (side: Side) (atEnd: Tail) (logMass: float) : struct (Side * float) =
        let outer = atEnd.Log side

        if outer < -0.69 then
            struct (side, LogSum.add outer logMass)
        else
            struct (side.Opposite, LogSum.subtract (atEnd.Log side.Opposite) logMass)

    /// The log probability of an interval from which drawing until it is hit is quicker than inversion.
    [<Literal>]
    let OftenHit: float = -1.4

/// A normal distribution given that it is beyond a point 29 or more standard deviations out. Logarithms are taken
/// relative to that point, since those of the whole distribution are so large there that their rounding would swamp
/// their differences.
[<Sealed>]
type internal FarNormalDistribution(mean: float, sd: float, edge: float) =
    inherit IntegratedDistribution()
    let outer = if edge > mean then Side.Upper else Side.Lower
    let start = abs (edge - mean) / sd
    let mills = NormalTail.mills start
    let fall (d: float) = d * (start + 0.5 * d)

    override _.TailAt(x: float) : Tail =
        let d = abs (x - edge) / sd
        Tail.OfLog(outer, log (NormalTail.mills (start + d) / mills) - fall d)

    override _.LogDensityAt(x: float) : float = -fall(abs (x - edge) / sd) - log (mills * sd)

    /// Newton's method from the exponential tail. Each step at least doubles the digits, and the first has three.
    override _.Invert(side: Side, p: float) : float =
        let depth = -(if side.IsLower = outer.IsLower then log p else log1p -p)
        let mutable d = 2.0 * depth * mills / (1.0 + sqrt (1.0 + 2.0 * depth * mills * mills))

        for _ in 1..2 do
            let here = NormalTail.mills (start + d)
            d <- d + (depth + log (here / mills) - fall d) * here

        edge + Math.CopySign(sd * d, edge - mean)

    override _.Minimum: float = if outer.IsLower then -infinity else edge
    override _.Maximum: float = if outer.IsLower then edge else infinity

/// A continuous distribution given that it is between two points of its support. Making one costs two tails.
[<Sealed>]
type internal TruncatedDistribution
    (original: ContinuousDistribution, parent: ContinuousDistribution, lower: float, upper: float) =
    inherit IntegratedDistribution()
    let first = parent.Tails lower
    let last = parent.Tails upper
    let logMass = Between.continuous parent (lower, first) (upper, last)

    member _.LogMass: float = logMass

    override this.Sample(rng: byref<Rng>) : float =
        if logMass > Between.OftenHit && not rng.IsStructured then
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

        LogSum.tails (Between.continuous parent (lower, first) (x, here) - logMass) (fun () ->
            Between.continuous parent (x, here) (upper, last) - logMass)

    override _.LogDensityAt(x: float) : float = parent.LogDensityAt x - logMass

    override this.Invert(side: Side, p: float) : float =
        let edge, atEdge, way = if side.IsLower then lower, first, 1.0 else upper, last, -1.0
        let wanted = log p + logMass
        let struct (parentSide, logTail) = Between.inward side atEdge wanted

        if wanted - logTail < -7.0 then
            // The parent's tail hardly moves, so its quantile would lose the digits that matter.
            this.Solve(side, p, edge + way * exp (wanted - parent.LogDensity edge))
        elif logTail > -700.0 then
            parent.PointWith(parentSide, Math.Min(1.0, exp logTail))
        else
            // The parent's tail underflows. Guess that it falls exponentially from the end where it is larger.
            let near, atNear, out = if parentSide.IsLower then upper, last, -1.0 else lower, first, 1.0
            let logNear = atNear.Log parentSide
            this.Solve(side, p, near + out * (logNear - logTail) * exp (logNear - parent.LogDensity near))

    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.ToString() : string = $"Truncated({original}, {Require.show lower}, {Require.show upper})"

    interface IColumnSampled with
        member this.PrepareColumns() : ColumnFill =
            if logMass > Between.OftenHit then
                TruncatedColumns.byRejection (ColumnFills.prepare parent) lower upper
            elif parent :? NormalDistribution && TruncatedColumns.isInvertible first last logMass then
                TruncatedColumns.normalByInversion parent lower upper logMass
            else
                ColumnFill(fun rng values -> this.Fill(&rng, values))

/// A distribution on the integers given that it is from lower to upper, both included and both within its support.
[<Sealed>]
type internal TruncatedCountDistribution<'T when 'T :> IBinaryInteger<'T>>
    (parent: CountDistribution<'T>, lower: int64, upper: int64) =
    inherit SummedDistribution<'T>()
    let first = if lower = parent.Least then Tail.Below else parent.Tails(lower - 1L)
    let last = parent.Tails upper
    let logMass = Between.count parent (lower, first) (upper, last)

    member _.LogMass: float = logMass

    override this.Sample(rng: byref<Rng>) : 'T =
        if logMass > Between.OftenHit && not rng.IsStructured then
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

        LogSum.tails (Between.count parent (lower, first) (k, here) - logMass) (fun () ->
            Between.count parent (k + 1L, here) (upper, last) - logMass)

    override _.LogMassAt(k: int64) : float = parent.LogMassAt k - logMass

    override _.Guess(side: Side, p: float) : float =
        let struct (parentSide, logTail) = Between.inward side (if side.IsLower then first else last) (log p + logMass)

        if logTail > -700.0 && logTail < -1e-15 then parent.Guess(parentSide, exp logTail)
        elif parentSide.IsLower then float upper
        else float lower

    override _.ToString() : string = $"Truncated({parent}, {Require.show lower}, {Require.show upper})"

module internal Truncated =
    let private refuseEmpty (lower: 'T) (upper: 'T) (law: obj) : 'U =
        raise (Require.error (nameof upper) $"leave {law} some probability from lower ({Require.show lower})" upper)

    /// The same distribution on the interval, in the form that is most accurate there.
    let private near (lower: float) (upper: float) (law: ContinuousDistribution) : ContinuousDistribution =
        match law with
        | :? NormalDistribution ->
            let mean, sd = law.Mean, law.StandardDeviation
            let edge = Math.Clamp(mean, lower, upper)
            let z = (edge - mean) / sd
            // Starting a little short of the interval keeps the tails at its end away from 0 and 1.
            if abs z > 30.0 && abs z < infinity then FarNormalDistribution(mean, sd, edge - sd / z) else law
        | _ -> law

    let continuous (lower: float) (upper: float) (law: ContinuousDistribution) : TruncatedDistribution =
        if Double.IsNaN lower then Require.fail (nameof lower) "be a number" lower
        let least, most = Math.Max(lower, law.Minimum), Math.Min(upper, law.Maximum)
        if not (least < most) then refuseEmpty lower upper law
        let result = TruncatedDistribution(law, near least most law, least, most)
        if Double.IsFinite result.LogMass then result else refuseEmpty lower upper law

    let private count<'T when 'T :> IBinaryInteger<'T>> (lower: 'T) (upper: 'T) (law: CountDistribution<'T>) : obj =
        let least = Math.Max(Int64.CreateTruncating lower, law.Least)
        let most = Math.Min(Int64.CreateTruncating upper, law.Greatest)
        if least > most then refuseEmpty lower upper law
        let result = TruncatedCountDistribution(law, least, most)
        if Double.IsFinite result.LogMass then box result else refuseEmpty lower upper law

    let private empirical (lower: float) (upper: float) (law: EmpiricalDistribution) : Univariate<float> =
        let kept = Array.map2 (fun x mass -> if x >= lower && x <= upper then mass else 0.0) law.Points law.Masses
        if Array.max kept > 0.0 then
            EmpiricalDistributions.weighted law.Points kept
        else
            refuseEmpty lower upper law

    let create (lower: 'T) (upper: 'T) (law: Univariate<'T>) : Univariate<'T> =
        Require.notNull (nameof law) law

        match box law with
        | :? ContinuousDistribution as parent -> Parent.retype (continuous (unbox lower) (unbox upper) parent)
        | :? CountDistribution<int> as parent -> Parent.retype (count (unbox<int> lower) (unbox<int> upper) parent)
        | :? CountDistribution<int64> as parent ->
            Parent.retype (count (unbox<int64> lower) (unbox<int64> upper) parent)
        | :? EmpiricalDistribution as parent -> Parent.retype (empirical (unbox lower) (unbox upper) parent)
        | _ -> Parent.refuse (nameof law) law
