namespace MonteCarlo

open System

/// The conditional bootstrap filter with ancestor sampling (Lindsten, Jordan and Schön, 2014). The last particle of
/// each step is the present path's state, and its parent is drawn afresh. The next path is one of the last particles
/// with its ancestors.
[<Sealed>]
type internal ConditionalFilterWalker<'X, 'Y>
    (count: int, logTransition: 'X -> 'X -> float, observations: 'Y[], given: StateSpace<'X, 'Y>, counter: MoveCounter)
    =
    inherit Walker<'X[]>()

    /// A guided proposal cannot weigh a state that it did not draw, so the model's own moves are used.
    let model = StateSpace { given.Parts with GuidedProposal = None }

    let density = OptimizedClosures.FSharpFunc<'X, 'X, float>.Adapt logTransition
    let free = count - 1
    let resampler = Resampler()

    /// Particle i of step t is at t * count + i. They are made at the first step.
    let mutable states: 'X[] = [||]

    let mutable parents: int[] = [||]

    let logLikelihood (t: int) (state: 'X) : float =
        if model.Parts.IsMissing observations[t] then
            0.0
        else
            model.Parts.LogLikelihood.Invoke(state, observations[t])

    /// Draws the parents of step t from the weights of the step before, which it overwrites.
    member private _.Resample(t: int, next: 'X, logs: float[], weights: float[], total: float, rng: byref<Rng>) : unit =
        let before, here = (t - 1) * count, t * count
        let ancestors = resampler.Choose(Resampling.Multinomial, free, ReadOnlySpan weights, total, &rng)

        for i in 0 .. free - 1 do
            parents[here + i] <- ancestors[i]
            states[here + i] <- states[before + ancestors[i]]

        let candidates = ReadOnlySpan(states, before, count)
        BackwardSampling.weigh density candidates next (Span logs)
        parents[here + free] <- BackwardSampling.choose resampler (t - 1) (Span logs) (Span weights) &rng

    /// Moves and weighs the particles of step t, and gives the total of the scaled weights.
    member private _.Advance(t: int, kept: 'X, logs: float[], weights: float[], rng: byref<Rng>) : float =
        let step, size = model.Update((t = 0), observations[t]), ParticleBlocks.SizeFor free
        Array.Clear logs

        for start in 0..size .. free - 1 do
            let length = Math.Min(size, free - start)
            step.Invoke(Span(states, t * count + start, length), Span(logs, start, length), &rng)

        states[t * count + free] <- kept
        logs[free] <- logLikelihood t kept
        let struct (sums, invalid) = LaneWeights.scale (Span logs) (Span weights)
        if invalid > 0 then counter.NoteInvalid()

        if sums.Sum = 0.0 then
            invalidOp (
                $"Every particle had a weight of 0 at step {t}, including that of the current path. "
                + "Check that the path still has positive density after each update of the parameter."
            )

        sums.Sum

    override _.Check(position: byref<Position<'X[]>>) : unit =
        let path = position.Value
        Dense.requireLength "start" observations.Length path

        for t in 0 .. path.Length - 1 do
            let move = if t = 0 then 0.0 else density.Invoke(path[t - 1], path[t])

            if not (Double.IsFinite(move + logLikelihood t path[t])) then
                Require.fail "start" "be a path with a finite log density" $"impossible at step {t}"

    override this.Step(position: byref<Position<'X[]>>, rng: byref<Rng>) : unit =
        let path = position.Value
        Dense.requireLength "start" observations.Length path

        if states.Length = 0 then
            states <- Array.zeroCreate (count * path.Length)
            parents <- Array.zeroCreate states.Length

        let logs, weights = Array.zeroCreate<float> count, Array.zeroCreate<float> count
        let mutable total = 0.0

        for t in 0 .. path.Length - 1 do
            rng.ThrowIfCancelled()
            if t > 0 then this.Resample(t, path[t], logs, weights, total, &rng)
            total <- this.Advance(t, path[t], logs, weights, &rng)

        let next = Array.zeroCreate<'X> path.Length
        let mutable index = BackwardSampling.choose resampler (path.Length - 1) (Span logs) (Span weights) &rng

        for t in path.Length - 1 .. -1 .. 0 do
            counter.Count(index <> free)
            next[t] <- states[t * count + index]
            index <- parents[t * count + index]

        position <- Position next
