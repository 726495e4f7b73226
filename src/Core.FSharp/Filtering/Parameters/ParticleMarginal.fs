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

    /// <summary>
    /// Samples a parameter by particle marginal Metropolis-Hastings (PMMH). Each iteration proposes a parameter and
    /// estimates its likelihood once.
    /// </summary>
    /// <param name="schedule">
    /// The numbers of chains, warm-up iterations and draws, such as <c>Schedule.defaults</c>.
    /// </param>
    /// <param name="start">
    /// The distribution of the initial values. Dispersed values help the diagnostics to detect poor mixing.
    /// </param>
    /// <param name="prior">The prior distribution of the parameter.</param>
    /// <param name="logLikelihood">
    /// Gives the log of an unbiased likelihood estimate, as a particle filter does. Its standard deviation should be
    /// about 1 or less.
    /// </param>
    /// <param name="proposal">Proposes a new parameter from the current one.</param>
    /// <exception cref="T:System.ArgumentException">
    /// When the model is run, the log prior or log likelihood is not finite at an initial value.
    /// </exception>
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

    /// Samples a parameter by pseudo-marginal MCMC with any kernel, which adapts during warm-up. Each iteration updates
    /// the filter's random numbers, and then moves the parameter with those fixed, so it runs at least two filters.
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
