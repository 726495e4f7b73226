namespace MonteCarlo

open System.Buffers.Binary
open System.Numerics

/// Nested scrambling of binary digits (Owen, 1995) by a hash, after Laine and Karras (2011). A word holds the first
/// digit in its lowest bit, so sums and products change each digit by a function of those before it.
///
/// The first step, an odd multiple plus an offset, gives any two words exactly the joint distribution that Owen's
/// scramble gives them, and hence the same variance for every integrand. The later steps keep that distribution and
/// break up the linear structure, which would give the error heavy tails.
module internal Owen =
    /// Even, so that `x ^^^ x * MixingFactor` is a bijection.
    [<Literal>]
    let MixingFactor: uint32 = 0x9E3779BAu

    /// The first of a dimension's keys, for any randomised point set.
    let key (seed: uint64) (dimension: int) : uint64 = Streams.mix (seed + uint64 dimension * Streams.Golden)

    /// The odd factor and the three offsets, the middle one even, of one dimension.
    let inline keys (seed: uint64) (dimension: int) : struct (uint32 * uint32 * uint32 * uint32) =
        let first = key seed dimension
        let second = Streams.mix first
        struct (uint32 first ||| 1u, uint32 (first >>> 32), uint32 second &&& ~~~1u, uint32 (second >>> 32))

    /// One definition for a word and for a vector of them.
    let inline permute (odd: ^W) (offset: ^W) (even: ^W) (second: ^W) (mixing: ^W) (digits: ^W) : ^W =
        let a: ^W = (digits * odd: ^W) + offset
        let doubled: ^W = (a + a: ^W) + even
        let b: ^W = a ^^^ ((a + second: ^W) * doubled: ^W)
        b ^^^ (b * mixing: ^W)

    let scramble (seed: uint64) (dimension: int) (digits: uint32) : uint32 =
        let struct (odd, offset, even, second) = keys seed dimension
        permute odd offset even second MixingFactor digits

    let reverse (word: uint32) : uint32 =
        let inline swap (mask: uint32) (width: int) (x: uint32) = ((x &&& mask) <<< width) ||| ((x >>> width) &&& mask)
        BinaryPrimitives.ReverseEndianness word
        |> swap 0x0F0F0F0Fu 4
        |> swap 0x33333333u 2
        |> swap 0x55555555u 1
