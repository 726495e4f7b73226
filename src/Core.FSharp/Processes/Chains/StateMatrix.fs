namespace MonteCarlo

/// Checks of matrices and distributions over the states 0 to n - 1, which name the row at fault.
module internal StateMatrix =
    /// A copy of a square matrix whose rows each pass a check, which is given the row's index. Entries that are
    /// negative by rounding become 0 first.
    let checkedRows (name: string) (check: int -> float[] -> unit) (matrix: MatrixLike) : float[][] =
        Require.notNull name matrix
        Require.notNull name matrix.Unchecked
        let size = matrix.Unchecked.Length
        if size = 0 then Require.fail name "have at least one row" "empty"

        matrix.Unchecked
        |> Array.mapi (fun i row ->
            if isNull row || row.Length <> size then
                let fault = if isNull row then "null" else $"of length {row.Length}"
                Require.fail name $"be square, with rows of length {size}" $"{fault} in row {i}"

            let copy = Array.copy (Rounding.clearNegatives row)
            check i copy
            copy)

    /// Checks that masses are a distribution, within rounding. The place says where they are in the parameter.
    let requireDistribution (name: string) (place: string) (masses: float[]) : unit =
        for j in 0 .. masses.Length - 1 do
            if not (masses[j] >= 0.0 && masses[j] < infinity) then
                Require.fail name "hold probabilities" $"{Require.show masses[j]}{place} at index {j}"

        let total = Array.sum masses

        if abs (total - 1.0) > Dense.Slack then
            Require.fail name $"sum to 1{place}" $"of sum {Require.show total}"

    /// A copy of a distribution.
    let distribution (name: string) (masses: seq<float>) : float[] =
        let copy = Rounding.clearNegatives (Dense.vector name masses)
        requireDistribution name "" copy
        copy

    /// The model of a state that is drawn from an initial distribution on so many states.
    let initialState (count: int) (initial: seq<float>) : Rand<int> =
        let masses = distribution (nameof initial) initial
        Dense.requireLength (nameof initial) count masses
        WeightedIndexDistribution(masses, null)
