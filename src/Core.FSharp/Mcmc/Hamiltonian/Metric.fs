namespace MonteCarlo

/// A Euclidean metric, dense or diagonal, as the Cholesky factor L of the target's estimated covariance. Row i holds
/// the entries that end at its diagonal: all of them, or that one alone. For a Hamiltonian kernel L L' is the inverse
/// mass matrix, and momenta are kept as r = L' p, which is standard normal: the velocity is L r, and the kinetic energy
/// half of r . r. For a random walk L L' is the proposal's covariance.
[<Sealed>]
type internal Metric private (lower: float[][]) =
    /// The identity.
    new(dimension: int) = Metric(Array.create dimension [| 1.0 |])

    /// From the rows of a covariance's lower triangle, or just their last entries. None unless it is positive definite.
    static member TryOf(rows: float[][]) : Metric option =
        let n = rows.Length

        if not (rows |> Array.forall (fun row -> Array.last row > 1e-300 && Array.last row < 1e300)) then
            None
        elif (Array.last rows).Length = 1 then
            Some(Metric(rows |> Array.map (Array.map sqrt)))
        else
            let found =
                Covariance.factorStrictly (Array.init n (fun i -> Array.init n (fun j -> rows[max i j][min i j])))

            if found.IsDefinite then
                Some(Metric(Array.transpose (Array.init n found.Column) |> Array.mapi (fun i row -> row[..i])))
            else
                None

    /// An entry of L L' on or below the diagonal.
    member _.Covariance(i: int, j: int) : float =
        if lower[i].Length = i + 1 then Dense.dot lower[j].Length lower[i] lower[j]
        elif i = j then lower[i][0] * lower[i][0]
        else 0.0

    /// Sets result to from + step L r. The result may be r itself, since the rows are taken from the last up.
    member _.UpdatePosition(from: float[], step: float, r: float[], result: float[]) : unit =
        for i in lower.Length - 1 .. -1 .. 0 do
            let row = lower[i]
            let mutable sum = 0.0

            for j in 0 .. row.Length - 1 do
                sum <- sum + row[j] * r[i + 1 - row.Length + j]

            result[i] <- from[i] + step * sum

    /// Adds step L' gradient to r.
    member _.UpdateMomentum(step: float, gradient: float[], r: float[]) : unit =
        for i in 0 .. lower.Length - 1 do
            let row, force = lower[i], step * gradient[i]
            let first = i + 1 - row.Length

            for j in 0 .. row.Length - 1 do
                r[first + j] <- r[first + j] + row[j] * force

    /// Saves this metric, or gives the saved one.
    member _.Transfer(archive: Archive) : Metric = Metric(archive.Value<float[][]> lower)
