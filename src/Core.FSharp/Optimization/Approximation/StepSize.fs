namespace MonteCarlo

/// A positive size for each step of stochastic approximation: the gain, or the reach of a finite difference.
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
    /// The same size at every step. The iterates then keep moving about the optimum, so average them.
    let constant (size: float) : StepSize =
        Require.positive (nameof size) size
        StepSize(fun _ -> size)

    /// first / n^exponent at step n, with an exponent from 0 to 1. Gains need one above 1/2 to converge; 1/6 suits
    /// differences of independent runs.
    let power (first: float) (exponent: float) : StepSize =
        Require.positive (nameof first) first
        Require.probability (nameof exponent) exponent
        StepSize(fun step -> first / float step ** exponent)

    /// Starts a schedule this many steps in, which tames the first steps and leaves the late ones much as they were.
    let skip (steps: int) (schedule: StepSize) : StepSize =
        Require.atLeast (nameof steps) 0 steps
        Require.notNull (nameof schedule) schedule
        StepSize(fun step -> schedule.At(step + int64 steps))

    /// Your own size for each step, counted from 1. It must be positive and finite.
    let ofFunction (sizeAt: int64 -> float) : StepSize =
        Require.notNull (nameof sizeAt) sizeAt

        StepSize(fun step ->
            let size = sizeAt step
            Require.positive (nameof sizeAt) size
            size)
