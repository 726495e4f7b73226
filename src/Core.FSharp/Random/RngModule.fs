namespace MonteCarlo.FSharp

open System
open System.Numerics
open System.Runtime.InteropServices
open System.Security.Cryptography
open MonteCarlo

/// Creates, splits and saves random number generator states. The default engine is xoshiro256++. No engine is suitable
/// for cryptography.
[<RequireQualifiedAccess>]
module Rng =
    /// <summary>The state of the default generator, xoshiro256++, for a seed.</summary>
    /// <param name="seed">
    /// Any number, including 0. Seeds are hashed, so neighbouring ones give unrelated streams.
    /// </param>
    let ofSeed (seed: int64) : Rng = Streams.ofSeed (uint64 seed)

    /// xoshiro256++ from its raw state, to reproduce a published stream. The words must not all be zero.
    let xoshiro256PlusPlus (s0: uint64) (s1: uint64) (s2: uint64) (s3: uint64) : Rng = Xoshiro.create s0 s1 s2 s3

    let private ofBytes (bytes: byte[]) : Rng =
        let words = MemoryMarshal.Cast<byte, uint64>(ReadOnlySpan bytes)
        let raw = Rng(words[0], words[1], words[2], words[3])
        Streams.child &raw 0UL

    /// A state from the operating system's entropy: different at every call.
    let ofEntropy () : Rng = ofBytes (RandomNumberGenerator.GetBytes 32)

    /// A generator state seeded with 32 bytes from a `System.Random`, which is advanced and is not kept.
    let ofRandom (random: Random) : Rng =
        Require.notNull (nameof random) random
        let bytes = Array.zeroCreate<byte> 32
        random.NextBytes bytes
        ofBytes bytes

    /// Splits a generator state into two independent ones. Use them in place of the original.
    let split (rng: Rng) : Rng * Rng =
        rng.Validate(nameof rng)
        let mutable parent = rng
        let child = Streams.fork &parent
        child, parent

    /// <summary>
    /// One of a state's numbered streams, found in constant time. The streams are independent of one another and of the
    /// state itself. Those of a short-period, parametrised or custom engine use the default engine.
    /// </summary>
    /// <param name="index">The number of the stream, from 0.</param>
    /// <param name="rng">The parent state.</param>
    /// <exception cref="T:System.ArgumentException">The index is negative.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let root = Rng.ofSeed 42
    /// for index in 0L .. 2L do
    ///     printfn $"{Rand.eval (Rng.stream index root) Rand.uniform}"
    /// </code>
    /// </example>
    let stream (index: int64) (rng: Rng) : Rng =
        Require.atLeast (nameof index) 0L index
        rng.Validate(nameof rng)
        Streams.child &rng (uint64 index)

    /// A state with the same uniforms, from which each scalar variate is drawn by inversion of exactly one uniform. Use
    /// it for common random numbers: two models run from it stay synchronised whatever their parameters.
    let byInversion (rng: Rng) : Rng =
        rng.Validate(nameof rng)
        let mutable viewed = rng
        viewed.View <- InversionView.Unless rng.View
        viewed

    /// The antithetic state, which gives 1 - u wherever this state gives u. Variates are drawn by inversion, so a run
    /// from it and a run from `Rng.byInversion` of the original form an antithetic pair.
    let mirror (rng: Rng) : Rng =
        let mutable viewed = byInversion rng
        viewed.View <- viewed.View.Mirror
        viewed

    /// A `System.Random` that starts from this state, for code that needs one. Like any `Random` it is mutable, and is
    /// for one thread at a time.
    let toRandom (rng: Rng) : Random =
        rng.Validate(nameof rng)
        RngRandom rng

    /// The linear congruential engine x -> (multiplier x + increment) mod modulus, whose uniform is x / modulus. A
    /// modulus of 0 stands for 2^64. The first output is the state after the seed.
    let linearCongruential (multiplier: uint64) (increment: uint64) (modulus: uint64) (seed: uint64) : Rng =
        Congruential.create multiplier increment modulus seed

    /// Park and Miller's minimal standard generator, x -> 16807 x mod (2^31 - 1), which is minstd_rand0 in C++. The
    /// seed is from 1 to 2^31 - 2.
    let minimalStandard (seed: int64) : Rng =
        Require.within (nameof seed) 1L 2147483646L seed
        Congruential.create 16807UL 0UL 2147483647UL (uint64 seed)

    /// POSIX's drand48, seeded as srand48 does: only the low 32 bits of the seed count.
    let drand48 (seed: int64) : Rng =
        Congruential.create 0x5DEECE66DUL 11UL (1UL <<< 48) ((uint64 (uint32 seed) <<< 16) ||| 0x330EUL)

    /// The RANDU generator, x -> 65539 x mod 2^31, from an odd seed. Its triples lie on 15 planes, so use it only as an
    /// example of a bad generator.
    let randu (seed: int64) : Rng =
        Require.within (nameof seed) 1L 2147483647L seed
        if seed % 2L = 0L then Require.fail (nameof seed) "be odd" seed
        Congruential.create 65539UL 0UL (1UL <<< 31) (uint64 seed)

    /// Your own engine. Each step applies `transition` to the state and then `output` to the new state, which must
    /// give an integer of `bits` bits (1 to 64). Both must be pure: return a new state and leave the old one alone.
    let create (bits: int) (transition: 'State -> 'State) (output: 'State -> uint64) (state: 'State) : Rng =
        Require.within (nameof bits) 1 64 bits
        Require.notNull (nameof transition) transition
        Require.notNull (nameof output) output
        CustomEngine(bits, transition, output, state).At(0UL, 0UL, 0UL, 0UL)

    /// The multiple-recursive engine x(n) = (a1 x(n-1) + ... + ak x(n-k)) mod modulus, whose uniform is x / modulus.
    /// The coefficients run from a1 and may be negative; the k seeds are oldest first. A modulus of 0 stands for 2^64.
    let multipleRecursive (coefficients: int64[]) (modulus: uint64) (seeds: uint64[]) : Rng =
        MultipleRecursive.create coefficients modulus seeds

    /// The matrix congruential engine x -> A x mod modulus, for the matrix with these rows. It gives the components of
    /// each new vector in turn. A modulus of 0 stands for 2^64.
    let matrixCongruential (rows: int64[][]) (modulus: uint64) (seeds: uint64[]) : Rng =
        MatrixCongruential.create rows modulus seeds

    /// Tausworthe's engine over the bits b(n) = xor of b(n - lag), which begin with the seeds, as many as the largest
    /// lag. Output i, from 0, is the `bits` bits (1 to 64) from bit i * step on, most significant first.
    let tausworthe (lags: int[]) (step: int) (bits: int) (seeds: bool[]) : Rng = Tausworthe.create lags step bits seeds

    /// The linear recurrence x -> A x modulo 2, whose output is B x for the new state. Each row of A (`transition`, at
    /// most 65,536) and of B (`output`, 1 to 64, most significant bit first) lists the columns, from 0, that hold a 1.
    let linearModulo2 (transition: int[][]) (output: int[][]) (seeds: bool[]) : Rng =
        LinearModulo2.create transition output seeds

    /// Combines multiple recursive or multiplicative congruential engines as MRG32k3a does. The output z is the
    /// weighted sum of theirs modulo the first one's modulus m, with m in place of 0, and the uniform is z / (m + 1).
    let combinedRecursive (weights: int64[]) (components: Rng[]) : Rng =
        CombinedRecursive.create false weights components

    /// Combines multiple recursive or multiplicative congruential engines as Wichmann-Hill does: the uniform is the
    /// weighted sum of their uniforms modulo 1. The raw output is its numerator over the least common multiple of the
    /// moduli, or over 2^64 if that is less.
    let combinedModulo1 (weights: int64[]) (components: Rng[]) : Rng = CombinedRecursive.create true weights components

    /// Wichmann and Hill's engine of 1982, from seeds of 1 to 30268, 30306 and 30322.
    let wichmannHill (s1: int) (s2: int) (s3: int) : Rng = WichmannHillEngine.Create(s1, s2, s3)

    /// L'Ecuyer's MRG32k3a from six seeds, oldest first: three below 4294967087, then three below 4294944443. Neither
    /// group may be all zero.
    let mrg32k3a (seeds: uint64[]) : Rng = Mrg32k3aEngine.Create seeds

    /// Marsaglia's KISS of 1999, from its four state words.
    let kiss99 (z: uint32) (w: uint32) (jsr: uint32) (jcong: uint32) : Rng = Kiss99Engine.Create(z, w, jsr, jcong)

    /// The Mersenne Twister MT19937, seeded as C++'s mt19937 is.
    let mersenneTwister (seed: uint32) : Rng =
        TwisterEngine(Twist.Narrow, Twist.Narrow.Seeded(uint64 seed)).At(0UL, 0UL, 0UL, 0UL)

    /// The Mersenne Twister of 64 bits, seeded as C++'s mt19937_64 is.
    let mersenneTwister64 (seed: uint64) : Rng =
        TwisterEngine(Twist.Wide, Twist.Wide.Seeded seed).At(0UL, 0UL, 0UL, 0UL)

    /// PCG64 (XSL-RR) from its raw state and odd increment, of 128 bits each.
    let pcg64 (state: BigInteger) (increment: BigInteger) : Rng = PcgEngine.XslRr.Create(state, increment)

    /// PCG64DXSM from its raw state and odd increment, of 128 bits each.
    let pcg64Dxsm (state: BigInteger) (increment: BigInteger) : Rng = PcgEngine.Dxsm.Create(state, increment)

    /// Philox4x32-10 from a key of 64 bits and a counter of 128, word 0 lowest. It begins with that counter's block.
    let philox4x32 (key: BigInteger) (counter: BigInteger) : Rng = PhiloxEngine.Create(32, key, counter)

    /// Philox4x64-10 from a key of 128 bits and a counter of 256, word 0 lowest. It begins with that counter's block.
    let philox4x64 (key: BigInteger) (counter: BigInteger) : Rng = PhiloxEngine.Create(64, key, counter)

    /// SplitMix64, whose outputs are those of Java's SplittableRandom for the same seed.
    let splitMix64 (seed: uint64) : Rng = SplitMixEngine.Create(seed, Streams.Golden)

    /// The state after a number of engine steps, computed in logarithmic time. A custom engine is refused.
    let jump (steps: BigInteger) (rng: Rng) : Rng =
        Require.atLeast (nameof steps) BigInteger.Zero steps
        rng.Validate(nameof rng)
        let mutable moved = if isNull rng.Engine then Xoshiro.jump steps rng else rng.Engine.Jump(rng, steps)
        moved.View <- Streams.inherited rng.View
        moved.Context <- rng.Context
        moved

    /// One of MRG32k3a's published substreams, counted from 0 and from the given state: streams are 2^127 steps apart,
    /// and each holds 2^51 substreams of 2^76 steps.
    let substream (stream: int64) (substream: int64) (rng: Rng) : Rng =
        Require.atLeast (nameof stream) 0L stream
        Require.within (nameof substream) 0L ((1L <<< 51) - 1L) substream
        if not (rng.Engine :? Mrg32k3aEngine) then
            Require.fail (nameof rng) "be on MRG32k3a" $"on {rng.EngineName}"
        jump ((BigInteger stream <<< 127) + (BigInteger substream <<< 76)) rng

    /// The state as one line of versioned text, the same in every culture. A custom engine is refused.
    let save (rng: Rng) : string =
        rng.Validate(nameof rng)
        SavedState.write rng

    /// <summary>
    /// Reads a generator state that <c>Rng.save</c> wrote. White space and a byte-order mark are ignored.
    /// </summary>
    /// <param name="text">The saved state.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The text is damaged, is not a saved state, or needs a newer release of the library.
    /// </exception>
    let restore (text: string) : Rng = SavedState.read text
