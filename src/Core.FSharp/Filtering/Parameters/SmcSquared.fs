namespace MonteCarlo.FSharp

open MonteCarlo

/// SMC²: the posterior of a state-space model's parameter after each observation, and the model's evidence. It has the
/// exact posterior as its limit for any number of particles in each filter. Since the proposals depend on the
/// particles, the evidence has a bias, which shrinks as the number of parameters grows.
[<RequireQualifiedAccess>]
module SmcSquared =
    /// Creates SMC² settings from the particles for the parameter and those of each parameter's filter, with 5 moves.
    let ofParticles (parameters: Particles) (states: Particles) : SmcSquared = SmcSquared(parameters, states, 5)

    /// Gives each parameter this many Metropolis-Hastings steps after a resampling. Each runs a filter from the start.
    let moves (moves: int) (settings: SmcSquared) : SmcSquared =
        Require.notNull (nameof settings) settings
        SmcSquared(settings.Parameters, settings.States, moves)

    /// Runs SMC² for a parameter of any type, with a proposal that you create from the weighted parameters at each
    /// resampling. `modelOf` is not called outside the prior's support.
    let sampleWith
        (settings: SmcSquared)
        (prior: Dist<'P>)
        (proposalOf: WeightedPopulation<'P> -> Proposal<'P>)
        (observations: 'Y[])
        (modelOf: 'P -> StateSpace<'X, 'Y>)
        : Rand<SmcSquaredRun<'P, 'X>> =
        Require.notNull (nameof settings) settings
        Require.notNull (nameof prior) prior
        Require.notNull (nameof proposalOf) proposalOf
        Require.notNull (nameof modelOf) modelOf
        let data = ObservationSeries.oneOrMore observations

        Rand.define (
            Sampler(fun rng ->
                let progress = ProgressCounter(rng.Context, int64 data.Length)
                let system = ParameterSystem(settings, prior, data, modelOf)
                let populations = ResizeArray<WeightedPopulation<'P>>()

                for t in 0 .. data.Length - 1 do
                    if not system.HasCollapsed then
                        if t > 0 then
                            system.Rejuvenate((fun () -> proposalOf populations[t - 1]), t - 1, &rng)
                        system.Observe(t, &rng)
                        populations.Add(system.Snapshot() |> WeightedPopulation.map _.Parameter)

                    progress.Advance 1L

                SmcSquaredRun(populations.ToArray(), system.DrawStates &rng, system.AcceptanceRates))
        )

    /// The normal distribution with the mean and covariance of weighted vectors.
    let private fitNormal (population: WeightedPopulation<float[]>) : MultivariateNormal =
        let live = Seq.zip population.Weights population.Values |> Seq.filter (fun (w, _) -> w > 0.0) |> Array.ofSeq
        let dimension = (snd live[0]).Length
        let average (quantity: float[] -> float) = live |> Array.sumBy (fun (weight, x) -> weight * quantity x)

        for _, x in live do
            Dense.requireLength "prior" dimension x

        let mean = Array.init dimension (fun i -> average (fun x -> x[i]))
        let entry (i: int) (j: int) = average (fun x -> (x[i] - mean[i]) * (x[j] - mean[j]))
        let covariance = Array.init dimension (entry >> Array.init dimension)
        MultivariateNormal(mean, covariance, Covariance.factorAgainst (Covariance.deviations covariance) covariance)

    /// A draw from the fitted normal crosses a nearly normal posterior in one move, and a random walk with its
    /// covariance still moves where the fit is poor. Each is used half of the time.
    let private fittedProposal (population: WeightedPopulation<float[]>) : Proposal<float[]> =
        let fitted = fitNormal population
        let independent, scale = Proposal.independent fitted, 1.5 / sqrt (float fitted.Dimension)

        Proposal(
            Propose(fun state logCorrection rng ->
                if Direct.uniform &rng < 0.5 then
                    independent.Draw(state, &logCorrection, &rng)
                else
                    let step = fitted.Factor.Apply(VectorDistribution.standardNormals fitted.Rank &rng)
                    VectorDistribution.place state scale step)
        )

    /// Runs SMC² for a vector of real parameters, with proposals from a normal distribution fitted to the particles.
    /// `modelOf` is not called outside the prior's support.
    let sample
        (settings: SmcSquared)
        (prior: Dist<float[]>)
        (observations: 'Y[])
        (modelOf: float[] -> StateSpace<'X, 'Y>)
        : Rand<SmcSquaredRun<float[], 'X>> =
        sampleWith settings prior fittedProposal observations modelOf
