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

    /// Creates a matrix of the given size from a function of the row and column.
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

    /// The evaluation of the first variable on or below the diagonal, or 0 if there is none.
    member private _.LowerEvaluationId: int =
        let mutable found = 0
        let mutable i = 0

        while found = 0 && i < size do
            for j in 0..i do
                if found = 0 then found <- entries[i * size + j].EvaluationId

            i <- i + 1

        found

    /// The lower Cholesky factor L, for which L L' equals this matrix. Only the lower triangle is read. If the matrix
    /// is not positive definite, L contains NaN, so that a sampler rejects the point.
    member matrix.Cholesky() : VarMatrix =
        matrix.RequireSquare(nameof matrix)
        let evaluationId, buffer = matrix.LowerEvaluationId, Tape.Allocate(MatrixAdjoints.rowStart size)
        let tape = if evaluationId = 0 then null else Tape.Of evaluationId
        let first = if isNull tape then 0 else tape.Reserve buffer.Count
        let packed = buffer.AsSpan()

        for i in 0 .. size - 1 do
            let start = MatrixAdjoints.rowStart i

            for j in 0..i do
                let entry = entries[i * size + j]
                packed[start + j] <- entry.Value
                if not (isNull tape) then entry.RecordPartials(tape, first + start + j, 1.0)

        MatrixAdjoints.factor size packed

        if not (isNull tape) then
            tape.AddBlock(first, { Shape = JacobianShape.Cholesky; First = first; Columns = size; Weights = buffer })

        let lower = Array.zeroCreate<Var> entries.Length

        for i in 0 .. size - 1 do
            let start = MatrixAdjoints.rowStart i

            for j in 0..i do
                lower[i * size + j] <- Var(packed[start + j], first + start + j, evaluationId)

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

    /// This matrix times its transpose, which recovers a matrix from its Cholesky factor.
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
        let x, entries, columns = vector.TapeSlice, matrix.Entries, matrix.ColumnCount
        x.BroadcastLength(nameof vector, columns) |> ignore
        let tape, buffer, weights = Tape.Running(), Tape.Allocate matrix.RowCount, Tape.Allocate entries.Length
        let result = TapeSlice.Result(buffer, not (isNull tape))
        let factors = x.Values.AsSpan()

        for i in 0 .. buffer.Count - 1 do
            let row = ReadOnlySpan(entries, i * columns, columns)
            let copy = weights.AsSpan(i * columns, columns)
            let mutable sum = 0.0

            for j in 0 .. row.Length - 1 do
                let entry = row[j]
                copy[j] <- entry.Value
                sum <- fma entry.Value factors[j] sum

                if entry.EvaluationId <> 0 then
                    if isNull tape then raise (Tape.ForeignVariableError())
                    entry.RecordPartials(tape, result.Slot + i, factors[j])

            buffer.Array[buffer.Offset + i] <- sum

        if x.IsVariable then
            tape.AddBlock(
                result.Slot,
                { Shape = JacobianShape.Dense; First = x.Slot; Columns = columns; Weights = weights }
            )

        VarVector result
