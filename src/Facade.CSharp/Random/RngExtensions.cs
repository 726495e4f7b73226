namespace MonteCarlo.Fluent;

/// <summary>Creates and splits random number generator states. No engine is suitable for cryptography.</summary>
public static class RngExtensions
{
    extension(Rng rng)
    {
        /// <summary>The state of the default generator, xoshiro256++, for a seed.</summary>
        /// <param name="seed">
        /// Any number, including 0. Seeds are hashed, so neighbouring ones give unrelated streams.
        /// </param>
        public static Rng FromSeed(long seed) => Core.Rng.ofSeed(seed);

        /// <summary>A state from the operating system's entropy: different at every call.</summary>
        public static Rng FromEntropy() => Core.Rng.ofEntropy();

        /// <summary>
        /// A generator state seeded with 32 bytes from a <c>System.Random</c>, which is advanced and is not kept.
        /// </summary>
        public static Rng FromRandom(Random random) => Core.Rng.ofRandom(random);

        /// <summary>xoshiro256++ from its raw state, whose words must not all be zero.</summary>
        public static Rng Xoshiro256PlusPlus(ulong s0, ulong s1, ulong s2, ulong s3) =>
            Core.Rng.xoshiro256PlusPlus(s0, s1, s2, s3);

        /// <summary>Splits a generator state into two independent ones. Use them in place of the original.</summary>
        public (Rng First, Rng Second) Split() => Core.Rng.split(rng).ToValueTuple();

        /// <summary>
        /// One of a state's numbered streams, found in constant time. The streams are independent of one another and of
        /// the state itself. Those of a short-period, parametrised or custom engine use the default engine.
        /// </summary>
        /// <param name="index">The number of the stream, from 0.</param>
        /// <exception cref="ArgumentException">The index is negative.</exception>
        /// <example>
        /// <code language="csharp">
        /// Rng root = Rng.FromSeed(42);
        /// for (var index = 0; index &lt; 3; index++)
        ///     Console.WriteLine(Rand.Uniform.Eval(root.Stream(index)));
        /// </code>
        /// </example>
        public Rng Stream(long index) => Core.Rng.stream(index, rng);

        /// <summary>
        /// A state with the same uniforms, from which each scalar variate is drawn by inversion of exactly one uniform.
        /// Use it for common random numbers: two models run from it stay synchronised whatever their parameters.
        /// </summary>
        public Rng ByInversion() => Core.Rng.byInversion(rng);

        /// <summary>
        /// The antithetic state, which gives 1 - u wherever this state gives u. Variates are drawn by inversion, so a
        /// run from it and a run from <c>Rng.ByInversion</c> of the original form an antithetic pair.
        /// </summary>
        public Rng Mirror() => Core.Rng.mirror(rng);

        /// <summary>A mutable <see cref="Random"/> that starts from this state, for one thread at a time.</summary>
        public Random ToRandom() => Core.Rng.toRandom(rng);
    }
}
