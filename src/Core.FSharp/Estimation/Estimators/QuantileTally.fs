namespace MonteCarlo

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// A quantile and its distribution-free interval, from order statistics.
module internal QuantileEstimate =
    /// 8 GB of values.
    [<Literal>]
    let MaxSamples: int64 = 1_000_000_000L

    /// The rank of the p quantile among `count` values, from 1.
    let rank (count: int64) (p: float) : int64 =
        Math.Clamp(int64 (ceil (float count * p * (1.0 - 4.0 * Roundoff))), 1L, count)

    /// The estimate from values that are not NaN, which are left in another order.
    let ofValues (p: float) (values: Span<float>) : Estimate =
        let n = values.Length
        // The estimate keeps only the order statistics that an interval at some level could need.
        let lowest, highest = Intervals.quantileRanks n p (Math.BitDecrement 1.0)
        let rank = int (rank (int64 n) p)
        let first = Math.Clamp(lowest, 1, rank)
        let kept = Selection.between (first - 1) (Math.Clamp(highest, rank, n) - 1) values

        let at (r: int) =
            if r < 1 then -infinity
            elif r > n then infinity
            else kept[r - first]

        let interval (level: float) =
            let lower, upper = Intervals.quantileRanks n p level
            ConfidenceInterval(at lower, at upper, level)

        let beyond = float n * Math.Min(p, 1.0 - p)

        let warnings =
            [| if beyond < MeanEstimate.EnoughSupport then
                   let message =
                       $"Only about {Digits.significant 2 beyond} samples lie beyond this quantile, so its standard "
                       + "error is unreliable. Use more samples."
                   Warning(WarningKind.FewHits, message) |]

        let error = (interval 0.95).Width / (2.0 * NormalTail.quantile 0.975)
        Estimate(at rank, error, int64 n, false, interval, warnings)

/// Computes a figure at the p quantile from some values, which it may leave in another order.
type internal RankedFigure = delegate of p: float * values: Span<float> -> Estimate

/// Keeps every value. A target is tested each time the count has grown by a quarter, so the tests take linear time.
[<Sealed>]
type internal QuantileTally<'Result>(figure: RankedFigure, ps: float[], result: Estimate[] -> 'Result) =
    inherit KeepingTally<'Result>()
    let values = List<float>()
    let mutable tested = 0
    let mutable shortfall = infinity

    let estimates () : Estimate[] = ps |> Array.map (fun p -> figure.Invoke(p, CollectionsMarshal.AsSpan values))

    override _.Finish(warnings: Warning list) : 'Result =
        estimates () |> Array.map (fun estimate -> estimate.Warn warnings) |> result

    override _.Fault(chunk: Span<float>) : (int * string) option =
        match MemoryExtensions.IndexOf(chunk, nan) with
        | -1 -> None
        | position -> Some(position, "gave NaN, so no quantile can be computed.")

    override _.Kind: string = "quantile"
    override _.Subject: Subject = Subject.Distribution
    override _.Samples: int64 = int64 values.Count
    override _.Varies: bool = values.Exists(fun value -> value <> values[0])
    override _.Blank() : PortableTally<float, float[], 'Result> = QuantileTally(figure, ps, result)
    override _.Absorb(summary: float[]) : unit = values.AddRange summary

    override _.Shortfall(budget: Budget) : float =
        if values.Count - tested > tested / 4 || int64 values.Count = budget.MaxSamples then
            let missing (estimate: Estimate) =
                if estimate.Warnings.Count = 0 then
                    budget.Shortfall(estimate.Value, estimate.StandardError)
                else
                    infinity

            tested <- values.Count
            shortfall <- estimates () |> Array.map missing |> Array.max
            shortfall
        else
            Math.Max(shortfall * float tested / float values.Count, Math.BitIncrement 1.0)
