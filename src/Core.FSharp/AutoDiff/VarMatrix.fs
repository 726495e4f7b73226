namespace MonteCarlo

open System

/// An immutable square matrix of `Var`, such as a covariance that depends on parameters.
[<Sealed>]
type VarMatrix private (size: int, entries: Var[]) =
    /// The number of rows, and of columns.
    member _.Size: int = size

    /// The entry in a row and column.
    member _.Item
        with get (row: int, column: int): Var =
            Require.within (nameof row) 0 (size - 1) row
            Require.within (nameof column) 0 (size - 1) column
            entries[row * size + column]

    /// The matrix whose entries a function gives by row and column.
    static member Init(size: int, entry: Func<int, int, Var>) : VarMatrix =
        Require.within (nameof size) 1 10_000 size
        Require.notNull (nameof entry) entry
        VarMatrix(size, Array.init (size * size) (fun k -> entry.Invoke(k / size, k % size)))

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
    member _.Cholesky() : VarMatrix =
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
    member _.SolveLower(b: VarVector) : VarVector =
        b.TapeSlice.BroadcastLength(nameof b, size) |> ignore
        let x = Array.zeroCreate<Var> size

        for i in 0 .. size - 1 do
            let rest = VarMatrix.Accumulate(b[i], -1.0, ReadOnlySpan(entries, i * size, i), ReadOnlySpan(x, 0, i))
            x[i] <- rest / entries[i * size + i]

        VarVector.Of x

    member private _.RowTimes(row: int, x: Var[]) : Var =
        VarMatrix.Accumulate(Var.Zero, 1.0, ReadOnlySpan(entries, row * size, size), ReadOnlySpan x)

    /// The matrix-vector product.
    static member (*)(matrix: VarMatrix, vector: VarVector) : VarVector =
        Require.notNull (nameof matrix) matrix
        vector.TapeSlice.BroadcastLength(nameof vector, matrix.Size) |> ignore
        let x = Array.init vector.Length (fun i -> vector[i])
        VarVector.Init(x.Length, (fun i -> matrix.RowTimes(i, x)))
