/// A few known outputs of each named engine, which need no reference data. EngineVectors checks longer lists.
[<Xunit.Trait("Area", "Random")>]
module Properties.KnownOutputs

open System.Globalization
open System.Numerics
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private hex (digits: string) : BigInteger = BigInteger.Parse("0" + digits, NumberStyles.HexNumber)

/// Each value, at its index from 1, is reached both by stepping and by jumping.
let private gives (draw: Rand<'T>) (known: (int * 'T) list) (rng: Rng) : unit =
    for index, expected in known do
        Expect.equal expected (Rand.eval rng (Seeded.singly index draw) |> Array.last)
        Expect.equal expected (Rand.eval (Rng.jump (bigint (index - 1)) rng) draw)

// Park, Miller and Stockmeyer. The values are from libstdc++ (g++ 12.2), and agree with GSL 2.7.1.
[<Fact>]
let ``the minimal standard engines give their known outputs`` () =
    Rng.minimalStandard 1L |> gives Rand.output [ 1, 16807UL; 2, 282475249UL; 10000, 1043618065UL ]

    Rng.linearCongruential 48271UL 0UL 2147483647UL 1UL
    |> gives Rand.output [ 1, 48271UL; 2, 182605794UL; 10000, 399268537UL ]

// POSIX. The values are from glibc 2.36.
[<Fact>]
let ``drand48 gives its known outputs`` () =
    Rng.drand48 12345L
    |> gives Rand.uniform [ 1, 0.22532851279629895; 2, 0.91918306853355602; 10000, 0.60218952202477993 ]

// Wichmann and Hill (1982). The values are from R 4.2.2.
[<Fact>]
let ``Wichmann-Hill gives its known outputs`` () =
    Rng.wichmannHill 1 2 3
    |> gives Rand.uniform [ 1, 0.033818773630473781; 2, 0.77754188755966647; 10000, 0.043483198036167625 ]

// Matsumoto and Nishimura. The values are from libstdc++ (g++ 12.2).
[<Fact>]
let ``the Mersenne twisters give their known outputs`` () =
    Rng.mersenneTwister 5489u
    |> gives Rand.output [ 1, 3499211612UL; 2, 581869302UL; 10000, 4123659995UL ]

    Rng.mersenneTwister64 5489UL
    |> gives Rand.output [ 1, 14514284786278117030UL; 2, 4620546740167642908UL; 10000, 9981545732273789042UL ]

// The value is the self-test of Marsaglia's 1999 posting.
[<Fact>]
let ``KISS99 gives its known output`` () =
    Rng.kiss99 12345u 65435u 34221u 12345u |> gives Rand.output [ 1000256, 1372460312UL ]

// Steele, Lea and Flood. The values are from OpenJDK 17's SplittableRandom.
[<Fact>]
let ``SplitMix64 gives its known outputs`` () =
    Rng.splitMix64 0UL
    |> gives Rand.output [ 1, 16294208416658607535UL; 2, 7960286522194355700UL; 10000, 5225866496240918794UL ]

// Blackman and Vigna. The values are from OpenJDK 17's Xoshiro256PlusPlus.
[<Fact>]
let ``xoshiro256++ gives its known outputs, before and after a jump`` () =
    Rng.xoshiro256PlusPlus 1UL 2UL 3UL 4UL
    |> gives Rand.output [ 1, 41943041UL; 2, 58720359UL; 10000, 7944031490174647609UL ]

    Rng.xoshiro256PlusPlus 1UL 2UL 3UL 4UL
    |> Rng.jump (1I <<< 128)
    |> gives Rand.output [ 1, 17043750140134683703UL ]

// L'Ecuyer. The values are from R 4.2.2, with its nextRNGStream and nextRNGSubStream.
[<Fact>]
let ``MRG32k3a gives its known outputs, streams and substreams`` () =
    Rng.mrg32k3a (Array.create 6 12345UL)
    |> gives Rand.uniform [ 1, 0.12701112204657714; 2, 0.3185275653967945; 10000, 0.2044975435211065 ]

    Rng.mrg32k3a (Array.create 6 12345UL)
    |> Rng.substream 1L 0L
    |> gives Rand.uniform [ 1, 0.7595818622487196 ]

    Rng.mrg32k3a (Array.create 6 12345UL)
    |> Rng.substream 0L 1L
    |> gives Rand.uniform [ 1, 0.079398989797334632 ]

// O'Neill. The values are from NumPy 1.24.2.
[<Fact>]
let ``the PCG engines give their known outputs`` () =
    Rng.pcg64 (hex "0000000000000000000000000000002a") (hex "0000000000000000000000000000006d")
    |> gives Rand.output [ 1, 615480381598702530UL; 2, 15739853451193713141UL; 10000, 11847207256539619025UL ]

    Rng.pcg64Dxsm (hex "0000000000000000000000000000002a") (hex "0000000000000000000000000000006d")
    |> gives Rand.output [ 1, 0UL; 2, 18256764463049740001UL; 10000, 6222698046165461813UL ]

// Salmon, Moraes, Dror and Shaw. The values are among Random123's known answers.
[<Fact>]
let ``the Philox engines give their known blocks`` () =
    Rng.philox4x32 (hex "299f31d0a4093822") (hex "0370734413198a2e85a308d3243f6a88")
    |> gives Rand.output [ 1, 0xd16cfe09UL; 2, 0x94fdccebUL; 3, 0x5001e420UL; 4, 0x24126ea1UL ]

    Rng.philox4x64
        (hex "be5466cf34e90c6c452821e638d01377")
        (hex "082efa98ec4e6c89a4093822299f31d013198a2e03707344243f6a8885a308d3")
    |> gives
        Rand.output
        [ 1, 0xa528f45403e61d95UL; 2, 0x38c72dbd566e9788UL; 3, 0xa5a1610e72fd18b5UL; 4, 0x57bd43b5e52b7fe6UL ]
