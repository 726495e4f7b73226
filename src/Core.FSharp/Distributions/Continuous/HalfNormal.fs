namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

[<Sealed>]
type internal HalfNormalDistribution(scale: float) =
    inherit ContinuousDistribution()

    static member Create(scale: float) : HalfNormalDistribution =
        Require.positive (nameof scale) scale
        HalfNormalDistribution(scale)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else scale * abs (Direct.normal &rng)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.normals 0.0 scale &rng values
            Lanes.map (MagnitudeFunction()) values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        let z = x / scale

        if z < 1e-300 then Tail(Side.Lower, 2.0 * Constants.InvSqrt2Pi, logRatio x scale)
        elif z < 0.5 then Tail.Of(Side.Lower, SpecialFunctions.Erf(z * Constants.Sqrt1Over2))
        else Tail(Side.Upper, 2.0 * Constants.InvSqrt2Pi * NormalTail.mills z, -0.5 * z * z)

    override _.LogDensityAt(x: float) : float = NormalTail.logDensity (x / scale) + Constants.Ln2 - log scale

    override _.Invert(side: Side, p: float) : float =
        scale
        * (Constants.Sqrt2 * (if side.IsLower then SpecialFunctions.ErfInv p else SpecialFunctions.ErfcInv p))

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = 2.0 * Constants.InvSqrt2Pi * scale
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = sqrt (1.0 - 2.0 / Math.PI) * scale
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"HalfNormal(scale = {Require.show scale})"
