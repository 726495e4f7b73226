namespace MonteCarlo

open System

/// A set of vectors, with its boundary, in which hit-and-run can find where a line enters and leaves.
[<Sealed>]
type VectorRegion
    internal (dimension: int, contains: float[] -> bool, chords: float[] -> float[] -> (float * float) list) =
    /// The length of its vectors.
    member _.Dimension: int = dimension

    /// Whether a vector of length `Dimension` is in the region.
    member _.Contains(point: float[]) : bool =
        Dense.requireLength (nameof point) dimension point
        Array.forall Double.IsFinite point && contains point

    /// Disjoint intervals that hold every t with point + t direction in the region. They may hold more, but as a set
    /// of points they depend on the line alone.
    member internal _.Chords(point: float[], direction: float[]) : (float * float) list = chords point direction

    /// The same as `VectorRegion.polytope`, which calls it.
    [<ComponentModel.EditorBrowsable(ComponentModel.EditorBrowsableState.Never)>]
    static member OfInequalities(coefficients: MatrixLike, bounds: seq<float>) : VectorRegion =
        let rows = Dense.matrix (nameof coefficients) coefficients
        let limits = Dense.vector (nameof bounds) bounds
        Dense.requireLength (nameof bounds) rows.Length limits
        let slack (point: float[]) (i: int) = limits[i] - Dense.dot point.Length rows[i] point
        VectorRegion.OfFaces(
            rows[0].Length,
            rows.Length,
            slack,
            (fun direction i -> Dense.dot direction.Length rows[i] direction)
        )

    /// The points with no negative slack at any face. A face's slack falls at its rate along a direction.
    static member internal OfFaces
        (dimension: int, faces: int, slack: float[] -> int -> float, rate: float[] -> int -> float)
        : VectorRegion =
        let chords (point: float[]) (direction: float[]) =
            let mutable lower = -infinity
            let mutable upper = infinity

            for i in 0 .. faces - 1 do
                let speed = rate direction i

                if speed > 0.0 then upper <- Math.Min(upper, slack point i / speed)
                elif speed < 0.0 then lower <- Math.Max(lower, slack point i / speed)

            [ lower, upper ]

        VectorRegion(
            dimension,
            (fun point -> Seq.forall (fun i -> slack point i >= 0.0) (seq { 0 .. faces - 1 })),
            chords
        )

namespace MonteCarlo.FSharp

open MonteCarlo

/// Makes regions for hit-and-run.
[<RequireQualifiedAccess>]
module VectorRegion =
    /// The polytope of points x that satisfy A x <= b, for a matrix A of coefficients and a vector b of bounds.
    let inline polytope (coefficients: ^Matrix) (bounds: seq<float>) : VectorRegion =
        VectorRegion.OfInequalities(matrixLike coefficients, bounds)

    /// The box with these corners, whose coordinates may be infinite.
    let box (lower: seq<float>) (upper: seq<float>) : VectorRegion =
        Require.notNull (nameof lower) lower
        Require.notNull (nameof upper) upper
        let least, most = Array.ofSeq lower, Array.ofSeq upper
        let size = least.Length
        if size = 0 then Require.fail (nameof lower) "hold at least one number" "empty"
        Dense.requireLength (nameof upper) size most

        for i in 0 .. size - 1 do
            if not (least[i] < infinity) then
                Require.fail (nameof lower) "be below infinity" least[i]
            if not (least[i] < most[i]) then
                Require.fail (nameof upper) $"be above {Require.show least[i]}" most[i]

        let slack (point: float[]) (i: int) = if i < size then most[i] - point[i] else point[i - size] - least[i - size]
        let rate (direction: float[]) (i: int) = if i < size then direction[i] else -direction[i - size]
        VectorRegion.OfFaces(size, 2 * size, slack, rate)

    let private bySphere (isInside: bool) (center: seq<float>) (radius: float) : VectorRegion =
        let middle = Dense.vector (nameof center) center
        Require.positive (nameof radius) radius
        let offset (point: float[]) = Array.map2 (fun x m -> (x - m) / radius) point middle

        let contains (point: float[]) =
            let distance = Dense.norm (offset point)
            if isInside then distance <= 1.0 else distance >= 1.0

        let chords (point: float[]) (direction: float[]) =
            let from, speed = offset point, Dense.norm direction
            let nearest = -(Dense.dot from.Length from direction) / speed
            let lineDistance = Dense.norm (Array.map2 (fun x d -> x + nearest * d / speed) from direction)
            let half = sqrt ((1.0 - lineDistance) * (1.0 + lineDistance))
            let entry, exit = (nearest - half) * radius / speed, (nearest + half) * radius / speed

            match isInside, lineDistance < 1.0 with
            | true, true -> [ entry, exit ]
            | true, false -> []
            | false, true -> [ -infinity, entry; exit, infinity ]
            | false, false -> [ -infinity, infinity ]

        VectorRegion(middle.Length, contains, chords)

    /// The ball of points whose distance from the centre is at most the radius.
    let ball (center: seq<float>) (radius: float) : VectorRegion = bySphere true center radius

    /// The region of points whose distance from the centre is at least the radius.
    let outsideBall (center: seq<float>) (radius: float) : VectorRegion = bySphere false center radius

    /// The points of a region that pass a test. They need not be convex or connected.
    let where (contains: float[] -> bool) (region: VectorRegion) : VectorRegion =
        Require.notNull (nameof contains) contains
        Require.notNull (nameof region) region

        VectorRegion(
            region.Dimension,
            (fun point -> region.Contains point && contains point),
            (fun point direction -> region.Chords(point, direction))
        )
