namespace MonteCarlo.FSharp

open System
open System.Collections.Generic
open MonteCarlo

/// The pruned-enriched Rosenbluth method, or PERM (Grassberger, 1997), for any sequence of weighted steps. A tour grows
/// one first draw and all its copies, depth first. Where a state's weight is r times its step's reference weight, and r
/// is over 2 or under 1/2, it is replaced by floor(r) copies and one more with the chance of the fraction, each with
/// 1/r of its weight. A pilot fixes the reference weights, so the tours are independent and their mean is unbiased.
[<RequireQualifiedAccess>]
module PrunedEnriched =
    [<Literal>]
    let private MaxBatches: int = 128

    /// A state that is heavier than this many copies is enriched again at its next step.
    [<Literal>]
    let private MaxCopies: float = 100.0

    /// The log of a rough normalising constant at each step, by resampling; minus infinity from a collapse on.
    let private pilot (count: int) (steps: int) (draws: int -> 'S -> Rand<Weighted<'S>>) (rng: byref<Rng>) : float[] =
        let system = ParticleSystem<'S>(Particles.ofCount count, false)
        let references = Array.create (steps + 1) -infinity

        for index in 0..steps do
            if not system.HasCollapsed then
                let _ancestors = system.ResampleIfDue &rng
                system.Advance(BlockSteps.ofDraws (draws index), &rng)
                references[index] <- system.LogMeanWeight

        references

    /// The expected copies of a state. Any number keeps the mean, since each copy's weight is divided by it.
    let private expectedCopies (logWeight: float) (reference: float) (mayEnrich: bool) : float =
        let ratio = exp (logWeight - reference)

        if ratio < 0.5 then ratio
        elif ratio > 2.0 && mayEnrich && reference > -infinity then Math.Min(ratio, MaxCopies)
        else 1.0

    let private batch
        (firstTour: int)
        (tours: int)
        (references: float[])
        (draws: int -> 'S -> Rand<Weighted<'S>>)
        (rng: byref<Rng>)
        : TourBatch<'S> =
        let lastStep = references.Length - 1
        let logSums, finished = Array.create references.Length -infinity, List<struct (int * 'S * float)>()
        let waiting = Stack<struct (int * 'S * float)>()
        // A tour that has taken this many steps is no longer enriched, so it ends however poor the pilot was.
        let allowance = int64 references.Length * Math.Max(1000L, 10L * int64 lastStep)
        let mutable invalid = 0L

        for tour in firstTour .. firstTour + tours - 1 do
            let mutable taken = 0L
            rng.ThrowIfCancelled()
            waiting.Push(struct (0, Unchecked.defaultof<'S>, 0.0))

            while waiting.Count > 0 do
                Rand.poll (int taken) &rng
                taken <- taken + 1L
                let struct (index, before, inherited) = waiting.Pop()
                let mutable logWeight = inherited
                let state = WeightedRand<'S>.Draw(draws index before, &logWeight, &rng)

                if not (logWeight < infinity) then
                    invalid <- invalid + 1L
                elif logWeight > -infinity then
                    logSums[index] <- LogSum.add logSums[index] logWeight

                    if index = lastStep then
                        finished.Add(struct (tour, state, logWeight))
                    else
                        let expected = expectedCopies logWeight references[index] (taken < allowance)
                        let copies = if expected = 1.0 then 1 else int (expected + Direct.uniform &rng)

                        for _ in 1..copies do
                            waiting.Push(struct (index + 1, state, logWeight - log expected))

        { Tours = tours; LogSums = logSums; Finished = finished; Invalid = invalid }

    /// Runs independent tours of the pruned-enriched Rosenbluth method (PERM). Each makes the first draw and up to a
    /// million further steps, numbered from 1. A step draws the next state with an incremental weight, and must not
    /// modify the state that it is given.
    let run
        (tours: int)
        (steps: int)
        (first: Rand<Weighted<'S>>)
        (step: int -> 'S -> #Rand<Weighted<'S>>)
        : Rand<PrunedEnrichedRun<'S>> =
        Require.within (nameof tours) 1 500_000_000 tours
        Require.within (nameof steps) 0 1_000_000 steps
        Require.notNull (nameof first) first
        Require.notNull (nameof step) step
        let count = Math.Min(tours, MaxBatches)
        let boundary (index: int) = int (int64 tours * int64 index / int64 count)

        let draws (index: int) (state: 'S) : Rand<Weighted<'S>> =
            let next = if index = 0 then first else step index state :> Rand<Weighted<'S>>
            Require.notNull (nameof step) next
            next

        Rand.define (
            Sampler(fun rng ->
                let progress = ProgressCounter(rng.Context, int64 tours)
                let references = pilot (Math.Clamp(tours / 8, 200, 100_000)) steps draws &rng

                let job =
                    Job(fun index stream ->
                        let size = boundary (index + 1) - boundary index
                        let found = batch (boundary index) size references draws &stream
                        progress.Advance(int64 size)
                        found)

                PrunedEnrichedRun(InParallel.init count job &rng))
        )
