namespace MonteCarlo

open System
open MathNet.Numerics

/// The multivariate normal distribution. If the covariance is singular, the draws lie in an affine subspace of
/// dimension `Rank`, and the density is with respect to volume in that subspace.
[<Sealed>]
type MultivariateNormal internal (mean: float[], covariance: float[][], factor: CovarianceFactor) =
    inherit Dist<float[]>()

    let distinct (name: string) (indices: seq<int>) : int[] =
        Require.notNull name indices
        let copy = Array.ofSeq indices
        let seen = Array.create mean.Length false

        for index in copy do
            Require.within name 0 (mean.Length - 1) index

            if seen[index] then Require.fail name "be distinct" $"a list with {index} twice"

            seen[index] <- true

        copy

    let means (indices: int[]) : float[] = indices |> Array.map (Array.get mean)
    let deviations (indices: int[]) : float[] = indices |> Array.map (fun i -> sqrt (covariance[i][i]))

    static member internal Create(mean: seq<float>, covariance: MatrixLike) : MultivariateNormal =
        let centre = Dense.vector (nameof mean) mean
        let matrix, factor = Covariance.read (nameof covariance) centre.Length covariance
        MultivariateNormal(centre, matrix, factor)

    member internal _.Factor: CovarianceFactor = factor

    /// The length of a draw.
    member _.Dimension: int = mean.Length

    /// The rank of the covariance, and the number of standard normal variates that a draw uses.
    member _.Rank: int = factor.Rank

    /// A copy of the mean.
    member _.Mean: float[] = Array.copy mean

    /// A copy of the covariance matrix.
    member _.Covariance: float[,] = array2D covariance

    /// The distribution of one coordinate, counted from 0. Its variance must be positive.
    member _.Coordinate(index: int) : Univariate<float> =
        Require.within (nameof index) 0 (mean.Length - 1) index

        if covariance[index][index] = 0.0 then
            Require.fail (nameof index) "be that of a coordinate with a positive variance" index

        NormalDistribution(mean[index], sqrt (covariance[index][index]))

    /// The joint distribution of one or more distinct coordinates, in the order given.
    member _.Marginal(indices: seq<int>) : MultivariateNormal =
        let kept = distinct (nameof indices) indices

        if kept.Length = 0 then
            Require.fail (nameof indices) "hold at least one index" "empty"

        let block = Dense.block kept covariance
        MultivariateNormal(means kept, block, Covariance.factorAgainst (deviations kept) block)

    /// The conditional distribution of the remaining coordinates, in their original order, given the values at
    /// `indices`. Values that are impossible under a singular covariance are refused.
    member _.Conditional(indices: seq<int>, values: seq<float>) : MultivariateNormal =
        let known = distinct (nameof indices) indices
        Require.notNull (nameof values) values
        let observed = Array.ofSeq values
        Dense.requireLength (nameof values) known.Length observed
        observed |> Array.iter (fun value -> Require.finite (nameof values) value)
        let free = Array.init mean.Length id |> Array.except known

        if free.Length = 0 then
            Require.fail (nameof indices) "leave at least one coordinate free" "all of them"

        let given = Covariance.factorAgainst (deviations known) (Dense.block known covariance)

        match given.TryWhiten(means known, observed) with
        | ValueNone ->
            raise (Require.error (nameof values) "be possible under the singular covariance" "outside the support")
        | ValueSome z ->
            // Each free coordinate's covariances with the independent standard normals behind the known ones.
            let loadings = free |> Array.map (fun i -> given.Whiten(known |> Array.map (Array.get covariance[i])))
            let centre = Array.map2 (fun i loading -> mean[i] + Dense.dot z.Length loading z) free loadings

            if not (Array.forall Double.IsFinite centre) then
                Require.fail (nameof values) "give a finite conditional mean" "too far out"

            let remainder (i: int) (a: float[]) =
                Array.map2 (fun j b -> covariance[i][j] - Dense.dot z.Length a b) free loadings

            let rest = Covariance.factorAgainst (deviations free) (Array.map2 remainder free loadings)
            MultivariateNormal(centre, rest.Product(), rest)

    /// Draws one vector and advances the state in place.
    override _.Sample(rng: byref<Rng>) : float[] =
        VectorDistribution.place mean 1.0 (factor.Apply(VectorDistribution.standardNormals factor.Rank &rng))

    /// The log density at a vector of length `Dimension`.
    override _.LogDensity(x: float[]) : float =
        VectorDistribution.logDensity mean.Length x (fun () ->
            let distance = factor.Distance(mean, x)
            -0.5 * distance * distance - factor.LogVolume - float factor.Rank * Constants.LogSqrt2Pi)

    /// The distribution's name, dimension and rank.
    override _.ToString() : string = $"MultivariateNormal(dimension = {mean.Length}, rank = {factor.Rank})"
