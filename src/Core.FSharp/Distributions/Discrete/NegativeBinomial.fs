namespace MonteCarlo

open System
open System.Numerics

/// The failures before so many successes: a Poisson count whose mean is a gamma variate.
[<Sealed>]
type internal NegativeBinomialDistribution<'T when 'T :> IBinaryInteger<'T>>(successes: float, p: float) =
    inherit CountDistribution<'T>()
    let q = 1.0 - p

    /// Refuses a distribution that could pass the limit. By Bernstein's inequality, `reach` is passed with a chance
    /// under 1e-17.
    static member Create(successes: float, p: float) : NegativeBinomialDistribution<'T> =
        let struct (limit, advice) =
            if CountDistribution<'T>.Is32Bit then
                struct (float Int32.MaxValue, "2^31 (see Dist.negativeBinomial64)")
            else
                struct (1e15, "1e15")

        Require.positive (nameof successes) successes
        let p = if p > 1.0 then Rounding.probability (nameof p) p else p

        if not (p > 0.0 && p <= 1.0) then
            Require.fail (nameof p) "be above 0 and at most 1" p

        let failures = successes * (1.0 - p)
        let reach = (failures + 9.0 * sqrt failures + 40.0) / p

        if not (reach <= limit) then
            let rule = $"be large enough, for {Require.show successes} successes, to keep counts under {advice}"
            Require.fail (nameof p) rule p

        NegativeBinomialDistribution<'T>(successes, p)

    override this.Sample(rng: byref<Rng>) : 'T =
        if rng.IsStructured || p = 1.0 then
            CountDistribution<'T>.Narrow(this.SampleByInversion &rng)
        else
            PoissonDistribution<'T>(StandardGamma.sample successes &rng * (q / p)).Sample &rng

    override this.Fill(rng: byref<Rng>, values: Span<'T>) : unit = CountTable.fillOrDraw this &rng values
    override _.Least: int64 = 0L
    override _.Greatest: int64 = if p = 1.0 then 0L else Int64.MaxValue
    override _.TailAt(k: int64) : Tail = IncompleteBeta.at successes (float k + 1.0) p q

    override _.LogMassAt(k: int64) : float =
        if k = 0L then successes * log p else Stirling.logBetaTerm successes (float k) p q - log (float k)

    override _.MassRatio(k: int64) : float = q * (successes + float k) / (float k + 1.0)
    override _.Mean: float = successes * q / p
    override _.Variance: float = successes * q / p / p
    override this.Key: QuantileKey = QuantileKey.Of(this, successes, p, 0.0)
    override _.ToString() : string = $"NegativeBinomial(successes = {Require.show successes}, p = {Require.show p})"

    interface IClosedFormTilt<'T> with
        member this.Tilt(theta: float) : Tilt<'T> =
            BernoulliTrials.tiltFailures this successes p theta (fun tilted ->
                NegativeBinomialDistribution<'T>.Create(successes, tilted))
