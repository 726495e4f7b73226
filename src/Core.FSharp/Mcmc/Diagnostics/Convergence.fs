namespace MonteCarlo.FSharp

open MonteCarlo

/// Diagnostics of one quantity, after Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). Each takes an array of
/// finite draws for each chain, all of one length, and splits every chain in two, so that one chain will do. Each gives
/// NaN where it is undefined: for constant draws, and for chains of under 4 draws (R-hat) or under 6 (the others).
[<RequireQualifiedAccess>]
module Convergence =
    /// <summary>
    /// Computes rank-normalised, folded split R-hat. A value above 1.01 means that the chains differ in location or
    /// scale. It is NaN for constant draws, or for fewer than 4 draws a chain.
    /// </summary>
    /// <param name="chains">The draws of one quantity, as an array for each chain.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There is no chain, the chains are empty or differ in length, or a draw is not finite.
    /// </exception>
    let rhat (chains: float[][]) : float = QuantityDraws(nameof chains, chains).Rhat

    /// Plain split R-hat, which compares means alone and needs a finite variance. Prefer `rhat`.
    let splitRhat (chains: float[][]) : float = QuantityDraws(nameof chains, chains).SplitRhat

    /// <summary>
    /// Computes the bulk effective sample size, which is that of the rank-normalised draws. For N draws it is at most N
    /// log10 N. It is NaN for constant draws, or for fewer than 6 draws a chain.
    /// </summary>
    /// <param name="chains">The draws of one quantity, as an array for each chain.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There is no chain, the chains are empty or differ in length, or a draw is not finite.
    /// </exception>
    let essBulk (chains: float[][]) : float = QuantityDraws(nameof chains, chains).EssBulk

    /// The tail effective sample size: the smaller of the effective sample sizes of the 5% and 95% quantiles.
    let essTail (chains: float[][]) : float = QuantityDraws(nameof chains, chains).EssTail

    /// The effective sample size of the mean: the number of independent draws that would estimate it as precisely.
    let essMean (chains: float[][]) : float = QuantityDraws(nameof chains, chains).EssMean

    /// The effective sample size of the quantile at p, strictly between 0 and 1; NaN if that is the largest draw.
    let essQuantile (p: float) (chains: float[][]) : float =
        Require.openProbability (nameof p) p
        QuantityDraws(nameof chains, chains).EssQuantile p

    /// The Monte Carlo standard error of the mean.
    let mcseMean (chains: float[][]) : float = QuantityDraws(nameof chains, chains).McseMean

    /// The Monte Carlo standard error of the quantile at p, strictly between 0 and 1; NaN if that is the largest draw.
    let mcseQuantile (p: float) (chains: float[][]) : float =
        Require.openProbability (nameof p) p
        let sample = QuantityDraws(nameof chains, chains)
        sample.McseQuantile(p, sample.EssQuantile p)
