namespace MonteCarlo.FSharp

open System
open System.Numerics
open MonteCarlo

/// Importance sampling: draw from a proposal, and weigh each draw by the target's density over the proposal's. First
/// make a model of weighted draws, then average a function of them. The proposal must reach every point where the
/// function times the target's density is not 0. The estimators check that for draws from `weigh`, which
/// knows both distributions.
[<RequireQualifiedAccess>]
module Importance =
    /// Draws from the proposal, weighed for a target given by its log density. If that lacks its normalising constant,
    /// use `selfNormalized`.
    let weighBy (logTarget: 'T -> float) (proposal: Dist<'T>) : Rand<Weighted<'T>> =
        Require.notNull (nameof logTarget) logTarget
        Require.notNull (nameof proposal) proposal

        proposal
        |> Rand.map (fun x ->
            let logDensity = logTarget x
            Weighted(x, (if logDensity = -infinity then logDensity else logDensity - proposal.LogDensity x)))

    /// Draws from the proposal, weighed for the target.
    let weigh (target: Dist<'T>) (proposal: Dist<'T>) : Rand<Weighted<'T>> =
        Require.notNull (nameof target) target
        Require.notNull (nameof proposal) proposal
        WeighedDraws(target, proposal)

    /// Draws from a mixture that gives the target itself this share and the proposal the rest (Hesterberg, 1995). No
    /// weight exceeds 1 / share, however poor the proposal.
    let defensive (share: float) (target: Dist<'T>) (proposal: Dist<'T>) : Rand<Weighted<'T>> =
        Require.openProbability (nameof share) share
        Require.notNull (nameof target) target
        Require.notNull (nameof proposal) proposal
        weighBy target.LogDensity (Dist.mixtureOfDists [ share; 1.0 - share ] [ target; proposal ])

    /// The theta for which `Dist.tilt theta law` has this mean. A mean that no tilt gives is refused.
    let tiltFor<'T when 'T :> INumber<'T>> (mean: float) (law: Univariate<'T>) : float = TiltSearch.solve mean law

    /// Draws from the distribution tilted to this mean, weighed for the distribution itself. For P(X > a), tilt to the
    /// mean a.
    let tilted<'T when 'T :> INumber<'T>> (mean: float) (law: Univariate<'T>) : Rand<Weighted<'T>> =
        let theta = tiltFor mean law
        let cumulant = Dist.cumulant theta law
        Dist.tilt theta law |> Rand.map (fun x -> Weighted(x, cumulant - theta * Double.CreateChecked x))

    /// The sum of `count` independent draws, each tilted to this mean. For P(sum > a), tilt to the mean a / count.
    let tiltedSum<'T when 'T :> INumber<'T>> (count: int) (mean: float) (law: Univariate<'T>) : Rand<Weighted<float>> =
        Require.atLeast (nameof count) 1 count
        let theta = tiltFor mean law
        let cumulant = float count * Dist.cumulant theta law

        Dist.tilt theta law
        |> Rand.fold count (fun (sum: float) (x: 'T) -> sum + Double.CreateChecked x) 0.0
        |> Rand.map (fun sum -> Weighted(sum, cumulant - theta * sum))

    /// Independent terms, tilted so that the sum of each times its coefficient has this mean. For the probability that
    /// this linear combination exceeds a, such as a portfolio's loss, tilt to the mean a.
    let tiltedAlong<'T when 'T :> INumber<'T>>
        (coefficients: seq<float>)
        (mean: float)
        (terms: seq<Univariate<'T>>)
        : Rand<Weighted<'T[]>> =
        let parts, direction =
            VectorDistribution.parts (nameof terms) terms, Dense.vector (nameof coefficients) coefficients
        Dense.requireLength (nameof coefficients) parts.Length direction
        let theta = TiltSearch.solveSum mean direction parts
        VectorTilt.independent (direction |> Array.map ((*) theta)) parts

    /// The sum of independent terms with unlike distributions, all tilted by the one theta that gives the sum this mean.
    /// For P(sum > a), tilt to the mean a.
    let tiltedSumOf<'T when 'T :> INumber<'T>> (mean: float) (terms: seq<Univariate<'T>>) : Rand<Weighted<float>> =
        let parts = VectorDistribution.parts (nameof terms) terms

        tiltedAlong (Array.create parts.Length 1.0) mean parts
        |> Rand.map (fun draw -> Weighted(draw.Value |> Array.sumBy (fun x -> Double.CreateChecked x), draw.LogWeight))

    /// A vector of independent terms, each tilted to its own mean.
    let tiltedVector<'T when 'T :> INumber<'T>>
        (means: seq<float>)
        (terms: seq<Univariate<'T>>)
        : Rand<Weighted<'T[]>> =
        let parts, wanted = VectorDistribution.parts (nameof terms) terms, Dense.vector (nameof means) means
        Dense.requireLength (nameof means) parts.Length wanted
        let solve () = Array.map2 (fun mean term -> TiltSearch.solve mean term) wanted parts
        VectorTilt.independent (Require.blaming (nameof means) "each be that of a tilt" [] solve) parts

    /// A normal vector tilted to these means, which keeps its covariance. Means that a singular covariance rules out
    /// are refused.
    let tiltedNormal (means: seq<float>) (distribution: MultivariateNormal) : Rand<Weighted<float[]>> =
        Require.notNull (nameof distribution) distribution
        let wanted = Dense.vector (nameof means) means
        Dense.requireLength (nameof means) distribution.Dimension wanted

        match distribution.Factor.TryWhiten(distribution.Mean, wanted) with
        | ValueSome shift when Dense.norm shift < 1e150 -> VectorTilt.normal wanted shift distribution
        | _ ->
            raise (Require.error (nameof means) $"be a point where {distribution} has a density" "outside its support")

    /// A normal vector tilted so that the sum of each coordinate times its coefficient has this mean. Its new centre is
    /// the likeliest point at which the combination has that value.
    let tiltedNormalAlong
        (coefficients: seq<float>)
        (mean: float)
        (distribution: MultivariateNormal)
        : Rand<Weighted<float[]>> =
        Require.notNull (nameof distribution) distribution
        Require.finite (nameof mean) mean
        let direction, count = Dense.vector (nameof coefficients) coefficients, distribution.Dimension
        Dense.requireLength (nameof coefficients) count direction
        let covariance = distribution.Covariance
        let slopes = Array.init count (fun i -> Dense.dot count covariance[i, *] direction)
        let variance = Dense.dot count slopes direction

        if not (variance > 0.0 && variance < infinity) then
            Require.fail (nameof coefficients) "give the combination a positive and finite variance" variance

        let theta = (mean - Dense.dot count direction distribution.Mean) / variance
        let means = Array.map2 (fun centre slope -> centre + theta * slope) distribution.Mean slopes
        Require.blaming (nameof mean) "be within reach of a tilt" [] (fun () -> tiltedNormal means distribution)

    /// A model whose mean is the probability that at least one of some events happens: P(S > 0), where S counts those
    /// that do. It picks an event i, from 0, in proportion to its probability, draws S given that event from
    /// `countGiven i`, and gives E[S] / S. The events may depend on each other in any way. However rare they are, one
    /// run's variance is at most (events - 1) times the square of the answer.
    let union (probabilities: seq<float>) (countGiven: int -> #Rand<int>) : Rand<float> =
        let chances = Dense.vector (nameof probabilities) probabilities
        Require.notNull (nameof countGiven) countGiven

        for chance in chances do
            Require.probability (nameof probabilities) chance

        IndicatorSum.positive chances (fun index -> countGiven index :> Rand<int>)

    /// The function is not called where the weight is 0, so it need not be defined outside the target's support.
    let private valued (quantity: 'T -> float) (draws: Rand<Weighted<'T>>) : Rand<Weighted<float>> =
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof draws) draws
        draws
        |> Rand.map (fun draw ->
            Weighted((if draw.LogWeight = -infinity then 0.0 else quantity draw.Value), draw.LogWeight))

    /// f times the weight: a model whose mean is that of f under the target, on which the other methods stack. It
    /// carries no check of the weights; `mean` does.
    let plain (quantity: 'T -> float) (draws: Rand<Weighted<'T>>) : Rand<float> =
        valued quantity draws
        |> ModelCheck.map (fun _ -> MissedSupport.check false quantity draws) (fun draw ->
            WeightedTerms.product draw.Value draw.LogWeight)

    let private estimator
        (budget: Budget)
        (model: Rand<Weighted<float>>)
        (check: CheckedRun -> Warning list)
        (start: unit -> Tally<Weighted<float>, 'Summary, ImportanceEstimate>)
        : Rand<ImportanceEstimate> =
        Require.notNull (nameof budget) budget

        Rand.define (
            Sampler(fun rng ->
                let result = Runner.run budget model (start ()) &rng
                let found, root = result.Estimate, ModelCheck.root &rng
                let runs = float found.Samples
                result.Warn(
                    check { Value = found.Value; StandardError = found.StandardError; Runs = runs; Root = root }
                ))
        )

    /// The mean of f under the target, as the mean of f times the weight, with checks of the weights.
    let mean (budget: Budget) (quantity: 'T -> float) (draws: Rand<Weighted<'T>>) : Rand<ImportanceEstimate> =
        let check = MissedSupport.check false quantity draws
        estimator budget (valued quantity draws) check (fun () -> PlainImportanceTally())

    /// The mean of f under a target that is known up to a factor: sum f w / sum w. Its bias is of order 1 / samples.
    /// A run in which every weight is 0 throws.
    let selfNormalized (budget: Budget) (quantity: 'T -> float) (draws: Rand<Weighted<'T>>) : Rand<ImportanceEstimate> =
        let check = MissedSupport.check true quantity draws
        estimator budget (valued quantity draws) check (fun () -> NormalizedImportanceTally())

    /// The effective size and Pareto tail of log weights from anywhere, in constant memory.
    let check (logWeights: seq<float>) : WeightCheck =
        Require.notNull (nameof logWeights) logWeights
        let record = WeightRecord()

        for block in Seq.chunkBySize Chunks.MaxSize logWeights do
            for logWeight in block do
                if not (logWeight < infinity) then
                    Require.fail (nameof logWeights) "be finite or minus infinity" logWeight

            record.Absorb(record.Summarise(Span block))

        if record.Sums.Count = 0L then
            Require.fail (nameof logWeights) "hold at least one value" "empty"
        WeightedTerms.check record
