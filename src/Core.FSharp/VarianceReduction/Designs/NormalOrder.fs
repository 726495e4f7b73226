namespace MonteCarlo

open System
open System.Collections.Generic

/// A rotation of the plane of two coordinates.
[<Struct; NoEquality; NoComparison>]
type internal GivensRotation = { First: int; Second: int; Cosine: float; Sine: float }

/// An orthogonal map of n independent standard normals, which leaves them independent and standard. Taking them as the
/// steps of a random walk, it lets a design's first and most even coordinates decide most of the walk.
[<NoEquality; NoComparison>]
type internal NormalOrder =
    {
        /// The normal that each of the design's coordinates starts as.
        Places: int[]
        /// Applied in order.
        Rotations: GivensRotation[]
    }

module internal NormalOrder =
    /// The Brownian bridge: the walk's end first, then its middle, then the middles of the halves. The scaled sum of a
    /// range of steps stands in the range's first place, until a rotation with a new normal splits it in two.
    let bridge (count: int) : NormalOrder =
        let ranges, rotations = Queue [ 0, count ], List<GivensRotation>()

        while ranges.Count > 0 do
            let first, length = ranges.Dequeue()

            if length > 1 then
                let left = length / 2
                let share = float left / float length
                rotations.Add { First = first; Second = first + left; Cosine = sqrt share; Sine = sqrt (1.0 - share) }
                ranges.Enqueue(first, left)
                ranges.Enqueue(first + left, length - left)

        { Places = [| yield 0; for rotation in rotations -> rotation.Second |]
          Rotations = rotations.ToArray() }

    /// The walk's leading principal components, and any completion of them. They hold 97% of its variance, and cost
    /// eight rotations a step where all n would cost n / 2.
    let principalComponents (count: int) : NormalOrder =
        let leading, n = Math.Min(8, count - 1), float count

        // The steps of the eigenvectors of min(i, j), which are orthogonal too.
        let steps =
            Array.init leading (fun k ->
                Array.init count (fun j -> cos (float ((2 * k + 1) * (2 * j + 1)) * Math.PI / (4.0 * n + 2.0))))

        // The rotations that take those to the first axes, as in a QR decomposition, are then undone in reverse.
        let rotations =
            [| for k in 0 .. leading - 1 do
                   for j in count - 1 .. -1 .. k + 1 do
                       let radius = Double.Hypot(steps[k][j - 1], steps[k][j])
                       let cosine, sine =
                           if radius = 0.0 then 1.0, 0.0 else steps[k][j - 1] / radius, steps[k][j] / radius

                       for vector in steps[k..] do
                           let upper, lower = vector[j - 1], vector[j]
                           vector[j - 1] <- cosine * upper + sine * lower
                           vector[j] <- cosine * lower - sine * upper

                       { First = j - 1; Second = j; Cosine = cosine; Sine = sine } |]

        { Places = Array.init count id; Rotations = Array.rev rotations }
