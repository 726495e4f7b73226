namespace MonteCarlo

open System

[<Sealed>]
type internal InverseGammaDistribution(shape: float, scale: float) =
    inherit ContinuousDistribution()

    static member Create(shape: float, scale: float) : InverseGammaDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof scale) scale
        InverseGammaDistribution(shape, scale)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng
        elif shape >= 1.0 then scale / StandardGamma.byRejection shape &rng
        else scaledExp scale -(StandardGamma.sampleLog shape &rng)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        // Under this shape a gamma variate can underflow where the quotient is finite.
        let length = if shape * BoxCox.BulkShape > 1.0 then BulkGamma.bulkLength shape &rng values.Length else 0
        BulkGamma.fill shape 1.0 &rng (values.Slice(0, length))
        Lanes.map (ReciprocalFunction scale) (values.Slice(0, length))
        base.Fill(&rng, values.Slice length)

    override _.TailAt(x: float) : Tail = (IncompleteGamma.atLog shape (scale / x) (logRatio scale x)).Reflected

    override _.LogDensityAt(x: float) : float =
        if x = 0.0 then -infinity else IncompleteGamma.logTerm shape (scale / x) (logRatio scale x) - log x

    override _.Invert(side: Side, p: float) : float =
        let struct (y, logY) = IncompleteGamma.invertWithLog shape side.Opposite p
        if y >= SmallestNormal then scale / y else scaledExp scale -logY

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = if shape > 1.0 then scale / (shape - 1.0) else infinity
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override this.StandardDeviation: float =
        if shape > 2.0 then this.Mean / sqrt (shape - 2.0)
        elif shape > 1.0 then infinity
        else nan

    override this.Key: QuantileKey = QuantileKey.Of(this, shape, scale, 0.0)
    override _.ToString() : string = $"InverseGamma(shape = {Require.show shape}, scale = {Require.show scale})"
