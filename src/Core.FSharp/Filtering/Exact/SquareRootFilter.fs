namespace MonteCarlo

open System
open MathNet.Numerics

/// The normal vector Mean + Root z, where z is a vector of independent standard normal variates.
[<NoEquality; NoComparison>]
type internal RootNormal = { Mean: float[]; Root: float[][] }

/// A step's earlier variates in terms of its later ones: Shift + Kept z + Dropped v. Nothing later depends on v.
[<NoEquality; NoComparison>]
type internal BackwardStep = { Shift: float[]; Kept: float[][]; Dropped: float[][] }

/// The steps of the Kalman filter and smoother on square roots of covariances. No covariance is subtracted or inverted,
/// so a vague prior keeps the digits of precise observations, and any covariance may be singular.
module internal SquareRootFilter =
    let ofDistribution (normal: MultivariateNormal) : RootNormal =
        let columns = Array.init normal.Rank normal.Factor.Column
        { Mean = normal.Mean
          Root = Array.init normal.Dimension (fun i -> columns |> Array.map (fun column -> column[i])) }

    let toDistribution (state: RootNormal) : MultivariateNormal =
        let size, width = state.Mean.Length, RootArray.Width state.Root
        let covariance = state.Root |> Array.map (fun row -> state.Root |> Array.map (Dense.dot width row))

        if not (Array.forall Double.IsFinite state.Mean && Array.forall (Array.forall Double.IsFinite) covariance) then
            invalidOp
                "The Kalman filter's mean or covariance overflowed. Rescale the model, or check that it is stable."

        let array = RootArray(size, width)
        array.Place(0, 0, state.Root)
        MultivariateNormal(state.Mean, covariance, array.Factor(size, array.Triangulate size))

    /// offset + map * x. Columns of the map beyond the length of x are not used.
    let private affine (offset: float[]) (map: float[][]) (x: float[]) : float[] =
        Array.map2 (fun shift row -> shift + Dense.dot x.Length row x) offset map

    /// The array of map * state + noise, with room for more rows under it, and its width.
    let private imageArray (map: float[][]) (noise: RootNormal) (state: RootNormal) (more: int) : RootArray * int =
        let width = RootArray.Width state.Root + RootArray.Width noise.Root
        let array = RootArray(map.Length + more, width)
        array.PlaceProduct(map, state.Root)
        array.Place(0, RootArray.Width state.Root, noise.Root)
        array, width

    /// map * state + noise, with a root that has no more columns than rows.
    let private image (map: float[][]) (noise: RootNormal) (state: RootNormal) : RootNormal =
        let array, _ = imageArray map noise state 0
        let rank = (array.Triangulate map.Length).Length
        { Mean = affine noise.Mean map state.Mean; Root = array.Block(0, map.Length, 0, rank) }

    /// The next state, transition * state + noise.
    let predict (transition: float[][]) (noise: RootNormal) (state: RootNormal) : RootNormal * BackwardStep =
        let size, variates = transition.Length, RootArray.Width state.Root
        let array, width = imageArray transition noise state variates
        array.PlaceIdentity size
        let rank = (array.Triangulate size).Length

        { Mean = affine noise.Mean transition state.Mean; Root = array.Block(0, size, 0, rank) },
        { Shift = Array.zeroCreate variates
          Kept = array.Block(size, variates, 0, rank)
          Dropped = array.Block(size, variates, rank, width) }

    /// The state given that measurement * state + error was seen, and the log density of that. A reading that the
    /// earlier ones determine tells nothing more, and is impossible unless it agrees with them.
    let update
        (measurement: float[][])
        (error: RootNormal)
        (seen: float[])
        (state: RootNormal)
        : RootNormal * BackwardStep * float =
        let count, size, variates = seen.Length, state.Mean.Length, RootArray.Width state.Root
        let array, width = imageArray measurement error state (size + variates)
        array.Place(count, 0, state.Root)
        array.PlaceIdentity(count + size)
        let pivots = array.Triangulate count
        let rank, factor = pivots.Length, array.Factor(count, pivots)
        let innovation = Array.map2 (-) seen (affine error.Mean measurement state.Mean)
        let known = factor.Whiten innovation

        let agrees (i: int) (loadings: float[]) =
            let magnitude (a: float[]) (b: float[]) = Array.fold2 (fun sum x y -> sum + abs (x * y)) 0.0 a b
            let scale = abs seen[i] + magnitude measurement[i] state.Mean + magnitude loadings known
            abs (innovation[i] - Dense.dot rank loadings known) <= Dense.Slack * scale

        let logDensity =
            if rank = count || array.Block(0, count, 0, rank) |> Array.mapi agrees |> Array.forall id then
                -0.5 * Dense.dot rank known known - factor.LogVolume - float rank * Constants.LogSqrt2Pi
            else
                -infinity

        { Mean = affine state.Mean (array.Block(count, size, 0, rank)) known
          Root = array.Block(count, size, rank, width) },
        { Shift = array.Block(count + size, variates, 0, rank) |> Array.map (Dense.dot rank known)
          Kept = array.Block(count + size, variates, rank, width)
          Dropped = Array.create variates [||] },
        logDensity

    /// The variates of a state, of which nothing more is known.
    let variatesOf (state: RootNormal) : RootNormal =
        let count = RootArray.Width state.Root
        { Mean = Array.zeroCreate count
          Root = Array.init count (fun i -> Array.init count (fun j -> if i = j then 1.0 else 0.0)) }

    /// The distribution of a step's earlier variates, from that of its later ones.
    let stepBack (step: BackwardStep) (later: RootNormal) : RootNormal =
        image step.Kept { Mean = step.Shift; Root = step.Dropped } later

    /// The distribution of a state whose variates have this distribution.
    let given (variates: RootNormal) (state: RootNormal) : RootNormal =
        image state.Root { Mean = state.Mean; Root = [||] } variates
