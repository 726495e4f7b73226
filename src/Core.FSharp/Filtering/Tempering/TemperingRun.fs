namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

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

    /// The log of the prior mean of the likelihood, with an approximate error.
    member _.LogEvidence: Estimate = population.LogMeanWeight

    /// The power of the likelihood at each stage. They rise to 1.
    member _.Powers: IReadOnlyList<float> = Array.AsReadOnly powers

    /// What each component of the kernel did, over all stages.
    member _.Components: IReadOnlyList<KernelReport> = Array.AsReadOnly components

    /// The reasons to doubt the run, the kernel's troubles among them; usually none.
    member _.Warnings: IReadOnlyList<Warning> = population.Warnings

    /// The stages and the log evidence, then a line for each warning.
    override this.ToString() : string =
        let found = this.LogEvidence

        $"{powers.Length} stages, log evidence {Digits.plusMinus found.Value found.StandardError}"
        |> Digits.withWarnings found.Warnings

[<Struct; NoEquality; NoComparison>]
type internal Scored<'S> = { State: 'S; LogLikelihood: float }

module internal TemperingStages =
    /// The largest rise in the power, up to `most`, that leaves this share of the particles that have any likelihood
    /// effective. Halving the doubles' bits, and not their values, finds a rise of any size to full precision.
    let rise (share: float) (most: float) (logLikelihoods: float[]) : float =
        let live = logLikelihoods |> Array.filter Double.IsFinite
        let logs, weights = Array.zeroCreate<float> live.Length, Array.zeroCreate<float> live.Length

        let isSafe (step: float) =
            live.CopyTo(logs, 0)
            Lanes.map (AffineFunction(step, 0.0)) (Span logs)
            let struct (sums, _) = LaneWeights.scale (Span logs) (Span weights)
            LogWeights.effectiveSize sums >= share * float live.Length

        if isSafe most then most else lastHolding isSafe Double.Epsilon most

    /// A walker that is tuned on the population: each step of its warm-up starts from another particle and is thrown
    /// away, so a kernel that learns a covariance learns the population's.
    let private tuned (session: ChainContext) (kernel: Kernel<'S>) (states: 'S[]) (rng: byref<Rng>) : Walker<'S> =
        let walker = kernel.Start session
        let mutable position = Position states[0]
        walker.Check &position

        for _ in 1 .. session.Warmup do
            rng.ThrowIfCancelled()
            position <- Position states[Direct.intBelow states.Length &rng]
            walker.Step(&position, &rng)
            session.Tick()

        walker

    /// Moves equally weighted particles in place, and gives the meters of each block's walker.
    let move
        (settings: Tempering)
        (logLikelihood: 'S -> float)
        (kernel: Kernel<'S>)
        (particles: ArraySegment<Scored<'S>>)
        (rng: byref<Rng>)
        : seq<MoveCounter> =
        let all, size = particles.Array, Blocks.SizeFor particles.Count
        let states = Array.init particles.Count (fun i -> all[i].State)

        let job =
            Job(fun index stream ->
                let session = ChainContext settings.Warmup
                let walker = tuned session kernel states &stream

                for i in index * size .. Math.Min(states.Length, (index + 1) * size) - 1 do
                    let mutable position = Position states[i]

                    for _ in 1 .. settings.Moves do
                        stream.ThrowIfCancelled()
                        walker.Step(&position, &stream)

                    all[i] <- { State = position.Value; LogLikelihood = logLikelihood position.Value }

                session.Meters)

        Seq.concat (Blocks().Run(states.Length, job, &rng))
