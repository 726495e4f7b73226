namespace MonteCarlo

open System
open System.Collections
open System.Collections.Generic
open System.ComponentModel
open System.Runtime.CompilerServices
open MathNet.Numerics.LinearAlgebra

/// A matrix as an argument: a copy of a rectangular array, a sequence of rows or a Math.NET matrix. C# converts arrays,
/// Math.NET matrices and `[[1, 0], [0, 1]]` to it implicitly, and the F# functions convert for you. The function that
/// receives it checks it, so that an error names that function's parameter.
[<Sealed; CollectionBuilder(typeof<MatrixLike>, "Create")>]
type MatrixLike private (rows: float[][]) =
    /// The rows as given: null, ragged and not finite are all still possible. They must not be changed.
    member internal _.Unchecked: float[][] = rows

    /// A copy of a rectangular array.
    static member From(matrix: float[,]) : MatrixLike =
        if isNull (box matrix) then
            MatrixLike null
        else
            let top, left = Array2D.base1 matrix, Array2D.base2 matrix
            let row (i: int) = Array.init (Array2D.length2 matrix) (fun j -> matrix[top + i, left + j])
            MatrixLike(Array.init (Array2D.length1 matrix) row)

    /// A copy of a sequence of rows, such as a jagged array or nested lists.
    static member From<'Row when 'Row :> seq<float>>(rows: seq<'Row>) : MatrixLike =
        let copy (row: 'Row) = if isNull (box row) then null else Array.ofSeq row
        MatrixLike(if isNull rows then null else rows |> Seq.map copy |> Array.ofSeq)

    // The type is matched by its member. If it were named, F# would settle on it for a type that is not yet known, and
    // inline functions would accept nothing else.
    /// A copy of a Math.NET matrix. This overload is for F#; C# converts implicitly.
    [<CompiledName("FromInlined"); EditorBrowsable(EditorBrowsableState.Never)>]
    static member inline From< ^Matrix when ^Matrix: (member ToRowArrays: unit -> float[][])>
        (matrix: ^Matrix)
        : MatrixLike =
        MatrixLike.From<float[]>(
            rows = if isNull (box matrix) then null else (^Matrix: (member ToRowArrays: unit -> float[][]) matrix)
        )

    /// The same matrix.
    static member From(matrix: MatrixLike) : MatrixLike = matrix

    /// A copy of these rows. A C# collection expression calls this.
    static member Create(rows: ReadOnlySpan<float[]>) : MatrixLike = MatrixLike.From<float[]>(rows = rows.ToArray())

    /// A copy of a rectangular array.
    static member op_Implicit(matrix: float[,]) : MatrixLike = MatrixLike.From matrix

    /// A copy of a jagged array.
    static member op_Implicit(rows: float[][]) : MatrixLike = MatrixLike.From<float[]>(rows = rows)

    /// A copy of a Math.NET matrix.
    static member op_Implicit(matrix: Matrix<float>) : MatrixLike =
        MatrixLike(if isNull matrix then null else matrix.ToRowArrays())

    interface IEnumerable<float[]> with
        member _.GetEnumerator() : IEnumerator<float[]> = (Seq.map Array.copy rows).GetEnumerator()
        member this.GetEnumerator() : IEnumerator = (this :> seq<float[]>).GetEnumerator()

namespace MonteCarlo.FSharp

open MonteCarlo

/// Lets a curried function take a matrix in any form.
[<AutoOpen>]
module MatrixConversion =
    /// Converts a `float[,]`, a `float[][]`, nested lists or sequences, or a Math.NET matrix. An inline function that
    /// calls this on its parameter accepts them all.
    let inline matrixLike (matrix: ^Matrix) : MatrixLike =
        ((^Matrix or MatrixLike): (static member From: ^Matrix -> MatrixLike) matrix)
