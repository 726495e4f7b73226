namespace MonteCarlo.Fluent;

/// <summary>Makes the sources of numbers that tests of randomness read.</summary>
public static class NumberSourceExtensions
{
    extension(NumberSource source)
    {
        /// <summary>The engine's own outputs from this state on, with as many bits as the engine has.</summary>
        public static NumberSource FromRng(Rng rng) => Core.NumberSource.ofRng(rng);

        /// <summary>
        /// A source with the leading <c>bits</c> (1 to 53) of each <c>NextDouble()</c>. A seeded <c>System.Random</c>
        /// has 31 bits and an unseeded one 53. The generator is kept, and every run advances it.
        /// </summary>
        public static NumberSource FromRandom(Random random, int bits = 31) => Core.NumberSource.ofRandom(bits, random);

        /// <summary>A copy of numbers from 0 to 1, with the bits (1 to 53) that their generator has.</summary>
        public static NumberSource FromArray(double[] values, int bits) => Core.NumberSource.ofArray(bits, values);

        /// <summary>
        /// A source with only <c>count</c> bits of each number, after skipping its leading <c>skip</c> bits. The
        /// original source must have that many bits.
        /// </summary>
        public NumberSource SelectBits(int skip, int count) => Core.NumberSource.bits(skip, count, source);
    }
}
