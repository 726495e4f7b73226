namespace MonteCarlo.Fluent;

/// <summary>
/// The empirical tests of Knuth (The Art of Computer Programming, section 3.3.2) and Marsaglia. A test reads integers
/// of <c>bits</c> bits, or uniform numbers of 30 bits. Each comes from the leading bits of one number of the source, or
/// of several if the source has too few bits. Sizes too small for a valid p-value are refused.
/// </summary>
public static class RandomnessTestExtensions
{
    extension(RandomnessTest test)
    {
        /// <summary>The Kolmogorov-Smirnov test that <c>count</c> numbers (10 to 10^7) are uniform.</summary>
        public static RandomnessTest KolmogorovSmirnov(int count) => Core.RandomnessTest.kolmogorovSmirnov(count);

        /// <summary>
        /// The equidistribution (frequency) test: a chi-squared test that <c>count</c> integers of 1 to 22 bits take
        /// every value equally often.
        /// </summary>
        public static RandomnessTest Equidistribution(int bits, int count) =>
            Core.RandomnessTest.equidistribution(bits, count);

        /// <summary>
        /// The serial test: whether <c>count</c> non-overlapping tuples of successive integers fill their grid evenly.
        /// A tuple has at most 22 bits in all.
        /// </summary>
        public static RandomnessTest Serial(int dimension, int bits, int count) =>
            Core.RandomnessTest.serial(dimension, bits, count);

        /// <summary>
        /// The gap test: whether the gaps between visits to an interval, 0.001 to 0.9 wide, are geometric over
        /// <c>count</c> numbers.
        /// </summary>
        public static RandomnessTest Gap(double lower, double upper, int count) =>
            Core.RandomnessTest.gap(lower, upper, count);

        /// <summary>
        /// The poker test: whether hands of 2 to 64 integers, each of 1 to 8 bits, have the expected numbers of
        /// distinct values.
        /// </summary>
        public static RandomnessTest Poker(int cards, int bits, int hands) =>
            Core.RandomnessTest.poker(cards, bits, hands);

        /// <summary>
        /// The coupon collector's test: whether the waits to see every integer of 1 to 6 bits have the expected
        /// distribution, over <c>count</c> integers.
        /// </summary>
        public static RandomnessTest CouponCollector(int bits, int count) =>
            Core.RandomnessTest.couponCollector(bits, count);

        /// <summary>
        /// The permutation test: whether <c>count</c> groups of 2 to 9 numbers come in every order equally often.
        /// </summary>
        public static RandomnessTest Permutation(int size, int count) => Core.RandomnessTest.permutation(size, count);

        /// <summary>
        /// The runs-up test: whether ascending runs among <c>count</c> numbers have the expected lengths. The number
        /// that ends a run is skipped.
        /// </summary>
        public static RandomnessTest RunsUp(int count) => Core.RandomnessTest.runsUp(count);

        /// <summary>
        /// The maximum-of-t test: a Kolmogorov-Smirnov test of the maxima of <c>count</c> groups (10 to 10^7) of 2 to
        /// 1,024 numbers.
        /// </summary>
        public static RandomnessTest Maximum(int size, int count) => Core.RandomnessTest.maximum(size, count);

        /// <summary>
        /// The collision test. It places points in a grid of up to 2^28 cells, <c>repeats</c> times, and compares the
        /// numbers of collisions with their exact distribution. The points must not outnumber the cells, and points^2 /
        /// (2 cells) must be from 1 to 1,024.
        /// </summary>
        public static RandomnessTest Collision(int dimension, int bits, int points, int repeats) =>
            Core.RandomnessTest.collision(dimension, bits, points, repeats);

        /// <summary>
        /// The binary rank test: whether square binary matrices, of size 2 to 4,096, have the expected ranks. On one
        /// selected bit of the source, it detects a linear recurrence whose order is less than the size.
        /// </summary>
        public static RandomnessTest BinaryRank(int size, int matrices) =>
            Core.RandomnessTest.binaryRank(size, matrices);

        /// <summary>
        /// Marsaglia's birthday spacings test, which detects the lattice of a congruential engine. It draws birthdays
        /// from a year of 2^(dimension × bits) days, <c>repeats</c> times, and tests the numbers of equal spacings. The
        /// year has 24 to 62 bits, and birthdays^3 / (4 days) must be from 1 to 4.
        /// </summary>
        public static RandomnessTest BirthdaySpacings(int dimension, int bits, int birthdays, int repeats) =>
            Core.RandomnessTest.birthdaySpacings(dimension, bits, birthdays, repeats);

        /// <summary>
        /// A two-stage test. It runs a test on <c>repeats</c> successive parts of the source, and applies the
        /// Kolmogorov-Smirnov test to the p-values. Chi-squared p-values are discrete, which enough repeats would
        /// detect, so keep the repeats below the first test's number of observations, and far below it if that test has
        /// only two cells.
        /// </summary>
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
