namespace MonteCarlo.FSharp

open MonteCarlo

/// Sequential importance sampling and resampling. A step draws a particle's next state with a factor for its weight,
/// and must not change the state that it is given. The population's mean weight is an unbiased estimate of the mean
/// product of the factors, at any threshold. A particle whose weight is 0 takes no more steps.
[<RequireQualifiedAccess>]
module Smc =
    /// <summary>
    /// Runs sequential importance resampling. The mean weight of the result is an unbiased estimate of the normalising
    /// constant.
    /// </summary>
    /// <param name="particles">The number of particles and how to resample them.</param>
    /// <param name="steps">The number of steps after the first draws, which may be 0.</param>
    /// <param name="first">Draws an initial state with its weight.</param>
    /// <param name="step">
    /// Given the step's number, from 1, and a state, draws the next state with its incremental weight. It must not
    /// modify the state.
    /// </param>
    /// <exception cref="T:System.ArgumentException">The number of steps is out of range.</exception>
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

    /// Advances weighted particles by one step, after resampling them if the effective sample size is below the
    /// threshold.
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
