namespace MonteCarlo

open System.Numerics

/// What the default engine, whose step is in Rng itself, needs beyond that step.
module internal Xoshiro =
    let create (s0: uint64) (s1: uint64) (s2: uint64) (s3: uint64) : Rng =
        if (s0 ||| s1 ||| s2 ||| s3) = 0UL then
            Require.fail (nameof s0) "not be zero when s1, s2 and s3 are all zero" s0

        Rng(s0, s1, s2, s3)

    let private history (count: int) (rng: Rng) : uint64[][] =
        let mutable state = rng
        let states = Array.zeroCreate count

        for i in 0 .. count - 1 do
            states[i] <- [| state.S0; state.S1; state.S2; state.S3 |]
            state.NextXoshiro() |> ignore

        states

    let private lags: Lazy<int[]> =
        lazy (history 512 (Rng(1UL, 2UL, 3UL, 4UL)) |> Array.map Array.head |> BinaryRecurrence.lagsOf)

    let jump (steps: BigInteger) (rng: Rng) : Rng =
        let words = BinaryRecurrence.jump lags.Value steps 4 4 (Array.concat (history 256 rng))
        Rng(words[0], words[1], words[2], words[3])
