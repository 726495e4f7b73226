namespace MonteCarlo

/// Settings of the No-U-Turn sampler.
[<Sealed>]
type Nuts internal (acceptance: float, adaptation: Adaptation, maxDepth: int, stepSize: float) =
    member internal _.Acceptance: float = acceptance
    member internal _.Adaptation: Adaptation = adaptation
    member internal _.MaxDepth: int = maxDepth
    member internal _.StepSize: float = stepSize

namespace MonteCarlo.FSharp

open MonteCarlo

/// Settings for `Kernel.nutsWith`. Start from `Nuts.defaults`.
[<RequireQualifiedAccess>]
module Nuts =
    /// The default NUTS settings: a target acceptance probability of 0.8, `Adaptation.Automatic`, and a maximum tree
    /// depth of 10.
    let defaults: Nuts = Nuts(0.8, Adaptation.Automatic, 10, 0.5)

    /// Sets the target acceptance probability, strictly between 0 and 1. A higher value gives a smaller step size and
    /// fewer divergent transitions.
    let acceptance (acceptance: float) (settings: Nuts) : Nuts =
        Require.openProbability (nameof acceptance) acceptance
        Require.notNull (nameof settings) settings
        Nuts(acceptance, settings.Adaptation, settings.MaxDepth, settings.StepSize)

    /// Sets what NUTS adapts during warm-up: nothing, the step size, or also a diagonal, dense or automatic metric.
    let adapt (adaptation: Adaptation) (settings: Nuts) : Nuts =
        if not (System.Enum.IsDefined adaptation) then
            Require.fail (nameof adaptation) "be a case of Adaptation" adaptation
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, adaptation, settings.MaxDepth, settings.StepSize)

    /// Sets the maximum tree depth, from 1 to 20. It is the largest number of times that a trajectory may double.
    let maxDepth (maxDepth: int) (settings: Nuts) : Nuts =
        Require.within (nameof maxDepth) 1 20 maxDepth
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, settings.Adaptation, maxDepth, settings.StepSize)

    /// Sets the initial step size, which is used throughout if there is no warm-up.
    let stepSize (stepSize: float) (settings: Nuts) : Nuts =
        Require.within (nameof stepSize) 1e-90 1e90 stepSize
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, settings.Adaptation, settings.MaxDepth, stepSize)
