namespace MonteCarlo

open System

/// Finds where a density has its mass, with no knowledge of its scale.
module internal DensityGrid =
    /// Distances from 1e-300 to 1e300: every power of two, and eight to the octave at everyday sizes.
    let private distances: float[] =
        [| for k in -7976 .. 7976 do
               if k % 8 = 0 || abs k <= 160 then Double.Exp2(float k / 8.0) |]

    let private inside (lower: float) (upper: float) (points: seq<float>) : float[] =
        points
        |> Seq.filter (fun x -> x > lower && x < upper)
        |> Seq.map ((+) 0.0)
        |> Seq.distinct
        |> Seq.sort
        |> Array.ofSeq

    /// The top of a peak between two points, by golden section from a point between them that is above both.
    let goldenSection (steps: int) (logOf: float -> float) (left: float) (start: float) (right: float) : float =
        let mutable a, best, b = left, start, right
        let mutable height = logOf start

        for _ in 1..steps do
            let x = best + 0.382 * (if b - best > best - a then b - best else a - best)
            let y = logOf x

            if y > height then
                if x > best then a <- best else b <- best
                best <- x
                height <- y
            elif x > best then
                b <- x
            else
                a <- x

        best

    /// Points strictly inside a range, in order, between which exp(logOf x) has no peak that they can show. They spread
    /// geometrically from zero, from each finite end and from the 64 highest peaks found, and evenly between the ends.
    let points (logOf: float -> float) (lower: float) (upper: float) (hints: float[]) : float[] =
        let probes =
            seq {
                yield! hints
                0.0

                for k in 1..1023 do
                    lower + (upper - lower) * (float k / 1024.0)

                for d in distances do
                    yield! [| -d; d; lower + d; upper - d |]
            }
            |> inside lower upper

        let heights = Array.map logOf probes

        let isPeak (i: int) =
            let drop = heights[i] - Math.Min(heights[i - 1], heights[i + 1])
            heights[i] > heights[i - 1] && heights[i] >= heights[i + 1] && drop > 1e-3

        let around (i: int) =
            let peak = goldenSection 80 logOf probes[i - 1] probes[i] probes[i + 1]
            let reach = probes[i + 1] - probes[i - 1]
            [| for k in 0..52 do
                   yield! [| peak; peak - Math.ScaleB(reach, -k); peak + Math.ScaleB(reach, -k) |] |]

        seq { 1 .. probes.Length - 2 }
        |> Seq.filter isPeak
        |> Seq.sortByDescending (fun i -> heights[i])
        |> Seq.truncate 64
        |> Seq.collect around
        |> Seq.append probes
        |> inside lower upper
