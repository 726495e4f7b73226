namespace MonteCarlo

open System.Buffers.Binary
open System.Numerics
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86

/// Nested scrambling of binary digits (Owen, 1995) by a hash, after Laine and Karras (2011). A word holds the first
/// digit in its lowest bit, so sums and products change each digit by a function of those before it.
///
/// The first step, an odd multiple plus an offset, gives any two words exactly the joint distribution that Owen's
/// scramble gives them, and hence the same variance for every integrand. The later steps keep that distribution and
/// break up the linear structure, which would give the error heavy tails.
module internal Owen =
    /// Even, so that `x ^^^ x * Stir` is a bijection.
    [<Literal>]
    let Stir: uint32 = 0x9E3779BAu

    /// The first of a dimension's keys, for any randomised point set.
    let key (seed: uint64) (dimension: int) : uint64 = Streams.mix (seed + uint64 dimension * Streams.Golden)

    /// The odd factor and the three offsets, the middle one even, of one dimension.
    let inline keys (seed: uint64) (dimension: int) : struct (uint32 * uint32 * uint32 * uint32) =
        let first = key seed dimension
        let second = Streams.mix first
        struct (uint32 first ||| 1u, uint32 (first >>> 32), uint32 second &&& ~~~1u, uint32 (second >>> 32))

    /// One definition for a word and for a vector of them.
    let inline permute (odd: ^W) (offset: ^W) (even: ^W) (second: ^W) (stir: ^W) (digits: ^W) : ^W =
        let a: ^W = (digits * odd: ^W) + offset
        let doubled: ^W = (a + a: ^W) + even
        let b: ^W = a ^^^ ((a + second: ^W) * doubled: ^W)
        b ^^^ (b * stir: ^W)

    let scramble (seed: uint64) (dimension: int) (digits: uint32) : uint32 =
        let struct (odd, offset, even, second) = keys seed dimension
        permute odd offset even second Stir digits

    let reverse (word: uint32) : uint32 =
        let inline swap (mask: uint32) (width: int) (x: uint32) = ((x &&& mask) <<< width) ||| ((x >>> width) &&& mask)
        BinaryPrimitives.ReverseEndianness word
        |> swap 0x0F0F0F0Fu 4
        |> swap 0x33333333u 2
        |> swap 0x55555555u 1

    let inline swapEach (mask: uint32) (width: int) (x: Vector<uint32>) : Vector<uint32> =
        Vector.ShiftLeft(x &&& Vector<uint32> mask, width)
        ||| (Vector.ShiftRightLogical(x, width) &&& Vector<uint32> mask)

    let inline table (low: uint64) (high: uint64) : Vector256<byte> = Vector256.Create(low, high, low, high).AsByte()

    /// `reverse` in each lane.
    let inline reverseEach (words: Vector<uint32>) : Vector<uint32> =
        if Avx2.IsSupported && Vector<uint32>.Count = 8 then
            // Turn the bytes round, then look up the mirror image of each half of a byte.
            let bytes = Avx2.Shuffle(words.AsVector256().AsByte(), table 0x0405060700010203UL 0x0C0D0E0F08090A0BUL)
            let nibble = Vector256.Create 0x0Fuy
            let upper = Avx2.ShiftRightLogical(bytes.AsUInt32(), 4uy).AsByte()
            let high = Avx2.Shuffle(table 0xE060A020C0408000UL 0xF070B030D0509010UL, bytes &&& nibble)
            let low = Avx2.Shuffle(table 0x0E060A020C040800UL 0x0F070B030D050901UL, upper &&& nibble)
            (high ||| low).AsUInt32().AsVector()
        else
            words
            |> swapEach 0x0000FFFFu 16
            |> swapEach 0x00FF00FFu 8
            |> swapEach 0x0F0F0F0Fu 4
            |> swapEach 0x33333333u 2
            |> swapEach 0x55555555u 1
