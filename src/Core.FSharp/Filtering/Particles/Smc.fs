namespace MonteCarlo.FSharp

open MonteCarlo

/// Sequential importance sampling and resampling. A step draws a particle's next state with a factor for its weight,
/// and must not change the state that it is given. The population's mean weight is an unbiased estimate of the mean
/// product of the factors, at any threshold. A particle whose weight is 0 takes no more steps.
[<RequireQualifiedAccess>]
module Smc =
    /// The population after the first draws and `steps` further steps, which are numbered from 1.
    let run
        (particles: Particles)
        (steps: int)
        (first: Rand<Weighted<'S>>)
        (step: int -> 'S -> #Rand<Weighted<'S>>)
        : Rand<WeightedPopulation<'S>> =
        Require.notNull (nameof particles) particles
        Require.length (nameof steps) 0 steps
        Require.notNull (nameof first) first
        Require.notNull (nameof step) step

        Rand.define (
            Sampler(fun rng ->
                let system = ParticleSystem<'S>(particles, true)

                let advance =
                    Job(fun index stream ->
                        let draws (state: 'S) = if index = 0 then first else step index state :> Rand<Weighted<'S>>
                        let _ancestors = system.ResampleIfDue &stream
                        system.Advance(BlockSteps.ofDraws draws, &stream))

                BlockSteps.repeat (steps + 1) system advance &rng
                system.Snapshot())
        )

    /// One more step from a population, which is resampled first if the threshold calls for it.
    let step
        (particles: Particles)
        (step: 'S -> #Rand<Weighted<'S>>)
        (population: WeightedPopulation<'S>)
        : Rand<WeightedPopulation<'S>> =
        Require.notNull (nameof particles) particles
        Require.notNull (nameof step) step
        Require.notNull (nameof population) population

        Rand.define (
            Sampler(fun rng ->
                let system = ParticleSystem(particles, population)
                let _ancestors = system.ResampleIfDue &rng
                system.Advance(BlockSteps.ofDraws (fun state -> step state :> Rand<Weighted<'S>>), &rng)
                system.Snapshot())
        )
