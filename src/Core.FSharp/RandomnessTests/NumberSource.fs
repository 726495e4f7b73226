namespace MonteCarlo

open System

/// Numbers to be tested, and the bits of each that count: an engine's outputs, a `System.Random`'s or an array's.
[<Sealed>]
type NumberSource internal (bits: int, length: int64, start: unit -> Func<uint64>) =
    /// How many bits of each number the tests read.
    member _.Bits: int = bits

    /// How many numbers there are.
    member internal _.Length: int64 = length

    /// Begins a reading. Each call of the result gives the next number, with its leading bit at the top of the word.
    member internal _.Start() : Func<uint64> = start ()

    member internal _.Window(skip: int, count: int) : NumberSource =
        let shifted () =
            let next = start ()
            Func<uint64>(fun () -> next.Invoke() <<< skip)

        NumberSource(count, length, shifted)

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes the sources of numbers that tests of randomness read.
[<RequireQualifiedAccess>]
module NumberSource =
    /// The binary digits of a number from 0 to 1. The conversion saturates, so 1 counts as 0.111...
    let private digits (u: float) : uint64 = uint64 (u * 18446744073709551616.0)

    /// The engine's own outputs from this state on, as fractions of their range, with as many bits as the engine has. A
    /// range that is not close to a power of two cannot fill its last bits evenly, so 8 of them are left out. Every run
    /// starts from the same state. A mirrored or inverted state gives its uniforms.
    let ofRng (rng: Rng) : NumberSource =
        rng.Validate(nameof rng)
        let size, range = rng.OutputBits, rng.MaxOutput + 1UL
        let unused = (UInt64.MaxValue >>> 64 - size) - rng.MaxOutput
        let own = if unused <= (rng.MaxOutput >>> 20) then size else max 1 (size - 8)

        let start () =
            let state = ref rng

            if rng.IsStructured then
                Func<uint64>(fun () -> digits (Direct.uniform &state.contents))
            elif unused = 0UL then
                Func<uint64>(fun () -> Direct.output &state.contents <<< 64 - size)
            elif size <= 32 then
                Func<uint64>(fun () -> (Direct.output &state.contents <<< 32) / range <<< 32)
            else
                Func<uint64>(fun () -> uint64 (UInt128(Direct.output &state.contents, 0UL) / UInt128(0UL, range)))

        NumberSource((if rng.IsStructured then min own 52 else own), Int64.MaxValue, start)

    /// A source with the leading `bits` (1 to 53) of each `NextDouble()`. A seeded `System.Random` has 31 bits and an
    /// unseeded one 53. The generator is kept, and every run advances it.
    let ofRandom (bits: int) (random: Random) : NumberSource =
        Require.within (nameof bits) 1 53 bits
        Require.notNull (nameof random) random

        let next () =
            let u = random.NextDouble()
            if not (u >= 0.0 && u <= 1.0) then
                Require.fail (nameof random) "give numbers from 0 to 1" $"giving {Require.show u}"
            digits u

        NumberSource(bits, Int64.MaxValue, fun () -> Func<uint64> next)

    /// The leading `bits` (1 to 53) of numbers from 0 to 1, which are copied. Give the bits that their generator has:
    /// 24 for single precision, say. Every run starts from the first number.
    let ofArray (bits: int) (values: float[]) : NumberSource =
        Require.within (nameof bits) 1 53 bits
        Require.notNull (nameof values) values

        let words =
            values
            |> Array.mapi (fun index u ->
                if not (u >= 0.0 && u <= 1.0) then
                    Require.fail (nameof values) "be between 0 and 1" $"{Require.show u} at index {index}"
                digits u)

        let start () =
            let index = ref -1

            Func<uint64>(fun () ->
                index.Value <- index.Value + 1
                words[index.Value])

        NumberSource(bits, int64 words.Length, start)

    /// A source with only `count` bits of each number, after skipping its leading `skip` bits. The original source must
    /// have that many bits.
    let bits (skip: int) (count: int) (source: NumberSource) : NumberSource =
        Require.notNull (nameof source) source
        Require.within (nameof skip) 0 (source.Bits - 1) skip
        Require.within (nameof count) 1 (source.Bits - skip) count
        source.Window(skip, count)
