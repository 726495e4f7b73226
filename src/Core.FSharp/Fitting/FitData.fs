namespace MonteCarlo

open System
open System.Collections.Generic

/// Independent observations to fit a distribution to. They may be censored, truncated and weighted.
[<Sealed>]
type FitData
    internal
    (lower: float[], upper: float[], weights: float[], windows: (float * float)[], least: float, greatest: float) =
    let total = if weights.Length = 0 then float lower.Length else Array.sum weights

    /// Takes over arrays. With no weights each row counts once, and one window of truncation serves every row.
    static member internal Of(lower: float[], upper: float[], weights: float[], windows: (float * float)[]) : FitData =
        let mutable least = infinity
        let mutable greatest = -infinity

        for i in 0 .. lower.Length - 1 do
            if lower[i] = upper[i] && (weights.Length = 0 || weights[i] > 0.0) then
                least <- Math.Min(least, lower[i])
                greatest <- Math.Max(greatest, lower[i])

        let isExact = obj.ReferenceEquals(lower, upper) || Array.forall2 (fun (a: float) b -> a = b) lower upper
        FitData(lower, (if isExact then lower else upper), weights, windows, least, greatest)

    static member internal OfValues(name: string, values: seq<float>) : FitData =
        Require.notNull name values

        let given =
            match values with
            | :? (float[]) as array -> array
            | _ -> Array.ofSeq values

        let struct (copy, least, greatest) = DataBlock.copyWithRange given
        if copy.Length = 0 then Require.fail name "hold at least one value" "empty"

        if not (Double.IsFinite least && Double.IsFinite greatest) then
            let index = Array.FindIndex(copy, (fun x -> not (Double.IsFinite x)))
            Require.fail name "hold only finite values" $"{Require.show copy[index]} at index {index}"

        FitData(copy, copy, [||], [||], least, greatest)

    static member internal OfCounts(name: string, counts: seq<int>) : FitData =
        Require.notNull name counts
        FitData.OfValues(name, Array.ofSeq counts |> Array.map float)

    /// The number of rows.
    member _.Count: int = lower.Length

    /// The number of observations, which is the sum of the weights.
    member _.TotalWeight: float = total

    /// Each row's value, or the lower end of its interval if it is censored.
    member _.Lower: IReadOnlyList<float> = Array.AsReadOnly lower

    /// Each row's value, or the upper end of its interval if it is censored.
    member _.Upper: IReadOnlyList<float> = Array.AsReadOnly upper

    /// Each row's weight.
    member this.Weights: IReadOnlyList<float> = Array.AsReadOnly(Array.init lower.Length this.WeightAt)

    /// Whether some value is known only to lie in an interval.
    member _.IsCensored: bool = not (obj.ReferenceEquals(lower, upper))

    /// Whether values outside some limits could not have been observed.
    member _.IsTruncated: bool = windows.Length > 0

    member internal _.Lows: float[] = lower
    member internal _.Highs: float[] = upper
    member internal _.GivenWeights: float[] = weights
    member internal _.Windows: (float * float)[] = windows

    /// The least of the exact values.
    member internal _.Least: float = least

    /// The greatest of the exact values.
    member internal _.Greatest: float = greatest

    member internal _.WeightAt(row: int) : float = if weights.Length = 0 then 1.0 else weights[row]

    member internal _.WindowAt(row: int) : float * float =
        if windows.Length = 0 then -infinity, infinity else windows[Math.Min(row, windows.Length - 1)]

    member internal _.Rows(rows: int[]) : FitData =
        let pick (column: 'C[]) = rows |> Array.map (fun row -> column[row])
        let kept = if weights.Length = 0 then weights else pick weights
        FitData.Of(pick lower, pick upper, kept, (if windows.Length > 1 then pick windows else windows))

    /// At most this many rows, evenly spread.
    member internal _.Spread(most: int) : int[] =
        let count = Math.Min(most, lower.Length)
        Array.init count (fun i -> int (int64 i * int64 lower.Length / int64 count))

    /// The distinct exact values in rising order, each with its total weight.
    member internal this.Tally() : (float * float)[] =
        let totals = Dictionary<float, float>()

        for row in 0 .. lower.Length - 1 do
            if lower[row] = upper[row] && this.WeightAt row > 0.0 then
                totals[lower[row]] <- totals.GetValueOrDefault lower[row] + this.WeightAt row

        let values, sums = Array.ofSeq totals.Keys, Array.ofSeq totals.Values
        Array.Sort(values, sums)
        Array.zip values sums

    member internal _.Within(name: string, limits: (float * float)[]) : FitData =
        for row in 0 .. lower.Length - 1 do
            let from, until = limits[Math.Min(row, limits.Length - 1)]
            let isExact = lower[row] = upper[row]

            if not (from < until) then
                Require.fail name "give a lower limit below the upper" $"{Require.show from} to {Require.show until}"

            if upper[row] < from || lower[row] > until || (not isExact && lower[row] = until) then
                Require.fail
                    name
                    "leave every observation within the limits of truncation"
                    $"{Require.show from} to {Require.show until} for {Require.show lower[row]} at index {row}"

        FitData(lower, upper, weights, limits, least, greatest)

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Describes the data for `Fitting.fit`.
[<RequireQualifiedAccess>]
module FitData =
    /// Finite values, each observed exactly.
    let ofValues (values: seq<float>) : FitData = FitData.OfValues(nameof values, values)

    /// Counts, each observed exactly.
    let ofCounts (counts: seq<int>) : FitData = FitData.OfCounts(nameof counts, counts)

    /// <summary>
    /// Interval-censored data, in which each value is above its lower bound and at most its upper bound.
    /// </summary>
    /// <param name="intervals">
    /// The bounds of each value. One of them may be infinite, and equal bounds give an exact value.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no intervals, or one is reversed, contains NaN or has no finite bound.
    /// </exception>
    let ofIntervals (intervals: seq<float * float>) : FitData =
        let lower, upper = Require.oneOrMore (nameof intervals) "interval" intervals |> Array.unzip

        for i in 0 .. lower.Length - 1 do
            if not (lower[i] <= upper[i] && (Double.IsFinite lower[i] || Double.IsFinite upper[i])) then
                Require.fail
                    (nameof intervals)
                    "have their ends in order, at least one of them finite"
                    $"{Require.show lower[i]} to {Require.show upper[i]} at index {i}"

        FitData.Of(lower, upper, [||], [||])

    /// <summary>Right-censored data, such as capped claims or the ages of parts that have not yet failed.</summary>
    /// <param name="isCensored">For each value, whether the true value is greater than the recorded one.</param>
    /// <param name="values">The recorded values.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no values, a value is not finite, or the two sequences differ in length.
    /// </exception>
    let rightCensored (isCensored: seq<bool>) (values: seq<float>) : FitData =
        let lower = (ofValues values).Lows
        let flags = Require.items (nameof isCensored) isCensored
        Dense.requireLength (nameof isCensored) lower.Length flags
        FitData.Of(lower, Array.map2 (fun flag x -> if flag then infinity else x) flags lower, [||], [||])

    /// Gives each row a frequency weight: a weight of 3 counts as three independent observations.
    let weighted (weights: seq<float>) (data: FitData) : FitData =
        Require.notNull (nameof data) data
        let given = Observations.copy (nameof weights) 1 weights
        Dense.requireLength (nameof weights) data.Count given

        for weight in given do
            Require.nonNegative (nameof weights) weight

        let total = Array.sum given

        if not (total > 0.0 && total < infinity) then
            Require.fail (nameof weights) "have a positive and finite sum" $"of sum {Require.show total}"

        FitData.Of(data.Lows, data.Highs, given, data.Windows)

    /// <summary>Marks data as truncated: values outside the limits could not have been observed.</summary>
    /// <param name="lower">The least observable value, which may be negative infinity.</param>
    /// <param name="upper">The greatest observable value, which may be positive infinity.</param>
    /// <param name="data">The observations.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The lower limit is not below the upper, or an observation lies outside them.
    /// </exception>
    let truncated (lower: float) (upper: float) (data: FitData) : FitData =
        Require.notNull (nameof data) data

        if Double.IsNaN upper || upper < data.Greatest then
            Require.fail (nameof upper) "be at least every observed value" upper

        data.Within(nameof lower, [| lower, upper |])

    /// Marks data as truncated, with separate limits for each row, as for policies with different deductibles.
    let truncatedEach (limits: seq<float * float>) (data: FitData) : FitData =
        Require.notNull (nameof data) data
        let given = Require.items (nameof limits) limits
        Dense.requireLength (nameof limits) data.Count given
        data.Within(nameof limits, given)
