namespace MonteCarlo

open System

[<Sealed>]
type internal TriangularDistribution(lower: float, mode: float, upper: float) =
    inherit ContinuousDistribution()

    let width: float = upper - lower
    let rising: float = (mode - lower) / width
    let falling: float = (upper - mode) / width

    /// The tails at distances from one end and from the mode, between the two; near and far are the two sides' widths.
    let tailsOnSide (side: Side) (toEnd: float) (toMode: float) (near: float) (far: float) : Tail =
        if toEnd / width * (toEnd / near) <= 0.5 then
            Tail.OfLog(side, logRatio toEnd width + logRatio toEnd near)
        else
            Tail.Of(side.Opposite, far / width + toMode / width * (1.0 + toEnd / near))

    /// The rule for a three-point estimate, which the PERT distribution shares.
    static member Check(lower: float, mode: float, upper: float) : unit =
        UniformDistribution.Check(lower, upper)
        Require.within (nameof mode) lower upper mode

    static member Create(lower: float, mode: float, upper: float) : TriangularDistribution =
        TriangularDistribution.Check(lower, mode, upper)
        TriangularDistribution(lower, mode, upper)

    override _.Fill(rng: byref<Rng>, values: Span<float>) : unit =
        if Bulk.applies &rng values.Length then
            Bulk.words (TriangularVariate(lower, upper, rising, falling, true)) &rng values
        else
            base.Fill(&rng, values)

    override _.TailAt(x: float) : Tail =
        if x <= mode then
            tailsOnSide Side.Lower (x - lower) (mode - x) (mode - lower) (upper - mode)
        else
            tailsOnSide Side.Upper (upper - x) (x - mode) (upper - mode) (mode - lower)

    override _.LogDensityAt(x: float) : float =
        if x = mode then logRatio 2.0 width
        elif x < mode then logRatio 2.0 width + logRatio (x - lower) (mode - lower)
        else logRatio 2.0 width + logRatio (upper - x) (upper - mode)

    override this.Invert(side: Side, p: float) : float =
        NearMedian.invert this side p (fun () ->
            let near, far = if side.IsLower then rising, falling else falling, rising

            // Past the mode this is 1 - sqrt((1 - p) far), written so that nothing cancels.
            let share = if p <= near then sqrt p * sqrt near else (near + p * far) / (1.0 + sqrt ((1.0 - p) * far))
            if side.IsLower then lower + width * share else upper - width * share)

    override _.Minimum: float = lower
    override _.Maximum: float = upper
    override _.Mean: float = lower + width * ((1.0 + rising) / 3.0)
    override this.Variance: float = this.StandardDeviation * this.StandardDeviation
    override _.StandardDeviation: float = width * sqrt ((1.0 - rising * falling) / 18.0)
    override _.Key: QuantileKey = QuantileKey.None
    override _.ToString() : string =
        $"Triangular(lower = {Require.show lower}, mode = {Require.show mode}, upper = {Require.show upper})"

    interface IUniformTransform with
        member _.FromUniforms(values: Span<float>) : unit =
            Lanes.map (TriangularVariate(lower, upper, rising, falling, false)) values
