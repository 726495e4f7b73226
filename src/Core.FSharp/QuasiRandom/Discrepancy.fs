namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Measures how far points in the unit cube are from uniform, by comparing the volumes of boxes with the fractions of
/// the points that they contain.
[<RequireQualifiedAccess>]
module Discrepancy =
    let private inCube (points: seq<float[]>) : float[][] =
        Require.notNull (nameof points) points
        let rows = [| for point in points -> Dense.vector (nameof points) point |]
        if rows.Length = 0 then
            Require.fail (nameof points) "hold at least one point" "empty"

        for row in rows do
            Dense.requireLength (nameof points) rows[0].Length row
            row |> Array.iter (fun x -> Require.probability (nameof points) x)

        rows

    /// The largest gap over the boxes whose sides before `axis` are fixed. The points inside those sides come sorted by
    /// their last coordinate. Closed boxes can hold too many points, and open ones too few.
    let rec private largestGap
        (isClosed: bool)
        (share: float)
        (axis: int)
        (last: int)
        (volume: float)
        (inside: float[][])
        : float =
        let mutable gap = if isClosed then 0.0 else volume - share * float inside.Length

        if axis = last then
            for i in 0 .. inside.Length - 1 do
                let size = volume * inside[i][axis]
                gap <- Math.Max(gap, (if isClosed then share * float (i + 1) - size else size - share * float i))
        else
            for side in Array.append (inside |> Array.map (fun point -> point[axis])) [| 1.0 |] do
                let kept = inside |> Array.filter (fun point -> point[axis] < side || (isClosed && point[axis] = side))
                gap <- Math.Max(gap, largestGap isClosed share (axis + 1) last (volume * side) kept)

        gap

    /// The exact star discrepancy: the largest difference between the volume of a box with a corner at the origin and
    /// the fraction of the points in it. For n points in d dimensions the work is (n + 1)^d, which may be at most 2^30:
    /// 32,767 points in two dimensions, 1,023 in three, 180 in four.
    let star (points: seq<float[]>) : float =
        let rows = inCube points
        let last = rows[0].Length - 1

        if float (rows.Length + 1) ** float (last + 1) > float (1 <<< 30) then
            Require.fail
                (nameof points)
                "have (count + 1)^dimensions at most 2^30 (the L2 discrepancy has no such limit)"
                $"{rows.Length} points in {last + 1} dimensions"

        let sorted, share = rows |> Array.sortBy (fun point -> point[last]), 1.0 / float rows.Length
        Math.Max(largestGap true share 0 last 1.0 sorted, largestGap false share 0 last 1.0 sorted)

    /// The largest gap over the intervals of the last axis, in one pass. With e(i) the share of the points before point
    /// i less the volume before it, an interval's gap is a difference of two values of e, so the best start is kept.
    let private largestIntervalGap
        (isClosed: bool)
        (share: float)
        (last: int)
        (volume: float)
        (inside: float[][])
        : float =
        let mutable gap = 0.0
        let mutable start = 0.0

        for i in 0 .. inside.Length - 1 do
            let excess = share * float i - volume * inside[i][last]

            if isClosed then
                if excess < start then start <- excess
                if excess + share - start > gap then gap <- excess + share - start
            else
                if start - excess > gap then gap <- start - excess
                if excess + share > start then start <- excess + share

        if isClosed then gap else Math.Max(gap, start + volume - share * float inside.Length)

    /// As largestGap, with both ends of each side free.
    let rec private largestBoxGap
        (isClosed: bool)
        (share: float)
        (axis: int)
        (last: int)
        (volume: float)
        (inside: float[][])
        : float =
        if axis = last then
            largestIntervalGap isClosed share last volume inside
        elif inside.Length = 0 then
            if isClosed then 0.0 else volume
        else
            let ends = inside |> Array.map (fun point -> point[axis]) |> Array.append [| 0.0; 1.0 |] |> Array.distinct
            let mutable gap = 0.0

            for lower in ends do
                let above =
                    inside |> Array.filter (fun point -> point[axis] > lower || (isClosed && point[axis] = lower))

                for upper in ends do
                    if upper > lower || (isClosed && upper = lower) then
                        let kept =
                            above
                            |> Array.filter (fun point -> point[axis] < upper || (isClosed && point[axis] = upper))

                        gap <-
                            Math.Max(gap, largestBoxGap isClosed share (axis + 1) last (volume * (upper - lower)) kept)

            gap

    /// The exact extreme (ordinary) discrepancy: the largest difference between the volume of any axis-parallel box and
    /// the fraction of the points in it. For n points in d dimensions the work is n ((n + 2)^2 / 2)^(d - 1), which may
    /// be at most 2^30: 1,288 points in two dimensions, 82 in three, 24 in four.
    let extreme (points: seq<float[]>) : float =
        let rows = inCube points
        let n, last = float rows.Length, rows[0].Length - 1

        if n * (0.5 * (n + 2.0) * (n + 2.0)) ** float last > float (1 <<< 30) then
            Require.fail
                (nameof points)
                "have count ((count + 2)^2 / 2)^(dimensions - 1) at most 2^30 (the star discrepancy takes more)"
                $"{rows.Length} points in {last + 1} dimensions"

        let sorted = rows |> Array.sortBy (fun point -> point[last])
        Math.Max(largestBoxGap true (1.0 / n) 0 last 1.0 sorted, largestBoxGap false (1.0 / n) 0 last 1.0 sorted)

    /// The L2-star discrepancy, by the formula of Warnock (1972), in n^2 d steps for n points in d dimensions. Its
    /// terms cancel, so values near 1e-8 times 3^(-d/2) are lost to rounding, and they underflow beyond about 600
    /// dimensions.
    let l2 (points: seq<float[]>) : float =
        let rows = inCube points
        let n, d = float rows.Length, rows[0].Length

        let overlap (a: float[]) (b: float[]) =
            let mutable product = 1.0

            for k in 0 .. d - 1 do
                product <- product * (1.0 - Math.Max(a[k], b[k]))

            product

        let term (a: float[]) =
            let single = a |> Array.fold (fun product x -> product * 0.5 * (1.0 - x * x)) 1.0
            Array.sumBy (overlap a) rows / n - 2.0 * single + 3.0 ** float -d

        sqrt (Math.Max(0.0, Array.sumBy term rows / n))
