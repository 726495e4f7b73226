namespace MonteCarlo

open System

/// How much work an estimator does: a count of replications, or as many as bring the standard error down to a target.
[<Sealed>]
type Budget internal (relative: float, absolute: float, least: int64, most: int64) =
    /// The fewest replications that a run makes.
    member _.MinSamples: int64 = least

    /// The most replications that a run makes.
    member _.MaxSamples: int64 = most

    member internal _.Relative: float = relative
    member internal _.Absolute: float = absolute
    member internal _.HasTarget: bool = relative > 0.0 || absolute > 0.0

    /// The standard error to reach for an estimate of this value.
    member internal _.TargetFor(value: float) : float = Math.Max(absolute, relative * abs value)

    /// The factor by which the work so far must grow to meet the target: 1 or less once it is met.
    member internal this.Shortfall(value: float, standardError: float) : float =
        let ratio = if standardError = 0.0 then 0.0 else standardError / this.TargetFor value
        if Double.IsNaN ratio then infinity else ratio * ratio

    /// The budget in words.
    override this.ToString() : string =
        let kind, error = if relative > 0.0 then "relative", relative else "absolute", absolute

        if this.HasTarget then
            $"{kind} error {Require.show error} within {Digits.count most} samples"
        else
            $"{Digits.count most} samples"

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Says when an estimator stops. A target counts as met only once the error itself is well estimated, which takes about
/// ten hits of a rare event; so a model that never varies runs to the cap.
[<RequireQualifiedAccess>]
module Budget =
    [<Literal>]
    let private DefaultLeast: int64 = 1000L

    [<Literal>]
    let private DefaultMost: int64 = 1_000_000_000L

    /// Exactly this many replications: at least 2, so that there is an error bar.
    let samples (count: int64) : Budget =
        Require.atLeast (nameof count) 2L count
        Budget(0.0, 0.0, count, count)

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
        Budget(budget.Relative, budget.Absolute, least, (if budget.HasTarget then maxSamples else least))

    /// Sets the fewest replications, and raises the cap to match if need be.
    let atLeast (minSamples: int64) (budget: Budget) : Budget =
        Require.atLeast (nameof minSamples) 2L minSamples
        Require.notNull (nameof budget) budget
        let most = Math.Max(budget.MaxSamples, minSamples)
        Budget(budget.Relative, budget.Absolute, (if budget.HasTarget then minSamples else most), most)
