namespace MonteCarlo

open System

/// A column of draws in increasing order.
[<Sealed>]
type internal RankedColumn(values: float[]) =
    let sorted, rows = Array.copy values, Array.init values.Length id
    do Array.Sort(sorted, rows)

    /// For each row, the sum of the weights of the rows with a greater value and half those of its ties, over the rows.
    let above (weights: float[]) : float[] =
        let sums = Array.zeroCreate values.Length
        let mutable last = values.Length - 1
        let mutable greater = 0.0

        while last >= 0 do
            let mutable first = last
            let mutable tied = weights[rows[last]]

            while first > 0 && sorted[first - 1] = sorted[last] do
                first <- first - 1
                tied <- tied + weights[rows[first]]

            for i in first..last do
                sums[rows[i]] <- (greater + 0.5 * tied) / float values.Length

            greater <- greater + tied
            last <- first - 1

        sums

    let ranks = above (Array.create values.Length 1.0) |> Array.map (fun share -> 0.5 - share)

    member _.Values: float[] = values
    member _.Least: float = sorted[0]
    member _.Greatest: float = sorted[sorted.Length - 1]

    /// Each row's midrank, from -1/2 to 1/2.
    member _.Ranks: float[] = ranks

    member _.Above(weights: float[]) : float[] = above weights

    member _.Place(p: float) : int = int (QuantileEstimate.rank (int64 values.Length) p) - 1
    member _.At(place: int) : float = sorted[place]

    /// Whether other rows have the value at a place.
    member _.IsTied(place: int) : bool =
        (place > 0 && sorted[place - 1] = sorted[place])
        || (place + 1 < sorted.Length && sorted[place + 1] = sorted[place])

    /// The mean of another column where this one has the value at a place: over its ties, or else over its neighbours.
    member this.MeanAt(place: int, other: float[]) : float =
        if this.IsTied place then
            rows |> Array.filter (fun row -> values[row] = sorted[place]) |> Array.averageBy (Array.get other)
        else
            let room = Math.Min(place, values.Length - 1 - place)
            let reach = Math.Min(room, int (2.0 * sqrt (float room)))
            rows[place - reach .. place + reach] |> Array.averageBy (Array.get other)

/// A mean, and each row's influence on it.
[<NoEquality; NoComparison>]
type internal Influenced = { Value: float; Influences: float[] }

/// The first evaluations of each replicate, with a column for each output and input, and the figures that relate two
/// columns. The replicates lie end to end.
[<Sealed>]
type internal RetainedDraws(columns: float[][], replicates: int) =
    let count = columns[0].Length
    let ranked = columns |> Array.map (fun column -> lazy (RankedColumn column))

    let split (column: float[]) : float[][] =
        let sizes = Array.init replicates (Replicates.share (int64 count) replicates)
        Array.map2 (Array.sub column) (Array.scan (+) 0 sizes).[.. replicates - 1] sizes

    member _.Count: int = count
    member _.Column(index: int) : float[] = columns[index]

    member _.Estimate(bounds: float * float, figure: Influenced) : Estimate =
        let centre, size = Array.average figure.Influences, float count / float replicates

        split figure.Influences
        |> Array.map (Array.sumBy (fun influence -> (influence - centre) / size))
        |> Replicates.within bounds (int64 count) figure.Value

    member this.Estimate(figure: Influenced) : Estimate = this.Estimate((-infinity, infinity), figure)

    member _.Correlation(i: int, j: int) : Estimate =
        let parts = Array.map2 (fun x y -> RunningCovariance.Centre [| x; y |]) (split columns[i]) (split columns[j])
        Replicates.correlation parts 0 1

    /// Spearman's correlation, of midranks. A row also moves the ranks of the others, which its influence includes.
    member this.RankCorrelation(i: int, j: int) : Estimate =
        let x, y = ranked[i].Value, ranked[j].Value
        let u, v = x.Ranks, y.Ranks
        let product (a: float[]) (b: float[]) = Dense.dot count a b / float count
        let uu, vv = product u u, product v v

        if x.Least = x.Greatest || y.Least = y.Greatest then
            this.Estimate { Value = 0.0; Influences = Array.zeroCreate count }
        else
            let spread = sqrt (uu * vv)
            let r = Math.Clamp(product u v / spread, -1.0, 1.0)
            let xv, yu, xu, yv = x.Above v, y.Above u, x.Above u, y.Above v

            let influence (k: int) =
                (u[k] * v[k] + xv[k] + yu[k]) / spread
                - 0.5 * r * ((u[k] * u[k] + 2.0 * xu[k]) / uu + (v[k] * v[k] + 2.0 * yv[k]) / vv)

            this.Estimate((-1.0, 1.0), { Value = r; Influences = Array.init count influence })

    /// The mean of a column over the share 1 - p of the rows in which another is greatest. The rows that tie with the
    /// quantile share what is left of that, so the means of parts add up to the expected shortfall of their sum.
    member _.TailMean(column: int, by: int, p: float) : Influenced =
        let x, y = ranked[by].Value, columns[column]
        let place = x.Place p
        let edge, atEdge = x.At place, x.MeanAt(place, y)
        let rowsWhere (test: float -> bool) = x.Values |> Array.sumBy (fun value -> if test value then 1.0 else 0.0)
        let tail = float count * (1.0 - p)
        let tieWeight = (tail - rowsWhere (fun value -> value > edge)) / rowsWhere (fun value -> value = edge)

        let influences =
            (x.Values, y)
            ||> Array.map2 (fun value own ->
                let weight =
                    if value > edge then 1.0
                    elif value = edge then tieWeight
                    else 0.0
                weight * (own - atEdge) / (1.0 - p))

        { Value = atEdge + Array.average influences; Influences = influences }

    /// The mean of a column over the rows in which another is at or beyond its quantile on one side, where that side
    /// holds the share p. If one value is the quantile on both sides, it is left out where any row lies beyond it. It
    /// also gives the last value that is taken in, and the number of rows.
    member _.ConditionalMean(column: int, by: int, side: Side, p: float) : Influenced * float * int =
        let x, y = ranked[by].Value, columns[column]
        let low, high = x.Place p, count - 1 - x.Place p
        let place, sign, last = if side = Side.Upper then high, 1.0, x.Greatest else low, -1.0, x.Least
        let quantile = x.At place
        let isStrict = x.At low = x.At high && quantile <> last
        let isIn (value: float) = sign * value > sign * quantile || (value = quantile && not isStrict)
        let rows = Array.init count id |> Array.filter (fun row -> isIn x.Values[row])
        let mean = rows |> Array.averageBy (Array.get y)
        // A quantile that is no tie moves with the sample, and takes in rows whose mean is that at the edge.
        let centre = if x.IsTied place then mean else x.MeanAt(place, y)
        let influences = Array.zeroCreate count

        for row in rows do
            influences[row] <- (y[row] - centre) * (float count / float rows.Length)

        let edge = sign * (rows |> Array.map (fun row -> sign * x.Values[row]) |> Array.min)
        { Value = mean; Influences = influences }, edge, rows.Length
