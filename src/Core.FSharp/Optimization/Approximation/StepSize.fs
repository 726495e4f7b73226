namespace MonteCarlo

/// A sequence of positive step sizes for stochastic approximation, used as gains or as the half-widths of finite
/// differences.
[<Sealed>]
type StepSize internal (sizeAt: int64 -> float) =
    /// The size at a step, counted from 1.
    member _.At(step: int64) : float =
        Require.atLeast (nameof step) 1L step
        sizeAt step

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes schedules of step sizes.
[<RequireQualifiedAccess>]
module StepSize =
    /// The same step size at every step. With constant gains the iterates do not converge, so average them.
    let constant (size: float) : StepSize =
        Require.positive (nameof size) size
        StepSize(fun _ -> size)

    /// The step size first / n^exponent at step n, for an exponent from 0 to 1. Gains need an exponent above 1/2 to
    /// converge. An exponent of 1/6 suits the width of a finite difference of independent runs.
    let power (first: float) (exponent: float) : StepSize =
        Require.positive (nameof first) first
        Require.probability (nameof exponent) exponent
        StepSize(fun step -> first / float step ** exponent)

    /// Skips this many steps of a schedule, which makes its first step sizes smaller and hardly changes the later ones.
    let skip (steps: int) (schedule: StepSize) : StepSize =
        Require.atLeast (nameof steps) 0 steps
        Require.notNull (nameof schedule) schedule
        StepSize(fun step -> schedule.At(step + int64 steps))

    /// A schedule with your own step size for each step, counted from 1. Sizes must be positive and finite.
    let ofFunction (sizeAt: int64 -> float) : StepSize =
        Require.notNull (nameof sizeAt) sizeAt

        StepSize(fun step ->
            let size = sizeAt step
            Require.positive (nameof sizeAt) size
            size)
