namespace MonteCarlo

open System
open System.Collections.Generic

/// Settings of the SMC sampler, which carries particles from a prior to a posterior through powers of the likelihood.
[<Sealed>]
type Tempering internal (particles: Particles, moves: int, warmup: int, maxStages: int) =
    do
        Require.notNull (nameof particles) particles

        if not (particles.Threshold > 0.0 && particles.Threshold < 1.0) then
            Require.fail (nameof particles) "have a threshold strictly between 0 and 1" particles.Threshold

        Require.atLeast (nameof moves) 1 moves
        Require.atLeast (nameof warmup) 0 warmup
        Require.atLeast (nameof maxStages) 1 maxStages

    member internal _.Particles: Particles = particles
    member internal _.Moves: int = moves
    member internal _.Warmup: int = warmup
    member internal _.MaxStages: int = maxStages

/// Particles from a posterior, and its evidence.
[<Sealed>]
type TemperingRun<'S> internal (population: WeightedPopulation<'S>, powers: float[], components: KernelReport[]) =
    /// The particles, after the last stage's moves. Estimates from them carry the run's warnings.
    member _.Population: WeightedPopulation<'S> = population

    /// The log marginal likelihood (evidence), with an approximate standard error.
    member _.LogEvidence: Estimate = population.LogMeanWeight

    /// The power of the likelihood (the inverse temperature) at each stage. The powers increase to 1.
    member _.Powers: IReadOnlyList<float> = Array.AsReadOnly powers

    /// The acceptance rate and warning counts of each component of the kernel, over all stages.
    member _.Components: IReadOnlyList<KernelReport> = Array.AsReadOnly components

    /// Warnings that the estimates may be unreliable, including those of the kernel.
    member _.Warnings: IReadOnlyList<Warning> = population.Warnings

    /// The stages and the log evidence, then a line for each warning.
    override this.ToString() : string =
        let found = this.LogEvidence

        $"{powers.Length} stages, log evidence {Digits.plusMinus found.Value found.StandardError}"
        |> Digits.withWarnings found.Warnings
