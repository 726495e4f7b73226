namespace MonteCarlo.FSharp

open MonteCarlo

/// Estimators. Each turns a model into a model of its estimate, so the seed is given once, at `Rand.eval`. Replications
/// run on every core, and the result has the same bits on any number of threads.
[<RequireQualifiedAccess>]
module Estimate =
    let private estimator (budget: Budget) (model: Rand<'T>) (start: unit -> Tally<'T, 'S, 'Result>) : Rand<'Result> =
        Require.notNull (nameof budget) budget
        Require.notNull (nameof model) model
        Rand.define (Sampler(fun rng -> Runner.run budget model (start ()) &rng))

    /// The mean of a model, in constant memory, with Student's interval.
    let mean (budget: Budget) (model: Rand<float>) : Rand<Estimate> =
        estimator budget model (fun () -> MeanTally()) |> ModelCheck.ofMean model

    /// The mean of two or more finite values that you already have, with Student's interval and the warnings of `mean`.
    /// They must be independent: the draws of a Markov chain or the points of one design are not.
    let ofValues (values: seq<float>) : Estimate =
        let copied = Observations.finite (nameof values) 2 values
        MeanEstimate.ofMoments (RunningMoments.Of(System.ReadOnlySpan copied))

    /// The means of a vector of 1 to 1,000 components, and their covariance. A target applies to every component.
    let means (budget: Budget) (model: Rand<float[]>) : Rand<VectorEstimate> =
        estimator budget model (fun () -> VectorTally()) |> ModelCheck.ofMeans model

    /// The probability of an event, with an exact binomial interval that is right for few hits or none.
    let probability (budget: Budget) (model: Rand<bool>) : Rand<Estimate> =
        estimator budget model (fun () -> HitTally())

    /// The mean of the first value over the mean of the second, with its error by the delta method.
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

    /// The p quantile of a model, with an interval from order statistics that holds for any distribution. The standard
    /// error is the 95% interval's width over 3.92. It stores every value, so it takes at most 10^9 samples. An
    /// antithetic, stratified or quasi-random model is refused: its quantiles are those of an average.
    let quantile (p: float) (budget: Budget) (model: Rand<float>) : Rand<Estimate> =
        Require.openProbability (nameof p) p
        ranked orderStatistic [| p |] Array.head budget model

    /// Several quantiles from one run, each as `quantile` gives it, in the order asked. A target applies to them all.
    let quantiles (ps: seq<float>) (budget: Budget) (model: Rand<float>) : Rand<Estimate[]> =
        let shares = Dense.vector (nameof ps) ps
        shares |> Array.iter (fun p -> Require.openProbability (nameof ps) p)
        ranked orderStatistic shares id budget model

    /// The mean of the highest share 1 - p of a model's values, also called the conditional or tail value at risk. For
    /// the lower tail, negate the model. Like `quantile`, it stores every value and refuses variance reduction.
    let expectedShortfall (p: float) (budget: Budget) (model: Rand<float>) : Rand<Estimate> =
        Require.openProbability (nameof p) p
        ranked (RankedFigure(fun p values -> ShortfallEstimate.ofValues p values)) [| p |] Array.head budget model

    /// The value of one replication, counted from 0. Put this in the place of an estimator and keep the seed, to see
    /// what that estimator saw. Up to 4,095 earlier replications run first, since they share its stream; on
    /// an engine with one stream only, they all do.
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
