namespace MonteCarlo.FSharp

open MonteCarlo

/// Follows a noisy gradient to a local optimum. Start from `ofGains`, add settings, and finish with a method. The
/// answer is the last iterate or their average; for an exact objective, the best of those at any step. The spread is
/// the last step's largest change in a coordinate.
[<RequireQualifiedAccess>]
module StochasticApproximation =
    /// Steps of the gain times the gradient, with common random numbers, no constraint and no averaging.
    let ofGains (gains: StepSize) : StochasticApproximation =
        Require.notNull (nameof gains) gains
        StochasticApproximation(gains, None, id, None, true)

    /// Keeps the iterates and every evaluation within bounds, which may be infinite or equal.
    let within (lower: seq<float>) (upper: seq<float>) (settings: StochasticApproximation) : StochasticApproximation =
        let bounds = Some(Box.Of(lower, upper))
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, bounds, settings.Projection, settings.BurnIn, settings.IsCommon)

    /// Maps each iterate to the nearest point of a convex set, which must hold the start and lie within any bounds.
    /// Finite differences still evaluate the objective just outside the set.
    let project (projection: float[] -> float[]) (settings: StochasticApproximation) : StochasticApproximation =
        Require.notNull (nameof projection) projection
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, settings.Box, projection, settings.BurnIn, settings.IsCommon)

    /// Answers with the mean of the iterates that follow this many steps (Polyak and Juditsky, 1992). With gains that
    /// fall more slowly than 1 / n, that is as good in the long run as the best gains.
    let averageAfter (steps: int64) (settings: StochasticApproximation) : StochasticApproximation =
        Require.within (nameof steps) 0L (System.Int64.MaxValue - 1L) steps
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, settings.Box, settings.Projection, Some steps, settings.IsCommon)

    /// Gives the two ends of each difference independent random numbers, in place of common ones.
    let independentRuns (settings: StochasticApproximation) : StochasticApproximation =
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, settings.Box, settings.Projection, settings.BurnIn, false)

    let private descend
        (oracleOf: Search<float[]> -> GradientOracle)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof settings) settings
        let first = Box.Start(settings.Box, start)
        Search.run stop objective (fun search ->
            Rand.constant (ProjectedGradientDescent(settings, oracleOf search, first, search)))

    /// Robbins and Monro's method, given a model whose mean is the objective's gradient at a point.
    let robbinsMonro
        (gradient: float[] -> #Rand<float[]>)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof gradient) gradient
        descend (GradientOracles.given (fun point -> gradient point :> Rand<float[]>)) stop objective start settings

    /// Kiefer and Wolfowitz's method: a difference that reaches this far to each side along every coordinate.
    let kieferWolfowitz
        (reach: StepSize)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof reach) reach
        descend (GradientOracles.finiteDifferences settings reach) stop objective start settings

    /// Simultaneous perturbation (SPSA): one difference a step, along a random direction, in any dimension. Its
    /// gradient's variance grows with the dimension, so the first gains must shrink with it.
    let randomDirections
        (reach: StepSize)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof reach) reach
        descend (GradientOracles.simultaneousPerturbation settings reach) stop objective start settings
