namespace MonteCarlo

open System

/// The figures of one output, from the moments and the values of each replicate.
[<Sealed>]
type internal OutputDistribution(moments: RunningMoments[], values: OrderedValues[][]) =
    let all = moments |> Array.reduce (fun first second -> first.Merge second)
    let count = all.Count
    let size = float count / float moments.Length
    let pieces = Array.concat values

    let atMost (x: float) (some: OrderedValues[]) : int64 =
        let mutable sum = 0L

        for piece in some do
            sum <- sum + piece.AtMost x

        sum

    /// The value of a rank from 1, by bisection on the doubles in their order. Beyond the ranks it is infinite.
    let orderStatistic (rank: int64) : float =
        let ofKey (key: int64) = Math.CopySign(BitConverter.Int64BitsToDouble(abs key), float key)
        let mutable high = BitConverter.DoubleToInt64Bits infinity
        let mutable low = -high
        // Each piece's count below the bracket, at its top and at its middle. One with no value inside is not searched.
        let under, upTo = Array.zeroCreate<int64> pieces.Length, Array.create pieces.Length Int64.MaxValue
        let counts = Array.zeroCreate<int64> pieces.Length

        while low < high do
            let middle = (low >>> 1) + (high >>> 1) + (low &&& high &&& 1L)
            let x = ofKey middle

            for i in 0 .. pieces.Length - 1 do
                counts[i] <- if under[i] = upTo[i] then under[i] else pieces[i].AtMost x

            let isEnough = Array.sum counts >= rank
            counts.CopyTo((if isEnough then upTo else under), 0)
            if isEnough then high <- middle else low <- middle + 1L

        ofKey low

    let rankOf (p: float) : int64 = QuantileEstimate.rank count p

    /// The influences on a share of the evaluations, from the number that each replicate has of it.
    let shares (hits: int64[]) : float[] =
        let share = float (Array.sum hits) / float count
        hits |> Array.mapi (fun r own -> (float own - share * float moments[r].Count) / size)

    let probability (hits: int64[]) : Estimate =
        let total = Array.sum hits
        let value, rarer = float total / float count, Math.Min(total, count - total)
        let estimate = Replicates.within (0.0, 1.0) count value (shares hits)

        if float rarer >= Replicates.EnoughInTail then
            estimate
        else
            // The replicates show too little of so few hits, and a design does little for them.
            let warnings =
                if total = 0L then [ MeanEstimate.noHits count ]
                elif rarer = 0L then [ MeanEstimate.noVariation count ]
                else Replicates.fewInTail (float rarer)

            let error = sqrt (value * (1.0 - value) / float count)
            Estimate(value, error, count, false, Intervals.binomial total count, Array.ofList warnings)

    let mean: Lazy<Estimate> =
        lazy
            (moments
             |> Array.map (fun own -> (own.Mean - all.Mean) * (float own.Count / size))
             |> Replicates.estimate count all.Mean)

    /// Its influence is sd (z^2 - 1) / 2 in standard units. The mean's variance stands for Bessel's correction.
    let standardDeviation: Lazy<Estimate> =
        lazy
            (let variance = all.M2 / float count
             let sd = Math.ScaleB(sqrt variance, all.Exponent)

             moments
             |> Array.map (fun replicate ->
                 let own = replicate.InUnits all.Exponent
                 let gap = own.ScaledMean - all.ScaledMean
                 let squares = own.M2 + float own.Count * gap * gap
                 if variance = 0.0 then 0.0 else 0.5 * sd * ((squares / variance - float own.Count) / size))
             |> Replicates.within (0.0, infinity) count (Double.Hypot(sd, mean.Value.StandardError))
             |> fun estimate -> if estimate.Warnings.Count > 0 then estimate else estimate.Warn(Replicates.longTail all))

    member _.Mean: Estimate = mean.Value
    member _.StandardDeviation: Estimate = standardDeviation.Value

    member _.Above(x: float) : Estimate =
        values |> Array.mapi (fun r own -> moments[r].Count - atMost x own) |> probability

    member _.Below(x: float) : Estimate = values |> Array.map (atMost (Math.BitDecrement x)) |> probability

    /// The interval is that of the share below the quantile, mapped through the order statistics (Woodruff, 1952).
    member _.Quantile(p: float) : Estimate =
        let rank = rankOf p
        let value, beyond = orderStatistic rank, float count * Math.Min(p, 1.0 - p)

        // Where many evaluations share the value, the end of their run that is nearer the rank decides.
        let upTo, below = Array.map (atMost value) values, Array.map (atMost (Math.BitDecrement value)) values
        let nearer = [ upTo; below ] |> List.minBy (fun hits -> abs (Array.sum hits - rank))
        let terms, ties = RunningMoments.Of(ReadOnlySpan(shares nearer)), float (Array.sum upTo - Array.sum below)

        let isFar = beyond < Replicates.EnoughInTail
        let spread = if isFar then sqrt (float count * p * (1.0 - p)) else float count * terms.StandardError

        let interval (level: float) =
            let ranks = Intervals.student (float count * p + 0.5) spread (float (terms.Count - 1L)) level
            let lower, upper =
                Math.Min(rank - 1L, int64 (round ranks.Lower)), Math.Max(rank + 1L, int64 (round ranks.Upper))
            ConfidenceInterval(orderStatistic lower, orderStatistic upper, level)

        let usual = interval 0.95
        let width = if Digits.isRounding value usual.Width then 0.0 else usual.Width

        let warnings =
            if isFar then Replicates.fewInTail beyond
            elif width = 0.0 then [ Replicates.noVariation ]
            // In a long run one value that is kept stands for up to a millionth of the evaluations.
            elif ties > Math.Max(spread, 1.0 + 1e-6 * float count) then [ Replicates.tied ]
            elif MeanEstimate.isRounding 1.0 terms then [ Replicates.evenlySplit ]
            else Replicates.doubts 1.0 terms

        let error = width / (2.0 * NormalTail.quantile 0.975)
        let cached (level: float) = if level = 0.95 then usual else interval level
        Estimate(value, error, count, false, cached, Array.ofList warnings)

    /// v + E max(X - v, 0) / (1 - p) at the quantile v, or its mirror image. It is flat in v there, so the error of v does
    /// not count (Rockafellar and Uryasev, 2000).
    member _.Shortfall(side: Side, p: float) : Estimate =
        let quantile = orderStatistic (rankOf p)
        let tail, sign = if side = Side.Upper then 1.0 - p, 1.0 else p, -1.0
        let excesses =
            values |> Array.map (Array.sumBy (fun piece -> piece.Excess(side, quantile, 1.0 / (size * tail))))
        let excess = Array.average excesses

        let influences = excesses |> Array.mapi (fun r own -> sign * (own - excess * (float moments[r].Count / size)))
        (Replicates.estimate count (quantile + sign * excess) influences)
            .Warn(Replicates.fewInTail (float count * tail))
