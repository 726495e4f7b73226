namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Pareto's distribution from the scale upwards or, moved down to start from zero, Lomax's.
[<Sealed>]
type internal ParetoDistribution(shape: float, scale: float, fromZero: bool) =
    inherit ContinuousDistribution()

    let logGrowth (x: float) : float = if fromZero then BoxCox.invert scale 1.0 x else logCloseRatio x scale

    let ofHazard (hazard: float) : float =
        if fromZero then BoxCox.scaled scale 1.0 (hazard / shape) else scaledExp scale (hazard / shape)

    static member Create(shape: float, scale: float, fromZero: bool) : ParetoDistribution =
        Require.positive (nameof shape) shape
        Require.positive (nameof scale) scale
        ParetoDistribution(shape, scale, fromZero)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else ofHazard (Direct.exponential &rng)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length && shape * BoxCox.BulkShape > 1.0 then
            Bulk.exponentials shape &rng values

            if fromZero then
                Lanes.map (BoxCoxFunction(0.0, scale, 1.0, 0.0, infinity)) values
            else
                Lanes.map (ExpFunction scale) values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        let growth = logGrowth x

        if growth < SmallestNormal then Tail.OfLogHazard(Side.Upper, log shape + logRatio x scale)
        elif shape * growth < SmallestNormal then Tail.OfLogHazard(Side.Upper, log shape + log growth)
        else Tail.OfLog(Side.Upper, -shape * growth)

    override _.LogDensityAt(x: float) : float = logRatio shape scale - (shape + 1.0) * logGrowth x

    override _.Invert(side: Side, p: float) : float =
        let hazard = -side.Opposite.LogLower p
        if fromZero && hazard / shape < SmallestNormal then hazard * (scale / shape) else ofHazard hazard

    override _.Minimum: float = if fromZero then 0.0 else scale
    override _.Maximum: float = infinity
    override this.Mean: float = if shape > 1.0 then this.Minimum + scale / (shape - 1.0) else infinity
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation

    override _.StandardDeviation: float =
        if shape > 2.0 then scale / (shape - 1.0) * sqrt (shape / (shape - 2.0))
        elif shape > 1.0 then infinity
        else nan

    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string =
        let name = if fromZero then "Lomax" else "Pareto"
        $"{name}(shape = {Require.show shape}, scale = {Require.show scale})"
