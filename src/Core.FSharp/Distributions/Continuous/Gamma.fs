namespace MonteCarlo

open System
open MathNet.Numerics

module internal GammaTilt =
    /// Tilting takes theta from the rate, and the cumulant is -shape log(1 - theta / rate).
    let create
        (original: Univariate<float>)
        (shape: float)
        (rate: float)
        (theta: float)
        (withRate: float -> Univariate<float>)
        : Tilt<float> =
        let logShare = if theta < 0.5 * rate then log1p (-theta / rate) else logRatio (rate - theta) rate

        if theta < rate then
            Tilts.create (-shape * logShare) (fun () -> withRate (rate - theta))
        else
            Tilts.divergent theta original

/// The gamma distribution. `StandardGamma` is its sampler.
[<Sealed>]
type internal GammaDistribution(shape: float, rate: float) =
    inherit ContinuousDistribution()

    static member Create(shape: float, rate: float) : GammaDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof rate) rate
        GammaDistribution(shape, rate)

    static member ChiSquared(df: float) : GammaDistribution =
        Require.positive (nameof df) df
        GammaDistribution(Math.Max(0.5 * df, Double.Epsilon), 0.5)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng
        elif shape >= 1.0 then StandardGamma.byRejection shape &rng / rate
        else exp (StandardGamma.sampleLog shape &rng - log rate)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let length = if rate >= SmallestNormal then BulkGamma.bulkLength shape &rng values.Length else 0
        BulkGamma.fill shape (1.0 / rate) &rng (values.Slice(0, length))
        base.Fill(&rng, values.Slice length)

    override _.TailAt(x: float) : Tail = IncompleteGamma.atLog shape (rate * x) (log rate + log x)

    override _.LogDensityAt(x: float) : float =
        if x > 0.0 then IncompleteGamma.logTerm shape (rate * x) (log rate + log x) - log x
        elif shape = 1.0 then log rate
        else (1.0 - shape) * infinity

    override _.Invert(side: Side, p: float) : float =
        let struct (x, logX) = IncompleteGamma.invertWithLog shape side p
        if x >= SmallestNormal then x / rate else exp (logX - log rate)

    override _.Minimum: float = 0.0
    override _.Maximum: float = infinity
    override _.Mean: float = shape / rate
    override _.Variance: float = shape / rate / rate
    override _.StandardDeviation: float = sqrt shape / rate
    override this.Key: QuantileKey = QuantileKey.Of(this, shape, rate, 0.0)
    override _.ToString() : string = $"Gamma(shape = {Require.show shape}, rate = {Require.show rate})"

    interface IColumnSampled with
        member this.PrepareColumns() : ColumnFill =
            ColumnFill(fun rng values ->
                let part =
                    values.Slice(
                        0,
                        (if rate >= SmallestNormal then ColumnGammas.length shape &rng values.Length else 0)
                    )
                ColumnGammas.fill shape &rng part
                Lanes.map (AffineFunction(1.0 / rate, 0.0)) part
                this.Fill(&rng, values.Slice part.Length))

    interface IClosedFormTilt<float> with
        member this.Tilt(theta: float) : Tilt<float> =
            GammaTilt.create this shape rate theta (fun tilted -> GammaDistribution.Create(shape, tilted))

/// The first and second derivatives of the gamma log density in each parameter.
module internal GammaScore =
    let inRate (shape: float) (rate: float) : (float -> float) * (float -> float) =
        (fun x -> shape / rate - x), (fun _ -> -shape / rate / rate)

    let inShape (rate: float) (shape: float) : (float -> float) * (float -> float) =
        let meanLog = SpecialFunctions.DiGamma(shape + 1.0) - 1.0 / shape - log rate
        let curvature = -(Stirling.trigamma shape)
        (fun x -> log x - meanLog), (fun _ -> curvature)
