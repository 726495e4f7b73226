namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// One quantity's draws, chain by chain, with each statistic computed when it is first needed.
[<Sealed>]
type internal QuantityDraws(parameter: string, chains: float[][]) =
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
    /// come from the beta distribution of the share below it, and may be 0 or the count if the draws are too few.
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
