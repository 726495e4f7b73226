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
        /// The matrices W and Y of a map I - Y W', with a row of eight for each normal; or both empty.
        Reflections: float[] * float[]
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
          Rotations = rotations.ToArray()
          Reflections = [||], [||] }

    /// The walk's eight leading principal components, which hold 97% of its variance, and any completion of them. The map
    /// is a product of Householder reflections in the WY form of Bischof and Van Loan (1987), which costs 16
    /// multiplications a step where all n components would cost n.
    let principalComponents (count: int) : NormalOrder =
        let rank, n = ReflectionKernel.Rank, float count
        let w, y = Array.zeroCreate (rank * count), Array.zeroCreate (rank * count)

        let normalize (x: float[]) : float[] =
            let length = sqrt (Array.sumBy (fun each -> each * each) x)
            Array.map (fun each -> if length > 1e-8 then each / length else 0.0) x

        /// (I - left right') x
        let apply (left: float[]) (right: float[]) (x: float[]) : float[] =
            let sumOver (length: int) (term: int -> float) = Array.sum (Array.init length term)
            let products = Array.init rank (fun k -> sumOver count (fun j -> right[rank * j + k] * x[j]))
            Array.init count (fun j -> x[j] - sumOver rank (fun k -> left[rank * j + k] * products[k]))

        for k in 0 .. Math.Min(rank, count - 1) - 1 do
            // The steps of the eigenvectors of min(i, j) are orthogonal too.
            let steps =
                normalize (
                    Array.init count (fun j -> cos (float ((2 * k + 1) * (2 * j + 1)) * Math.PI / (4.0 * n + 2.0)))
                )

            // This reflection takes axis k to where the earlier ones will carry it on to those steps.
            let mirror = apply w y steps |> Array.mapi (fun j x -> if j = k then x - 1.0 else x) |> normalize
            let image = apply y w mirror

            for j in 0 .. count - 1 do
                w[rank * j + k] <- mirror[j]
                y[rank * j + k] <- 2.0 * image[j]

        { Places = Array.init count id; Rotations = [||]; Reflections = w, y }
