namespace MonteCarlo.FSharp

open MonteCarlo

/// Estimates how well a Bayesian model predicts new data, by leave-one-out cross-validation (PSIS-LOO) or WAIC. A log
/// likelihood matrix has a row for each of at least 25 draws and a column for each of at least 2 observations, and must
/// include all constants.
[<RequireQualifiedAccess>]
module CrossValidation =
    /// <summary>Computes the pointwise log likelihoods of each draw, which PSIS-LOO and WAIC need.</summary>
    /// <param name="observed">The observations.</param>
    /// <param name="distribution">
    /// Gives the distribution of an observation from a draw and the observation's index.
    /// </param>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <exception cref="T:System.ArgumentException">There is no observation.</exception>
    let logLikelihoods (observed: seq<'T>) (distribution: 'S -> int -> #Dist<'T>) (draws: Draws<'S>) : Draws<float[]> =
        let values = Require.oneOrMore (nameof observed) "observation" observed
        Require.notNull (nameof distribution) distribution

        let at (state: 'S) (index: int) (value: 'T) =
            let given = distribution state index :> Dist<'T>
            Require.notNull (nameof distribution) given
            given.LogDensity value

        draws |> Draws.map (fun state -> Array.mapi (at state) values)

    /// Computes PSIS-LOO from a matrix with a row of pointwise log likelihoods for each draw. The draws are treated as
    /// independent.
    let loo (logLikelihoods: float[][]) : LooResult =
        LooResult(Elpd.columns (nameof logLikelihoods) logLikelihoods, (fun _ -> 1.0), [])

    let private ofChains (name: string) (chains: float[][][]) (ofKernel: seq<Warning>) : LooResult =
        let columns = Elpd.columns name (Array.concat (Require.items name chains))
        LooResult(columns, Elpd.relativeEfficiency chains.Length, Elpd.chainWarnings name chains ofKernel)

    /// Computes PSIS-LOO from a log likelihood matrix for each chain, all of the same size. Each observation's relative
    /// efficiency is estimated from the chains.
    let looOfChains (chains: float[][][]) : LooResult = ofChains (nameof chains) chains []

    /// <summary>
    /// Computes leave-one-out cross-validation by Pareto smoothed importance sampling (PSIS-LOO). The result carries
    /// the warnings of the MCMC run.
    /// </summary>
    /// <param name="draws">
    /// The pointwise log likelihoods of each draw, as from <c>CrossValidation.logLikelihoods</c>.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// There are fewer than 25 draws or 2 observations, the draws differ in length, or a value is not finite or exceeds
    /// 1e150 in size.
    /// </exception>
    let looOfDraws (draws: Draws<float[]>) : LooResult =
        Require.notNull (nameof draws) draws
        ofChains (nameof draws) draws.States draws.Warnings

    /// WAIC from a row of log likelihoods for each draw. Prefer `loo`, which is more robust and has a better diagnostic.
    let waic (logLikelihoods: float[][]) : WaicResult =
        WaicResult(Elpd.columns (nameof logLikelihoods) logLikelihoods, [])

    /// WAIC for draws of pointwise log likelihoods, with the warnings of their run.
    let waicOfDraws (draws: Draws<float[]>) : WaicResult =
        let columns = Elpd.columns (nameof draws) (Draws.toArray draws)
        WaicResult(columns, Elpd.chainWarnings (nameof draws) draws.States draws.Warnings)

    /// <summary>
    /// Ranks models by their PSIS-LOO estimates, and gives each model's difference from the best with its standard
    /// error.
    /// </summary>
    /// <param name="models">Pairs of a name and a result. All must use the same observations in the same order.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There is no model, a name is repeated, or the numbers of observations differ.
    /// </exception>
    let compare (models: seq<string * LooResult>) : ModelComparison =
        ModelComparison.Create(
            models,
            fun (result: LooResult) -> result.Elpd, result.EffectiveParameters, result.Pointwise
        )

    /// Ranks models by WAIC. They must have distinct names, and use the same observations in the same order.
    let compareWaic (models: seq<string * WaicResult>) : ModelComparison =
        ModelComparison.Create(
            models,
            fun (result: WaicResult) -> result.Elpd, result.EffectiveParameters, result.Pointwise
        )
