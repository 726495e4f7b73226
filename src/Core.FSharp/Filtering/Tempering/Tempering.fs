namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// The SMC sampler with adaptive tempering. Each stage raises the power of the likelihood until the effective size
/// falls to the particles' threshold, resamples them, and moves each with a kernel. Since the powers and the kernel's
/// tuning depend on the particles, the evidence has a bias, which shrinks as their number grows.
[<RequireQualifiedAccess>]
module Tempering =
    /// Settings with 10 moves and 200 steps of warm-up a stage, and at most 1,000 stages. The particles' threshold
    /// must be strictly between 0 and 1.
    let ofParticles (particles: Particles) : Tempering = Tempering(particles, 10, 200, 1000)

    /// Gives each particle this many steps of the kernel at each stage.
    let moves (moves: int) (settings: Tempering) : Tempering =
        Require.notNull (nameof settings) settings
        Tempering(settings.Particles, moves, settings.Warmup, settings.MaxStages)

    /// Tunes the kernel afresh for this many steps, which may be 0, for each block of particles at each stage.
    let warmup (warmup: int) (settings: Tempering) : Tempering =
        Require.notNull (nameof settings) settings
        Tempering(settings.Particles, settings.Moves, warmup, settings.MaxStages)

    /// Sets the maximum number of stages. A run that needs more throws `InvalidOperationException`.
    let maxStages (maxStages: int) (settings: Tempering) : Tempering =
        Require.notNull (nameof settings) settings
        Tempering(settings.Particles, settings.Moves, settings.Warmup, maxStages)

    let private weigh (increment: float) : BlockStep<Scored<'S>> =
        BlockStep(fun states logWeights _ ->
            for i in 0 .. states.Length - 1 do
                logWeights[i] <- logWeights[i] + increment * states[i].LogLikelihood)

    /// Runs the SMC sampler with a kernel that you create for each power, such as a gradient-based or Gibbs kernel. It
    /// must leave invariant the prior times the likelihood raised to that power.
    let sampleWith
        (settings: Tempering)
        (prior: Rand<'S>)
        (logLikelihood: 'S -> float)
        (kernelAt: float -> Kernel<'S>)
        : Rand<TemperingRun<'S>> =
        Require.notNull (nameof settings) settings
        Require.notNull (nameof prior) prior
        Require.notNull (nameof logLikelihood) logLikelihood
        Require.notNull (nameof kernelAt) kernelAt
        let first = prior |> Rand.map (fun state -> { State = state; LogLikelihood = logLikelihood state })

        Rand.define (
            Sampler(fun rng ->
                let system = ParticleSystem<Scored<'S>>(settings.Particles, true)
                let powers, meters = ResizeArray<float>(), ResizeArray<MoveCounter>()
                let correlations = ResizeArray<float>()
                let logLikelihoods () = [| for particle in system.Values -> particle.LogLikelihood |]
                let progress = ProgressCounter(rng.Context, 1000L)
                let mutable power = 0.0
                system.Advance(BlockStep(fun states _ stream -> first.Fill(&stream, states)), &rng)

                while power < 1.0 && not system.HasCollapsed do
                    if powers.Count = settings.MaxStages then
                        invalidOp (
                            $"Tempering did not reach the posterior: after {powers.Count} stages, the power of the "
                            + $"likelihood was only {Require.show power}. "
                            + "Raise maxStages, lower the threshold or narrow the prior."
                        )

                    let scores = logLikelihoods ()
                    let increment = TemperingStages.increment settings.Particles.Threshold (1.0 - power) scores
                    let next = if increment = 1.0 - power then 1.0 else Math.Min(1.0, power + increment)
                    system.Advance(weigh increment, &rng)
                    let ancestors = system.Resample &rng

                    if not ancestors.IsEmpty then
                        let kernel = kernelAt next
                        Require.notNull (nameof kernelAt) kernel
                        let before = logLikelihoods ()
                        meters.AddRange(TemperingStages.move settings logLikelihood kernel system.Values &rng)
                        correlations.Add(TemperingStages.correlation before (logLikelihoods ()))

                    progress.Advance(int64 (1000.0 * next) - int64 (1000.0 * power))
                    powers.Add next
                    power <- next

                let reports = KernelReport.Of meters
                system.Warn(reports |> Seq.collect _.Warnings |> List.ofSeq)
                system.Warn(TemperingStages.mixingWarnings correlations (system.Snapshot()))
                TemperingRun(system.Snapshot() |> WeightedPopulation.map _.State, powers.ToArray(), reports))
        )

    /// <summary>
    /// Samples a posterior and estimates its marginal likelihood, by sequential Monte Carlo with adaptive tempering.
    /// </summary>
    /// <param name="settings">The settings, as from <c>Tempering.ofParticles</c>.</param>
    /// <param name="prior">The prior distribution.</param>
    /// <param name="logLikelihood">The log likelihood. It is not evaluated outside the prior's support.</param>
    /// <param name="kernelOf">
    /// Creates the kernel that moves the particles, such as <c>Kernel.randomWalk RandomWalk.defaults</c>.
    /// </param>
    /// <exception cref="T:System.InvalidOperationException">
    /// When the model is run, it needs more than the maximum number of stages.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let settings = Tempering.ofParticles (Particles.ofCount 500)
    /// let logLikelihood (mu: float) = (Dist.normal mu 0.1).LogDensity 1.5
    /// let run = Tempering.sample settings (Dist.normal 0.0 1.0) logLikelihood (Kernel.scalarRandomWalk 1.0)
    /// printfn $"{run |> Rand.eval (Rng.ofSeed 1)}"
    /// </code>
    /// </example>
    let sample
        (settings: Tempering)
        (prior: Dist<'S>)
        (logLikelihood: 'S -> float)
        (kernelOf: Target<'S> -> Kernel<'S>)
        : Rand<TemperingRun<'S>> =
        Require.notNull (nameof kernelOf) kernelOf

        let logDensity (power: float) (state: 'S) =
            let logPrior = prior.LogDensity state
            if logPrior > -infinity then logPrior + power * logLikelihood state else logPrior

        sampleWith settings prior logLikelihood (fun power -> kernelOf (Target(logDensity power)))
