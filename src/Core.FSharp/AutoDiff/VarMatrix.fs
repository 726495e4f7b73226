namespace MonteCarlo

open System

/// An immutable matrix of `Var`, such as a covariance that depends on parameters.
[<Sealed>]
type VarMatrix internal (size: int, entries: Var[]) =
    let columns = entries.Length / size

    /// The number of rows, which for a square matrix is that of columns too.
    member _.Size: int = size

    /// The number of rows.
    member _.RowCount: int = size

    /// The number of columns.
    member _.ColumnCount: int = columns

    /// The entries, row after row. They must not be changed.
    member internal _.Entries: Var[] = entries

    member internal _.RequireSquare(name: string) : unit =
        if columns <> size then Require.fail name "be square" $"{size} by {columns}"

    /// The entry in a row and column.
    member _.Item
        with get (row: int, column: int): Var =
            Require.within (nameof row) 0 (size - 1) row
            Require.within (nameof column) 0 (columns - 1) column
            entries[row * columns + column]

    /// The matrix with so many rows and columns, whose entries a function gives by row and column.
    static member Init(rows: int, columns: int, entry: Func<int, int, Var>) : VarMatrix =
        Require.within (nameof rows) 1 100_000_000 rows
        Require.within (nameof columns) 1 (100_000_000 / rows) columns
        Require.notNull (nameof entry) entry
        VarMatrix(rows, Array.init (rows * columns) (fun k -> entry.Invoke(k / columns, k % columns)))

    /// The square matrix whose entries a function gives by row and column.
    static member Init(size: int, entry: Func<int, int, Var>) : VarMatrix =
        Require.within (nameof size) 1 10_000 size
        VarMatrix.Init(size, size, entry)

    /// The symmetric matrix whose entries on and below the diagonal a function gives by row and column.
    static member Symmetric(size: int, entry: Func<int, int, Var>) : VarMatrix =
        Require.within (nameof size) 1 10_000 size
        Require.notNull (nameof entry) entry
        let entries = Array.zeroCreate<Var>(size * size)

        for i in 0 .. size - 1 do
            for j in 0..i do
                let x = entry.Invoke(i, j)
                entries[i * size + j] <- x
                entries[j * size + i] <- x

        VarMatrix(size, entries)

    /// first + sign * (the dot product of two runs of entries), as one result on the tape.
    static member private Accumulate(first: Var, sign: float, a: ReadOnlySpan<Var>, b: ReadOnlySpan<Var>) : Var =
        let mutable sum = first.Value
        let mutable evaluationId = first.EvaluationId

        for k in 0 .. a.Length - 1 do
            sum <- fma (sign * a[k].Value) b[k].Value sum
            if evaluationId = 0 then
                evaluationId <- if a[k].EvaluationId = 0 then b[k].EvaluationId else a[k].EvaluationId

        if evaluationId = 0 then
            Var.Constant sum
        else
            let tape = Tape.Of evaluationId
            let result = tape.Reserve 1
            first.RecordPartials(tape, result, 1.0)

            for k in 0 .. a.Length - 1 do
                a[k].RecordPartials(tape, result, sign * b[k].Value)
                b[k].RecordPartials(tape, result, sign * a[k].Value)

            Var(sum, result, evaluationId)

    /// The lower triangle L with L L' equal to this matrix, of which only the lower triangle is read. If the matrix is
    /// not positive definite, L holds NaN, so that a chain rejects the point.
    member matrix.Cholesky() : VarMatrix =
        matrix.RequireSquare(nameof matrix)
        let lower = Array.zeroCreate<Var> entries.Length

        for i in 0 .. size - 1 do
            for j in 0..i do
                let rest =
                    VarMatrix.Accumulate(
                        entries[i * size + j],
                        -1.0,
                        ReadOnlySpan(lower, i * size, j),
                        ReadOnlySpan(lower, j * size, j)
                    )

                lower[i * size + j] <-
                    if j < i then rest / lower[j * size + j]
                    elif rest.Value > 0.0 then Var.Sqrt rest
                    else Var.Constant nan

        VarMatrix(size, lower)

    /// The solution x of L x = b, where L is this matrix's lower triangle.
    member matrix.SolveLower(b: VarVector) : VarVector =
        matrix.RequireSquare(nameof matrix)
        b.TapeSlice.BroadcastLength(nameof b, size) |> ignore
        let x = Array.zeroCreate<Var> size

        for i in 0 .. size - 1 do
            let rest = VarMatrix.Accumulate(b[i], -1.0, ReadOnlySpan(entries, i * size, i), ReadOnlySpan(x, 0, i))
            x[i] <- rest / entries[i * size + i]

        VarVector.Of x

    /// One row, as a vector.
    member _.Row(row: int) : VarVector =
        Require.within (nameof row) 0 (size - 1) row
        VarVector.Init(columns, (fun j -> entries[row * columns + j]))

    /// One column, as a vector.
    member _.Column(column: int) : VarVector =
        Require.within (nameof column) 0 (columns - 1) column
        VarVector.Init(size, (fun i -> entries[i * columns + column]))

    /// The matrix whose rows are this one's columns.
    member _.Transpose() : VarMatrix = VarMatrix.Init(columns, size, (fun i j -> entries[j * columns + i]))

    /// Each row times its own scale. From the Cholesky factor of a correlation matrix and the standard deviations, it
    /// gives the Cholesky factor of the covariance matrix.
    member _.ScaleRows(scales: VarVector) : VarMatrix =
        scales.TapeSlice.BroadcastLength(nameof scales, size) |> ignore
        VarMatrix.Init(size, columns, (fun i j -> scales[i] * entries[i * columns + j]))

    member private _.RowTimes(row: int, x: Var[], start: int) : Var =
        VarMatrix.Accumulate(
            Var.Zero,
            1.0,
            ReadOnlySpan(entries, row * columns, columns),
            ReadOnlySpan(x, start, columns)
        )

    /// This matrix times its transpose, which is the matrix that a Cholesky factor stands for.
    member matrix.TimesTranspose() : VarMatrix =
        VarMatrix.Symmetric(size, (fun i j -> matrix.RowTimes(i, entries, j * columns)))

    /// The matrix product.
    static member (*)(left: VarMatrix, right: VarMatrix) : VarMatrix =
        Require.notNull (nameof left) left
        Require.notNull (nameof right) right

        if right.RowCount <> left.ColumnCount then
            Require.fail (nameof right) $"have {left.ColumnCount} rows" $"{right.RowCount} by {right.ColumnCount}"

        let byColumn = right.Transpose().Entries
        VarMatrix.Init(left.RowCount, right.ColumnCount, (fun i j -> left.RowTimes(i, byColumn, j * right.RowCount)))

    /// The matrix-vector product.
    static member (*)(matrix: VarMatrix, vector: VarVector) : VarVector =
        Require.notNull (nameof matrix) matrix
        vector.TapeSlice.BroadcastLength(nameof vector, matrix.ColumnCount) |> ignore
        let x = Array.init vector.Length (fun i -> vector[i])
        VarVector.Init(matrix.RowCount, (fun i -> matrix.RowTimes(i, x, 0)))
