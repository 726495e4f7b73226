namespace MonteCarlo

open System
open System.Numerics
open MonteCarlo.FSharp

/// Zero with a positive chance p, and otherwise a draw from a distribution with no negative values.
[<Sealed>]
type internal ZeroInflatedDistribution<'T when 'T :> IBinaryInteger<'T>>(p: float, distribution: Univariate<'T>) =
    inherit CountDistribution<'T>()
    let q = 1.0 - p

    override this.Sample(rng: byref<Rng>) : 'T =
        if rng.IsStructured then CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        elif Direct.uniform &rng < p then CountDistribution<'T>.Narrow 0L
        else distribution.Sample &rng

    override _.Least: int64 = 0L
    override _.Greatest: int64 = if p = 1.0 then 0L else Int64.CreateTruncating distribution.Maximum

    override _.TailAt(k: int64) : Tail =
        let x = CountDistribution<'T>.Narrow k
        let logUpper = log1p -p + distribution.LogSurvival x
        if logUpper < -0.5 then
            Tail.OfLog(Side.Upper, logUpper)
        else
            Tail.Of(Side.Lower, p + q * distribution.Cdf x)

    override this.LogMassAt(k: int64) : float =
        if k = 0L then
            this.Tails(0L).Log Side.Lower
        else
            log1p -p + distribution.LogDensity(CountDistribution<'T>.Narrow k)

    override _.Guess(side: Side, level: float) : float =
        if side.IsLower && level > p then
            Double.CreateTruncating(distribution.Quantile(Math.Min(1.0, (level - p) / q)))
        elif side.IsUpper && level < q then
            Double.CreateTruncating(distribution.InverseSurvival(level / q))
        else
            0.0

    override _.Mean: float = q * distribution.Mean
    override _.Variance: float = q * (distribution.Variance + p * distribution.Mean * distribution.Mean)
    override _.ToString() : string = $"ZeroInflated(p = {Require.show p}, {distribution})"

module internal ZeroInflated =
    let create<'T when 'T :> IBinaryInteger<'T>> (p: float) (law: Univariate<'T>) : Univariate<'T> =
        let p = Rounding.probability (nameof p) p
        Require.notNull (nameof law) law

        if Int64.CreateTruncating law.Minimum < 0L then
            Require.fail (nameof law) "have no negative values" law

        if p = 0.0 then law else ZeroInflatedDistribution<'T>(p, law)
