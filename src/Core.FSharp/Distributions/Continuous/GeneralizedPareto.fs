namespace MonteCarlo

open System

[<Sealed>]
type internal GeneralizedParetoDistribution(location: float, scale: float, shape: float) =
    inherit ContinuousDistribution()

    static member Create(location: float, scale: float, shape: float) : GeneralizedParetoDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        Require.finite (nameof shape) shape
        GeneralizedParetoDistribution(location, scale, shape)

    override this.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length && abs shape < BoxCox.BulkShape then
            Bulk.exponentials 1.0 &rng values
            Lanes.map (BoxCoxFunction(location, scale, shape, this.Minimum, this.Maximum)) values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        let hazard = BoxCox.invert scale shape (x - location)

        if hazard < SmallestNormal then
            Tail.OfLog(Side.Lower, logRatio (x - location) scale)
        else
            Tail.OfLog(Side.Upper, -hazard)

    override this.LogDensityAt(x: float) : float =
        let hazard = if x = this.Maximum then infinity else BoxCox.invert scale shape (x - location)
        (if shape = -1.0 then 0.0 else -(1.0 + shape) * hazard) - log scale

    override _.Invert(side: Side, p: float) : float = location + BoxCox.scaled scale shape -(side.Opposite.LogLower p)
    override _.Minimum: float = location
    override _.Maximum: float = if shape < 0.0 then location - scale / shape else infinity
    override _.Mean: float = if shape < 1.0 then location + scale / (1.0 - shape) else infinity
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        if shape < 0.5 then scale / (1.0 - shape) / sqrt (1.0 - 2.0 * shape)
        elif shape < 1.0 then infinity
        else nan

    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string =
        $"GeneralizedPareto(location = {Require.show location}, scale = {Require.show scale}, shape = {Require.show shape})"
