namespace MonteCarlo.FSharp

open MonteCarlo

/// Fixes a model's random numbers, and gives its sample average to a deterministic optimiser. Start from
/// `ofScenarios`, add settings, and finish with `solve` or `solveSubjectTo`.
[<RequireQualifiedAccess>]
module StochasticCounterpart =
    /// Averages 1 to 10^8 scenarios, solves by Math.NET's Nelder-Mead simplex, and estimates the gap from 20 batches.
    let ofScenarios (count: int) : StochasticCounterpart =
        Require.within (nameof count) 1 100_000_000 count
        StochasticCounterpart(count, 20, None, LocalSolver.nelderMead)

    /// Estimates the gap from 2 to 10^6 further sample averages, each of which costs about as much as the first.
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

    /// Solves by Math.NET's BFGS on central differences, which suits a smooth model of many variables. Where its line
    /// search fails, the simplex takes over.
    let byBfgs (settings: StochasticCounterpart) : StochasticCounterpart = solvedBy LocalSolver.bfgs settings

    /// Solves by your own optimiser, which takes a function to minimise and a start, and returns its best point. It
    /// must call the function on one thread at a time.
    let bySolver
        (solver: (float[] -> float) -> float[] -> float[])
        (settings: StochasticCounterpart)
        : StochasticCounterpart =
        Require.notNull (nameof solver) solver
        solvedBy (fun cost start -> cost (solver cost start) |> ignore) settings

    /// Optimises a noisy objective's sample average from a start. The solver is run again from its answer until that
    /// gains nothing, at most 20 times.
    let solve
        (objective: Objective<float[]>)
        (start: seq<float>)
        (settings: StochasticCounterpart)
        : Rand<CounterpartSolution> =
        Objective.requireNoisy objective
        Require.notNull (nameof settings) settings
        let first = Box.Start(settings.Box, start)
        Rand.define (Sampler(fun rng -> SampleAverage.solve settings objective first &rng))

    /// `solve` under constraints on the means of other models, which see the same scenarios as the objective. That may
    /// be exact. It gives an interval for the optimal value, also if there are no constraints. A run throws
    /// `InvalidOperationException` if it finds no point at which the sample averages meet the constraints.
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
