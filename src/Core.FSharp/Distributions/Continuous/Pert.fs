namespace MonteCarlo

open System

/// A beta distribution stretched between two ends, with shapes that sum to shape + 2 and give the mode.
[<Sealed>]
type internal PertDistribution(lower: float, mode: float, upper: float, shape: float) =
    inherit ContinuousDistribution()

    let width: float = upper - lower
    let a: float = 1.0 + shape * ((mode - lower) / width)
    let b: float = 1.0 + shape * ((upper - mode) / width)

    static member Create(lower: float, mode: float, upper: float, shape: float) : PertDistribution =
        TriangularDistribution.Check(lower, mode, upper)
        PertDistribution(lower, mode, upper, shape)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then
            this.SampleByInversion &rng
        else
            Math.Min(upper, fma width (StandardBeta.sample a b &rng) lower)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let filled = BulkBeta.fill a b &rng values
        Lanes.map (CappedAffineFunction(lower, width, upper)) (values.Slice(0, filled))
        base.Fill(&rng, values.Slice filled)

    override _.TailAt(x: float) : Tail = IncompleteBeta.at a b ((x - lower) / width) ((upper - x) / width)

    override _.LogDensityAt(x: float) : float =
        if x - lower <= upper - x then
            BetaDistribution(a, b).LogDensity((x - lower) / width) - log width
        else
            BetaDistribution(b, a).LogDensity((upper - x) / width) - log width

    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () ->
            if side.IsLower then
                lower + width * IncompleteBeta.invert a b Side.Lower p
            else
                upper - width * IncompleteBeta.invert b a Side.Lower p)

    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.Mean: float = lower + width * (a / (shape + 2.0))
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = width * sqrt (a * b / ((shape + 2.0) * (shape + 2.0) * (shape + 3.0)))
    override this.Key: QuantileKey =
        if shape = 4.0 then QuantileKey.Of(this, lower, mode, upper) else QuantileKey(this, 0.0, 0.0, 0.0)

    override _.ToString() : string =
        let modified = if shape = 4.0 then "" else $", shape = {Require.show shape}"
        $"Pert(lower = {Require.show lower}, mode = {Require.show mode}, upper = {Require.show upper}{modified})"

    interface IColumnSampled with
        member this.PrepareColumns() : ColumnFill =
            ColumnFill(fun rng values ->
                let filled = BulkBeta.fillColumn a b &rng values
                Lanes.map (CappedAffineFunction(lower, width, upper)) (values.Slice(0, filled))
                this.Fill(&rng, values.Slice filled))
