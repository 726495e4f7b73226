namespace MonteCarlo.FSharp

open MonteCarlo

/// Stochastic approximation, which follows noisy estimates of the gradient to a local optimum. Start from `ofGains`,
/// add settings, and finish with a method. The result is the last iterate or the average of the iterates; for an exact
/// objective, it is the best of those at any step. For stopping rules, the spread is the last step's largest change in
/// a coordinate.
[<RequireQualifiedAccess>]
module StochasticApproximation =
    /// Settings for stochastic approximation in which each step moves by the gain times the estimated gradient. By
    /// default it uses common random numbers, no constraints and no averaging.
    let ofGains (gains: StepSize) : StochasticApproximation =
        Require.notNull (nameof gains) gains
        StochasticApproximation(gains, None, id, None, true)

    /// Keeps the iterates and every evaluation within bounds, which may be infinite or equal.
    let within (lower: seq<float>) (upper: seq<float>) (settings: StochasticApproximation) : StochasticApproximation =
        let bounds = Some(Box.Of(lower, upper))
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, bounds, settings.Projection, settings.BurnIn, settings.IsCommon)

    /// Projects each iterate onto a convex set, which must contain the start and lie within any bounds. Your function
    /// returns the nearest point of the set. Finite differences may still evaluate the objective just outside it.
    let project (projection: float[] -> float[]) (settings: StochasticApproximation) : StochasticApproximation =
        Require.notNull (nameof projection) projection
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, settings.Box, projection, settings.BurnIn, settings.IsCommon)

    /// Returns the mean of the iterates after this many steps (Polyak-Ruppert averaging). With gains that fall more
    /// slowly than 1 / n, this is asymptotically as efficient as the best choice of gains (Polyak and Juditsky, 1992).
    let averageAfter (steps: int64) (settings: StochasticApproximation) : StochasticApproximation =
        Require.within (nameof steps) 0L (System.Int64.MaxValue - 1L) steps
        Require.notNull (nameof settings) settings
        StochasticApproximation(settings.Gains, settings.Box, settings.Projection, Some steps, settings.IsCommon)

    /// Evaluates the two ends of each finite difference with independent random numbers, instead of common random
    /// numbers.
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

    /// <summary>
    /// Optimises by the Robbins-Monro method (stochastic gradient descent), with your own estimator of the gradient.
    /// </summary>
    /// <param name="gradient">Gives a model whose mean is the gradient of the objective at a point.</param>
    /// <param name="stop">When to stop.</param>
    /// <param name="objective">What to minimise or maximise.</param>
    /// <param name="start">The initial point.</param>
    /// <param name="settings">The gains, constraints and averaging.</param>
    /// <exception cref="T:System.ArgumentException">The start is empty, not finite or outside the bounds.</exception>
    let robbinsMonro
        (gradient: float[] -> #Rand<float[]>)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof gradient) gradient
        descend (GradientOracles.given (fun point -> gradient point :> Rand<float[]>)) stop objective start settings

    /// <summary>
    /// Optimises by the Kiefer-Wolfowitz method, which estimates the gradient by a central difference in each
    /// coordinate.
    /// </summary>
    /// <param name="reach">The distance from the point to each end of a difference, at each step.</param>
    /// <param name="stop">When to stop.</param>
    /// <param name="objective">What to minimise or maximise.</param>
    /// <param name="start">The initial point.</param>
    /// <param name="settings">The gains, constraints and averaging.</param>
    /// <exception cref="T:System.ArgumentException">The start is empty, not finite or outside the bounds.</exception>
    let kieferWolfowitz
        (reach: StepSize)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof reach) reach
        descend (GradientOracles.finiteDifferences settings reach) stop objective start settings

    /// Optimises by simultaneous perturbation stochastic approximation (SPSA), which takes one central difference in a
    /// random direction at each step. `reach` is the distance to each end of the difference in each coordinate. The
    /// variance of the gradient grows with the dimension, so use smaller first gains in more dimensions.
    let randomDirections
        (reach: StepSize)
        (stop: Stop)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticApproximation)
        : Rand<Optimum<float[]>> =
        Require.notNull (nameof reach) reach
        descend (GradientOracles.simultaneousPerturbation settings reach) stop objective start settings
