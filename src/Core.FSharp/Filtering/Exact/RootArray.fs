namespace MonteCarlo

open System

/// The array of a square-root filter: each row holds one variable's loadings on independent standard normal variates.
/// Givens rotations of the columns change those variates and leave the variables' joint distribution as it is.
///
/// Each entry has a size, that of the largest term that went into it. An entry that is only a rounding error of its
/// size is set to zero, which tells a variable that others determine from one whose variance is merely small.
[<Sealed>]
type internal RootArray(height: int, width: int) =
    let rows = Array.init height (fun _ -> Array.zeroCreate<float> width)
    let sizes = Array.init height (fun _ -> Array.zeroCreate<float> width)

    let set (i: int) (j: int) (value: float) (size: float) : unit =
        rows[i][j] <- if abs value < 1e-13 * size || abs value < SmallestNormal then 0.0 else value
        sizes[i][j] <- Math.Max(size, abs value)

    /// Moves all of a row's entry in one column into the pivot's column. Earlier rows are zero in both.
    let rotate (row: int) (pivot: int) (column: int) : unit =
        let length = Double.Hypot(rows[row][pivot], rows[row][column])
        let c, s = rows[row][pivot] / length, rows[row][column] / length

        for i in row + 1 .. height - 1 do
            let a, b, sizeA, sizeB = rows[i][pivot], rows[i][column], sizes[i][pivot], sizes[i][column]
            set i pivot (c * a + s * b) (Math.Max(abs c * sizeA, abs s * sizeB))
            set i column (c * b - s * a) (Math.Max(abs s * sizeA, abs c * sizeB))

        rows[row][pivot] <- length
        rows[row][column] <- 0.0

    /// The number of columns of a matrix, which is 0 if it has no rows.
    static member Width(matrix: float[][]) : int = if matrix.Length = 0 then 0 else matrix[0].Length

    /// Copies a block to this place.
    member _.Place(top: int, left: int, block: float[][]) : unit =
        for i in 0 .. block.Length - 1 do
            for j in 0 .. block[i].Length - 1 do
                set (top + i) (left + j) (block[i][j]) 0.0

    /// Puts an identity matrix in the first columns, from this row to the last. Its rows then follow the variates.
    member _.PlaceIdentity(top: int) : unit =
        for i in top .. height - 1 do
            set i (i - top) 1.0 0.0

    /// Puts map * root in the top left corner. Columns of the map beyond the root's rows are not used.
    member _.PlaceProduct(map: float[][], root: float[][]) : unit =
        for i in 0 .. map.Length - 1 do
            for j in 0 .. RootArray.Width root - 1 do
                let mutable sum = 0.0
                let mutable size = 0.0

                for k in 0 .. root.Length - 1 do
                    let term = map[i][k] * root[k][j]
                    sum <- sum + term
                    size <- size + abs term

                set i j sum size

    /// Rotates the first `count` rows to lower echelon form with positive pivots, and gives the rows that have one.
    member _.Triangulate(count: int) : int[] =
        let pivots = ResizeArray<int>()

        for row in 0 .. count - 1 do
            let pivot = pivots.Count

            for column in pivot + 1 .. width - 1 do
                if rows[row][column] <> 0.0 then rotate row pivot column

            if pivot < width && rows[row][pivot] <> 0.0 then
                pivots.Add row

                if rows[row][pivot] < 0.0 then
                    for i in row .. height - 1 do
                        rows[i][pivot] <- -rows[i][pivot]

        pivots.ToArray()

    /// A copy of so many rows from `top`, with the columns from `left` up to, but not including, `right`.
    member _.Block(top: int, count: int, left: int, right: int) : float[][] =
        Array.init count (fun i -> Array.sub rows[top + i] left (right - left))

    /// The factor of the covariance of the first `count` rows, given the pivots from triangulating them.
    member _.Factor(count: int, pivots: int[]) : CovarianceFactor =
        let order = Array.append pivots (Array.init count id |> Array.except pivots)
        CovarianceFactor(order, order |> Array.map (fun i -> Array.sub rows[i] 0 pivots.Length), pivots.Length)
