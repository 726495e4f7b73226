namespace MonteCarlo

open System

/// A site of the cubic lattice as one integer, whose signed digits are its coordinates. Sites then add as vectors do.
module internal LatticeSite =
    let bits (dimension: int) : int = 63 / dimension

    /// The longest walk whose sites, and their neighbours, fit the digits.
    let maxSteps (dimension: int) : int = Math.Min(1_000_000, (1 <<< (bits dimension - 1)) - 2)

    /// One step along an axis.
    let unitStep (dimension: int) (axis: int) : int64 = 1L <<< (bits dimension * axis)

    let coordinates (dimension: int) (site: int64) : int[] =
        let width = bits dimension
        let point = Array.zeroCreate<int> dimension
        let mutable rest = site

        for axis in 0 .. dimension - 1 do
            let digit = (rest <<< (64 - width)) >>> (64 - width)
            point[axis] <- int digit
            rest <- (rest - digit) >>> width

        point

/// A walk from the origin of the square or cubic lattice that visits no site twice. It is immutable, and equal to any
/// other with the same sites.
[<Sealed; SavedByFields>]
type SelfAvoidingWalk internal (dimension: int, sites: int64[]) =
    /// Never changed.
    member internal _.Sites: int64[] = sites

    /// The unvisited neighbours of the last site.
    member internal _.Extensions() : ResizeArray<int64> =
        let free = ResizeArray<int64>(2 * dimension)

        for direction in 0 .. 2 * dimension - 1 do
            let step = LatticeSite.unitStep dimension (direction / 2)
            let next = sites[sites.Length - 1] + (if direction % 2 = 0 then step else -step)
            if Array.LastIndexOf(sites, next) < 0 then free.Add next

        free

    /// The number of coordinates of a site.
    member _.Dimension: int = dimension

    /// The number of steps, which is one less than the number of sites.
    member _.Steps: int = sites.Length - 1

    /// The squared distance between the two ends.
    member _.SquaredEndToEndDistance: float =
        LatticeSite.coordinates dimension sites[sites.Length - 1]
        |> Array.sumBy (fun x -> float x * float x)

    /// The number of ways to take one more step. Its mean over all walks of n steps is the number of walks of n + 1
    /// steps over the number of n.
    member this.FreeNeighbors: int = this.Extensions().Count

    /// The coordinates of each site in new arrays, from the origin on.
    member _.ToPoints() : int[][] = sites |> Array.map (LatticeSite.coordinates dimension)

    /// Whether the object is a walk through the same sites.
    override _.Equals(other: obj) : bool =
        match other with
        | :? SelfAvoidingWalk as that -> dimension = that.Dimension && sites = that.Sites
        | _ -> false

    /// A hash of the sites.
    override _.GetHashCode() : int = sites |> Array.fold (fun hash site -> HashCode.Combine(hash, site)) dimension

    /// The length and the dimension, as text.
    override this.ToString() : string = $"SelfAvoidingWalk({this.Steps} steps, {dimension} dimensions)"
