namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Optimal stopping by least-squares Monte Carlo (Longstaff and Schwartz, 2001), as for American and Bermudan options.
/// A path may be stopped at any time of its grid, and is stopped at the last time if not before. The aim is the greatest
/// expected reward.
[<RequireQualifiedAccess>]
module OptimalStopping =
    [<Literal>]
    let private DefaultPaths: int = 100_000

    /// The fewest fitting paths that a small budget leads to, for each basis function.
    [<Literal>]
    let private LeastPathsPerTerm: int = 2500

    let private define
        (reward: float -> 'T -> float)
        (source: ProcessDefinition<'T> option)
        (paths: Rand<SamplePath<'T>>)
        : StoppingProblem<'T> =
        Require.notNull (nameof reward) reward
        StoppingProblem(paths, source, OptimizedClosures.FSharpFunc<float, 'T, float>.Adapt reward, None, None)

    /// <summary>The problem of when to stop a process.</summary>
    /// <param name="grid">The times at which stopping is allowed. Use <c>TimeGrid.withZero</c> to allow it at once.</param>
    /// <param name="reward">The reward for stopping at a time and state, discounted to time 0. It may be negative.
    /// Negative infinity forbids stopping there, except at the last time.</param>
    /// <param name="source">The process. States that are neither numbers nor arrays of numbers need a <c>basis</c>.</param>
    /// <exception cref="T:System.ArgumentException">An argument is null, or the process is not defined on the grid.</exception>
    let create (grid: TimeGrid) (reward: float -> 'T -> float) (source: RandomProcess<'T>) : StoppingProblem<'T> =
        Require.notNull (nameof source) source
        define reward (Some source.Definition) (RandomProcess.sample grid source)

    /// <summary>The problem of when to stop the paths of any model. For a reward that depends on the past, let the state
    /// carry what is needed, such as a running average; <c>SamplePath.scan</c> builds such paths.</summary>
    /// <param name="reward">The reward for stopping at a time and state, as for <c>create</c>.</param>
    /// <param name="paths">A model of paths on one grid. A state must not depend on anything later than its time.</param>
    /// <exception cref="T:System.ArgumentNullException">An argument is null.</exception>
    let ofPaths (reward: float -> 'T -> float) (paths: Rand<SamplePath<'T>>) : StoppingProblem<'T> =
        Require.notNull (nameof paths) paths
        define reward None paths

    /// <summary>Regresses on a constant and these functions of the state, instead of the default basis.</summary>
    /// <param name="functions">From 1 to 500 functions with finite values. They may have any scale and be collinear.</param>
    /// <param name="problem">The problem.</param>
    /// <exception cref="T:System.ArgumentException">There are no functions, or too many.</exception>
    let basis (functions: seq<'T -> float>) (problem: StoppingProblem<'T>) : StoppingProblem<'T> =
        let copy = Require.oneOrMore (nameof functions) "function" functions
        Require.notNull (nameof problem) problem

        if copy.Length > Basis.MaxSize then
            Require.fail (nameof functions) $"hold at most {Basis.MaxSize} functions" $"of length {copy.Length}"

        problem.WithBasis(GivenBasis copy)

    /// <summary>Sets the number of paths to which the rule is fitted. More paths give a better rule, and so a higher lower
    /// bound. All of them are held in memory during the fit.</summary>
    /// <param name="count">From 1 to 100,000,000.</param>
    /// <param name="problem">The problem.</param>
    /// <exception cref="T:System.ArgumentException">The count is out of range.</exception>
    let fittingPaths (count: int) (problem: StoppingProblem<'T>) : StoppingProblem<'T> =
        Require.within (nameof count) 1 100_000_000 count
        Require.notNull (nameof problem) problem
        problem.WithFittingPaths count

    /// <summary>Fits a stopping rule. Unless <c>fittingPaths</c> is set, it uses 100,000 paths, or fewer if they would take
    /// more than 400 MB.</summary>
    /// <param name="problem">The problem.</param>
    /// <exception cref="T:System.ArgumentException">When the model runs: a reward, a state or a basis function is not finite,
    /// or the paths are on different grids.</exception>
    let fit (problem: StoppingProblem<'T>) : Rand<StoppingRule<'T>> =
        Require.notNull (nameof problem) problem

        Rand.define (
            Sampler(fun rng ->
                let setup = BackwardInduction.prepare problem &rng
                BackwardInduction.fit setup (BackwardInduction.pathCount setup DefaultPaths) true &rng)
        )

    /// <summary>The reward that a rule earns on a new path. Its mean is a lower bound on the optimal value, and any variance
    /// reduction applies to it.</summary>
    /// <param name="rule">A fitted rule.</param>
    /// <exception cref="T:System.ArgumentNullException">The rule is null.</exception>
    let payoff (rule: StoppingRule<'T>) : Rand<float> =
        Require.notNull (nameof rule) rule

        match box rule with
        | :? StoppingRule<float> as scalar -> ScalarPayoff scalar
        | _ -> rule.Setup.Problem.Paths |> Rand.map rule.RewardOn

    /// About how many paths a budget will take. For a target, a rough rule gives the forecast.
    let private forecast (budget: Budget) (setup: StoppingSetup<'T>) (rng: byref<Rng>) : float =
        if budget.HasTarget && setup.Problem.FittingPaths.IsNone then
            let rough = payoff (BackwardInduction.fit setup (BackwardInduction.pathCount setup 500) false &rng)
            let rewards = InParallel.init 1 (Job(fun _ stream -> (Rand.array 1000 rough).Sample &stream)) &rng
            let pilot = Estimate.ofValues rewards[0]
            let needed = float pilot.Samples * budget.Shortfall(pilot.Value, pilot.StandardError)
            Math.Min((if needed > 0.0 then needed else infinity), float budget.MaxSamples)
        else
            float budget.MaxSamples

    /// <summary>Fits a rule on one set of paths and values it on another, which estimates a lower bound on the optimal value.
    /// The standard error does not include what the rule loses against the optimal one. Unless <c>fittingPaths</c> is set,
    /// the fit uses a quarter as many paths as the valuation, within limits, so that this loss falls with the error.</summary>
    /// <param name="budget">The budget of the valuation.</param>
    /// <param name="problem">The problem.</param>
    /// <exception cref="T:System.ArgumentException">When the model runs, as for <c>fit</c>.</exception>
    let lowerBound (budget: Budget) (problem: StoppingProblem<'T>) : Rand<Estimate> =
        Require.notNull (nameof budget) budget
        Require.notNull (nameof problem) problem

        Rand.define (
            Sampler(fun rng ->
                let setup = BackwardInduction.prepare problem &rng
                let least = min DefaultPaths (LeastPathsPerTerm * setup.Basis.Size 10_000)
                let wanted = Math.Clamp(0.25 * forecast budget setup &rng, float least, 250_000.0)
                let rule = BackwardInduction.fit setup (BackwardInduction.pathCount setup (int wanted)) false &rng
                (Estimate.mean budget (payoff rule)).Sample &rng)
        )

    /// <summary>The value of stopping a scalar process optimally: <c>create</c> followed by <c>lowerBound</c>. The rule is
    /// fitted with the default basis and valued on new paths, so the estimate is of a lower bound.</summary>
    /// <param name="budget">The budget of the valuation.</param>
    /// <param name="grid">The times at which stopping is allowed.</param>
    /// <param name="reward">The reward for stopping at a time and state, discounted to time 0.</param>
    /// <param name="source">The process.</param>
    /// <exception cref="T:System.ArgumentException">An argument is null or, when the model runs, a reward is NaN.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let put time price = exp (-0.06 * time) * max (40.0 - price) 0.0
    /// let stock = RandomProcess.geometricBrownian 36.0 0.06 0.2
    /// let price = stock |> OptimalStopping.value (Budget.samples 10_000L) (TimeGrid.uniform 1.0 10) put
    /// printfn "%O" (Rand.eval (Rng.ofSeed 1) price)
    /// </code>
    /// </example>
    let value
        (budget: Budget)
        (grid: TimeGrid)
        (reward: float -> float -> float)
        (source: RandomProcess<float>)
        : Rand<Estimate> =
        create grid reward source |> lowerBound budget

    /// <summary>A rule's lower bound and the dual upper bound of Andersen and Broadie (2004), which together bracket the
    /// optimal value. The upper bound needs nested simulation, which takes far longer for each path.</summary>
    /// <param name="budget">The budget of the lower bound.</param>
    /// <param name="outerPaths">The paths on which the duality gap is measured, at least 2. About a thousand are usual.</param>
    /// <param name="innerPaths">The paths that estimate each continuation value along an outer path. Too few make the upper
    /// bound loose, but it remains a bound. A thousand or more are usual.</param>
    /// <param name="rule">A rule for a problem that <c>create</c> made from a Markov process.</param>
    /// <exception cref="T:System.ArgumentException">A count is too small, or the rule is not for a Markov process.</exception>
    let bounds (budget: Budget) (outerPaths: int) (innerPaths: int) (rule: StoppingRule<'T>) : Rand<StoppingBounds> =
        Require.atLeast (nameof outerPaths) 2 outerPaths
        Require.atLeast (nameof innerPaths) 1 innerPaths
        let lower = Estimate.mean budget (payoff rule)

        match rule.Setup.Problem.Markov with
        | Some markov ->
            let gap = Estimate.mean (Budget.samples (int64 outerPaths)) (DualityGap(rule, markov, innerPaths))
            Rand.map2 (fun value excess -> StoppingBounds(value, excess)) lower gap
        | None ->
            let needed = "be for a Markov process, from whose states inner paths can start"
            raise (Require.error (nameof rule) needed "for another model of paths")
