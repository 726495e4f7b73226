namespace MonteCarlo

open System.Numerics

/// x -> A x modulo 2, with the output B x of the new state.
[<Sealed>]
type internal Modulo2Engine(parameters: uint64[], transition: int[][], output: int[][], state: uint64[]) =
    inherit ArrayEngine(output.Length, parameters, state)
    override _.Name: string = "linear-modulo-2"
    override _.IsSerial: bool = true

    override _.Next(rng: byref<Rng>) : uint64 =
        let next = BitMatrix.apply transition state
        rng.Engine <- Modulo2Engine(parameters, transition, output, next)
        rng.S3 <- rng.S3 + 1UL
        BitMatrix.toInteger output next

    override _.Jump(_: Rng, steps: BigInteger) : Rng =
        Modulo2Engine(parameters, transition, output, BitMatrix.jump transition steps state).At(0UL, 0UL, 0UL, 0UL)

    override _.Save(_: Rng) : uint64[] = Array.append parameters state

module internal LinearModulo2 =
    [<Literal>]
    let private MaxBits: int = 65536

    let private sortedRows (name: string) (mostRows: int) (size: int) (rows: int[][]) : int[][] =
        if rows.Length = 0 || rows.Length > mostRows then
            Require.fail name $"hold from 1 to {mostRows} rows" $"of length {rows.Length}"

        let sorted = Require.items name rows |> Array.map Array.sort

        for i in 0 .. sorted.Length - 1 do
            let row = sorted[i]

            for j in 0 .. row.Length - 1 do
                if row[j] < 0 || row[j] >= size then
                    Require.fail name $"list columns from 0 to {size - 1}" $"{Require.show row[j]} in row {i}"

                if j > 0 && row[j] = row[j - 1] then
                    Require.fail name "list the columns that hold a 1, each once in a row" $"{row[j]} twice in row {i}"

        sorted

    /// The parameters are the numbers of rows of A and B, and then each row as its length and its columns.
    let private engineOf (transition: int[][]) (output: int[][]) : uint64[] -> Rng =
        Require.notNull (nameof transition) transition
        Require.notNull (nameof output) output
        let a = sortedRows (nameof transition) MaxBits transition.Length transition
        let b = sortedRows (nameof output) 64 a.Length output
        let rows = Array.append a b |> Array.collect (fun row -> Array.append [| row.Length |] row)
        let parameters = Array.append [| a.Length; b.Length |] rows |> Array.map uint64
        fun state -> Modulo2Engine(parameters, a, b, state).At(0UL, 0UL, 0UL, 0UL)

    let create (transition: int[][]) (output: int[][]) (seeds: bool[]) : Rng =
        let at = engineOf transition output
        Require.notNull (nameof seeds) seeds

        let state =
            seeds
            |> Array.map (fun bit -> if bit then 1UL else 0UL)
            |> Residues.seeds 2UL transition.Length
            |> Array.chunkBySize 64
            |> Array.map (Modular.ofWords 1 >> uint64)

        if BitMatrix.isZero (BitMatrix.apply transition state) then
            Require.fail (nameof transition) "not send the seeds to zero" "a matrix that does"

        if Array.forall Array.isEmpty output then
            Require.fail (nameof output) "have a row that is not empty" "all zeros"

        at state

    /// A singular matrix can lead to zero, which is no seed but is still a state to restore.
    let restore (numbers: uint64[]) : Rng =
        let saved = SavedNumbers numbers
        let size, bits = saved.Count(), saved.Count()
        let rows (count: int) = Array.init count (fun _ -> saved.Take(saved.Count()) |> Array.map Checked.int)
        let transition = rows size
        let at = engineOf transition (rows bits)
        let state = saved.Take((size + 63) / 64)
        saved.RequireEnd()
        Require.within (nameof numbers) 0UL (System.UInt64.MaxValue >>> (-size &&& 63)) (Array.last state)
        at state
