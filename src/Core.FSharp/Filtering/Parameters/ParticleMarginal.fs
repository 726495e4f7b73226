namespace MonteCarlo

/// A parameter, with the random numbers that its likelihood is estimated from.
[<NoEquality; NoComparison>]
type internal ExtendedState<'P> = { Parameter: 'P; AuxiliaryRng: Rng }

namespace MonteCarlo.FSharp

open MonteCarlo

/// Samples a parameter's exact posterior when its likelihood can only be estimated. `logLikelihood` gives the log of an
/// unbiased estimate, as `ParticleFilter.logLikelihood` does, and is not called outside the prior's support. Use enough
/// particles that its standard deviation is about 1 or less.
///
/// The estimate's random numbers are part of the chain's state. That makes the estimate an ordinary log density, whose
/// marginal for the parameter is the posterior, and which kernels do not evaluate again at the present state.
[<RequireQualifiedAccess>]
module ParticleMarginal =
    let private numbers: Rand<Rng> = Rand.define (Sampler(fun rng -> Streams.fork &rng))

    let private run
        (schedule: Schedule)
        (start: Rand<'P>)
        (prior: Target<'P>)
        (logLikelihood: 'P -> Rand<float>)
        (kernelOf: Target<ExtendedState<'P>> -> Kernel<ExtendedState<'P>>)
        : Rand<Draws<'P>> =
        Require.notNull (nameof start) start
        Require.notNull (nameof prior) prior
        Require.notNull (nameof logLikelihood) logLikelihood

        let logDensity (state: ExtendedState<'P>) =
            let logPrior = prior.LogDensity state.Parameter
            if logPrior > -infinity then
                logPrior + Rand.eval state.AuxiliaryRng (logLikelihood state.Parameter)
            else
                logPrior

        let first = Rand.map2 (fun parameter rng -> { Parameter = parameter; AuxiliaryRng = rng }) start numbers
        Chain.observe schedule _.Parameter first (kernelOf (Target logDensity))

    /// Particle marginal Metropolis-Hastings: each step proposes a parameter and runs one fresh filter for it.
    let metropolis
        (schedule: Schedule)
        (start: Rand<'P>)
        (prior: Target<'P>)
        (logLikelihood: 'P -> Rand<float>)
        (proposal: Proposal<'P>)
        : Rand<Draws<'P>> =
        Require.notNull (nameof proposal) proposal

        let joint =
            Propose(fun state logCorrection rng ->
                let parameter = proposal.Draw(state.Parameter, &logCorrection, &rng)
                { Parameter = parameter; AuxiliaryRng = Streams.fork &rng })

        run schedule start prior logLikelihood (Kernel.metropolis (Proposal joint))

    /// The same with any kernel, which adapts as usual. Each step offers fresh random numbers, and then moves the
    /// parameter while they are fixed, so it runs at least two filters.
    let sample
        (schedule: Schedule)
        (start: Rand<'P>)
        (prior: Target<'P>)
        (logLikelihood: 'P -> Rand<float>)
        (kernelOf: Target<'P> -> Kernel<'P>)
        : Rand<Draws<'P>> =
        Require.notNull (nameof kernelOf) kernelOf
        let renew =
            Proposal.symmetric (fun (state: ExtendedState<'P>) ->
                numbers |> Rand.map (fun rng -> { state with AuxiliaryRng = rng }))
        let set (parameter: 'P) (state: ExtendedState<'P>) = { state with Parameter = parameter }

        run schedule start prior logLikelihood (fun target ->
            Kernel.cycle
                [ Kernel.metropolis renew target |> Kernel.named "fresh estimate"
                  Kernel.onPart _.Parameter set kernelOf target ])
