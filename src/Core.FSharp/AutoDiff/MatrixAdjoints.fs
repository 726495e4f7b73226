namespace MonteCarlo

open System
open System.Runtime.CompilerServices

/// The arithmetic of the matrix operations that a tape records whole. A lower triangle is packed row after row. As
/// elsewhere on the tape, a zero adjoint or a zero weight passes nothing back, even beside an infinity.
module internal MatrixAdjoints =
    /// Where a row of a packed triangle starts, which is also the length of a triangle with so many rows.
    let inline rowStart (row: int) : int = row * (row + 1) / 2

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let private addScaled (adjoint: float) (weights: ArraySegment<float>) (from: int) (sums: Span<float>) : unit =
        let source = ReadOnlySpan(weights.Array, weights.Offset + from, sums.Length)

        if not (Double.IsFinite adjoint) then
            for k in 0 .. sums.Length - 1 do
                sums[k] <- sums[k] + ChainRule.times source[k] adjoint
        elif sums.Length < 24 then
            for k in 0 .. sums.Length - 1 do
                sums[k] <- fma adjoint source[k] sums[k]
        else
            Products.addScaled adjoint (weights.Slice(from, sums.Length)) sums

    /// Replaces a symmetric matrix's lower triangle by its Cholesky factor. A pivot that is not positive gives NaN.
    let factor (size: int) (lower: Span<float>) : unit =
        for j in 0 .. size - 1 do
            let pivotRow = lower.Slice(rowStart j, j + 1)

            for i in j .. size - 1 do
                let row = lower.Slice(rowStart i, j + 1)
                let mutable rest = row[j]

                for k in 0 .. j - 1 do
                    rest <- fma -row[k] pivotRow[k] rest

                row[j] <-
                    if i > j then rest / pivotRow[j]
                    elif rest > 0.0 then sqrt rest
                    else nan

    /// Replaces the adjoints of a Cholesky factor by those of the triangle that was factored: the unblocked reverse
    /// rule in Murray (2016), "Differentiation of the Cholesky decomposition".
    let throughFactor (size: int) (lower: ArraySegment<float>) (adjoints: Span<float>) : unit =
        let values = lower.AsSpan()

        for j in size - 1 .. -1 .. 0 do
            let top = rowStart j
            let inverse = 1.0 / values[top + j]

            // The pivot comes last, since the entries below it add to its adjoint.
            for i in size - 1 .. -1 .. j do
                let start = rowStart i

                if adjoints[start + j] <> 0.0 then
                    let byRest = adjoints[start + j] * inverse
                    addScaled -byRest lower top (adjoints.Slice(start, j))

                    if i > j then
                        adjoints[start + j] <- byRest
                        addScaled -byRest lower start (adjoints.Slice(top, j + 1))
                    else
                        adjoints[start + j] <- 0.5 * byRest

    /// Adds to a vector's adjoints from those of its product with a matrix, which is stored row after row.
    let throughProduct (matrix: ArraySegment<float>) (results: Span<float>) (adjoints: Span<float>) : unit =
        for i in 0 .. results.Length - 1 do
            if results[i] <> 0.0 then
                addScaled results[i] matrix (i * adjoints.Length) adjoints
