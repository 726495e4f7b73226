namespace MonteCarlo.FSharp

open MonteCarlo

/// How well a Bayesian model would predict new data, from the draws of one fit. A matrix of log likelihoods has a row
/// for each of at least 25 draws, and a column for each of at least 2 observations, with all constants included.
[<RequireQualifiedAccess>]
module CrossValidation =
    /// The pointwise log likelihoods of each draw, from the distribution of the observation at an index given a draw.
    let logLikelihoods (observed: seq<'T>) (distribution: 'S -> int -> #Dist<'T>) (draws: Draws<'S>) : Draws<float[]> =
        let values = Require.oneOrMore (nameof observed) "observation" observed
        Require.notNull (nameof distribution) distribution

        let at (state: 'S) (index: int) (value: 'T) =
            let given = distribution state index :> Dist<'T>
            Require.notNull (nameof distribution) given
            given.LogDensity value

        draws |> Draws.map (fun state -> Array.mapi (at state) values)

    /// PSIS-LOO from a row of log likelihoods for each of some independent draws: the relative efficiency is 1.
    let loo (logLikelihoods: float[][]) : LooResult =
        LooResult(Elpd.columns (nameof logLikelihoods) logLikelihoods, (fun _ -> 1.0), [])

    let private ofChains (name: string) (chains: float[][][]) (ofKernel: seq<Warning>) : LooResult =
        let columns = Elpd.columns name (Array.concat (Require.items name chains))
        LooResult(columns, Elpd.relativeEfficiency chains.Length, Elpd.chainWarnings name chains ofKernel)

    /// PSIS-LOO from a matrix of log likelihoods for each chain, all of one size. Each observation's relative
    /// efficiency is computed from the chains.
    let looOfChains (chains: float[][][]) : LooResult = ofChains (nameof chains) chains []

    /// `looOfChains` for draws of pointwise log likelihoods, with the warnings of their run.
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

    /// Ranks models with distinct names by PSIS-LOO. All must be of the same observations, in the same order.
    let compare (models: seq<string * LooResult>) : ModelComparison =
        ModelComparison.Create(
            models,
            fun (result: LooResult) -> result.Elpd, result.EffectiveParameters, result.Pointwise
        )

    /// Ranks models by WAIC, as `compare` does by PSIS-LOO.
    let compareWaic (models: seq<string * WaicResult>) : ModelComparison =
        ModelComparison.Create(
            models,
            fun (result: WaicResult) -> result.Elpd, result.EffectiveParameters, result.Pointwise
        )
