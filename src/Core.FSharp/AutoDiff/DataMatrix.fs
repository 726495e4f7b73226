namespace MonteCarlo

open System

/// A fixed matrix of finite data, such as a regression's covariates. Make it once, outside the function that is
/// differentiated, and multiply it by a `VarVector` inside.
[<Sealed>]
type DataMatrix private (rows: MatrixLike) =
    let columns = Array.transpose (Dense.matrix (nameof rows) rows)
    let leastSquares = lazy (LeastSquares columns)

    /// A copy of these rows.
    new(rows: float[][]) = DataMatrix(MatrixLike.op_Implicit rows)

    /// A copy of a rectangular array.
    new(rows: float[,]) = DataMatrix(MatrixLike.op_Implicit rows)

    /// A copy of a Math.NET matrix.
    new(rows: MathNet.Numerics.LinearAlgebra.Matrix<float>) = DataMatrix(MatrixLike.op_Implicit rows)

    /// The number of rows.
    member _.RowCount: int = columns[0].Length

    /// The number of columns.
    member _.ColumnCount: int = columns.Length

    member internal _.Column(index: int) : ArraySegment<float> = ArraySegment columns[index]

    /// The QR factors, which are made when a linear regression first needs them.
    member internal _.LeastSquares: LeastSquares = leastSquares.Value

    /// Adds the product with a vector to a buffer.
    member internal matrix.AddProduct(vector: ArraySegment<float>, buffer: ArraySegment<float>) : unit =
        for j in 0 .. columns.Length - 1 do
            Products.addScaled vector[j] (matrix.Column j) (buffer.AsSpan())

    /// The matrix-vector product.
    static member (*)(matrix: DataMatrix, vector: VarVector) : VarVector =
        Require.notNull (nameof matrix) matrix
        let x = vector.TapeSlice
        x.BroadcastLength(nameof vector, matrix.ColumnCount) |> ignore
        let values, buffer = x.Values, Tape.Allocate matrix.RowCount
        buffer.AsSpan().Clear()
        let result = TapeSlice.Result(buffer, x.IsVariable)

        matrix.AddProduct(values, buffer)

        if x.IsVariable then
            for j in 0 .. matrix.ColumnCount - 1 do
                Tape.Of(x.EvaluationId).AddEdge(JacobianShape.Column, result.Slot, x.Slot + j, matrix.Column j)

        VarVector result
