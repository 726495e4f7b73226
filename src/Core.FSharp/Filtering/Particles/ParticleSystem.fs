namespace MonteCarlo

open System

/// Moves a block of particles in place and adds to their log weights.
type internal BlockStep<'T> = delegate of states: Span<'T> * logWeights: Span<float> * rng: byref<Rng> -> unit

/// A population that is changed in place, for the length of one run. Filters and samplers are loops over its members.
[<Sealed>]
type internal ParticleSystem<'T>
    private
    (
        particles: Particles,
        first: 'T[],
        particleWeights: ParticleWeights,
        ancestry: Genealogy option,
        past: PopulationHistory
    ) =
    let blocks = ParticleBlocks()
    let resampler = Resampler()
    let mutable count = first.Length
    let mutable values = first
    let mutable spare: 'T[] = [||]
    let mutable logs = particleWeights.Logs
    let mutable scaled = particleWeights.Scaled
    let mutable sums = particleWeights.Sums
    let mutable offset = particleWeights.Offset
    let mutable genealogy = ancestry
    let mutable history = past

    /// A step leaves each block's weights in units of its own largest. These are the blocks that are still so.
    let mutable unscaledBlocks: struct (WeightSums * int)[] = [||]

    let rescaleBlocks () : unit =
        let size = ParticleBlocks.SizeFor count

        for index in 0 .. unscaledBlocks.Length - 1 do
            let struct (part, _) = unscaledBlocks[index]
            let factor = LogWeights.relative sums.Shift part.Shift
            Lanes.map (AffineFunction(factor, 0.0)) (Span(scaled, index * size, int part.Count))

        unscaledBlocks <- [||]

    static let equalSums (count: int) : WeightSums =
        { Count = int64 count; Shift = 0.0; Sum = float count; Squares = float count }

    /// Places for particles that the first step is to draw. Without errors it keeps no ancestry, and gives no snapshot.
    new(particles: Particles, withErrors: bool) =
        let count = particles.Count

        let particleWeights =
            { Logs = Array.zeroCreate count
              Scaled = Array.create count 1.0
              Sums = equalSums count
              Offset = 0.0 }

        let genealogy = if withErrors then Some(Genealogy count) else None
        ParticleSystem<'T>(particles, Array.zeroCreate count, particleWeights, genealogy, PopulationHistory.Start)

    /// Goes on from a copy of a population.
    new(particles: Particles, from: WeightedPopulation<'T>) =
        let particleWeights =
            { from.ParticleWeights with
                Logs = Array.copy from.ParticleWeights.Logs
                Scaled = Array.copy from.ParticleWeights.Scaled }

        ParticleSystem<'T>(particles, Array.copy from.Particles, particleWeights, Some from.Genealogy, from.History)

    member _.Values: ArraySegment<'T> = ArraySegment(values, 0, count)
    member _.HasCollapsed: bool = (sums.Sum = 0.0)
    member _.LogMeanWeight: float = offset + LogWeights.logMean sums

    /// The log weights so far that were NaN or plus infinity.
    member _.InvalidCount: int64 = history.Invalid

    /// A system that goes on from here by itself. Several threads may clone one system at once.
    member _.Clone() : ParticleSystem<'T> =
        let weights = { Logs = Array.take count logs; Scaled = Array.take count scaled; Sums = sums; Offset = offset }
        let copy = ParticleSystem<'T>(particles, Array.take count values, weights, genealogy, history)
        copy.SetUnscaledBlocks unscaledBlocks
        copy

    member private _.SetUnscaledBlocks(parts: struct (WeightSums * int)[]) : unit = unscaledBlocks <- parts

    /// One particle, with chances in proportion to the weights, which must not all be 0.
    member _.Draw(rng: byref<Rng>) : 'T =
        rescaleBlocks ()
        let chosen = resampler.Choose(Resampling.Systematic, 1, ReadOnlySpan(scaled, 0, count), sums.Sum, &rng)
        values[chosen[0]]

    /// Moves and weighs the particles. A log weight of NaN or plus infinity is counted, and becomes a weight of 0.
    member _.Advance(step: BlockStep<'T>, rng: byref<Rng>) : unit =
        let size = ParticleBlocks.SizeFor count

        let job =
            Job(fun index stream ->
                let start = index * size
                let length = Math.Min(size, count - start)
                let logWeights = Span(logs, start, length)
                step.Invoke(Span(values, start, length), logWeights, &stream)
                LaneWeights.scale logWeights (Span(scaled, start, length)))

        unscaledBlocks <- blocks.Run(count, job, &rng)
        sums <- LogWeights.empty
        let mutable invalid = 0

        for struct (part, faults) in unscaledBlocks do
            sums <- LogWeights.merge sums part
            invalid <- invalid + faults

        history <- history.After(sums, invalid)

    /// A step that adds to each particle's log weight, and moves none.
    member this.Weigh(logFactors: float[], rng: byref<Rng>) : unit =
        for i in 0 .. count - 1 do
            logs[i] <- logs[i] + logFactors[i]

        this.Advance(BlockStep(fun _ _ _ -> ()), &rng)

    /// Replaces the particles by copies of equal weight, and gives their ancestors, which are good until the next call.
    /// There are none if the population has collapsed.
    member this.Resample(rng: byref<Rng>) : ReadOnlySpan<int> =
        if this.HasCollapsed then
            ReadOnlySpan.Empty
        else
            rescaleBlocks ()
            let weights = ReadOnlySpan(scaled, 0, count)
            let ancestors = resampler.Choose(particles.Resampling, particles.Count, weights, sums.Sum, &rng)

            if ancestors.IsEmpty then
                // Enrichment has pruned them all. The estimate is then 0, or it would be biased.
                Array.fill logs 0 count -infinity
                Array.Clear scaled
                sums <- { LogWeights.empty with Count = int64 count }
                history <- { history with CollapsedAt = Nullable history.Steps }
            else
                if genealogy.IsSome then
                    genealogy <- Some(genealogy.Value.AfterResampling(weights, sums.Sum, ancestors))
                this.Copy ancestors

            ancestors

    member private this.Copy(ancestors: ReadOnlySpan<int>) : unit =
        // Each copy stands for the mean weight of the count that was asked for, however many were made.
        offset <- this.LogMeanWeight + log (float ancestors.Length / float particles.Count)
        count <- ancestors.Length
        if spare.Length < count then spare <- Array.zeroCreate count

        if logs.Length < count then
            logs <- Array.zeroCreate count
            scaled <- Array.zeroCreate count

        let source = values
        let copies = Span(spare, 0, ancestors.Length)

        for k in 0 .. ancestors.Length - 1 do
            copies[k] <- source[ancestors[k]]

        values <- spare
        spare <- source
        Array.Clear logs
        Span(scaled).Fill 1.0
        sums <- equalSums count

    /// `Resample` if the threshold calls for it, and otherwise no ancestors. It comes before a step and not after, so
    /// that estimates are made without its noise.
    member this.ResampleIfDue(rng: byref<Rng>) : ReadOnlySpan<int> =
        let threshold = particles.Threshold
        let isDue = threshold = 1.0 || LogWeights.effectiveSize sums < threshold * float particles.Count
        if isDue && history.Steps > 0L then this.Resample &rng else ReadOnlySpan.Empty

    /// Adds warnings that every estimate from the particles is to carry.
    member _.Warn(warnings: Warning list) : unit =
        history <- { history with OtherWarnings = history.OtherWarnings @ warnings }

    member _.Snapshot() : WeightedPopulation<'T> =
        rescaleBlocks ()
        let copy = { Logs = Array.take count logs; Scaled = Array.take count scaled; Sums = sums; Offset = offset }
        WeightedPopulation(Array.take count values, copy, genealogy.Value, history)
