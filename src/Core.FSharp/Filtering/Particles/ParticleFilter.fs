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

    /// The log of an unbiased estimate of the likelihood so far, with an approximate error. It is minus infinity from
    /// a collapse on.
    member _.LogLikelihood: Estimate =
        match current with
        | Some population -> population.LogMeanWeight
        | None -> Estimate(0.0, 0.0, int64 particles.Count, false, Intervals.around 0.0 0.0, [||])

    /// The reasons to doubt the filter; usually none.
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
    /// A filter that has seen nothing.
    let start (particles: Particles) (model: StateSpace<'X, 'Y>) : ParticleFilter<'X, 'Y> =
        Require.notNull (nameof particles) particles
        Require.notNull (nameof model) model
        ParticleFilter(particles, model, None)

    /// The filter after one more observation.
    let step (observation: 'Y) (filter: ParticleFilter<'X, 'Y>) : Rand<ParticleFilter<'X, 'Y>> =
        Require.notNull (nameof filter) filter
        Rand.define (Sampler(fun rng -> filter.After(filter.Model.Update(filter.Steps = 0L, observation), &rng)))

    /// The filter after a step with no observation: a gap in the data, or a forecast.
    let predict (filter: ParticleFilter<'X, 'Y>) : Rand<ParticleFilter<'X, 'Y>> =
        Require.notNull (nameof filter) filter
        Rand.define (Sampler(fun rng -> filter.After(filter.Model.Predict(filter.Steps = 0L), &rng)))

    let private series (particles: Particles) (observations: 'Y[]) (model: StateSpace<'X, 'Y>) : 'Y[] =
        Require.notNull (nameof particles) particles
        Require.notNull (nameof observations) observations
        Require.notNull (nameof model) model
        Array.copy observations

    /// Filters one or more observations, and keeps the particles of every step.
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

    /// The log likelihood that `run` gives, as a bare number for other methods to build on: it keeps no particles, and
    /// has no error or warnings.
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
