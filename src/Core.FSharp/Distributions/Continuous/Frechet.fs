namespace MonteCarlo

[<Sealed>]
type internal FrechetDistribution(shape: float, scale: float) =
    inherit ContinuousDistribution()

    static member Create(shape: float, scale: float) : FrechetDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof scale) scale
        FrechetDistribution(shape, scale)

    override _.TailAt(x: float) : Tail = Tail.OfLogHazard(Side.Lower, -shape * logCloseRatio x scale)

    override _.LogDensityAt(x: float) : float =
        let logHazard = -shape * logCloseRatio x scale
        if logHazard = infinity then -infinity else logRatio shape x + logHazard - exp logHazard

    override _.Invert(side: Side, p: float) : float = scaledExp scale (-log(-side.LogLower p) / shape)
    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity

    override _.Mean: float = if shape > 1.0 then scaledExp scale (ExponentialPower.logMean (-1.0 / shape)) else infinity

    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        if shape > 2.0 then scaledExp scale (ExponentialPower.logSpread (-1.0 / shape) - log shape)
        elif shape > 1.0 then infinity
        else nan

    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"Frechet(shape = {Require.show shape}, scale = {Require.show scale})"
