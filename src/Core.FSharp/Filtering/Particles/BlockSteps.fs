namespace MonteCarlo

open MonteCarlo.FSharp

module internal BlockSteps =
    /// Replaces each particle that has any weight by a weighted draw that depends on it.
    let ofDraws (draws: 'T -> Rand<Weighted<'T>>) : BlockStep<'T> =
        BlockStep(fun states logWeights rng ->
            for i in 0 .. states.Length - 1 do
                if logWeights[i] > -infinity then
                    states[i] <- WeightedRand<'T>.Draw(draws states[i], &logWeights[i], &rng))

    /// Takes numbered steps until there have been `count` or the population collapses, and reports progress.
    let repeat (count: int) (system: ParticleSystem<'T>) (step: Job<unit>) (rng: byref<Rng>) : unit =
        let progress = ProgressCounter(rng.Context, int64 count)
        let mutable index = 0

        while index < count && not system.HasCollapsed do
            step.Invoke(index, &rng)
            progress.Advance 1L
            index <- index + 1

        progress.Advance(int64 (count - index))
