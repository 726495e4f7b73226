namespace MonteCarlo

open System
open MathNet.Numerics

/// The logarithm of a gamma variate.
[<Sealed>]
type internal LogGammaDistribution(shape: float, rate: float) =
    inherit ContinuousDistribution()

    static member Create(shape: float, rate: float) : LogGammaDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof rate) rate
        LogGammaDistribution(shape, rate)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng
        elif shape >= 1.0 then logCloseRatio (StandardGamma.byRejection shape &rng) rate
        else StandardGamma.sampleLog shape &rng - log rate

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let length = BulkGamma.bulkLength shape &rng values.Length
        BulkGamma.fillLog shape -(LaneMath.log (Lanes1 rate)).V &rng (values.Slice(0, length))
        base.Fill(&rng, values.Slice length)

    override _.TailAt(x: float) : Tail = IncompleteGamma.atLog shape (scaledExp rate x) (x + log rate)
    override _.LogDensityAt(x: float) : float = IncompleteGamma.logTerm shape (scaledExp rate x) (x + log rate)

    override _.Invert(side: Side, p: float) : float =
        let struct (x, logX) = IncompleteGamma.invertWithLog shape side p
        if x >= SmallestNormal then logCloseRatio x rate else logX - log rate

    override _.Minimum: float = -infinity
    override _.Maximum: float = infinity
    override _.Mean: float = SpecialFunctions.DiGamma(shape + 1.0) - 1.0 / shape - log rate
    override _.Variance: float = Stirling.trigamma shape
    override _.StandardDeviation: float = Double.Hypot(1.0 / shape, sqrt (Stirling.trigamma (shape + 1.0)))
    override this.Key: QuantileKey = QuantileKey.Of(this, shape, rate, 0.0)
    override _.ToString() : string = $"LogGamma(shape = {Require.show shape}, rate = {Require.show rate})"
