namespace MonteCarlo

/// The distribution of Stacy (1962), "A generalization of the gamma distribution": (X / scale)^power is a gamma
/// variate.
[<Sealed>]
type internal GeneralizedGammaDistribution(shape: float, power: float, scale: float) =
    inherit ContinuousDistribution()

    static member Create(shape: float, power: float, scale: float) : GeneralizedGammaDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof power) power
        Require.positive (nameof scale) scale
        GeneralizedGammaDistribution(shape, power, scale)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            scaledExp scale (StandardGamma.sampleLog shape &rng / power)

    override _.TailAt(x: float) : Tail =
        let logVariate = power * logCloseRatio x scale
        IncompleteGamma.atLog shape (exp logVariate) logVariate

    override _.LogDensityAt(x: float) : float =
        if x > 0.0 then
            let logVariate = power * logCloseRatio x scale
            IncompleteGamma.logTerm shape (exp logVariate) logVariate + logRatio power x
        elif shape * power = 1.0 then
            -Stirling.logFactorial shape - log scale
        else
            (1.0 - shape * power) * infinity

    override _.Invert(side: Side, p: float) : float =
        let struct (_, logVariate) = IncompleteGamma.invertWithLog shape side p
        scaledExp scale (logVariate / power)

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = scaledExp scale (GammaRatio.first shape (1.0 / power))
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        let step = 1.0 / power
        GammaRatio.standardDeviation scale (GammaRatio.first shape step) (GammaRatio.second shape step)

    override this.Key: QuantileKey = QuantileKey.Of(this, shape, power, scale)

    override _.ToString() : string =
        $"GeneralizedGamma(shape = {Require.show shape}, power = {Require.show power}, scale = {Require.show scale})"
