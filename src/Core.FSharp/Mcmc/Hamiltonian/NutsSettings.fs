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
    /// Tunes the step size to an acceptance of 0.8, learns the metric by `Adaptation.Automatic`, and doubles at most ten times.
    let defaults: Nuts = Nuts(0.8, Adaptation.Automatic, 10, 0.5)

    /// The mean acceptance probability to tune for. A higher one gives shorter steps and fewer divergences.
    let acceptance (acceptance: float) (settings: Nuts) : Nuts =
        Require.openProbability (nameof acceptance) acceptance
        Require.notNull (nameof settings) settings
        Nuts(acceptance, settings.Adaptation, settings.MaxDepth, settings.StepSize)

    /// What warm-up may change. `Adaptation.Diagonal` and `Adaptation.Covariance` learn from the draws alone.
    let adapt (adaptation: Adaptation) (settings: Nuts) : Nuts =
        if not (System.Enum.IsDefined adaptation) then
            Require.fail (nameof adaptation) "be a case of Adaptation" adaptation
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, adaptation, settings.MaxDepth, settings.StepSize)

    /// The most doublings of a trajectory, from 1 to 20.
    let maxDepth (maxDepth: int) (settings: Nuts) : Nuts =
        Require.within (nameof maxDepth) 1 20 maxDepth
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, settings.Adaptation, maxDepth, settings.StepSize)

    /// The step size that tuning starts from, and the one that is used without warm-up.
    let stepSize (stepSize: float) (settings: Nuts) : Nuts =
        Require.within (nameof stepSize) 1e-90 1e90 stepSize
        Require.notNull (nameof settings) settings
        Nuts(settings.Acceptance, settings.Adaptation, settings.MaxDepth, stepSize)
