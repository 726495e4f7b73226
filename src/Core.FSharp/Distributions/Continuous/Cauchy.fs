namespace MonteCarlo

open System
open MathNet.Numerics

[<Sealed>]
type internal CauchyDistribution(location: float, scale: float) =
    inherit ContinuousDistribution()

    static member Create(location: float, scale: float) : CauchyDistribution =
        Require.finite (nameof location) location
        Require.positive (nameof scale) scale
        CauchyDistribution(location, scale)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.words (CauchyVariate(location, scale)) &rng values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        let side = if x > location then Side.Upper else Side.Lower
        let distance = abs (x - location)

        if scale / distance > 1e-300 then
            Tail.Of(side, Math.Atan2(scale, distance) / Math.PI)
        else
            Tail(side, Constants.InvPi, logRatio scale distance)

    override _.LogDensityAt(x: float) : float =
        let z = (x - location) / scale
        let spread = if abs z < 1e100 then log1p (z * z) else 2.0 * logRatio (abs (x - location)) scale
        -spread - log scale - Constants.LnPi

    override _.Invert(side: Side, p: float) : float =
        let distance =
            if p > 0.25 then scale * tan (Math.PI * (0.5 - p))
            elif p > 1e-9 then scale / tan (Math.PI * p)
            else scale / Math.PI / p

        if side.IsLower then location - distance else location + distance

    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = nan
    override _.Variance: float = nan
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"Cauchy(location = {Require.show location}, scale = {Require.show scale})"
