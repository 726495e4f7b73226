namespace MonteCarlo

/// Tweedie's distribution for a power between 1 and 2: a Poisson number of gamma amounts, added up. Its atom at zero
/// keeps it from being a `ContinuousDistribution`, so nothing that assumes one can lose the atom.
[<Sealed>]
type internal TweedieDistribution(mean: float, total: PoissonGammaDistribution) =
    inherit Univariate<float>()

    let tails (x: float) : Tail = if x = 0.0 then Tail.OfLog(Side.Lower, total.LogAtom) else total.Tails x

    static member Create(mean: float, dispersion: float, power: float) : TweedieDistribution =
        Require.within (nameof mean) 1e-100 1e100 mean
        Require.positive (nameof dispersion) dispersion
        Require.within (nameof power) 1.001 1.999 power
        let count = mean ** (2.0 - power) / dispersion / (2.0 - power)
        let shape = (2.0 - power) / (power - 1.0)

        if not (count >= 1e-100 && count <= 1e12) then
            let rule = "give a Poisson mean, mean^(2 - power) / (dispersion (2 - power)), from 1e-100 to 1e12"
            Require.fail (nameof dispersion) rule dispersion

        let name () =
            $"Tweedie(mean = {Require.show mean}, dispersion = {Require.show dispersion}, power = {Require.show power})"

        TweedieDistribution(mean, PoissonGammaDistribution(count, 0.0, shape, mean / count / shape, name))

    override _.Sample(rng: byref<Rng>) : float = total.Sample &rng
    override _.LogDensity(x: float) : float = if x = 0.0 then total.LogAtom else total.LogDensity x
    override _.Cdf(x: float) : float = tails(x).Probability Side.Lower
    override _.LogCdf(x: float) : float = tails(x).Log Side.Lower
    override _.Survival(x: float) : float = tails(x).Probability Side.Upper
    override _.LogSurvival(x: float) : float = tails(x).Log Side.Upper
    override _.Quantile(p: float) : float = total.Quantile p
    override _.InverseSurvival(p: float) : float = total.InverseSurvival p
    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = mean
    override _.Variance: float = total.Variance
    override _.StandardDeviation: float = total.StandardDeviation
    override _.ToString() : string = total.ToString()
