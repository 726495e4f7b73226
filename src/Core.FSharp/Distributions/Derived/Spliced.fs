namespace MonteCarlo

open System

/// A mixture of a body that ends by the threshold and a tail that starts from it. Since the two do not overlap, a
/// quantile is that of one of them, and the threshold itself belongs to the body alone.
[<Sealed>]
type internal SplicedDistribution
    (threshold: float, tailProbability: float, body: ContinuousDistribution, tail: ContinuousDistribution) =
    inherit ContinuousDistribution()
    let logBody, logTail = log1p -tailProbability, log tailProbability
    let mixture = MixtureDistribution(MixtureComponents([| logBody; logTail |], [| body; tail |]))

    static member Create
        (threshold: float, tailProbability: float, body: Univariate<float>, tail: Univariate<float>)
        : SplicedDistribution =
        Require.finite (nameof threshold) threshold
        Require.openProbability (nameof tailProbability) tailProbability

        let part (name: string) (where: string) (lower: float, upper: float) (given: Univariate<float>) =
            let whole = DistributionCast.continuous name given

            if whole.Minimum >= lower && whole.Maximum <= upper then
                whole
            elif whole.Minimum < upper && whole.Maximum > lower then
                Require.blaming name $"have some probability {where} the threshold" [] (fun () ->
                    Truncated.continuous lower upper whole :> ContinuousDistribution)
            else
                raise (
                    Require.error name $"have some probability {where} the threshold ({Require.show threshold})" given
                )

        SplicedDistribution(
            threshold,
            tailProbability,
            part (nameof body) "below" (-infinity, threshold) body,
            part (nameof tail) "above" (threshold, infinity) tail
        )

    override this.Sample(rng: byref<Rng>) : float =
        if rng.IsStructured then this.SampleByInversion &rng else mixture.Sample &rng

    override _.TailAt(x: float) : Tail = mixture.TailAt x

    override _.LogDensityAt(x: float) : float =
        if x <= threshold then logBody + body.LogDensity x else logTail + tail.LogDensity x

    override _.Invert(side: Side, p: float) : float =
        let share = if side.IsLower then 1.0 - tailProbability else tailProbability
        let near, far = if side.IsLower then body, tail else tail, body

        if p = share then body.Maximum
        elif p < share then near.PointWith(side, p / share)
        else far.PointWith(side, Math.Min(1.0, (p - share) / (1.0 - share)))

    override _.Minimum: float = body.Minimum
    override _.Maximum: float = tail.Maximum
    override _.Mean: float = mixture.Mean
    override _.Variance: float = mixture.Variance

    override _.ToString() : string =
        let join = $"threshold = {Require.show threshold}, tailProbability = {Require.show tailProbability}"
        $"Spliced({body}, {tail}, {join})"
