namespace MonteCarlo

open System
open System.Runtime.InteropServices

/// A copy of a response y, with its coordinates Q'y in the span of the predictors and the squared length of the rest.
[<NoEquality; NoComparison>]
type internal ProjectedResponse = { Response: float[]; Coordinates: float[]; Remainder: float }

/// The QR factors of a column of ones and the predictors, which give a sum of squared residuals without a pass over the
/// predictors: |y - X b|^2 = |Q'y - R b|^2 + |y - Q Q'y|^2. Unlike the normal equations, this subtracts no large sums of
/// squares. Modified Gram-Schmidt that treats y as one more column is backward stable (Bjorck and Paige 1992).
[<Sealed>]
type internal LeastSquares(predictors: float[][]) =
    let basis = Array.append [| Array.create predictors[0].Length 1.0 |] (Array.map Array.copy predictors)

    /// Takes from a vector its parts along the first `count` columns of Q, and gives their sizes.
    let project (count: int) (vector: float[]) : float[] =
        Array.init count (fun k ->
            let along = Products.dot (ArraySegment basis[k]) (Span vector)
            Products.addScaled -along (ArraySegment basis[k]) (Span vector)
            along)

    /// The columns of R, each down to the diagonal. Computing them turns the basis into Q.
    let upper =
        Array.init basis.Length (fun j ->
            let column = basis[j]
            let above = project j column
            let length = Dense.norm column

            if length > 0.0 then
                for i in 0 .. column.Length - 1 do
                    column[i] <- column[i] / length

            Array.append above [| length |])

    /// The latest responses. Threads may race to replace the array, which costs only a repeated projection.
    [<VolatileField>]
    let mutable recent: ProjectedResponse[] = [||]

    /// A response is recognised by all its bits, so an array that the caller has changed is projected again.
    let projectionOf (response: ArraySegment<float>) : ProjectedResponse =
        let known = recent
        let bytes = MemoryMarshal.AsBytes(ReadOnlySpan(response.Array, response.Offset, response.Count))
        let mutable k = 0

        while k < known.Length
              && not (MemoryExtensions.SequenceEqual(bytes, MemoryMarshal.AsBytes(ReadOnlySpan known[k].Response))) do
            k <- k + 1

        if k < known.Length then
            known[k]
        else
            let rest = response.ToArray()
            let coordinates = project basis.Length rest
            let remainder = Products.dot (ArraySegment rest) (Span rest)
            response.CopyTo rest
            let found = { Response = rest; Coordinates = coordinates; Remainder = remainder }
            recent <- Array.append [| found |] (Array.truncate 15 known)
            found

    /// Whether the factors save enough in each evaluation to be worth making.
    static member Pays(rows: int, columns: int) : bool = columns <= 100 && rows >= 8 * (columns + 1)

    /// The sum of squared residuals. It replaces the intercept and coefficients b by X'(y - X b).
    member _.SumOfSquares(response: ArraySegment<float>, b: Span<float>) : float =
        let projected = projectionOf response
        let gaps = Tape.Allocate(upper.Length).AsSpan()
        let mutable squares = projected.Remainder

        for j in 0 .. upper.Length - 1 do
            let column = upper[j]
            gaps[j] <- projected.Coordinates[j]

            for i in 0 .. column.Length - 1 do
                gaps[i] <- fma -b[j] column[i] gaps[i]

        for j in 0 .. upper.Length - 1 do
            let column = upper[j]
            let mutable slope = 0.0

            for i in 0 .. column.Length - 1 do
                slope <- fma column[i] gaps[i] slope

            b[j] <- slope
            squares <- fma gaps[j] gaps[j] squares

        squares
