namespace MonteCarlo

/// Burr's type XII distribution. With k = 1 it is the log-logistic.
[<Sealed>]
type internal BurrDistribution(c: float, k: float, scale: float) =
    inherit ContinuousDistribution()

    let logMean () : float = GammaRatio.first 1.0 (1.0 / c) + GammaRatio.first k (-1.0 / c)

    static member Create(c: float, k: float, scale: float) : BurrDistribution =
        Require.positive (nameof c) c
        Require.positive (nameof k) k
        Require.positive (nameof scale) scale
        BurrDistribution(c, k, scale)

    static member LogLogistic(shape: float, scale: float) : BurrDistribution =
        Require.positive (nameof shape) shape
        BurrDistribution.Create(shape, 1.0, scale)

    override _.TailAt(x: float) : Tail =
        let logPower = c * logCloseRatio x scale

        if logPower < -40.0 then
            Tail.OfLogHazard(Side.Upper, log k + logPower)
        else
            Tail.OfLog(Side.Upper, -k * log1pexp logPower)

    override _.LogDensityAt(x: float) : float =
        if x > 0.0 then
            let logPower = c * logCloseRatio x scale
            logRatio c x + log k - log1pexp -logPower - k * log1pexp logPower
        elif c = 1.0 then
            logRatio k scale
        else
            (1.0 - c) * infinity

    override _.Invert(side: Side, p: float) : float =
        let hazard = -side.Opposite.LogLower p
        let growth = hazard / k
        scaledExp scale ((if growth < Roundoff then logRatio hazard k else growth + log1mexp -growth) / c)

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = if k > 1.0 / c then scaledExp scale (logMean ()) else infinity
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        if k > 2.0 / c then
            let logExcess = GammaRatio.second 1.0 (1.0 / c) + GammaRatio.second k (-1.0 / c)
            GammaRatio.standardDeviation scale (logMean ()) logExcess
        elif k > 1.0 / c then
            infinity
        else
            nan

    override _.Key: QuantileKey = QuantileKey.None

    override _.ToString() : string =
        if k = 1.0 then
            $"LogLogistic(shape = {Require.show c}, scale = {Require.show scale})"
        else
            $"Burr(c = {Require.show c}, k = {Require.show k}, scale = {Require.show scale})"
