namespace MonteCarlo

open System
open System.Collections.Generic

/// Runs a model at any value of its parameter on the uniforms of a numbered run, for a check, and counts the work.
[<Sealed>]
type internal RunProbe<'T>(model: float -> Rand<'T>, failed: 'T, root: Rng) =
    let models = Dictionary<float, Rand<'T>>()
    let mutable evaluations = 0.0
    let mutable uniforms = 0.0

    /// How often the model has run.
    member _.Evaluations: float = evaluations

    /// The evaluations that a check may make of a model that the estimate ran so often: an eighth of a short run, up to
    /// `most` or to 50,000 uniforms, and a thousandth of a long one.
    member _.Allowance(runs: float, most: float) : float =
        let affordable = 50_000.0 * (evaluations + 1.0) / (uniforms + 1.0)
        Math.Max(runs / 1000.0, Math.Min(runs / 8.0, Math.Min(most, affordable)))

    /// The value of a run, or `failed` if the model throws: the user did not ask for this value of the parameter.
    member _.At(run: int, point: float) : 'T =
        root.ThrowIfCancelled()
        let parent = root
        let mutable state = Streams.child &parent (uint64 run)
        state.View <- InversionView.Instance
        evaluations <- evaluations + 1.0

        try
            if not (models.ContainsKey point) then models[point] <- model point
            let value = models[point].Sample &state
            uniforms <- uniforms + float state.Position
            value
        with error when not (error :? OperationCanceledException) ->
            failed
