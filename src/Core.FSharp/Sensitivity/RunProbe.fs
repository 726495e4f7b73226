namespace MonteCarlo

open System
open System.Collections.Generic

/// Runs a model at any value of its parameter on the uniforms of a numbered run, for a check, and counts the work.
[<Sealed>]
type internal RunProbe(model: Dual -> Rand<Dual>, root: Rng) =
    let models = Dictionary<float, Rand<Dual>>()
    let mutable evaluations = 0.0
    let mutable uniforms = 0.0

    /// The work done, as a multiple of what a check of an estimate from so many runs may do.
    member _.Spent(runs: float) : float =
        evaluations / ModelCheck.allowance runs 2000.0 ((uniforms + 1.0) / (evaluations + 1.0))

    /// The value of a run, or NaN if the model throws: the user did not ask for this value of the parameter.
    member _.At(run: int, point: float) : Dual =
        root.ThrowIfCancelled()
        let parent = root
        let mutable state = Streams.child &parent (uint64 run)
        state.View <- InversionView.Instance
        evaluations <- evaluations + 1.0

        try
            if not (models.ContainsKey point) then models[point] <- model (Dual(point, 1.0))
            let value = models[point].Sample &state
            uniforms <- uniforms + float state.Position
            value
        with error when not (error :? OperationCanceledException) ->
            Dual(nan, nan)
