namespace MonteCarlo

open System

/// What the levels beyond the finest would add, judged from three or more levels.
module internal MultilevelBias =
    /// The sum of the means beyond the finest level, if they go on falling geometrically. Their ratio is fitted, and
    /// kept between those of weak orders 2 and 1/2 under halving, since the finest means are noisy.
    let fitted (levels: LevelSummary[]) : float =
        let corrections = Array.tail levels
        let points =
            [| for level in corrections do
                   if level.Mean <> 0.0 then float level.Level, log (abs level.Mean) |]

        let slope =
            if points.Length < 2 then
                0.0
            else
                let middle = Array.averageBy fst points
                Array.sumBy (fun (x, y) -> (x - middle) * y) points
                / Array.sumBy (fun (x, _) -> (x - middle) * x) points

        let ratio = Math.Clamp(exp slope, 0.25, sqrt 0.5)

        Array.rev corrections
        |> Array.truncate 3
        |> Array.mapi (fun back level -> abs level.Mean * pown ratio (back + 1) / (1.0 - ratio))
        |> Array.max

    /// The factor by which the variance falls at each level: over the last two steps or over all, whichever is slower.
    let private varianceRatio (levels: LevelSummary[]) : float =
        let finest = levels.Length - 1
        let over (steps: int) = (levels[finest].Variance / levels[finest - steps].Variance) ** (1.0 / float steps)
        Math.Max(over (Math.Min(2, finest - 1)), over (finest - 1))

    /// Whether the last three means stand clear of their errors, have one sign, and fall by a ratio of at most 0.6.
    let private hasTrend (levels: LevelSummary[]) : bool =
        let falls (coarse: LevelSummary, fine: LevelSummary) =
            let size, error = abs fine.Mean, fine.Moments.StandardError
            coarse.Mean * fine.Mean > 0.0 && size > 3.0 * error && size + error < 0.6 * abs coarse.Mean

        levels.Length > 3 && levels[levels.Length - 3 ..] |> Array.pairwise |> Array.forall falls

    /// Above this kurtosis a level's differences count as rare.
    [<Literal>]
    let private RareKurtosis: float = 30.0

    /// A barrier or another jump in the payoff makes the differences rare and large: their variance falls slowly and
    /// their kurtosis grows (Giles, 2015). Coarse levels may not yet see the jump, so their means predict little.
    let private isRough (levels: LevelSummary[]) : bool =
        let limit = Math.Clamp(3.0 * levels[1].Moments.Kurtosis, RareKurtosis, 100.0)
        let hasGrown = levels[2..] |> Array.exists (fun level -> level.Moments.Kurtosis > limit)
        let ratio = varianceRatio levels
        (ratio > 0.65 || (hasGrown && ratio > 0.4)) && not (hasTrend levels)

    /// The mean that a level's rare differences would have if they had one sign. With a chance p and exponential
    /// sizes of mean d, their mean is p d, their variance 2 p d^2 and their kurtosis 6 / p.
    let private rarePart (level: LevelSummary) : float =
        let kurtosis = level.Moments.Kurtosis
        if kurtosis > RareKurtosis then sqrt (3.0 * level.Variance / kurtosis) else 0.0

    /// On rough levels the means are taken to fall at weak order 1/2, from the last three and their noise. Until the
    /// variance is down to a third of its peak, a mean may be small only because rare differences cancel the others.
    let estimate (levels: LevelSummary[]) : float =
        if isRough levels then
            let ratio, corrections = sqrt 0.5, Array.tail levels
            let last = corrections |> Array.rev |> Array.truncate 3
            let carried (part: LevelSummary -> float) =
                last |> Array.mapi (fun back level -> part level * pown ratio back)
            let total = Array.sum (carried (fun level -> abs level.Mean)) + Dense.norm (carried _.Moments.StandardError)
            let peak = corrections |> Array.map _.Variance |> Array.max
            let isNearPeak = 0.5 * (last[0].Variance + last[1].Variance) > peak / 3.0
            let size = Math.Max(total / float last.Length, (if isNearPeak then Array.averageBy rarePart last else 0.0))
            Math.Max(fitted levels, size * ratio / (1.0 - ratio))
        else
            fitted levels

    /// Two or three corrections may be small only because two errors cancel there. A run ends below level 4 only if
    /// they show a trend, or their variance falls as fast as it does for a smooth payoff under a good scheme.
    let isTooCoarse (levels: LevelSummary[]) : bool =
        levels.Length < 5 && varianceRatio levels > 0.4 && not (hasTrend levels)
