namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and runs empirical tests. A test reads fields of so many bits, or reals of 30. A field is the leading bits of
/// one number; if the source has fewer, several numbers are joined.
/// </summary>
public static class RandomnessTestExtensions
{
    extension(RandomnessTest test)
    {
        /// <summary>Whether reals are uniform, by the Kolmogorov-Smirnov test.</summary>
        public static RandomnessTest KolmogorovSmirnov(int count) => Core.RandomnessTest.kolmogorovSmirnov(count);

        /// <summary>Whether fields of 1 to 22 bits take every value equally often, by the chi-squared test.</summary>
        public static RandomnessTest Equidistribution(int bits, int count) =>
            Core.RandomnessTest.equidistribution(bits, count);

        /// <summary>Whether disjoint tuples of fields, of at most 22 bits in all, fill their grid evenly.</summary>
        public static RandomnessTest Serial(int dimension, int bits, int count) =>
            Core.RandomnessTest.serial(dimension, bits, count);

        /// <summary>Whether the gaps between visits to an interval are geometric, over so many reals.</summary>
        public static RandomnessTest Gap(double lower, double upper, int count) =>
            Core.RandomnessTest.gap(lower, upper, count);

        /// <summary>Whether hands of fields of 1 to 8 bits hold as many different values as they should.</summary>
        public static RandomnessTest Poker(int cards, int bits, int hands) =>
            Core.RandomnessTest.poker(cards, bits, hands);

        /// <summary>
        /// Whether seeing every value of 1 to 6 bits takes as long as it should, over so many fields.
        /// </summary>
        public static RandomnessTest CouponCollector(int bits, int count) =>
            Core.RandomnessTest.couponCollector(bits, count);

        /// <summary>Whether groups of 2 to 9 reals come in every order equally often.</summary>
        public static RandomnessTest Permutation(int size, int count) => Core.RandomnessTest.permutation(size, count);

        /// <summary>Whether ascending runs have the right lengths, over so many reals.</summary>
        public static RandomnessTest RunsUp(int count) => Core.RandomnessTest.runsUp(count);

        /// <summary>Whether the maxima of groups of reals have the right distribution.</summary>
        public static RandomnessTest Maximum(int size, int count) => Core.RandomnessTest.maximum(size, count);

        /// <summary>Whether points thrown into a grid of up to 2^28 cells collide as often as they should.</summary>
        public static RandomnessTest Collision(int dimension, int bits, int points, int repeats) =>
            Core.RandomnessTest.collision(dimension, bits, points, repeats);

        /// <summary>Whether square binary matrices have the right ranks.</summary>
        public static RandomnessTest BinaryRank(int size, int matrices) =>
            Core.RandomnessTest.binaryRank(size, matrices);

        /// <summary>
        /// Whether spacings repeat as often as they should; birthdays^3 / (4 days) must be from 1 to 4.
        /// </summary>
        public static RandomnessTest BirthdaySpacings(int dimension, int bits, int birthdays, int repeats) =>
            Core.RandomnessTest.birthdaySpacings(dimension, bits, birthdays, repeats);

        /// <summary>Repeats this test on successive stretches, and tests its p-values for uniformity.</summary>
        public RandomnessTest TwoStage(int repeats) => Core.RandomnessTest.twoStage(repeats, test);

        /// <summary>Runs the test. An array that is too short is refused, with the length needed.</summary>
        /// <param name="source">The numbers to test.</param>
        /// <param name="progress">Receives reports on the calling thread. They count the numbers read.</param>
        /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
        public HypothesisTest Run(
            NumberSource source,
            IProgress<RunProgress>? progress = null,
            CancellationToken cancellationToken = default) =>
            Core.RandomnessTest.runWith(RandEvaluation.Settings(null, progress, cancellationToken), source, test);
    }
}
