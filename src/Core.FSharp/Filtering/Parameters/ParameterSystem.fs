namespace MonteCarlo

open System
open System.Threading
open MonteCarlo.FSharp

/// A parameter with its filter, which is changed in place and so belongs to one particle.
[<NoEquality; NoComparison>]
type internal ParameterParticle<'P, 'X, 'Y> =
    { Parameter: 'P; LogPrior: float; Model: StateSpace<'X, 'Y>; Filter: ParticleSystem<'X> }

/// One run of SMC² (Chopin, Jacob and Papaspiliopoulos, 2013). A parameter is weighed by its filter's estimate of each
/// observation's likelihood, and is moved by particle marginal Metropolis-Hastings after a resampling.
[<Sealed>]
type internal ParameterSystem<'P, 'X, 'Y>
    (settings: SmcSquared, prior: Dist<'P>, observations: 'Y[], modelOf: 'P -> StateSpace<'X, 'Y>) =
    let system = ParticleSystem<ParameterParticle<'P, 'X, 'Y>>(settings.Parameters, true)
    let rates = ResizeArray<float>()
    let invalid = ref 0L

    /// The largest share of the particles that a round of moves left where they were.
    let mutable mostUnmoved = 0.0

    let create (parameter: 'P) (logPrior: float) : ParameterParticle<'P, 'X, 'Y> =
        let model = modelOf parameter
        Require.notNull (nameof modelOf) model
        { Parameter = parameter
          LogPrior = logPrior
          Model = model
          Filter = ParticleSystem(settings.States, false) }

    /// Gives a particle's filter the observations from `first` to `last`, and returns their log likelihood.
    member private _.Filter(particle: ParameterParticle<'P, 'X, 'Y>, first: int, last: int, rng: byref<Rng>) : float =
        let filter = particle.Filter
        let before, faults = filter.LogMeanWeight, filter.InvalidCount

        for t in first..last do
            if not filter.HasCollapsed then
                let _ancestors = filter.ResampleIfDue &rng
                filter.Advance(particle.Model.Update((t = 0), observations[t]), &rng)

        if filter.InvalidCount > faults then
            Interlocked.Add(&invalid.contents, filter.InvalidCount - faults) |> ignore

        if filter.HasCollapsed then -infinity else filter.LogMeanWeight - before

    /// The moves of particle i, given the observations up to `last`. It returns the number that were accepted.
    member private this.Move(i: int, proposal: Proposal<'P>, last: int, rng: byref<Rng>) : int =
        let particles = system.Values.Array
        let mutable accepted = 0

        for _ in 1 .. settings.Moves do
            rng.ThrowIfCancelled()
            let current = particles[i]
            let mutable logCorrection = 0.0
            let parameter = proposal.Draw(current.Parameter, &logCorrection, &rng)
            let logPrior = prior.LogDensity parameter

            if Double.IsFinite logPrior && logCorrection > -infinity then
                let proposed = create parameter logPrior
                let logLikelihood = this.Filter(proposed, 0, last, &rng)
                let logRatio = logPrior - current.LogPrior + logLikelihood - current.Filter.LogMeanWeight

                if Metropolis.accepts (logRatio + logCorrection) &rng then
                    particles[i] <- proposed
                    accepted <- accepted + 1

        // Copies of a particle share its filter until here.
        if accepted = 0 then
            particles[i] <- { particles[i] with Filter = particles[i].Filter.Clone() }
        accepted

    member _.HasCollapsed: bool = system.HasCollapsed
    member _.AcceptanceRates: float[] = rates.ToArray()

    /// Resamples and moves the parameters if that is due. They have seen the observations up to `last`.
    member this.Rejuvenate(proposalOf: unit -> Proposal<'P>, last: int, rng: byref<Rng>) : unit =
        let ancestors = system.ResampleIfDue &rng

        if not ancestors.IsEmpty then
            let proposal = proposalOf ()
            Require.notNull (nameof proposalOf) proposal
            let job = Job(fun i stream -> this.Move(i, proposal, last, &stream))
            let accepted = InParallel.init system.Values.Count job &rng
            rates.Add(Array.averageBy float accepted / float settings.Moves)
            mostUnmoved <-
                Math.Max(mostUnmoved, accepted |> Array.averageBy (fun moves -> if moves = 0 then 1.0 else 0.0))

    /// Weighs the parameters by observation t. They are drawn from the prior before the first.
    member this.Observe(t: int, rng: byref<Rng>) : unit =
        let particles = system.Values.Array

        let job =
            Job(fun i stream ->
                if t = 0 then
                    let parameter = prior.Sample &stream
                    particles[i] <- create parameter (prior.LogDensity parameter)

                this.Filter(particles[i], t, t, &stream))

        system.Weigh(InParallel.init system.Values.Count job &rng, &rng)

    member private _.Warnings: Warning list =
        [ yield! { PopulationHistory.Start with Invalid = invalid.Value }.Warnings

          if mostUnmoved > 0.6 then
              Warning(
                  WarningKind.SlowMixing,
                  $"After one resampling, {Digits.significant 2 (100.0 * mostUnmoved)}%% of the parameter particles "
                  + "rejected every move, so estimates may be biased and their errors too small. Give each filter more "
                  + "particles, or use more moves or a better proposal."
              ) ]

    /// The weighted particles, with the warnings so far. Their filters go on changing.
    member this.Snapshot() : WeightedPopulation<ParameterParticle<'P, 'X, 'Y>> =
        let now = system.Snapshot()
        let history = { now.History with OtherWarnings = this.Warnings }
        WeightedPopulation(now.Particles, now.ParticleWeights, now.Genealogy, history)

    /// One state from each particle's filter, with that particle's weight.
    member this.DrawStates(rng: byref<Rng>) : WeightedPopulation<'X> =
        let now = this.Snapshot()
        let states = Array.zeroCreate<'X> now.Count

        for i in 0 .. states.Length - 1 do
            if now.ParticleWeights.Logs[i] > -infinity then
                states[i] <- now.Particles[i].Filter.Draw &rng

        WeightedPopulation(states, now.ParticleWeights, now.Genealogy, now.History)
