namespace MonteCarlo

open System

/// How much work an estimator does: a count of replications or of evaluations, or as many replications as bring the
/// standard error down to a target.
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

/// Says when an estimator stops. A target counts as met only once the error itself is well estimated, so that no few values
/// carry the variance. A model that never varies runs to the cap.
[<RequireQualifiedAccess>]
module Budget =
    [<Literal>]
    let private DefaultLeast: int64 = 1000L

    [<Literal>]
    let private DefaultMost: int64 = 1_000_000_000L

    /// The fewest replications to which a count of evaluations is cut.
    [<Literal>]
    let private EnoughReplications: int64 = 20L

    /// Exactly this many replications: at least 2, so that there is an error bar.
    let samples (count: int64) : Budget =
        Require.atLeast (nameof count) 2L count
        Budget(0.0, 0.0, count, count)

    /// As many replications as fit in this many evaluations of the model, at least 2. An antithetic pair takes two, and
    /// a point set one for each point. It spends more if that would leave under 20 replications for the error bar.
    let evaluations (count: int64) : Budget =
        Require.atLeast (nameof count) 2L count
        Budget(0.0, 0.0, Math.Min(count, EnoughReplications), count, count, false)

    /// 100,000 evaluations: the budget of a C# simulation that is given none.
    let defaults: Budget = Budget(0.0, 0.0, EnoughReplications, 100_000L, 100_000L, true)

    /// Until the standard error over the size of the value is at most `error`, with 1,000 to 10^9 replications.
    let relativeError (error: float) : Budget =
        Require.positive (nameof error) error
        Budget(error, 0.0, DefaultLeast, DefaultMost)

    /// Until the standard error is at most `error`, with 1,000 to 10^9 replications.
    let absoluteError (error: float) : Budget =
        Require.positive (nameof error) error
        Budget(0.0, error, DefaultLeast, DefaultMost)

    /// Caps the replications, and lowers the minimum to match if need be. A run that reaches the cap before its target
    /// carries a warning.
    let atMost (maxSamples: int64) (budget: Budget) : Budget =
        Require.atLeast (nameof maxSamples) 2L maxSamples
        Require.notNull (nameof budget) budget
        let least = Math.Min(budget.MinSamples, maxSamples)
        let most = if budget.HasTarget then maxSamples else Math.Min(budget.MaxSamples, maxSamples)
        Budget(budget.Relative, budget.Absolute, least, most, budget.EvaluationCount, false)

    /// Sets the fewest replications, and raises the cap to match if need be.
    let atLeast (minSamples: int64) (budget: Budget) : Budget =
        Require.atLeast (nameof minSamples) 2L minSamples
        Require.notNull (nameof budget) budget
        let most = Math.Max(budget.MaxSamples, minSamples)
        let least = if budget.HasTarget || budget.EvaluationCount > 0L then minSamples else most
        Budget(budget.Relative, budget.Absolute, least, most, budget.EvaluationCount, false)
