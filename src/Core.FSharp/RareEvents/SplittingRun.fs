namespace MonteCarlo

open System
open MonteCarlo.FSharp

[<NoEquality; NoComparison>]
type internal SplittingSettings = { Particles: int; Runs: int; Elite: float; Moves: int; Warmup: int; MaxLevels: int }

/// The settings of adaptive multilevel splitting, such as the numbers of particles and runs.
[<Sealed>]
type Splitting internal (settings: SplittingSettings) =
    member internal _.Settings: SplittingSettings = settings

/// One independent run of splitting, whose estimate is the product of the shares of particles that reach each level.
[<Sealed>]
type internal SplittingRun<'S>
    (settings: SplittingSettings, goal: float, score: 'S -> float, kernelAt: float -> Kernel<'S>) =
    let levels = ResizeArray<float>()
    let meters = ResizeArray<MoveCounter>()
    let mutable particles: 'S[] = [||]
    let mutable logProbability = 0.0

    /// For each particle, the index of the first draw from which it descends. Equal indices stand together.
    let mutable origins: int[] = [||]
    let mutable idealVariance = 0.0

    /// Just above the best score outside the elite, so that ties are kept or dropped together and each level is higher.
    let nextLevel (scores: float[]) : float =
        let elite = Math.Clamp(int (Math.Round(settings.Elite * float scores.Length)), 1, scores.Length - 1)
        Math.Min(goal, Math.BitIncrement (Array.sort scores).[scores.Length - elite - 1])

    member _.Levels: float[] = levels.ToArray()
    member _.Counters: seq<MoveCounter> = meters

    /// The particles that reached the goal; none if the run died out.
    member _.Particles: 'S[] = particles

    member _.LogProbability: float = logProbability

    /// The variance that the log of the estimate would have if the kernel gave independent draws.
    member _.IdealVariance: float = idealVariance

    /// For a run that reached the goal, the chance that two of its last particles descend from the same first draw,
    /// less that chance at the start. While it is small, it estimates the run's relative variance.
    member _.Coalescence: float =
        let equal = ReadOnlySpan(Array.create origins.Length 1.0)
        let ancestors = AncestorGroups(origins, settings.Particles).Size(equal, float origins.Length)
        1.0 / ancestors - 1.0 / float settings.Particles

    /// The Pareto shape of the score's tail, from the growth of the gaps between levels; 0 if they are too few.
    member _.TailShape: float =
        // The last level is the goal, which is no quantile.
        let last = levels.Count - 2

        if last < 2 then
            0.0
        else
            let growth = (levels[last] - levels[last - 1]) / (levels[1] - levels[0])
            log growth / (float (last - 1) * -(log settings.Elite))

    /// Copies the survivors up to the full number and moves each copy. The kernel adapts first, on a chain that is then
    /// thrown away, so that every copy is moved by one fixed kernel.
    member private _.ResampleAndMove(level: float, rng: byref<Rng>) : unit =
        let kernel = kernelAt level
        if isNull (box kernel) then
            invalidOp $"The kernel for level {Require.show level} is null."
        let session = ChainContext settings.Warmup
        let walker = kernel.Start session
        let mutable position = Position particles[Direct.intBelow particles.Length &rng]
        walker.Check &position

        for step in 1 .. settings.Warmup do
            Rand.poll step &rng
            walker.Step(&position, &rng)
            session.Tick()

        let equal = ReadOnlySpan(Array.create particles.Length 1.0)
        let parents = Resampler().Choose(Resampling.Systematic, settings.Particles, equal, float equal.Length, &rng)
        let moved = Array.zeroCreate<'S> settings.Particles

        for i in 0 .. moved.Length - 1 do
            rng.ThrowIfCancelled()
            position <- Position particles[parents[i]]

            for _ in 1 .. settings.Moves do
                walker.Step(&position, &rng)

            moved[i] <- position.Value

        meters.AddRange session.Counters
        particles <- moved
        origins <- parents.ToArray() |> Array.map (Array.get origins)

    member this.Run(start: Rand<'S>, rng: byref<Rng>) : unit =
        particles <- (Rand.array settings.Particles start).Sample &rng
        origins <- Array.init particles.Length id
        let mutable level = -infinity

        while level < goal && particles.Length > 0 do
            if levels.Count = settings.MaxLevels then
                invalidOp (
                    $"The levels stalled at {Require.show level}, short of {Require.show goal}, after "
                    + $"{levels.Count} levels. Raise the limit on levels, or check that the event is possible and "
                    + "that the kernel accepts moves."
                )

            if levels.Count > 0 then this.ResampleAndMove(level, &rng)
            let scores = Array.map score particles

            if Array.min scores < level then
                invalidOp (
                    $"The kernel for level {Require.show level} moved to a score of {Require.show (Array.min scores)}. "
                    + "It must keep the score at or above its level."
                )

            let next = nextLevel scores
            let survivors = Array.init scores.Length id |> Array.filter (fun i -> scores[i] >= next)
            particles <- survivors |> Array.map (Array.get particles)
            origins <- survivors |> Array.map (Array.get origins)
            idealVariance <- idealVariance + 1.0 / float (Math.Max(1, survivors.Length)) - 1.0 / float scores.Length
            logProbability <- logProbability + log (float particles.Length / float scores.Length)
            levels.Add next
            level <- next
