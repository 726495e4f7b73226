namespace MonteCarlo

open System
open MathNet.Numerics
open MonteCarlo.FSharp

[<Sealed>]
type internal WeibullDistribution(shape: float, scale: float) =
    inherit ContinuousDistribution()

    let ofHazard (hazard: float) : float = scaledExp scale (log hazard / shape)

    static member Create(shape: float, scale: float) : WeibullDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof scale) scale
        WeibullDistribution(shape, scale)

    static member Rayleigh(scale: float) : WeibullDistribution =
        Require.within (nameof scale) SmallestNormal 1e308 scale
        WeibullDistribution(2.0, Constants.Sqrt2 * scale)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else ofHazard (Direct.exponential &rng)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length && shape * BoxCox.BulkShape > 1.0 then
            Bulk.exponentials 1.0 &rng values
            Lanes.map (LogFunction(1.0 / shape)) values
            Lanes.map (ExpFunction scale) values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail = Tail.OfLogHazard(Side.Upper, shape * logCloseRatio x scale)

    override _.LogDensityAt(x: float) : float =
        if x > 0.0 then
            let logHazard = shape * logCloseRatio x scale
            if logHazard = infinity then -infinity else logRatio shape x + logHazard - exp logHazard
        elif shape = 1.0 then
            -log scale
        else
            (1.0 - shape) * infinity

    override _.Invert(side: Side, p: float) : float = ofHazard -(side.Opposite.LogLower p)
    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float =
        if shape < 1e-100 then infinity else scaledExp scale (ExponentialPower.logMean (1.0 / shape))
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = scaledExp scale (ExponentialPower.logSpread (1.0 / shape) - log shape)
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string = $"Weibull(shape = {Require.show shape}, scale = {Require.show scale})"

/// The first and second derivatives of the Weibull log density in each parameter.
module internal WeibullScore =
    let inShape (scale: float) (shape: float) : (float -> float) * (float -> float) =
        let score (x: float) =
            let logSize = log (x / scale)
            1.0 / shape + logSize * (1.0 - exp (shape * logSize))

        let curvature (x: float) =
            let logSize = log (x / scale)
            -1.0 / shape / shape - logSize * logSize * exp (shape * logSize)

        score, curvature

    let inScale (shape: float) (scale: float) : (float -> float) * (float -> float) =
        let hazard (x: float) = (x / scale) ** shape
        let score (x: float) = shape * (hazard x - 1.0) / scale
        let curvature (x: float) = shape * (1.0 - (shape + 1.0) * hazard x) / scale / scale
        score, curvature
