namespace MonteCarlo.FSharp

open MonteCarlo

/// Reads the draws of chains.
[<RequireQualifiedAccess>]
module Draws =
    /// A number from each draw, chain by chain, as the `Convergence` functions take them.
    let chains (quantity: 'S -> float) (draws: Draws<'S>) : float[][] =
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof draws) draws
        draws.States |> Array.map (Array.map quantity)

    /// Applies a function to each draw.
    let map (mapping: 'S -> 'T) (draws: Draws<'S>) : Draws<'T> =
        Require.notNull (nameof mapping) mapping
        Require.notNull (nameof draws) draws
        draws.With(draws.States |> Array.map (Array.map mapping))

    /// A new array of all the draws, one chain after another.
    let toArray (draws: Draws<'S>) : 'S[] =
        Require.notNull (nameof draws) draws
        Array.concat draws.States

    /// The mean of a finite quantity. Its error allows for autocorrelation, its `Samples` are all the draws, and it
    /// carries the warnings of the convergence diagnostics and of the kernel.
    let mean (quantity: 'S -> float) (draws: Draws<'S>) : Estimate =
        let sample = QuantityDraws(nameof quantity, chains quantity draws)
        Diagnosis.mean sample (Diagnosis.warnings [ "the quantity", sample ] @ List.ofSeq draws.Warnings)

    /// The quantile of a finite quantity at p, strictly between 0 and 1, with its error and warnings as for `mean`.
    let quantile (p: float) (quantity: 'S -> float) (draws: Draws<'S>) : Estimate =
        Require.openProbability (nameof p) p
        let sample = QuantityDraws(nameof quantity, chains quantity draws)
        Diagnosis.quantile p sample (Diagnosis.warnings [ "the quantity", sample ] @ List.ofSeq draws.Warnings)

    /// The range that holds this share of a finite quantity's draws, with equal tails. For the errors and warnings of
    /// its ends, use `quantile`.
    let credibleInterval (level: float) (quantity: 'S -> float) (draws: Draws<'S>) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        Diagnosis.credibleInterval level (QuantityDraws(nameof quantity, chains quantity draws))

    /// Posterior predictive draws: one run of a model at each draw. They keep their chains and order, so their errors
    /// still allow for autocorrelation.
    let predictive (model: 'S -> #Rand<'T>) (draws: Draws<'S>) : Rand<Draws<'T>> =
        Require.notNull (nameof model) model
        Require.notNull (nameof draws) draws

        let simulate =
            Job(fun index rng ->
                let states = draws.States[index]
                let values = Array.zeroCreate<'T> states.Length

                for i in 0 .. states.Length - 1 do
                    rng.ThrowIfCancelled()
                    let next = model states[i] :> Rand<'T>
                    Require.notNull (nameof model) next
                    values[i] <- next.Sample &rng

                values)

        Rand.define (Sampler(fun rng -> draws.With(InParallel.init draws.States.Length simulate &rng)))

    let private summarize
        (parameter: string)
        (quantities: (string * ('S -> float)) list)
        (draws: Draws<'S>)
        : ChainSummary =
        let sample (name: string, quantity: 'S -> float) =
            let values = chains quantity draws

            match values |> Array.tryPick (Array.tryFind (System.Double.IsFinite >> not)) with
            | Some value -> raise (Require.error parameter "be finite" $"{Require.show value} for {name}")
            | None -> name, QuantityDraws(parameter, values)

        let samples = List.map sample quantities
        let kernelWarnings = List.ofSeq draws.Warnings
        let rows = [| for name, sample in samples -> QuantitySummary(name, sample, kernelWarnings) |]
        ChainSummary(rows, Array.ofList (Diagnosis.warnings samples @ kernelWarnings))

    /// A table of finite quantities with distinct names, which says in plain words when not to believe it.
    let summary (quantities: seq<string * ('S -> float)>) (draws: Draws<'S>) : ChainSummary =
        let named = List.ofArray (Require.items (nameof quantities) quantities)
        let names = System.Collections.Generic.HashSet<string>()
        if named.IsEmpty then
            Require.fail (nameof quantities) "hold at least one quantity" "empty"

        for name, quantity in named do
            Require.notNull (nameof quantities) name
            Require.notNull (nameof quantities) quantity
            if not (names.Add name) then
                Require.fail (nameof quantities) "have distinct names" $"{name} twice"

        summarize (nameof quantities) named draws

    /// The summary of each coordinate of vectors of one length, named x[0], x[1] and so on.
    let summaryByIndex (draws: Draws<float[]>) : ChainSummary =
        let lengths = toArray draws |> Array.map (fun state -> if isNull state then 0 else state.Length)
        let least, most = Array.min lengths, Array.max lengths
        if least = 0 || least <> most then
            Require.fail (nameof draws) "be vectors of one positive length" $"of lengths {least} to {most}"
        summarize (nameof draws) (List.init least (fun i -> $"x[{i}]", Array.item i)) draws
