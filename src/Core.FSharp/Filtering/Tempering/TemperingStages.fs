namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<Struct; NoEquality; NoComparison>]
type internal Scored<'S> = { State: 'S; LogLikelihood: float }

module internal TemperingStages =
    /// The largest increment in the power, up to `most`, that leaves this share of the particles that have any
    /// likelihood effective. Halving the doubles' bits, and not their values, finds an increment of any size to full
    /// precision.
    let increment (share: float) (most: float) (logLikelihoods: float[]) : float =
        let live = logLikelihoods |> Array.filter Double.IsFinite
        let logs, weights = Array.zeroCreate<float> live.Length, Array.zeroCreate<float> live.Length

        let isSafe (step: float) =
            live.CopyTo(logs, 0)
            Lanes.map (AffineFunction(step, 0.0)) (Span logs)
            let struct (sums, _) = LaneWeights.scale (Span logs) (Span weights)
            LogWeights.effectiveSize sums >= share * float live.Length

        if isSafe most then most else lastHolding isSafe Double.Epsilon most

    /// The correlation between the particles' log likelihoods before and after their moves; 0 if either is constant.
    let correlation (before: float[]) (after: float[]) : float =
        let centred (values: float[]) =
            let mean = Array.average values
            values |> Array.map (fun value -> value - mean)

        let a, b = centred before, centred after
        let found = Array.fold2 (fun sum x y -> sum + x * y) 0.0 a b / Dense.norm a / Dense.norm b
        if Double.IsFinite found then found else 0.0

    /// A warning if the moves leave the log likelihoods correlated, on average over the stages, and few of the first
    /// draws have descendants. The particles then trail behind each stage's target, which their ancestry does not show.
    let mixingWarnings (correlations: seq<float>) (population: WeightedPopulation<'S>) : Warning list =
        let weights = population.ParticleWeights

        [ if weights.Sums.Sum > 0.0 then
              let correlation = Seq.average correlations
              let ancestors = population.Genealogy.First.Size(ReadOnlySpan weights.Scaled, weights.Sums.Sum)

              if correlation > 0.25 && ancestors < 100.0 * correlation then
                  Warning(
                      WarningKind.SlowMixing,
                      "The kernel mixes slowly: the log likelihoods before and after its moves have a correlation of "
                      + $"{Digits.significant 2 correlation}, and the particles descend from about "
                      + $"{Digits.significant 2 ancestors} initial draws. The evidence may be biased and errors too "
                      + "small. Use several times as many moves, a better kernel or more particles."
                  ) ]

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

    /// Moves equally weighted particles in place, and gives the move counters of each block's walker.
    let move
        (settings: Tempering)
        (logLikelihood: 'S -> float)
        (kernel: Kernel<'S>)
        (particles: ArraySegment<Scored<'S>>)
        (rng: byref<Rng>)
        : seq<MoveCounter> =
        let all, size = particles.Array, ParticleBlocks.SizeFor particles.Count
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

                session.Counters)

        Seq.concat (ParticleBlocks().Run(states.Length, job, &rng))
