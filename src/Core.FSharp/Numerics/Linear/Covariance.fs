namespace MonteCarlo

open System

/// A matrix A, with as many columns as its rank, such that A A' is a covariance matrix. Row `order[k]` of A is
/// `lower[k]`, and those rows form a lower triangle followed, if the covariance is singular, by full rows.
[<Sealed>]
type internal CovarianceFactor(order: int[], lower: float[][], rank: int) =
    let rowOf (i: int) : float[] = lower[Array.IndexOf(order, i)]

    let logVolume =
        lazy
            (if rank = order.Length then
                 Array.init rank (fun k -> log (lower[k][k])) |> Array.sum
             else
                 // The lengths of the columns after Gram-Schmidt multiply to the root of det(A' A).
                 let columns = Array.init rank (fun j -> lower |> Array.map (fun row -> row[j]))
                 let mutable sum = 0.0

                 for j in 0 .. rank - 1 do
                     let length = Dense.norm columns[j]
                     let direction = columns[j] |> Array.map (fun x -> x / length)
                     sum <- sum + log length

                     for later in j + 1 .. rank - 1 do
                         let along = Dense.dot direction.Length direction columns[later]
                         columns[later] <- Array.map2 (fun x d -> x - along * d) columns[later] direction

                 sum)

    member _.Dimension: int = order.Length
    member _.Rank: int = rank
    member _.IsDefinite: bool = (rank = order.Length)

    /// Half the log of the product of the covariance's positive eigenvalues.
    member _.LogVolume: float = logVolume.Value

    /// Column j of A.
    member _.Column(j: int) : float[] = Array.init order.Length (fun i -> (rowOf i)[j])

    /// A A'.
    member _.Product() : float[][] =
        let rows = Array.init order.Length rowOf
        rows |> Array.map (fun a -> rows |> Array.map (Dense.dot rank a))

    /// A z, for z of length Rank.
    member _.Apply(z: float[]) : float[] =
        let x = Array.zeroCreate order.Length

        for k in 0 .. order.Length - 1 do
            x[order[k]] <- Dense.dot (Math.Min(k + 1, rank)) lower[k] z

        x

    /// The z with A z = x, for x in the range of A. Its squared length is the quadratic form of the inverse covariance.
    member _.Whiten(x: float[]) : float[] =
        let z = Array.init rank (fun k -> x[order[k]])
        Dense.solveLower lower z
        z

    /// A y with A A' y = x, for x in the range of A.
    member this.Solve(x: float[]) : float[] =
        let z = this.Whiten x
        Dense.solveTransposed lower z
        let y = Array.zeroCreate order.Length
        z |> Array.iteri (fun k value -> y[order[k]] <- value)
        y

    /// The z with centre + A z = point, unless the point is further from every such sum than rounding explains.
    member this.TryWhiten(centre: float[], point: float[]) : float[] voption =
        let z = this.Whiten(Array.map2 (-) point centre)

        let rounding (k: int) = 16.0 * Roundoff * Math.Max(abs point[order[k]], abs centre[order[k]])

        if this.IsDefinite then
            ValueSome z
        else
            // The coordinates that determine z are rounded too, coarsely if their centre is large beside their spread.
            let blur = Array.init rank (fun k -> rounding k / lower[k][k]) |> Array.sum
            let slack = 1e-6 * (1.0 + Dense.norm z) + blur

            let reaches (k: int) =
                let miss = point[order[k]] - centre[order[k]] - Dense.dot rank lower[k] z
                abs miss <= slack * Dense.norm lower[k] + rounding k

            if Seq.forall reaches (seq { rank .. order.Length - 1 }) then ValueSome z else ValueNone

    /// The Mahalanobis distance of a point with no NaN from a centre: infinite off the range of A.
    member this.Distance(centre: float[], point: float[]) : float =
        match this.TryWhiten(centre, point) with
        | ValueSome z when Array.forall Double.IsFinite z && Array.forall Double.IsFinite point -> Dense.norm z
        | _ -> infinity

/// Checks and factors covariance matrices. Each coordinate is first scaled to unit variance, so no tolerance depends
/// on the units of one that has a variance.
module internal Covariance =
    /// Cholesky's method on the scaled matrix, up to the first pivot that is not above the floor.
    let private cholesky (pivoting: bool) (floor: float) (scales: float[]) (matrix: float[][]) : CovarianceFactor =
        let n = matrix.Length
        let scaled (i: int) (j: int) =
            if scales[i] > 0.0 && scales[j] > 0.0 then matrix[i][j] / scales[i] / scales[j] else 0.0
        let order = Array.init n id
        let rows = Array.init n (fun _ -> Array.zeroCreate<float> n)
        let left = Array.init n (fun i -> scaled i i)

        let choose (k: int) =
            let mutable best = k

            if pivoting then
                for other in k + 1 .. n - 1 do
                    if left[order[other]] > left[order[best]] then best <- other

            let pivot = order[best]
            order[best] <- order[k]
            order[k] <- pivot
            pivot

        let mutable rank = 0

        while rank < n && left[choose rank] > floor do
            let pivot = order[rank]
            let root = sqrt left[pivot]
            rows[pivot][rank] <- root

            for k in rank + 1 .. n - 1 do
                let i = order[k]
                let entry = (scaled i pivot - Dense.dot rank rows[i] rows[pivot]) / root
                // No entry exceeds the largest pivot's root, except by rounding that a small pivot has magnified.
                rows[i][rank] <- if pivoting then Math.Clamp(entry, -root, root) else entry
                left[i] <- left[i] - rows[i][rank] * rows[i][rank]

            rank <- rank + 1

        let columns = rank
        CovarianceFactor(
            order,
            order |> Array.map (fun i -> Array.init columns (fun j -> scales[i] * rows[i][j])),
            rank
        )

    /// The square roots of the diagonal.
    let deviations (matrix: float[][]) : float[] = matrix |> Array.mapi (fun i row -> sqrt (Math.Max(row[i], 0.0)))

    /// Cholesky's factor in the given order, which moves continuously with the matrix, as common random numbers need.
    let private tryPlain (scales: float[]) (matrix: float[][]) : CovarianceFactor option =
        Some(cholesky false 1e-6 scales matrix) |> Option.filter _.IsDefinite

    let private pivoted (scales: float[]) (matrix: float[][]) : CovarianceFactor =
        cholesky true (16.0 * Roundoff * float matrix.Length) scales matrix

    /// Factors a matrix that is semi-definite but for rounding errors relative to these standard deviations. For a
    /// difference of covariances they are those from before the subtraction. Nothing is checked.
    let factorAgainst (scales: float[]) (matrix: float[][]) : CovarianceFactor =
        tryPlain scales matrix |> Option.defaultWith (fun () -> pivoted scales matrix)

    /// Factors a correlation matrix, leaving out each coordinate of which the others explain all but `floor`.
    let factorAbove (floor: float) (matrix: float[][]) : CovarianceFactor =
        cholesky true floor (deviations matrix) matrix

    /// Factors a symmetric matrix as far as its pivots are positive, however small they are.
    let factorStrictly (matrix: float[][]) : CovarianceFactor = cholesky false 0.0 (deviations matrix) matrix

    /// Factors a symmetric matrix, and refuses one that is not positive semi-definite up to rounding.
    let factor (name: string) (matrix: float[][]) : CovarianceFactor =
        let scales = deviations matrix

        let check (found: CovarianceFactor) =
            let product = found.Product()

            for i in 0 .. matrix.Length - 1 do
                for j in 0..i do
                    if not (abs (product[i][j] - matrix[i][j]) <= Dense.Slack * scales[i] * scales[j]) then
                        Require.fail
                            name
                            "be positive semi-definite"
                            $"a matrix with a negative eigenvalue (see row {i})"

            found

        tryPlain scales matrix |> Option.defaultWith (fun () -> check (pivoted scales matrix))

    /// Zeroes, in place, each coordinate that has no positive variance and whose entries are all rounding errors of the
    /// largest variance. A subtraction of covariances leaves such entries where a coordinate is certain.
    let clearRounding (matrix: float[][]) : unit =
        let slack = Rounding.ofSum matrix.Length * (matrix |> Array.mapi (fun i row -> row[i]) |> Array.max)

        for i in 0 .. matrix.Length - 1 do
            if matrix[i][i] <= 0.0 && matrix[i] |> Array.forall (fun entry -> abs entry <= slack) then
                for j in 0 .. matrix.Length - 1 do
                    matrix[i][j] <- 0.0
                    matrix[j][i] <- 0.0

    /// A checked symmetric copy of a covariance matrix for vectors of this length, and its factor.
    let read (name: string) (dimension: int) (given: MatrixLike) : float[][] * CovarianceFactor =
        let rows = Dense.square name given
        clearRounding rows
        let matrix = Dense.requireSymmetric name rows

        if matrix.Length <> dimension then
            Require.fail name $"be {dimension} by {dimension}" $"{matrix.Length} by {matrix.Length}"

        matrix, factor name matrix

    let requireDefinite (name: string) (found: CovarianceFactor) : unit =
        if not found.IsDefinite then
            Require.fail name "be positive definite" $"of rank {found.Rank} in {found.Dimension} dimensions"
