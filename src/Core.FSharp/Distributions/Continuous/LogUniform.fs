namespace MonteCarlo

[<Sealed>]
type internal LogUniformDistribution(lower: float, upper: float) =
    inherit ContinuousDistribution()
    let width = logCloseRatio upper lower

    static member Create(lower: float, upper: float) : LogUniformDistribution =
        Require.positive (nameof lower) lower

        if not (upper > lower && upper < infinity) then
            Require.fail (nameof upper) $"be finite and above lower ({Require.show lower})" upper

        LogUniformDistribution(lower, upper)

    override _.TailAt(x: float) : Tail =
        let below = logCloseRatio x lower / width
        if below <= 0.5 then
            Tail.Of(Side.Lower, below)
        else
            Tail.Of(Side.Upper, logCloseRatio upper x / width)

    override _.LogDensityAt(x: float) : float = -log x - log width

    override _.Invert(side: Side, p: float) : float =
        if side.IsLower then scaledExp lower (p * width) else scaledExp upper (-p * width)

    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.Mean: float = (upper - lower) / width
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    /// The squared coefficient of variation is h coth h - 1 at half the width, which cancels where h is small.
    override this.StandardDeviation: float =
        let h = 0.5 * width
        let s = h * h

        if h < 0.03 then
            this.Mean * h * sqrt (1.0 / 3.0 - s * (1.0 / 45.0 - s * (2.0 / 945.0 - s / 4725.0)))
        else
            this.Mean * sqrt (h / tanh h - 1.0)

    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"LogUniform(lower = {Require.show lower}, upper = {Require.show upper})"
