namespace MonteCarlo

open System.Collections.Generic

module internal ObservationSeries =
    /// A copy of a series that must not be empty.
    let oneOrMore (observations: 'Y[]) : 'Y[] =
        Require.notNull (nameof observations) observations

        if observations.Length = 0 then
            Require.fail (nameof observations) "hold at least one observation" "empty"

        Array.copy observations

/// A particle filter between two observations. It is immutable, and its size does not grow with the steps.
[<Sealed>]
type ParticleFilter<'X, 'Y>
    internal (particles: Particles, model: StateSpace<'X, 'Y>, current: WeightedPopulation<'X> option) =
    member internal _.Model: StateSpace<'X, 'Y> = model

    /// The steps taken, those with no observation included.
    member _.Steps: int64 = if current.IsSome then current.Value.History.Steps else 0L

    /// The distribution of the latest state given the observations so far. There is none before the first step.
    member _.Population: WeightedPopulation<'X> =
        current
        |> Option.defaultWith (fun () -> invalidOp "The filter has no particles until its first step.")

    /// The log of an unbiased estimate of the likelihood of the observations so far, with an approximate standard
    /// error. It is negative infinity if every weight has become 0.
    member _.LogLikelihood: Estimate =
        match current with
        | Some population -> population.LogMeanWeight
        | None -> Estimate(0.0, 0.0, int64 particles.Count, false, Intervals.around 0.0 0.0, [||])

    /// Warnings that estimates from the particles may be unreliable.
    member this.Warnings: IReadOnlyList<Warning> = this.LogLikelihood.Warnings

    member internal _.After(step: BlockStep<'X>, rng: byref<Rng>) : ParticleFilter<'X, 'Y> =
        let system =
            match current with
            | Some population -> ParticleSystem(particles, population)
            | None -> ParticleSystem<'X>(particles, true)

        let _ancestors = system.ResampleIfDue &rng
        system.Advance(step, &rng)
        ParticleFilter(particles, model, Some(system.Snapshot()))

    /// The steps and the log likelihood, then a line for each warning.
    override this.ToString() : string = FilterSummary.describe this.Steps this.LogLikelihood

namespace MonteCarlo.FSharp

open MonteCarlo

/// Particle filters: the bootstrap filter, or a guided one if the model has proposals. From one seed, a whole run and
/// the same steps taken one at a time give the same bits, on any number of threads.
[<RequireQualifiedAccess>]
module ParticleFilter =
    /// Creates an online particle filter, to be given one observation at a time.
    let start (particles: Particles) (model: StateSpace<'X, 'Y>) : ParticleFilter<'X, 'Y> =
        Require.notNull (nameof particles) particles
        Require.notNull (nameof model) model
        ParticleFilter(particles, model, None)

    /// Advances a particle filter by one observation, and returns the new filter.
    let step (observation: 'Y) (filter: ParticleFilter<'X, 'Y>) : Rand<ParticleFilter<'X, 'Y>> =
        Require.notNull (nameof filter) filter
        Rand.define (Sampler(fun rng -> filter.After(filter.Model.Update(filter.Steps = 0L, observation), &rng)))

    /// Advances a particle filter by one step without an observation, for a gap in the data or a forecast.
    let predict (filter: ParticleFilter<'X, 'Y>) : Rand<ParticleFilter<'X, 'Y>> =
        Require.notNull (nameof filter) filter
        Rand.define (Sampler(fun rng -> filter.After(filter.Model.Predict(filter.Steps = 0L), &rng)))

    let private series (particles: Particles) (observations: 'Y[]) (model: StateSpace<'X, 'Y>) : 'Y[] =
        Require.notNull (nameof particles) particles
        Require.notNull (nameof observations) observations
        Require.notNull (nameof model) model
        Array.copy observations

    /// <summary>Runs a particle filter over a series of observations, and keeps the particles of every step.</summary>
    /// <param name="particles">The number of particles and how to resample them.</param>
    /// <param name="observations">The observations, in order of time.</param>
    /// <param name="model">The state-space model.</param>
    /// <exception cref="T:System.ArgumentException">There is no observation.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// StateSpace.ofLaws (Dist.normal 0.0 1.0) (fun x -> Dist.normal x 1.0) (fun x -> Dist.normal x 1.0)
    /// |> ParticleFilter.run (Particles.ofCount 1000) [| 0.5; -0.3; 1.2 |]
    /// |> Rand.eval (Rng.ofSeed 1)
    /// |> FilterRun.means id
    /// |> Array.iter (printfn "%O")
    /// </code>
    /// </example>
    let run (particles: Particles) (observations: 'Y[]) (model: StateSpace<'X, 'Y>) : Rand<FilterRun<'X>> =
        let data = series particles observations model |> ObservationSeries.oneOrMore

        Rand.define (
            Sampler(fun rng ->
                let system = ParticleSystem<'X>(particles, true)
                let populations, parents = ResizeArray<WeightedPopulation<'X>>(), ResizeArray<int[]>()

                let advance =
                    Job(fun t stream ->
                        let ancestors = system.ResampleIfDue &stream
                        parents.Add(ancestors.ToArray())
                        system.Advance(model.Update((t = 0), data[t]), &stream)
                        populations.Add(system.Snapshot()))

                BlockSteps.repeat data.Length system advance &rng
                let last = populations[populations.Count - 1]
                if system.HasCollapsed then populations.RemoveAt(populations.Count - 1)
                FilterRun(populations.ToArray(), parents.ToArray(), last))
        )

    /// Runs a particle filter and returns only the log of its unbiased likelihood estimate, as particle MCMC needs. It
    /// stores no particles, and gives no standard error or warnings.
    let logLikelihoodWith (particles: Particles) (observations: 'Y[]) (model: StateSpace<'X, 'Y>) : Rand<float> =
        let data = series particles observations model

        Rand.define (
            Sampler(fun rng ->
                let system = ParticleSystem<'X>(particles, false)

                let advance =
                    Job(fun t stream ->
                        let _ancestors = system.ResampleIfDue &stream
                        system.Advance(model.Update((t = 0), data[t]), &stream))

                BlockSteps.repeat data.Length system advance &rng
                system.LogMeanWeight)
        )

    /// The log of an unbiased estimate of the likelihood, from this many particles with the default settings.
    let logLikelihood (count: int) (observations: 'Y[]) (model: StateSpace<'X, 'Y>) : Rand<float> =
        logLikelihoodWith (Particles.ofCount count) observations model
