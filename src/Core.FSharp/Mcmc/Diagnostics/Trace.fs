namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The formulas of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), for finite chains of one length.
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
        let values = Array.concat chains
        let places = Array.init values.Length id
        Array.Sort(values, places)
        let scores = Array.zeroCreate<float> values.Length
        let mutable first = 0

        for last in 0 .. values.Length - 1 do
            if last = values.Length - 1 || values[last + 1] <> values[last] then
                let rank = 0.5 * (float first + float last) + 1.0
                let score = NormalTail.quantile ((rank - 0.375) / (float values.Length + 0.25))

                for i in first..last do
                    scores[places[i]] <- score

                first <- last + 1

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

/// One quantity's draws, chain by chain, with each statistic computed when it is first needed.
[<Sealed>]
type internal Trace(parameter: string, chains: float[][]) =
    do
        Require.notNull parameter chains
        if chains.Length = 0 then
            Require.fail parameter "hold at least one chain" "empty"

        for index, chain in Array.indexed chains do
            Require.notNull parameter chain
            if chain.Length = 0 then
                Require.fail parameter "have a draw in every chain" $"empty in chain {index + 1}"
            if chain.Length <> chains[0].Length then
                Require.fail parameter "be of one length" $"of lengths {chains[0].Length} and {chain.Length}"

            match Array.tryFindIndex (Double.IsFinite >> not) chain with
            | Some draw ->
                Require.fail parameter "be finite" $"{Require.show chain[draw]} at draw {draw + 1} of chain {index + 1}"
            | None -> ()

    let mapped (mapping: float -> float) : float[][] = chains |> Array.map (Array.map mapping)
    let sorted = lazy (Observations.sorted parameter 1 (Array.concat chains))
    let quantile (p: float) : float = Observations.quantile p sorted.Value

    // Moments are taken in units of a power of two and about the first draw, so that no scale or shift harms them.
    let exponent = Math.ILogB(chains |> Array.fold (Array.fold (fun most x -> Math.Max(most, abs x))) Double.Epsilon)
    let scaled (x: float) : float = Math.ScaleB(x, -exponent)
    let origin = scaled (Array.head chains[0])
    let standard = lazy (mapped (fun x -> scaled x - origin))
    let moments = lazy (RunningMoments.ofSeq (Array.concat standard.Value))
    let scores = lazy (SplitChains.normalScores (SplitChains.split chains))

    let essQuantile (p: float) : float =
        let cut = quantile p
        mapped (fun x -> if x <= cut then 1.0 else 0.0) |> SplitChains.split |> SplitChains.ess

    let rhat =
        lazy
            (let median = scaled (quantile 0.5)
             let folded = mapped (fun x -> abs (scaled x - median)) |> SplitChains.split |> SplitChains.normalScores
             // Two values, equally far from the median, fold into a constant, which says nothing against the chains.
             Double.MaxNumber(SplitChains.rhat scores.Value, SplitChains.rhat folded))

    let essBulk = lazy (SplitChains.ess scores.Value)
    let essTail = lazy (Math.Min(essQuantile 0.05, essQuantile 0.95))
    let essMean = lazy (SplitChains.ess (SplitChains.split standard.Value))

    member _.Chains: float[][] = chains
    member _.Sorted: float[] = sorted.Value
    member _.Count: int64 = int64 chains.Length * int64 chains[0].Length
    member _.IsConstant: bool = sorted.Value[0] = Array.last sorted.Value
    member _.StandardMoments: RunningMoments = moments.Value
    member _.Mean: float = Math.ScaleB(origin + moments.Value.Mean, exponent)
    member _.StandardDeviation: float = Math.ScaleB(moments.Value.StandardDeviation, exponent)
    member _.Quantile(p: float) : float = quantile p
    member _.Rhat: float = rhat.Value
    member _.SplitRhat: float = SplitChains.rhat (SplitChains.split standard.Value)
    member _.EssBulk: float = essBulk.Value
    member _.EssTail: float = essTail.Value
    member _.EssMean: float = essMean.Value
    member _.EssQuantile(p: float) : float = essQuantile p
    member this.McseMean: float = this.StandardDeviation / sqrt essMean.Value

    /// The ranks, from 1, of the draws that enclose the p quantile, missing it with the given chance on each side. They
    /// come from the beta distribution of the share below it, and may be 0 or the count where the draws do not reach so
    /// far.
    member _.QuantileRanks(p: float, ess: float, miss: float) : int * int =
        let rank (side: Side) =
            float sorted.Value.Length * IncompleteBeta.invert (ess * p + 1.0) (ess * (1.0 - p) + 1.0) side miss
        int (floor (rank Side.Lower)), int (ceil (rank Side.Upper))

    /// Half the width of the interval that reaches one standard deviation to each side.
    member this.McseQuantile(p: float, ess: float) : float =
        if Double.IsNaN ess then
            nan
        else
            let lower, upper = this.QuantileRanks(p, ess, 0.15865525393145705)
            0.5 * sorted.Value[Math.Max(upper, 1) - 1] - 0.5 * sorted.Value[Math.Max(lower, 1) - 1]
