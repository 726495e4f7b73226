using System.Numerics;

namespace MonteCarlo.Fluent;

/// <summary>Engines other than the default, jumps, and saved states.</summary>
public static class RngEngines
{
    extension(Rng rng)
    {
        /// <summary>
        /// The linear congruential engine x -&gt; (multiplier x + increment) mod modulus, whose uniform is x / modulus.
        /// A modulus of 0 stands for 2^64. The first output is the state after the seed.
        /// </summary>
        public static Rng LinearCongruential(ulong multiplier, ulong increment, ulong modulus, ulong seed) =>
            Core.Rng.linearCongruential(multiplier, increment, modulus, seed);

        /// <summary>
        /// Park and Miller's minimal standard generator, x -> 16807 x mod (2^31 - 1), which is minstd_rand0 in C++. The
        /// seed is from 1 to 2^31 - 2.
        /// </summary>
        public static Rng MinimalStandard(long seed) => Core.Rng.minimalStandard(seed);

        /// <summary>POSIX's drand48, seeded as srand48 does: only the low 32 bits of the seed count.</summary>
        public static Rng Drand48(long seed) => Core.Rng.drand48(seed);

        /// <summary>
        /// The RANDU generator, x -> 65539 x mod 2^31, from an odd seed. Its triples lie on 15 planes, so use it only
        /// as an example of a bad generator.
        /// </summary>
        public static Rng Randu(long seed) => Core.Rng.randu(seed);

        /// <summary>
        /// The multiple-recursive engine x(n) = (a1 x(n-1) + ... + ak x(n-k)) mod modulus, whose uniform is x /
        /// modulus. The coefficients run from a1 and may be negative; the k seeds are oldest first. A modulus of 0
        /// stands for 2^64.
        /// </summary>
        public static Rng MultipleRecursive(long[] coefficients, ulong modulus, ulong[] seeds) =>
            Core.Rng.multipleRecursive(coefficients, modulus, seeds);

        /// <summary>
        /// The matrix congruential engine x -&gt; A x mod modulus, for the matrix with these rows. It gives the
        /// components of each new vector in turn. A modulus of 0 stands for 2^64.
        /// </summary>
        public static Rng MatrixCongruential(long[][] rows, ulong modulus, ulong[] seeds) =>
            Core.Rng.matrixCongruential(rows, modulus, seeds);

        /// <summary>
        /// Tausworthe's engine over the bits b(n) = xor of b(n - lag), which begin with the seeds, as many as the
        /// largest lag. Output i, from 0, is the <c>bits</c> bits (1 to 64) from bit i * step on, most significant
        /// first.
        /// </summary>
        public static Rng Tausworthe(int[] lags, int step, int bits, bool[] seeds) =>
            Core.Rng.tausworthe(lags, step, bits, seeds);

        /// <summary>
        /// The linear recurrence x -&gt; A x modulo 2, whose output is B x for the new state. Each row of A
        /// (<c>transition</c>, at most 65,536) and of B (<c>output</c>, 1 to 64, most significant bit first) lists the
        /// columns, from 0, that hold a 1.
        /// </summary>
        public static Rng LinearModulo2(int[][] transition, int[][] output, bool[] seeds) =>
            Core.Rng.linearModulo2(transition, output, seeds);

        /// <summary>
        /// Combines multiple recursive or multiplicative congruential engines as MRG32k3a does. The output z is the
        /// weighted sum of theirs modulo the first one's modulus m, with m in place of 0, and the uniform is z / (m + 1).
        /// </summary>
        public static Rng CombinedRecursive(long[] weights, Rng[] components) =>
            Core.Rng.combinedRecursive(weights, components);

        /// <summary>
        /// Combines multiple recursive or multiplicative congruential engines as Wichmann-Hill does: the uniform is the
        /// weighted sum of their uniforms modulo 1. The raw output is its numerator over the least common multiple of
        /// the moduli, or over 2^64 if that is less.
        /// </summary>
        public static Rng CombinedModulo1(long[] weights, Rng[] components) => Core.Rng.combinedModulo1(weights, components);

        /// <summary>Wichmann and Hill's engine of 1982, from seeds of 1 to 30268, 30306 and 30322.</summary>
        public static Rng WichmannHill(int s1, int s2, int s3) => Core.Rng.wichmannHill(s1, s2, s3);

        /// <summary>
        /// L'Ecuyer's MRG32k3a from six seeds, oldest first: three below 4294967087, then three below 4294944443.
        /// Neither group may be all zero.
        /// </summary>
        public static Rng Mrg32k3a(ulong[] seeds) => Core.Rng.mrg32k3a(seeds);

        /// <summary>Marsaglia's KISS of 1999, from its four state words.</summary>
        public static Rng Kiss99(uint z, uint w, uint jsr, uint jcong) => Core.Rng.kiss99(z, w, jsr, jcong);

        /// <summary>The Mersenne Twister MT19937, seeded as C++'s mt19937 is.</summary>
        public static Rng MersenneTwister(uint seed) => Core.Rng.mersenneTwister(seed);

        /// <summary>The Mersenne Twister of 64 bits, seeded as C++'s mt19937_64 is.</summary>
        public static Rng MersenneTwister64(ulong seed) => Core.Rng.mersenneTwister64(seed);

        /// <summary>PCG64 (XSL-RR) from its raw state and odd increment, of 128 bits each.</summary>
        public static Rng Pcg64(BigInteger state, BigInteger increment) => Core.Rng.pcg64(state, increment);

        /// <summary>PCG64DXSM from its raw state and odd increment, of 128 bits each.</summary>
        public static Rng Pcg64Dxsm(BigInteger state, BigInteger increment) => Core.Rng.pcg64Dxsm(state, increment);

        /// <summary>
        /// Philox4x32-10 from a key of 64 bits and a counter of 128, word 0 lowest. It begins with that counter's
        /// block.
        /// </summary>
        public static Rng Philox4x32(BigInteger key, BigInteger counter) => Core.Rng.philox4x32(key, counter);

        /// <summary>
        /// Philox4x64-10 from a key of 128 bits and a counter of 256, word 0 lowest. It begins with that counter's
        /// block.
        /// </summary>
        public static Rng Philox4x64(BigInteger key, BigInteger counter) => Core.Rng.philox4x64(key, counter);

        /// <summary>SplitMix64, whose outputs are those of Java's SplittableRandom for the same seed.</summary>
        public static Rng SplitMix64(ulong seed) => Core.Rng.splitMix64(seed);

        /// <summary>
        /// The state after a number of engine steps, computed in logarithmic time. A custom engine is refused.
        /// </summary>
        public Rng Jump(BigInteger steps) => Core.Rng.jump(steps, rng);

        /// <summary>
        /// One of MRG32k3a's published substreams, counted from 0 and from the given state: streams are 2^127 steps
        /// apart, and each holds 2^51 substreams of 2^76 steps.
        /// </summary>
        public Rng Substream(long stream, long substream) => Core.Rng.substream(stream, substream, rng);

        /// <summary>
        /// The state as one line of versioned text, the same in every culture. A custom engine is refused.
        /// </summary>
        public string Save() => Core.Rng.save(rng);

        /// <summary>
        /// Reads a generator state that <c>Rng.Save</c> wrote. White space and a byte-order mark are ignored.
        /// </summary>
        /// <param name="text">The saved state.</param>
        /// <exception cref="ArgumentException">
        /// The text is damaged, is not a saved state, or needs a newer release of the library.
        /// </exception>
        public static Rng Restore(string text) => Core.Rng.restore(text);

        /// <summary>
        /// Your own engine. Each step applies <paramref name="transition"/> to the state and then
        /// <paramref name="output"/> to the new state, which must give an integer of <paramref name="bits"/> bits (1 to
        /// 64). Both must be pure: return a new state and leave the old one alone.
        /// </summary>
        public static Rng Create<TState>(
            int bits, Func<TState, TState> transition, Func<TState, ulong> output, TState state) =>
            Core.Rng.create(bits, Functions.Of(transition), Functions.Of(output), state);
    }
}
