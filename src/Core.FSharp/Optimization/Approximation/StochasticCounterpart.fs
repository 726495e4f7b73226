namespace MonteCarlo.FSharp

open MonteCarlo

/// Sample average approximation, or the stochastic counterpart, which fixes a model's random numbers and gives its
/// sample average to a deterministic optimiser. Start from `ofScenarios`, add settings, and finish with `solve` or
/// `solveSubjectTo`.
[<RequireQualifiedAccess>]
module StochasticCounterpart =
    /// Settings for sample average approximation over 1 to 10^8 scenarios. By default it uses Math.NET's Nelder-Mead
    /// solver, and estimates the optimality gap from 20 batches.
    let ofScenarios (count: int) : StochasticCounterpart =
        Require.within (nameof count) 1 100_000_000 count
        StochasticCounterpart(count, 20, None, LocalSolver.nelderMead)

    /// Sets the number of additional sample averages from which the optimality gap is estimated, from 2 to 10^6. Each
    /// costs about as much to solve as the first.
    let batches (count: int) (settings: StochasticCounterpart) : StochasticCounterpart =
        Require.within (nameof count) 2 1_000_000 count
        Require.notNull (nameof settings) settings
        StochasticCounterpart(settings.Scenarios, count, settings.Box, settings.Solver)

    /// Keeps every evaluation within bounds, which may be infinite or equal.
    let within (lower: seq<float>) (upper: seq<float>) (settings: StochasticCounterpart) : StochasticCounterpart =
        let bounds = Some(Box.Of(lower, upper))
        Require.notNull (nameof settings) settings
        StochasticCounterpart(settings.Scenarios, settings.Batches, bounds, settings.Solver)

    let private solvedBy (solver: LocalSolver) (settings: StochasticCounterpart) : StochasticCounterpart =
        Require.notNull (nameof settings) settings
        StochasticCounterpart(settings.Scenarios, settings.Batches, settings.Box, solver)

    /// Uses Math.NET's BFGS solver with central differences, which suits a smooth model of many variables. If its line
    /// search fails, Nelder-Mead takes over.
    let byBfgs (settings: StochasticCounterpart) : StochasticCounterpart = solvedBy LocalSolver.bfgs settings

    /// Solves by your own optimiser, which takes a function to minimise and a start, and returns its best point. It
    /// must call the function on one thread at a time.
    let bySolver
        (solver: (float[] -> float) -> float[] -> float[])
        (settings: StochasticCounterpart)
        : StochasticCounterpart =
        Require.notNull (nameof solver) solver
        solvedBy (fun cost start -> cost (solver cost start) |> ignore) settings

    /// <summary>
    /// Optimises the sample average of a noisy objective, and estimates the optimality gap. The solver is restarted
    /// from its result until it stops improving, at most 20 times.
    /// </summary>
    /// <param name="objective">The mean to minimise or maximise.</param>
    /// <param name="start">The initial point.</param>
    /// <param name="settings">The scenarios, batches, bounds and solver.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The objective is exact, or the start is empty, not finite or outside the bounds.
    /// </exception>
    let solve
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticCounterpart)
        : Rand<CounterpartSolution> =
        Objective.requireNoisy objective
        Require.notNull (nameof settings) settings
        let first = Box.Start(settings.Box, start)
        Rand.define (Sampler(fun rng -> SampleAverage.solve settings objective first &rng))

    /// <summary>
    /// Optimises a sample average subject to constraints on the means of other models, and gives a confidence interval
    /// for the optimal value. The constraints use the same scenarios as the objective.
    /// </summary>
    /// <param name="constraints">The constraints, of which there may be none.</param>
    /// <param name="objective">What to minimise or maximise. It may be exact.</param>
    /// <param name="start">The initial point.</param>
    /// <param name="settings">The scenarios, batches, bounds and solver.</param>
    /// <exception cref="T:System.ArgumentException">The start is empty, not finite or outside the bounds.</exception>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model runs: no point is found at which the sample averages meet the constraints.
    /// </exception>
    let solveSubjectTo
        (constraints: seq<ExpectationConstraint>)
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticCounterpart)
        : Rand<ConstrainedSolution> =
        let bounds = Require.items (nameof constraints) constraints
        Require.notNull (nameof objective) objective
        Require.notNull (nameof settings) settings
        let first = Box.Start(settings.Box, start)
        Rand.define (Sampler(fun rng -> ConstrainedAverage.solve settings objective bounds first &rng))
