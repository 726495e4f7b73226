namespace MonteCarlo

open System

/// When an estimator stops: after a number of replications or evaluations, or when its standard error reaches a target.
[<Sealed>]
type Budget internal (relative: float, absolute: float, least: int64, most: int64, evaluations: int64, isDefault: bool)
    =
    internal new(relative: float, absolute: float, least: int64, most: int64) =
        Budget(relative, absolute, least, most, 0L, false)

    /// The fewest replications that a run makes.
    member _.MinSamples: int64 = least

    /// The most replications that a run makes.
    member _.MaxSamples: int64 = most

    member internal _.Relative: float = relative
    member internal _.Absolute: float = absolute
    member internal _.HasTarget: bool = relative > 0.0 || absolute > 0.0

    /// The evaluations to spend, or 0 if the budget is in replications.
    member internal _.EvaluationCount: int64 = evaluations

    /// Whether the user set no budget. Release 0.1.0 then counted replications.
    member internal _.IsDefault: bool = isDefault

    /// A count of evaluations as one of replications, each of which takes this many.
    member internal _.InReplicationsOf(size: float) : Budget =
        let count = Math.Clamp(evaluations / int64 size, least, most)
        Budget(0.0, 0.0, count, count)

    /// The standard error to reach for an estimate of this value.
    member internal _.TargetFor(value: float) : float = Math.Max(absolute, relative * abs value)

    /// The factor by which the work so far must grow to meet the target: 1 or less once it is met.
    member internal this.Shortfall(value: float, standardError: float) : float =
        let ratio = if standardError = 0.0 then 0.0 else standardError / this.TargetFor value
        if Double.IsNaN ratio then infinity else ratio * ratio

    /// The budget in words.
    override this.ToString() : string =
        let kind, error = if relative > 0.0 then "relative", relative else "absolute", absolute

        if this.HasTarget then $"{kind} error {Require.show error} within {Digits.count most} samples"
        elif evaluations > 0L then $"{Digits.count evaluations} evaluations"
        else $"{Digits.count most} samples"

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Creates budgets, which say when an estimator stops. A run with a target error does not stop while a few large values
/// dominate the variance, since the standard error is then unreliable. A constant model runs to the limit on samples.
[<RequireQualifiedAccess>]
module Budget =
    [<Literal>]
    let private DefaultLeast: int64 = 1000L

    [<Literal>]
    let private DefaultMost: int64 = 1_000_000_000L

    /// The fewest replications to which a count of evaluations is cut.
    [<Literal>]
    let private EnoughReplications: int64 = 20L

    /// <summary>A budget of exactly this many replications.</summary>
    /// <param name="count">
    /// The number of independent replications. An antithetic pair or a whole point set counts as one.
    /// </param>
    /// <exception cref="T:System.ArgumentException">The count is less than 2.</exception>
    let samples (count: int64) : Budget =
        Require.atLeast (nameof count) 2L count
        Budget(0.0, 0.0, count, count)

    /// <summary>
    /// A budget of as many replications as fit in a number of evaluations of the model. The run exceeds the count if it
    /// would otherwise have fewer than 20 replications from which to estimate its standard error.
    /// </summary>
    /// <param name="count">
    /// The number of evaluations. An antithetic pair takes two, and a point set one for each point.
    /// </param>
    /// <exception cref="T:System.ArgumentException">The count is less than 2.</exception>
    let evaluations (count: int64) : Budget =
        Require.atLeast (nameof count) 2L count
        Budget(0.0, 0.0, Math.Min(count, EnoughReplications), count, count, false)

    /// 100,000 evaluations: the budget of a C# simulation that is given none.
    let defaults: Budget = Budget(0.0, 0.0, EnoughReplications, 100_000L, 100_000L, true)

    /// <summary>
    /// A budget that stops when the standard error is at most a fraction of the estimate's absolute value. It makes
    /// 1,000 to 10^9 replications, unless <c>Budget.atLeast</c> or <c>Budget.atMost</c> changes those limits.
    /// </summary>
    /// <param name="error">The fraction, such as 0.01 for 1%.</param>
    /// <exception cref="T:System.ArgumentException">The error is not positive and finite.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let budget = Budget.relativeError 0.01 |> Budget.atMost 1_000_000L
    /// Dist.exponential 1.0 |> Estimate.mean budget |> Rand.eval (Rng.ofSeed 1) |> printfn "%O"
    /// </code>
    /// </example>
    let relativeError (error: float) : Budget =
        Require.positive (nameof error) error
        Budget(error, 0.0, DefaultLeast, DefaultMost)

    /// <summary>
    /// A budget that stops when the standard error reaches a target. It makes 1,000 to 10^9 replications, unless
    /// <c>Budget.atLeast</c> or <c>Budget.atMost</c> changes those limits.
    /// </summary>
    /// <param name="error">The target standard error, in the units of the estimate.</param>
    /// <exception cref="T:System.ArgumentException">The error is not positive and finite.</exception>
    let absoluteError (error: float) : Budget =
        Require.positive (nameof error) error
        Budget(0.0, error, DefaultLeast, DefaultMost)

    /// Limits the number of replications, and lowers the budget's minimum to match if necessary. A run that reaches the
    /// limit before its target error has a `BudgetSpent` warning.
    let atMost (maxSamples: int64) (budget: Budget) : Budget =
        Require.atLeast (nameof maxSamples) 2L maxSamples
        Require.notNull (nameof budget) budget
        let least = Math.Min(budget.MinSamples, maxSamples)
        let most = if budget.HasTarget then maxSamples else Math.Min(budget.MaxSamples, maxSamples)
        Budget(budget.Relative, budget.Absolute, least, most, budget.EvaluationCount, false)

    /// Sets the minimum number of replications, and raises the budget's maximum to match if necessary.
    let atLeast (minSamples: int64) (budget: Budget) : Budget =
        Require.atLeast (nameof minSamples) 2L minSamples
        Require.notNull (nameof budget) budget
        let most = Math.Max(budget.MaxSamples, minSamples)
        let least = if budget.HasTarget || budget.EvaluationCount > 0L then minSamples else most
        Budget(budget.Relative, budget.Absolute, least, most, budget.EvaluationCount, false)
