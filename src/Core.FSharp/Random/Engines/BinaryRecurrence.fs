namespace MonteCarlo

open System.Numerics

/// The recurrence b(n) = xor of b(n - lag) over its lags, which every bit of a shift-register engine's state obeys.
module internal BinaryRecurrence =
    /// The lags of the shortest recurrence that the lowest bits of the words obey (Berlekamp and Massey).
    let lagsOf (words: uint64[]) : int[] =
        let mutable current = BigInteger.One
        let mutable previous = BigInteger.One
        let mutable window = BigInteger.Zero
        let mutable length = 0
        let mutable gap = 1

        for n in 0 .. words.Length - 1 do
            window <- (window <<< 1) + BigInteger(words[n] &&& 1UL)

            if not (BigInteger.PopCount(window &&& current)).IsEven then
                let corrected = current ^^^ (previous <<< gap)

                if 2 * length <= n then
                    previous <- current
                    length <- n + 1 - length
                    gap <- 0

                current <- corrected

            gap <- gap + 1

        let connection = current
        [| 1..length |] |> Array.filter (fun lag -> not (connection >>> lag).IsEven)

    /// The coefficients of z^steps modulo the characteristic polynomial.
    let power (lags: int[]) (steps: BigInteger) : byte[] =
        let degree = Array.max lags
        let mutable result = Array.init degree (fun i -> if i = 0 then 1uy else 0uy)

        for position in int (steps.GetBitLength()) - 1 .. -1 .. 0 do
            let shift = if (steps >>> position).IsEven then 0 else 1
            let square = Array.zeroCreate<byte>(2 * degree)

            for i in 0 .. degree - 1 do
                square[2 * i + shift] <- result[i]

            for i in 2 * degree - 1 .. -1 .. degree do
                if square[i] = 1uy then
                    for lag in lags do
                        square[i - lag] <- square[i - lag] ^^^ 1uy

            result <- Array.sub square 0 degree

        result

    /// The state after a number of steps, as a sum of the states after 0, 1, 2, ... steps (Haramoto and others, 2008).
    /// The state after j steps is the `size` words of `history` from j * stride.
    let jump (lags: int[]) (steps: BigInteger) (size: int) (stride: int) (history: uint64[]) : uint64[] =
        let coefficients = power lags steps
        let state = Array.zeroCreate<uint64> size

        for j in 0 .. coefficients.Length - 1 do
            if coefficients[j] = 1uy then
                for i in 0 .. size - 1 do
                    state[i] <- state[i] ^^^ history[j * stride + i]

        state
