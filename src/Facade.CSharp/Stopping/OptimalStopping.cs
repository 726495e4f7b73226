namespace MonteCarlo.Fluent;

/// <summary>
/// Optimal stopping by least-squares Monte Carlo (Longstaff and Schwartz, 2001), as for American and Bermudan options.
/// A path may be stopped at any time of its grid, and is stopped at the last time if not before. The aim is the greatest
/// expected reward.
/// </summary>
public static class OptimalStopping
{
    /// <summary>
    /// The value of stopping a scalar process optimally. The rule is fitted with the default basis and valued on new
    /// paths, so the estimate is of a lower bound.
    /// </summary>
    /// <param name="source">The process.</param>
    /// <param name="grid">The times at which stopping is allowed.</param>
    /// <param name="reward">The reward for stopping at a time and state, discounted to time 0.</param>
    /// <param name="budget">The budget of the valuation.</param>
    /// <exception cref="ArgumentException">An argument is null or, when the model runs, a reward is NaN.</exception>
    /// <example>
    /// <code language="csharp">
    /// var stock = RandomProcess.GeometricBrownian(start: 36, drift: 0.06, volatility: 0.2);
    /// double Put(double time, double price) => Math.Exp(-0.06 * time) * Math.Max(40 - price, 0);
    /// var value = OptimalStopping.Value(stock, TimeGrid.Uniform(1, 10), Put, Budget.Samples(10_000));
    /// Console.WriteLine(value.Eval(Rng.FromSeed(1)));
    /// </code>
    /// </example>
    public static Rand<Estimate> Value(
        RandomProcess<double> source, TimeGrid grid, Func<double, double, double> reward, Budget budget) =>
        Core.OptimalStopping.value(budget, grid, Functions.Of(reward), source);

    /// <summary>The problem of when to stop a process.</summary>
    /// <param name="source">The process. States that are neither numbers nor arrays of numbers need a basis.</param>
    /// <param name="grid">The times at which stopping is allowed. Use <c>WithZero</c> to allow it at once.</param>
    /// <param name="reward">
    /// The reward for stopping at a time and state, discounted to time 0. It may be negative. Negative infinity forbids
    /// stopping there, except at the last time.
    /// </param>
    /// <exception cref="ArgumentException">An argument is null, or the process is not defined on the grid.</exception>
    public static StoppingProblem<T> Create<T>(RandomProcess<T> source, TimeGrid grid, Func<double, T, double> reward) =>
        Core.OptimalStopping.create(grid, Functions.Of(reward), source);

    /// <summary>
    /// The problem of when to stop the paths of any model. For a reward that depends on the past, let the state carry
    /// what is needed, such as a running average; <c>Scan</c> builds such paths.
    /// </summary>
    /// <param name="paths">A model of paths on one grid. A state must not depend on anything later than its time.</param>
    /// <param name="reward">The reward for stopping at a time and state, discounted to time 0.</param>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public static StoppingProblem<T> FromPaths<T>(Rand<SamplePath<T>> paths, Func<double, T, double> reward) =>
        Core.OptimalStopping.ofPaths(Functions.Of(reward), paths);

    /// <summary>Regresses on a constant and these functions of the state, instead of the default basis.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="functions">From 1 to 500 functions with finite values. They may have any scale and be collinear.</param>
    /// <exception cref="ArgumentException">There are no functions, or too many.</exception>
    public static StoppingProblem<T> WithBasis<T>(
        this StoppingProblem<T> problem, params IEnumerable<Func<T, double>> functions)
    {
        ArgumentNullException.ThrowIfNull(functions);
        return Core.OptimalStopping.basis(functions.Select(function => Functions.Of(function, nameof(functions))), problem);
    }

    /// <summary>
    /// Sets the number of paths to which the rule is fitted. More paths give a better rule, and so a higher lower bound.
    /// All of them are held in memory during the fit.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="count">From 1 to 100,000,000.</param>
    /// <exception cref="ArgumentException">The count is out of range.</exception>
    public static StoppingProblem<T> WithFittingPaths<T>(this StoppingProblem<T> problem, int count) =>
        Core.OptimalStopping.fittingPaths(count, problem);

    /// <summary>
    /// Fits a stopping rule. Unless the fitting paths are set, it uses 100,000, or fewer if they would take more than 400 MB.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <exception cref="ArgumentException">
    /// When the model runs: a reward, a state or a basis function is not finite, or the paths are on different grids.
    /// </exception>
    public static Rand<StoppingRule<T>> Fit<T>(this StoppingProblem<T> problem) => Core.OptimalStopping.fit(problem);

    /// <summary>
    /// Fits a rule on one set of paths and values it on another, which estimates a lower bound on the optimal value. The
    /// standard error does not include what the rule loses against the optimal one. Unless the fitting paths are set, the
    /// fit uses a quarter as many paths as the valuation, within limits, so that this loss falls with the error.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="budget">The budget of the valuation.</param>
    /// <exception cref="ArgumentException">When the model runs, as for <see cref="Fit"/>.</exception>
    public static Rand<Estimate> LowerBound<T>(this StoppingProblem<T> problem, Budget budget) =>
        Core.OptimalStopping.lowerBound(budget, problem);

    /// <summary>
    /// The reward that a rule earns on a new path. Its mean is a lower bound on the optimal value, and any variance
    /// reduction applies to it.
    /// </summary>
    /// <param name="rule">A fitted rule.</param>
    /// <exception cref="ArgumentNullException">The rule is null.</exception>
    public static Rand<double> Payoff<T>(this StoppingRule<T> rule) => Core.OptimalStopping.payoff(rule);

    /// <summary>
    /// A rule's lower bound and the dual upper bound of Andersen and Broadie (2004), which together bracket the optimal
    /// value. The upper bound needs nested simulation, which takes far longer for each path.
    /// </summary>
    /// <param name="rule">A rule for a problem that <see cref="Create"/> made from a Markov process.</param>
    /// <param name="budget">The budget of the lower bound.</param>
    /// <param name="outerPaths">The paths on which the duality gap is measured, at least 2. About a thousand are usual.</param>
    /// <param name="innerPaths">
    /// The paths that estimate each continuation value along an outer path. Too few make the upper bound loose, but it
    /// remains a bound. A thousand or more are usual.
    /// </param>
    /// <exception cref="ArgumentException">A count is too small, or the rule is not for a Markov process.</exception>
    public static Rand<StoppingBounds> Bounds<T>(this StoppingRule<T> rule, Budget budget, int outerPaths, int innerPaths) =>
        Core.OptimalStopping.bounds(budget, outerPaths, innerPaths, rule);
}
