namespace MonteCarlo

open System

/// Ranks, and the correlations that depend on them alone.
module internal Ranks =
    /// The columns of a table that has a row for each observation.
    let columns (name: string) (rows: float[][]) : float[][] =
        Dense.matrix name (MatrixLike.op_Implicit rows) |> Array.transpose

    /// The same, for a table in which no column is constant.
    let varyingColumns (name: string) (rows: float[][]) : float[][] =
        let found = columns name rows

        for j in 0 .. found.Length - 1 do
            if Array.min found[j] = Array.max found[j] then
                Require.fail name "have a row for each observation, and vary in every column" $"constant in column {j}"

        found

    /// The indices of the values from the least to the greatest.
    let order (values: float[]) : int[] =
        let indices = Array.init values.Length id
        Array.Sort(Array.copy values, indices)
        indices

    /// Ranks from 1. Equal values share the mean of theirs.
    let midranks (values: float[]) : float[] =
        let sorted, ranks = order values, Array.zeroCreate values.Length
        let mutable first = 0

        for last in 0 .. values.Length - 1 do
            if last = values.Length - 1 || values[sorted[last + 1]] <> values[sorted[last]] then
                for k in first..last do
                    ranks[sorted[k]] <- 0.5 * float (first + last) + 1.0

                first <- last + 1

        ranks

    let private pairwise (measure: float[] -> float[] -> float) (columns: float[][]) : float[][] =
        let lower =
            columns
            |> Array.mapi (fun i x -> Array.init i (fun j -> Math.Clamp(measure x columns[j], -1.0, 1.0)))
        let entry (i: int) (j: int) = if i = j then 1.0 else lower[max i j][min i j]
        Array.init columns.Length (fun i -> Array.init columns.Length (entry i))

    /// The correlation matrix of columns that have a mean of zero.
    let centredCorrelation (columns: float[][]) : float[][] =
        columns
        |> pairwise (fun x y -> Dense.dot x.Length x y / sqrt (Dense.dot x.Length x x * Dense.dot y.Length y y))

    let spearman (columns: float[][]) : float[][] =
        columns
        |> Array.map (fun column -> midranks column |> Array.map (fun rank -> rank - 0.5 * float (column.Length + 1)))
        |> centredCorrelation

    /// Concordant less discordant pairs of midranks. A Fenwick tree counts the ranks of y at the smaller values of x.
    let private concordance (x: float[]) (y: float[]) : float =
        let sorted, tree = order x, Array.zeroCreate<int>(x.Length + 1)

        let countUpTo (rank: int) =
            let mutable count, node = 0, rank

            while node > 0 do
                count <- count + tree[node]
                node <- node &&& (node - 1)

            count

        let mutable sum, entered = 0.0, 0

        for i in sorted do
            while x[sorted[entered]] < x[i] do
                let mutable node = int y[sorted[entered]]

                while node < tree.Length do
                    tree[node] <- tree[node] + 1
                    node <- node + (node &&& -node)

                entered <- entered + 1

            sum <- sum + float (countUpTo (int y[i] - 1) - (entered - countUpTo (int y[i])))

        sum

    /// Kendall's tau-b, which allows for ties.
    let kendall (columns: float[][]) : float[][] =
        let ranks = Array.map midranks columns
        let untied = Collections.Generic.Dictionary<float[], float>(HashIdentity.Reference)

        for column in ranks do
            untied[column] <- concordance column column

        ranks |> pairwise (fun x y -> concordance x y / sqrt (untied[x] * untied[y]))
