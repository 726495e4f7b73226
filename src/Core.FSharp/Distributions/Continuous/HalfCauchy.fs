namespace MonteCarlo

open System
open MathNet.Numerics

[<Sealed>]
type internal HalfCauchyDistribution(scale: float) =
    inherit ContinuousDistribution()

    static member Create(scale: float) : HalfCauchyDistribution =
        Require.positive (nameof scale) scale
        HalfCauchyDistribution(scale)

    override _.TailAt(x: float) : Tail =
        let side = if x > scale then Side.Upper else Side.Lower
        let small, large = Math.Min(x, scale), Math.Max(x, scale)

        if small / large > 1e-300 then
            Tail.Of(side, atan (small / large) / Constants.PiOver2)
        else
            Tail(side, 2.0 * Constants.InvPi, logRatio small large)

    override _.LogDensityAt(x: float) : float = Constants.Ln2 + CauchyDistribution(0.0, scale).LogDensityAt x

    override _.Invert(side: Side, p: float) : float =
        let slope = if p = 0.5 then 1.0 else tan (Constants.PiOver2 * p)
        if side.IsLower then scale * slope else scale / slope

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = infinity
    override _.Variance: float = nan
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"HalfCauchy(scale = {Require.show scale})"
