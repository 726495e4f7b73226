namespace MonteCarlo.FSharp

open System
open System.Numerics
open MonteCarlo

/// Importance sampling: draw from a proposal, and weight each draw by the target's density divided by the proposal's.
/// First make a model of weighted draws, then estimate the mean of a function of them. The proposal must cover every
/// point where the function times the target's density is not 0. The estimators check this for draws from `weigh`.
[<RequireQualifiedAccess>]
module Importance =
    /// Draws from a proposal, with importance weights for a target that is given by its log density. If that lacks its
    /// normalising constant, estimate with `selfNormalized`.
    let weighBy (logTarget: 'T -> float) (proposal: Dist<'T>) : Rand<Weighted<'T>> =
        Require.notNull (nameof logTarget) logTarget
        Require.notNull (nameof proposal) proposal

        proposal
        |> Rand.map (fun x ->
            let logDensity = logTarget x
            Weighted(x, (if logDensity = -infinity then logDensity else logDensity - proposal.LogDensity x)))

    /// <summary>Draws from a proposal, with importance weights for a target distribution.</summary>
    /// <param name="target">The distribution under which the mean is wanted.</param>
    /// <param name="proposal">The distribution to draw from. Its tails should be no lighter than the target's.</param>
    let weigh (target: Dist<'T>) (proposal: Dist<'T>) : Rand<Weighted<'T>> =
        Require.notNull (nameof target) target
        Require.notNull (nameof proposal) proposal
        WeighedDraws(target, proposal)

    /// Draws from a defensive mixture of the target and the proposal (Hesterberg, 1995), with importance weights. The
    /// target has the mixture weight `share`, so no importance weight exceeds 1 / share, however poor the proposal.
    let defensive (share: float) (target: Dist<'T>) (proposal: Dist<'T>) : Rand<Weighted<'T>> =
        Require.openProbability (nameof share) share
        Require.notNull (nameof target) target
        Require.notNull (nameof proposal) proposal
        weighBy target.LogDensity (Dist.mixtureOfDists [ share; 1.0 - share ] [ target; proposal ])

    /// The parameter theta of the exponential tilt for which `Dist.tilt theta law` has the given mean. It throws an
    /// `ArgumentException` if no tilt has that mean.
    let tiltFor<'T when 'T :> INumber<'T>> (mean: float) (law: Univariate<'T>) : float = TiltSearch.solve mean law

    /// <summary>
    /// Draws from an exponential tilt of a distribution, with importance weights for the original distribution.
    /// </summary>
    /// <param name="mean">The mean of the tilted distribution. To estimate P(X &gt; a), use a.</param>
    /// <param name="law">The original distribution.</param>
    /// <exception cref="T:System.ArgumentException">
    /// No tilt has this mean, because it is not strictly inside the support or lies towards a heavy tail.
    /// </exception>
    let tilted<'T when 'T :> INumber<'T>> (mean: float) (law: Univariate<'T>) : Rand<Weighted<'T>> =
        let theta = tiltFor mean law
        let cumulant = Dist.cumulant theta law
        Dist.tilt theta law |> Rand.map (fun x -> Weighted(x, cumulant - theta * Double.CreateChecked x))

    /// The sum of `count` independent draws, each exponentially tilted to the given mean, with its importance weight.
    /// To estimate P(sum > a), use the mean a / count.
    let tiltedSum<'T when 'T :> INumber<'T>> (count: int) (mean: float) (law: Univariate<'T>) : Rand<Weighted<float>> =
        Require.atLeast (nameof count) 1 count
        let theta = tiltFor mean law
        let cumulant = float count * Dist.cumulant theta law

        Dist.tilt theta law
        |> Rand.fold count (fun (sum: float) (x: 'T) -> sum + Double.CreateChecked x) 0.0
        |> Rand.map (fun sum -> Weighted(sum, cumulant - theta * sum))

    /// Independent terms with their importance weight, exponentially tilted so that a linear combination of them has
    /// the given mean. To estimate the probability that the combination, such as a portfolio's loss, exceeds a, use the
    /// mean a.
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

    /// The sum of independent terms with different distributions, with its importance weight. All are exponentially
    /// tilted by the one parameter that gives the sum this mean. To estimate P(sum > a), use the mean a.
    let tiltedSumOf<'T when 'T :> INumber<'T>> (mean: float) (terms: seq<Univariate<'T>>) : Rand<Weighted<float>> =
        let parts = VectorDistribution.parts (nameof terms) terms

        tiltedAlong (Array.create parts.Length 1.0) mean parts
        |> Rand.map (fun draw -> Weighted(draw.Value |> Array.sumBy (fun x -> Double.CreateChecked x), draw.LogWeight))

    /// A vector of independent terms, each exponentially tilted to its own mean, with its importance weight.
    let tiltedVector<'T when 'T :> INumber<'T>>
        (means: seq<float>)
        (terms: seq<Univariate<'T>>)
        : Rand<Weighted<'T[]>> =
        let parts, wanted = VectorDistribution.parts (nameof terms) terms, Dense.vector (nameof means) means
        Dense.requireLength (nameof means) parts.Length wanted
        let solve () = Array.map2 (fun mean term -> TiltSearch.solve mean term) wanted parts
        VectorTilt.independent (Require.blaming (nameof means) "each be that of a tilt" [] solve) parts

    /// A normal vector shifted to the given means, with the same covariance, and its importance weight. If the
    /// covariance is singular, the means must lie in the distribution's support.
    let tiltedNormal (means: seq<float>) (distribution: MultivariateNormal) : Rand<Weighted<float[]>> =
        Require.notNull (nameof distribution) distribution
        let wanted = Dense.vector (nameof means) means
        Dense.requireLength (nameof means) distribution.Dimension wanted

        match distribution.Factor.TryWhiten(distribution.Mean, wanted) with
        | ValueSome shift when Dense.norm shift < 1e150 -> VectorTilt.normal wanted shift distribution
        | _ ->
            raise (Require.error (nameof means) $"be a point where {distribution} has a density" "outside its support")

    /// A normal vector shifted so that a linear combination of its coordinates has the given mean, with its importance
    /// weight. The new centre is the most likely point at which the combination has that value.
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

    /// A model of the function times the importance weight, whose mean is that of the function under the target. Use it
    /// to add other variance reduction. Unlike `Importance.mean`, it gives no diagnostics of the weights.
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

    /// <summary>
    /// Estimates the mean of a function under the target by importance sampling, with diagnostics of the weights.
    /// </summary>
    /// <param name="budget">When to stop: a number of samples or a target error.</param>
    /// <param name="quantity">The function. It is not called where the weight is 0.</param>
    /// <param name="draws">Weighted draws, such as those from <c>weigh</c> or <c>tilted</c>.</param>
    /// <exception cref="T:MonteCarlo.ReplicationException">
    /// When the estimator is run, the model throws or a weighted value is not finite.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// Importance.tilted 5.0 (Dist.normal 0.0 1.0)
    /// |> Importance.mean (Budget.samples 10_000L) (fun z -> if z > 5.0 then 1.0 else 0.0)
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let mean (budget: Budget) (quantity: 'T -> float) (draws: Rand<Weighted<'T>>) : Rand<ImportanceEstimate> =
        let check = MissedSupport.check false quantity draws
        estimator budget (valued quantity draws) check (fun () -> PlainImportanceTally())

    /// <summary>
    /// Estimates the mean of a function f by self-normalised importance sampling, sum f w / sum w, for a target whose
    /// density is known up to a constant factor. Its bias is of order 1 / samples.
    /// </summary>
    /// <param name="budget">When to stop: a number of samples or a target error.</param>
    /// <param name="quantity">The function. It is not called where the weight is 0.</param>
    /// <param name="draws">Weighted draws, such as those from <c>weighBy</c>.</param>
    /// <exception cref="T:System.InvalidOperationException">When the estimator is run, every weight is 0.</exception>
    let selfNormalized (budget: Budget) (quantity: 'T -> float) (draws: Rand<Weighted<'T>>) : Rand<ImportanceEstimate> =
        let check = MissedSupport.check true quantity draws
        estimator budget (valued quantity draws) check (fun () -> NormalizedImportanceTally())

    /// Computes the effective sample size and Pareto k of any log weights, in constant memory.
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
