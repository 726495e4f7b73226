namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Split R-hat and the effective sample size, by the formulas of Vehtari, Gelman, Simpson, Carpenter and Bürkner
/// (2021), for finite chains of one length.
module internal SplitChains =
    /// Each chain's halves, without the middle draw of an odd length.
    let split (chains: float[][]) : float[][] =
        let half = chains[0].Length / 2
        chains
        |> Array.collect (fun chain -> [| Array.take half chain; Array.skip (chain.Length - half) chain |])

    /// The test is exact, so that it does not depend on the units.
    let isConstant (chain: float[]) : bool = chain |> Array.forall (fun x -> x = chain[0])

    let private areConstant (chains: float[][]) : bool =
        chains |> Array.forall (fun chain -> isConstant chain && chain[0] = chains[0][0])

    /// Replaces each value by the normal score of its rank among all. Ties share their mean rank.
    let normalScores (chains: float[][]) : float[][] =
        let ranks = Ranks.midranks (Array.concat chains)
        let scores = ranks |> Array.map (fun rank -> NormalTail.quantile ((rank - 0.375) / (float ranks.Length + 0.25)))
        let length = chains[0].Length
        Array.init chains.Length (fun chain -> Array.sub scores (chain * length) length)

    /// The mean variance within chains, and the estimate of the whole variance that adds the spread between them.
    let private variances (chains: float[][]) : float * float =
        let n = float chains[0].Length
        let moments = chains |> Array.map RunningMoments.ofSeq
        let within = moments |> Array.averageBy _.Variance
        within, within * (n - 1.0) / n + (moments |> Array.map _.Mean |> RunningMoments.ofSeq).Variance

    let rhat (halves: float[][]) : float =
        if halves[0].Length < 2 || areConstant halves then
            nan
        else
            let within, whole = variances halves
            sqrt (whole / within)

    /// Sums autocorrelations in pairs of lags while the pairs are positive, and makes them decrease (Geyer, 1992).
    let private correlationTime (length: int) (correlation: int -> float) : float =
        let pair (lag: int) = correlation lag + correlation (lag + 1)
        let mutable lag = 0
        let mutable least = infinity
        let mutable sum = 0.0

        while lag < length - 5 && pair lag > 0.0 do
            least <- Math.Min(least, pair lag)
            sum <- sum + least
            lag <- lag + 2

        let rest = if pair lag >= 0.0 then correlation lag else Math.Max(0.0, correlation lag)
        // With no pair to sum there is no evidence, and half of the draws are counted.
        if lag = 0 then 2.0 else 2.0 * sum - 1.0 + rest

    let ess (halves: float[][]) : float =
        let length = halves[0].Length

        if length < 3 || areConstant halves then
            nan
        else
            let within, whole = variances halves
            let covariances = halves |> Array.map Autocovariance.ofSeries

            let correlation (lag: int) =
                if lag = 0 then 1.0 else 1.0 - (within - (covariances |> Array.averageBy (fun c -> c[lag]))) / whole

            let count = float halves.Length * float length
            count / Math.Max(correlationTime length correlation, 1.0 / log10 count)
