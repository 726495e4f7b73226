namespace MonteCarlo

open System
open MathNet.Numerics

[<Sealed>]
type internal GeneralizedExtremeValueDistribution(location: float, scale: float, shape: float) =
    inherit ContinuousDistribution()

    static member Create(location: float, scale: float, shape: float) : GeneralizedExtremeValueDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        Require.finite (nameof shape) shape
        GeneralizedExtremeValueDistribution(location, scale, shape)

    override this.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length && abs shape < BoxCox.BulkShape then
            Bulk.exponentials 1.0 &rng values
            Lanes.map (LogFunction -1.0) values
            Lanes.map (BoxCoxFunction(location, scale, shape, this.Minimum, this.Maximum)) values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail = Tail.OfLogHazard(Side.Lower, -BoxCox.invert scale shape (x - location))

    override this.LogDensityAt(x: float) : float =
        let y = if x = this.Maximum then infinity else BoxCox.invert scale shape (x - location)

        if x = this.Minimum || exp -y = infinity then
            -infinity
        else
            (if shape = -1.0 then 0.0 else -(1.0 + shape) * y) - exp -y - log scale

    override _.Invert(side: Side, p: float) : float = location + BoxCox.scaled scale shape -(log -(side.LogLower p))
    override _.Minimum: float = if shape > 0.0 then location - scale / shape else -infinity
    override _.Maximum: float = if shape < 0.0 then location - scale / shape else infinity

    override _.Mean: float =
        if shape >= 1.0 then infinity
        elif shape < -1e100 then -infinity
        elif abs shape < Roundoff then location + scale * Constants.EulerMascheroni
        else location + BoxCox.scaled scale shape (ExponentialPower.logMean -shape / shape)

    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        if shape < 0.5 then scaledExp scale (ExponentialPower.logSpread -shape)
        elif shape < 1.0 then infinity
        else nan

    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string =
        $"GeneralizedExtremeValue(location = {Require.show location}, scale = {Require.show scale}, shape = {Require.show shape})"
