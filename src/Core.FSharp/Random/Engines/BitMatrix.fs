namespace MonteCarlo

open System.Numerics

/// A sparse matrix modulo 2. Each row lists the columns that hold a 1, and a vector is packed 64 bits to a word.
module internal BitMatrix =
    let inline private dot (row: int[]) (vector: uint64[]) : uint64 =
        let mutable sum = 0UL

        for column in row do
            sum <- sum ^^^ (vector[column >>> 6] >>> (column &&& 63))

        sum &&& 1UL

    let apply (rows: int[][]) (vector: uint64[]) : uint64[] =
        let product = Array.zeroCreate<uint64> vector.Length

        for i in 0 .. rows.Length - 1 do
            product[i >>> 6] <- product[i >>> 6] ||| (dot rows[i] vector <<< (i &&& 63))

        product

    /// The product with at most 64 rows, as an integer whose most significant bit is the first row's.
    let toInteger (rows: int[][]) (vector: uint64[]) : uint64 =
        let mutable value = 0UL

        for row in rows do
            value <- (value <<< 1) ||| dot row vector

        value

    let isZero (vector: uint64[]) : bool = Array.forall (fun word -> word = 0UL) vector

    /// p(A) x, by Horner's rule, for the polynomial with these coefficients from the constant on.
    let private evaluate (rows: int[][]) (coefficients: byte[]) (vector: uint64[]) : uint64[] =
        let addTerm (coefficient: byte) (sum: uint64[]) =
            if coefficient = 1uy then Array.map2 (^^^) (apply rows sum) vector else apply rows sum

        Array.foldBack addTerm coefficients (Array.zeroCreate vector.Length)

    /// The lags of the shortest recurrence that a vector on a cycle obeys, by Wiedemann's (1986) method. Each round
    /// finds a factor of its polynomial from one bit of each iterate, and goes on with what that factor leaves.
    let private lagsOf (rows: int[][]) (vector: uint64[]) : int[] =
        let mutable rest = vector
        let mutable connection = BigInteger.One
        let mutable degree = 0
        let mutable masks = Streams.ofSeed 0UL

        while not (isZero rest) do
            let mask = Array.zeroCreate<uint64> vector.Length

            for i in 0 .. mask.Length - 1 do
                mask[i] <- masks.NextXoshiro()

            let parity (x: uint64[]) =
                uint64 (BitOperations.PopCount(Array.fold2 (fun sum m word -> sum ^^^ (m &&& word)) 0UL mask x) &&& 1)

            // With a first parity of 1, every round finds a factor.
            if parity rest = 0UL then
                let i = Array.findIndex (fun word -> word <> 0UL) rest
                mask[i] <- mask[i] ^^^ (1UL <<< BitOperations.TrailingZeroCount rest[i])

            let bits, _ = Array.mapFold (fun x _ -> parity x, apply rows x) rest [| 1 .. 2 * (rows.Length - degree) |]

            let lags = BinaryRecurrence.lagsOf bits
            let order = Array.last lags
            let factor = Array.zeroCreate<byte>(order + 1)
            factor[order] <- 1uy
            let earlier = connection

            for lag in lags do
                factor[order - lag] <- 1uy
                connection <- connection ^^^ (earlier <<< lag)

            degree <- degree + order
            rest <- evaluate rows factor rest

        let whole = connection
        [| 1..degree |] |> Array.filter (fun lag -> not (whole >>> lag).IsEven)

    /// A^steps x. A singular matrix needs up to as many steps as it has rows to reach a cycle, so those are taken.
    let jump (rows: int[][]) (steps: BigInteger) (vector: uint64[]) : uint64[] =
        let direct = if steps <= bigint (5 * rows.Length) then int steps else rows.Length
        let reached = Seq.fold (fun x _ -> apply rows x) vector (seq { 1..direct })

        if steps = bigint direct || isZero reached then
            reached
        else
            evaluate rows (BinaryRecurrence.power (lagsOf rows reached) (steps - bigint direct)) reached
