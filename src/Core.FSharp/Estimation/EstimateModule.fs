namespace MonteCarlo.FSharp

open MonteCarlo

/// Estimators of means, probabilities, ratios and quantiles. Each turns a model into a model of its estimate, which
/// `Rand.eval` runs from a seed. Replications run on every core, and the result is identical on any number of threads.
/// If the model throws or gives NaN, the run throws a `ReplicationException`.
[<RequireQualifiedAccess>]
module Estimate =
    let private estimator (budget: Budget) (model: Rand<'T>) (start: unit -> Tally<'T, 'S, 'Result>) : Rand<'Result> =
        Require.notNull (nameof budget) budget
        Require.notNull (nameof model) model
        Rand.define (Sampler(fun rng -> Runner.run budget model (start ()) &rng))

    /// <summary>Estimates the mean of a model, with Student's t interval, in constant memory.</summary>
    /// <param name="budget">When to stop: a number of samples or a target error.</param>
    /// <param name="model">The model whose mean is wanted.</param>
    /// <exception cref="T:MonteCarlo.ReplicationException">
    /// When the estimator is run, the model throws or gives NaN or an infinity.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let estimate = Dist.logNormal 0.0 0.5 |> Estimate.mean (Budget.relativeError 0.01) |> Rand.eval (Rng.ofSeed 1)
    /// printfn $"{estimate.Value} with standard error {estimate.StandardError}"
    /// </code>
    /// </example>
    let mean (budget: Budget) (model: Rand<float>) : Rand<Estimate> =
        estimator budget model (fun () -> MeanTally()) |> ModelCheck.ofMean model

    /// <summary>
    /// Estimates a mean from values that you already have, with Student's t interval and the usual warnings.
    /// </summary>
    /// <param name="values">
    /// Independent values. The draws of a Markov chain and the points of one quasi-random set are not independent.
    /// </param>
    /// <exception cref="T:System.ArgumentException">There are fewer than two values, or one is not finite.</exception>
    let ofValues (values: seq<float>) : Estimate =
        let copied = Observations.finite (nameof values) 2 values
        MeanEstimate.ofMoments (RunningMoments.Of(System.ReadOnlySpan copied))

    /// <summary>
    /// Estimates the means of the components of a random vector, and the covariance of those estimates.
    /// </summary>
    /// <param name="budget">When to stop. A target error applies to every component.</param>
    /// <param name="model">
    /// A model that returns a new array of the same length each time, with 1 to 1,000 components.
    /// </param>
    /// <exception cref="T:MonteCarlo.ReplicationException">
    /// When the estimator is run, the model throws or gives a value that is not finite or an array of the wrong length.
    /// </exception>
    let means (budget: Budget) (model: Rand<float[]>) : Rand<VectorEstimate> =
        estimator budget model (fun () -> VectorTally()) |> ModelCheck.ofMeans model

    /// <summary>
    /// Estimates the probability of an event. The Clopper-Pearson interval is valid even if the event occurs rarely or
    /// never.
    /// </summary>
    /// <param name="budget">When to stop: a number of samples or a target error.</param>
    /// <param name="model">A model that is true when the event occurs.</param>
    /// <exception cref="T:MonteCarlo.ReplicationException">When the estimator is run, the model throws.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// Dist.normal 0.0 1.0
    /// |> Rand.map (fun z -> z > 2.0)
    /// |> Estimate.probability (Budget.samples 10_000L)
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let probability (budget: Budget) (model: Rand<bool>) : Rand<Estimate> =
        estimator budget model (fun () -> HitTally())

    /// <summary>Estimates the ratio of two means, with a standard error from the delta method.</summary>
    /// <param name="budget">When to stop: a number of samples or a target error.</param>
    /// <param name="model">A model of the numerator and the denominator.</param>
    /// <exception cref="T:MonteCarlo.ReplicationException">
    /// When the estimator is run, the model throws or gives NaN or an infinity.
    /// </exception>
    let ratio (budget: Budget) (model: Rand<float * float>) : Rand<Estimate> =
        estimator budget model (fun () -> RatioTally())

    let private orderStatistic: RankedFigure = RankedFigure(fun p values -> QuantileEstimate.ofValues p values)

    let private ranked
        (figure: RankedFigure)
        (ps: float[])
        (result: Estimate[] -> 'Result)
        (budget: Budget)
        (model: Rand<float>)
        : Rand<'Result> =
        Require.notNull (nameof budget) budget

        if budget.MaxSamples > QuantileEstimate.MaxSamples then
            Require.fail (nameof budget) "allow at most 10^9 samples, since a quantile stores them" budget

        if model :? Average then
            Require.fail
                (nameof model)
                "be free of variance reduction, which keeps the mean and changes the quantiles"
                "an average of runs"

        estimator budget model (fun () -> QuantileTally(figure, ps, result))

    /// <summary>
    /// Estimates a quantile, such as the value at risk. The interval comes from order statistics and is valid for any
    /// distribution. The standard error is the width of the 95% interval divided by 3.92.
    /// </summary>
    /// <param name="p">The probability of a value at or below the quantile.</param>
    /// <param name="budget">When to stop. Every value is stored, so it may allow at most 10^9 samples.</param>
    /// <param name="model">The model, without variance reduction, which would change its quantiles.</param>
    /// <exception cref="T:System.ArgumentException">
    /// <c>p</c> is not strictly between 0 and 1, the budget is too large, or the model is antithetic, stratified or
    /// quasi-random.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// Dist.logNormal 0.0 1.0
    /// |> Estimate.quantile 0.95 (Budget.samples 10_000L)
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> printfn "%O"
    /// </code>
    /// </example>
    let quantile (p: float) (budget: Budget) (model: Rand<float>) : Rand<Estimate> =
        Require.openProbability (nameof p) p
        ranked orderStatistic [| p |] Array.head budget model

    /// Estimates several quantiles from one run, in the order given. A target error applies to each of them. The method
    /// and its limits are those of `Estimate.quantile`.
    let quantiles (ps: seq<float>) (budget: Budget) (model: Rand<float>) : Rand<Estimate[]> =
        let shares = Dense.vector (nameof ps) ps
        shares |> Array.iter (fun p -> Require.openProbability (nameof ps) p)
        ranked orderStatistic shares id budget model

    /// <summary>
    /// Estimates the expected shortfall, also called the conditional or tail value at risk: the mean of the highest
    /// fraction 1 - p of a model's values. For the lower tail, negate the model.
    /// </summary>
    /// <param name="p">The probability below the tail, such as 0.99.</param>
    /// <param name="budget">When to stop. Every value is stored, so it may allow at most 10^9 samples.</param>
    /// <param name="model">The model, without variance reduction, which would change its tail.</param>
    /// <exception cref="T:System.ArgumentException">
    /// <c>p</c> is not strictly between 0 and 1, the budget is too large, or the model is antithetic, stratified or
    /// quasi-random.
    /// </exception>
    let expectedShortfall (p: float) (budget: Budget) (model: Rand<float>) : Rand<Estimate> =
        Require.openProbability (nameof p) p
        ranked (RankedFigure(fun p values -> ShortfallEstimate.ofValues p values)) [| p |] Array.head budget model

    /// Reproduces one replication of a run, counted from 0. Use it in place of the estimator, with the same seed. Up to
    /// 4,095 earlier replications run first, since they share its random stream; on an engine with only one stream, all
    /// earlier ones do.
    let replication (index: int64) (model: Rand<'T>) : Rand<'T> =
        Require.atLeast (nameof index) 0L index
        Require.notNull (nameof model) model

        Rand.define (
            Sampler(fun rng ->
                let mutable root = Runner.root &rng
                root.Context <- (RunContext.Unless root.Context).Nested
                let mutable state = Chunks.stateOf root model index
                state.Context <- TablePlan(model, root).ContextAt(Chunks.start (Chunks.holding index))
                let value = model.Sample &state
                if rng.IsSerial then InOrder.resume &rng state
                value)
        )
