namespace MonteCarlo

open System.IO
open System.Numerics
open System.Reflection

/// Sobol's sequence in Gray-code order, with the direction numbers of Joe and Kuo (2008). Words hold the first binary
/// digit in their lowest bit, as `Owen` needs.
module internal Sobol =
    [<Literal>]
    let Dimensions: int = 21201

    [<Literal>]
    let Bits: int = 32

    /// 2^-32.
    [<Literal>]
    let Cell: float = 2.3283064365386963e-10

    /// Reads the next dimension of the table, whose layout is in pack_sobol.py, and extends it by the recurrence of
    /// Bratley and Fox (1988).
    let private readDirections (take: int -> uint32) : uint32[] =
        let degree = int (take 5)
        let inner = take (degree - 1)
        let v = Array.zeroCreate<uint32> Bits

        for k in 0 .. degree - 1 do
            v[k] <- Owen.reverse ((2u * take k + 1u) <<< (Bits - 1 - k))

        for k in degree .. Bits - 1 do
            v[k] <- v[k - degree] ^^^ (v[k - degree] <<< degree)

            for back in 1 .. degree - 1 do
                if (inner >>> (degree - 1 - back)) &&& 1u = 1u then v[k] <- v[k] ^^^ v[k - back]

        v

    let private bitReader (stream: Stream) : int -> uint32 =
        let buffer, held = ref 0UL, ref 0

        fun width ->
            while held.Value < width do
                buffer.Value <- buffer.Value ||| (uint64 (stream.ReadByte()) <<< held.Value)
                held.Value <- held.Value + 8

            let value = uint32 buffer.Value &&& ((1u <<< width) - 1u)
            buffer.Value <- buffer.Value >>> width
            held.Value <- held.Value - width
            value

    /// Each dimension's direction numbers.
    let directions: CachedSequence<uint32[]> =
        CachedSequence(
            seq {
                yield Array.init Bits (fun k -> 1u <<< k)
                use stream = Assembly.GetExecutingAssembly().GetManifestResourceStream "sobol.bin"
                let take = bitReader stream

                for _ in 2..Dimensions do
                    yield readDirections take
            }
        )

    /// The digits of one coordinate of the plain sequence.
    let digits (index: uint32) (dimension: int) : uint32 =
        let v = directions.At dimension
        let mutable gray = index ^^^ (index >>> 1)
        let mutable sum = 0u

        while gray <> 0u do
            sum <- sum ^^^ v[BitOperations.TrailingZeroCount gray]
            gray <- gray &&& (gray - 1u)

        sum

    /// Which of the 2^32 cells a scrambled coordinate falls in.
    let scrambledCell (seed: uint64) (index: uint32) (dimension: int) : uint32 =
        digits index dimension |> Owen.scramble seed dimension |> Owen.reverse
