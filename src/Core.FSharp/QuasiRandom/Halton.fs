namespace MonteCarlo

open System

/// Radical inverses (van der Corput, 1935), with a prime base for each dimension (Halton, 1960).
module internal Halton =
    [<Literal>]
    let Dimensions: int = 1024

    [<Literal>]
    let Count: int64 = 0x100000000L

    let private isPrime (n: int) : bool =
        let mutable divisor = 2

        while divisor * divisor <= n && n % divisor <> 0 do
            divisor <- divisor + 1

        divisor * divisor > n

    let primes: CachedSequence<int> = CachedSequence(Seq.initInfinite ((+) 2) |> Seq.filter isPrime)

    /// The digits of an index, mirrored about the point.
    let radicalInverse (radix: int) (index: int64) : float =
        let mutable rest, cell, cells = index, 0L, 1L

        while rest > 0L do
            cell <- cell * int64 radix + rest % int64 radix
            cells <- cells * int64 radix
            rest <- rest / int64 radix

        float cell / float cells

    /// A nested scramble of as many digits as tell `count` points apart; `within` places the point in its cell. Each
    /// digit goes through an affine map modulo the prime, hashed from the digits before it. Such maps take two digits
    /// to a uniform pair of different ones, so the variance is that of Owen's uniform permutations.
    let scrambled (seed: uint64) (count: int64) (index: uint32) (dimension: int) (within: float) : float =
        let prime = uint32 (primes.At dimension)
        let mutable node, rest, cell, cells = Owen.key seed dimension, index, 0L, 1L

        while cells < count do
            let struct (quotient, digit) = Math.DivRem(rest, prime)
            let mutable unused = 0UL
            let offset = uint32 (Math.BigMul(node, uint64 prime, &unused))
            let factor = 1u + uint32 ((uint64 (uint32 node) * uint64 (prime - 1u)) >>> 32)
            cell <- cell * int64 prime + int64 ((factor * digit + offset) % prime)
            cells <- cells * int64 prime
            node <- Streams.mix (node + uint64 (digit + 1u) * Streams.Golden)
            rest <- quotient

        (float cell + within) / float cells
