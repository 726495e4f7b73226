namespace MonteCarlo

open System

/// The rows near a jump from which its effect is estimated: those whose distance is from -Below to Above. The two are
/// equal, or one is 0. The bandwidth is half of the band's reach, and the whole reach gives the estimate of the bias.
[<Struct; NoEquality; NoComparison>]
type internal Band =
    { Below: float
      Above: float }

    member this.Reach: float = Math.Max(this.Below, this.Above)
    member this.IsOneSided: bool = this.Below = 0.0 || this.Above = 0.0

    /// The kernel's weight at a distance within the band, and the weight that estimates its bias. The symmetric kernel
    /// has order 4, and the one-sided kernel has order 3.
    member this.Weights(distance: float) : struct (float * float) =
        let bandwidth, isOneSided = 0.5 * this.Reach, this.IsOneSided

        let inline kernel (u: float) =
            if u >= 1.0 then 0.0
            elif isOneSided then 12.0 * (1.0 - u) * (1.0 - 5.0 * u + 5.0 * u * u)
            else 15.0 / 32.0 * (1.0 - u * u) * (3.0 - 7.0 * u * u)

        let narrow = kernel (abs distance / bandwidth) / bandwidth
        let wide = kernel (abs distance / this.Reach) / this.Reach
        struct (narrow, (wide - narrow) / (if isOneSided then 7.0 else 15.0))

/// The distances from one jump or corner in the rows of a pilot, from which its band is chosen.
[<Sealed>]
type internal PilotDistances(values: float[]) =
    /// The rows with a finite distance, the nearest first.
    let nearest: Lazy<int[]> =
        lazy
            (let rows = Array.init values.Length id |> Array.filter (fun row -> Double.IsFinite values[row])
             Array.Sort(rows |> Array.map (fun row -> abs values[row]), rows)
             rows)

    let side (sign: float) : float[] =
        nearest.Value
        |> Array.map (fun row -> sign * values[row])
        |> Array.filter (fun distance -> distance > 0.0)

    let sides: Lazy<float[] * float[]> = lazy (side -1.0, side 1.0)

    let nearestAtom (distances: float[]) : float =
        let mutable found = infinity

        for i in distances.Length - 1 .. -1 .. 1 do
            if distances[i] = distances[i - 1] then found <- distances[i]

        found

    member _.Values: float[] = values
    member _.Nearest: int[] = nearest.Value

    /// The distance within which this share of the rows lie.
    member _.Holding(share: float) : float =
        let rank = Math.Max(int (share * float values.Length), 4)
        if rank < nearest.Value.Length then abs values[nearest.Value[rank]] else infinity

    /// The distance over which the density may change much, and twice the share of the rows that lie on the emptier
    /// side. In a tail, or near an end of the support, the emptier side sets the scale.
    member _.Scale: float * float =
        let below, above = sides.Value
        let short, long = if below.Length <= above.Length then below, above else above, below
        let spread (side: float[]) = Math.Min(side[side.Length * 9 / 10], 2.5 * side[side.Length / 2])

        let scale =
            if short.Length >= 10 then Math.Min(spread short, spread long)
            elif short.Length > 0 then Math.Max(Array.last short, long[Math.Min(2, long.Length - 1)])
            elif long.Length > 0 then long[0]
            else 0.0

        scale, 2.0 * float short.Length / float values.Length

    /// The widest band that holds no value which came up twice.
    member _.BetweenAtoms: Band = { Below = nearestAtom (fst sides.Value); Above = nearestAtom (snd sides.Value) }

    /// If another distance is a function of this one near 0, the value of this one at which the other is 0.
    member _.RootOf(other: float[]) : float option =
        let rows = Array.truncate 8 nearest.Value

        if rows.Length < 8 then
            None
        else
            let low, high = Array.minBy (Array.get values) rows, Array.maxBy (Array.get values) rows
            let span = values[high] - values[low]
            let slope = (other[high] - other[low]) / span
            let rootFrom (row: int) = values[row] - other[row] / slope
            let scatter = rows |> Array.map (fun row -> abs (rootFrom row - rootFrom low)) |> Array.max

            if scatter <= 0.01 * span then
                let root = rootFrom rows[0]
                Some(if abs root <= 4.0 * scatter + 1e-6 * span then 0.0 else root)
            else
                None

    /// Whether the sign of another distance differs much between the two halves of a band with this reach.
    member _.Separates(other: float[], reach: float) : bool =
        let rows = nearest.Value
        let mutable inside = 0
        let mutable outside = rows.Length

        while inside < outside do
            let middle = (inside + outside) / 2
            if abs values[rows[middle]] < reach then inside <- middle + 1 else outside <- middle

        let counts, sums = Array.zeroCreate<float> 2, Array.zeroCreate<float> 2

        for rank in 0 .. 1 + inside / 256 .. inside - 1 do
            let row = rows[rank]
            let half = if values[row] < 0.0 then 0 else 1
            counts[half] <- counts[half] + 1.0
            // Two jumps at the same distance are one jump.
            if abs other[row] <> abs values[row] then
                sums[half] <- sums[half] + (if other[row] < 0.0 then -1.0 else 1.0)

        let noise = sqrt (1.0 / counts[0] + 1.0 / counts[1])
        abs (sums[0] / counts[0] - sums[1] / counts[1]) > Math.Max(0.8, 4.0 * noise)

module internal Bandwidths =
    /// The reach of a band for a run of this many rows. It shrinks faster than would give the least mean squared error,
    /// so that the bias vanishes beside the standard error.
    let reach (samples: float) (distances: PilotDistances) : float =
        let scale, share = distances.Scale
        scale * Math.Min(1.0, 1.8 * (samples * share) ** (-1.0 / 7.0))

    /// The best band within some limits. A one-sided kernel has about eight times the variance of a symmetric one.
    let within (limits: Band) : Band =
        let narrower = Math.Min(limits.Below, limits.Above)

        if 8.0 * narrower >= limits.Reach then { Below = narrower; Above = narrower }
        elif limits.Below > limits.Above then { limits with Above = 0.0 }
        else { limits with Below = 0.0 }
