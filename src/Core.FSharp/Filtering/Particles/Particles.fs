namespace MonteCarlo

open System

/// How many particles to run, and when and how to resample them.
[<Sealed>]
type Particles internal (count: int, resampling: Resampling, threshold: float) =
    do
        Require.within (nameof count) 1 500_000_000 count
        Require.probability (nameof threshold) threshold

        if not (Enum.IsDefined resampling) then
            Require.fail (nameof resampling) "be a case of Resampling" resampling

    /// The number of particles.
    member _.Count: int = count

    /// The scheme that resamples them.
    member _.Resampling: Resampling = resampling

    /// The resampling threshold. Particles are resampled when the effective sample size is below this fraction of their
    /// number: never at 0, and always at 1.
    member _.Threshold: float = threshold

    /// The settings in words.
    override _.ToString() : string =
        $"{Digits.count (int64 count)} particles, {resampling} resampling at a threshold of {Require.show threshold}"

namespace MonteCarlo.FSharp

open MonteCarlo

/// Settings for filters and sequential samplers. Start from `Particles.ofCount`.
[<RequireQualifiedAccess>]
module Particles =
    /// Settings for 1 to 5e8 particles, which are resampled systematically when the effective sample size falls below
    /// half their number.
    let ofCount (count: int) : Particles = Particles(count, Resampling.Systematic, 0.5)

    /// Resamples by this scheme.
    let resampling (resampling: Resampling) (particles: Particles) : Particles =
        Require.notNull (nameof particles) particles
        Particles(particles.Count, resampling, particles.Threshold)

    /// Sets the resampling threshold. Particles are resampled before a step if the effective sample size is below this
    /// fraction of their number: never at 0, and always at 1.
    let threshold (threshold: float) (particles: Particles) : Particles =
        Require.notNull (nameof particles) particles
        Particles(particles.Count, particles.Resampling, threshold)
