namespace MonteCarlo.FSharp

open MonteCarlo

/// Estimates, summaries and posterior predictive simulation from MCMC draws.
[<RequireQualifiedAccess>]
module Draws =
    /// Evaluates a quantity at every draw, and returns an array for each chain, as the `Convergence` diagnostics need.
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

    /// <summary>
    /// Estimates the mean of a quantity from MCMC draws. The Monte Carlo standard error allows for autocorrelation, and
    /// the estimate carries the convergence and sampler warnings. Its <c>Samples</c> is the total number of draws.
    /// </summary>
    /// <param name="quantity">Computes a number from a draw.</param>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">The quantity is not finite at some draw.</exception>
    let mean (quantity: 'S -> float) (draws: Draws<'S>) : Estimate =
        let sample = QuantityDraws(nameof quantity, chains quantity draws)
        Diagnosis.mean sample (Diagnosis.warnings [ "the quantity", sample ] @ List.ofSeq draws.Warnings)

    /// <summary>
    /// Estimates a quantile of a quantity from MCMC draws, with its Monte Carlo standard error and any warnings.
    /// </summary>
    /// <param name="p">The probability, strictly between 0 and 1.</param>
    /// <param name="quantity">Computes a number from a draw.</param>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The probability is out of range, or the quantity is not finite at some draw.
    /// </exception>
    let quantile (p: float) (quantity: 'S -> float) (draws: Draws<'S>) : Estimate =
        Require.openProbability (nameof p) p
        let sample = QuantityDraws(nameof quantity, chains quantity draws)
        Diagnosis.quantile p sample (Diagnosis.warnings [ "the quantity", sample ] @ List.ofSeq draws.Warnings)

    /// <summary>
    /// The central (equal-tailed) posterior interval of a quantity. For the Monte Carlo errors and warnings of its
    /// ends, use <c>Draws.quantile</c>.
    /// </summary>
    /// <param name="level">The probability that the interval holds, strictly between 0 and 1.</param>
    /// <param name="quantity">Computes a number from a draw.</param>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The level is out of range, or the quantity is not finite at some draw.
    /// </exception>
    let credibleInterval (level: float) (quantity: 'S -> float) (draws: Draws<'S>) : ConfidenceInterval =
        Require.openProbability (nameof level) level
        Diagnosis.credibleInterval level (QuantityDraws(nameof quantity, chains quantity draws))

    /// <summary>
    /// Simulates from the posterior predictive distribution, once for each draw. The results keep their chains and
    /// order, so their standard errors still allow for autocorrelation.
    /// </summary>
    /// <param name="model">Gives the distribution of new data from a draw of the parameters.</param>
    /// <param name="draws">The draws of an MCMC run.</param>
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

    /// <summary>
    /// Summarises named quantities in a table of means, standard errors, quantiles, R-hat and effective sample sizes,
    /// with any warnings.
    /// </summary>
    /// <param name="quantities">Pairs of a name and a function that computes a number from a draw.</param>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There is no quantity, a name is repeated, or a quantity is not finite at some draw.
    /// </exception>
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

    /// Summarises every coordinate of vector draws, under the names x[0], x[1] and so on. The vectors must have equal
    /// lengths.
    let summaryByIndex (draws: Draws<float[]>) : ChainSummary =
        let lengths = toArray draws |> Array.map (fun state -> if isNull state then 0 else state.Length)
        let least, most = Array.min lengths, Array.max lengths
        if least = 0 || least <> most then
            Require.fail (nameof draws) "be vectors of one positive length" $"of lengths {least} to {most}"
        summarize (nameof draws) (List.init least (fun i -> $"x[{i}]", Array.item i)) draws
