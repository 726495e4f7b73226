namespace MonteCarlo

open System

/// Checked copies of vectors and matrices, and the few operations on them that distributions share. A matrix is its
/// rows.
module internal Dense =
    /// A copy of a vector of one or more finite numbers.
    let vector (name: string) (values: seq<float>) : float[] =
        Require.notNull name values
        let copy = Array.ofSeq values

        if copy.Length = 0 then Require.fail name "hold at least one number" "empty"

        for value in copy do
            Require.finite name value

        copy

    let requireLength (name: string) (length: int) (values: 'T[]) : unit =
        Require.notNull name values

        if values.Length <> length then
            Require.fail name $"have length {length}" $"of length {values.Length}"

    /// A copy of a rectangular matrix of one or more finite numbers.
    let matrix (name: string) (given: MatrixLike) : float[][] =
        Require.notNull name given
        Require.notNull name given.Unchecked
        let rows = given.Unchecked |> Array.map (vector name)

        if rows.Length = 0 then Require.fail name "have at least one row" "empty"

        for row in rows do
            if row.Length <> rows[0].Length then
                Require.fail name "have rows of one length" $"ragged, with lengths {rows[0].Length} and {row.Length}"

        rows

    let square (name: string) (given: MatrixLike) : float[][] =
        let rows = matrix name given

        if rows.Length <> rows[0].Length then
            Require.fail name "be square" $"{rows.Length} by {rows[0].Length}"

        rows

    /// How far an entry of a computed matrix may be from what it should be, relative to its row's and column's scale.
    [<Literal>]
    let Slack: float = 1e-8

    /// Mirror entries may differ by rounding, relative to themselves or to their diagonal entries; they are averaged.
    let trySymmetrize (rows: float[][]) : (int * int) option =
        let mutable fault = None

        for i in 0 .. rows.Length - 1 do
            for j in 0 .. i - 1 do
                let below, above = rows[i][j], rows[j][i]
                let scale = max (abs below) (sqrt (abs (rows[i][i])) * sqrt (abs (rows[j][j])))

                if abs (below - above) <= Slack * scale then
                    rows[i][j] <- below + 0.5 * (above - below)
                    rows[j][i] <- rows[i][j]
                elif fault.IsNone then
                    fault <- Some(i, j)

        fault

    /// The same rows, made exactly symmetric. They must be so up to rounding.
    let requireSymmetric (name: string) (rows: float[][]) : float[][] =
        match trySymmetrize rows with
        | None -> rows
        | Some(i, j) ->
            let entry (a: int) (b: int) = $"{Require.show (rows[a][b])} at [{a}, {b}]"
            raise (Require.error name "be symmetric" $"{entry j i} and {entry i j}")

    /// An exactly symmetric copy of a matrix that is symmetric up to rounding.
    let symmetric (name: string) (given: MatrixLike) : float[][] = requireSymmetric name (square name given)

    /// The sum of the first `count` products.
    let dot (count: int) (a: float[]) (b: float[]) : float =
        let mutable sum = 0.0

        for i in 0 .. count - 1 do
            sum <- fma a[i] b[i] sum

        sum

    /// The Euclidean length, also where the squares would overflow or underflow.
    let norm (values: float[]) : float =
        let squares = dot values.Length values values

        if squares > 1e-280 && squares < infinity then
            sqrt squares
        else
            let largest = values |> Array.fold (fun most x -> Math.Max(most, abs x)) 0.0

            if largest > 0.0 && largest < infinity then
                largest * sqrt (values |> Array.sumBy (fun x -> (x / largest) * (x / largest)))
            else
                largest

    /// The square block with these rows and the same columns.
    let block (indices: int[]) (rows: float[][]) : float[][] =
        indices |> Array.map (fun i -> indices |> Array.map (fun j -> rows[i][j]))

    /// Replaces b by the solution of L x = b, where L is the first b.Length rows of a lower triangle.
    let solveLower (lower: float[][]) (b: float[]) : unit =
        for i in 0 .. b.Length - 1 do
            b[i] <- (b[i] - dot i lower[i] b) / lower[i][i]

    /// Replaces b by the solution of L' x = b, where L is the first b.Length rows of a lower triangle.
    let solveTransposed (lower: float[][]) (b: float[]) : unit =
        for i in b.Length - 1 .. -1 .. 0 do
            let row = lower[i]
            b[i] <- b[i] / row[i]

            for j in 0 .. i - 1 do
                b[j] <- fma -row[j] b[i] b[j]
