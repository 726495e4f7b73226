namespace MonteCarlo

open System

[<Sealed>]
type internal BetaDistribution(a: float, b: float) =
    inherit ContinuousDistribution()

    static member Create(a: float, b: float) : BetaDistribution =
        Require.positive (nameof a) a
        Require.positive (nameof b) b
        if a + b = infinity then Require.fail (nameof b) "have a finite sum with a" b
        BetaDistribution(a, b)

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else StandardBeta.sample a b &rng

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        let filled = BulkBeta.fill a b &rng values
        base.Fill(&rng, values.Slice filled)

    override _.TailAt(x: float) : Tail = IncompleteBeta.at a b x (1.0 - x)

    override _.LogDensityAt(x: float) : float =
        let atEnd (near: float) (far: float) = if near = 1.0 then log far else (1.0 - near) * infinity

        if x = 0.0 then atEnd a b
        elif x = 1.0 then atEnd b a
        else IncompleteBeta.logDensity a b x

    override _.Invert(side: Side, p: float) : float = IncompleteBeta.invert a b side p
    override _.Minimum: float = 0.0
    override _.Maximum: float = 1.0
    override _.Mean: float = a / (a + b)
    override _.Variance: float = a / (a + b) * (b / (a + b)) / (a + b + 1.0)
    override _.StandardDeviation: float = sqrt (a / (a + b)) * sqrt (b / (a + b)) / sqrt (a + b + 1.0)
    override this.Key: QuantileKey = QuantileKey.Of(this, a, b, 0.0)
    override _.ToString() : string = $"Beta(a = {Require.show a}, b = {Require.show b})"

    interface IColumnSampled with
        member this.PrepareColumns() : ColumnFill =
            ColumnFill(fun rng values ->
                let filled = BulkBeta.fillColumn a b &rng values
                this.Fill(&rng, values.Slice filled))
