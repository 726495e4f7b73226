using System.Numerics;

namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>
    /// The Bernoulli distribution: 1 with probability p, and otherwise 0. <c>Rand.Chance</c> gives the same draws as
    /// booleans.
    /// </summary>
    /// <param name="p">The probability of 1, from 0 to 1.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<int> Bernoulli(double p) => Core.Dist.bernoulli(p);

    /// <summary>
    /// The Poisson distribution on 0, 1, 2, ... It is sampled by inversion below a mean of 10, and otherwise by the
    /// transformed rejection of Hörmann (1993).
    /// </summary>
    /// <param name="mean">The mean, from 0 to 2e9.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    /// <example>
    /// <code language="csharp">
    /// var claims = Dist.Poisson(mean: 3);
    /// Console.WriteLine($"P(no claim) = {claims.Density(0):F4}");
    /// </code>
    /// </example>
    public static Univariate<int> Poisson(double mean) => Core.Dist.poisson(mean);

    /// <summary>The Poisson distribution with 64-bit counts, for a mean from 0 to 1e15.</summary>
    public static Univariate<long> Poisson64(double mean) => Core.Dist.poisson64(mean);

    /// <summary>
    /// The binomial distribution: the number of successes in independent trials, from 0 to <c>trials</c>. It is sampled
    /// by inversion or by the transformed rejection of Hörmann (1993).
    /// </summary>
    /// <param name="trials">The number of trials, 0 or more.</param>
    /// <param name="p">The probability of success in each trial, from 0 to 1.</param>
    /// <exception cref="ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    public static Univariate<int> Binomial(int trials, double p) => Core.Dist.binomial(trials, p);

    /// <summary>
    /// The binomial distribution with 64-bit counts: the number of successes in trials that each succeed with
    /// probability p. The rarer of the two outcomes must have a mean of at most 1e15.
    /// </summary>
    public static Univariate<long> Binomial64(long trials, double p) => Core.Dist.binomial64(trials, p);

    /// <summary>
    /// The geometric distribution on 1, 2, ...: the number of trials up to and including the first success. The
    /// probability of success p is from 2e-8 to 1.
    /// </summary>
    public static Univariate<int> Geometric(double p) => Core.Dist.geometric(p);

    /// <summary>
    /// The geometric distribution on 1, 2, ... with 64-bit counts, for a probability of success p from 5e-18 to 1.
    /// </summary>
    public static Univariate<long> Geometric64(double p) => Core.Dist.geometric64(p);

    /// <summary>
    /// The geometric distribution on 0, 1, ...: the number of failures before the first success. The probability of
    /// success p is from 2e-8 to 1.
    /// </summary>
    public static Univariate<int> GeometricFromZero(double p) => Core.Dist.geometricFromZero(p);

    /// <summary>
    /// The geometric distribution on 0, 1, ... with 64-bit counts, for a probability of success p from 5e-18 to 1.
    /// </summary>
    public static Univariate<long> GeometricFromZero64(double p) => Core.Dist.geometricFromZero64(p);

    /// <summary>
    /// The negative binomial distribution on 0, 1, 2, ...: the number of failures before a given number of successes.
    /// Its mean is successes (1 - p) / p.
    /// </summary>
    /// <param name="successes">The number of successes, which is positive and need not be an integer.</param>
    /// <param name="p">The probability of success in each trial, above 0 and at most 1.</param>
    /// <exception cref="ArgumentException">A parameter is outside its range, or a count could exceed 2^31.</exception>
    public static Univariate<int> NegativeBinomial(double successes, double p) =>
        Core.Dist.negativeBinomial(successes, p);

    /// <summary>
    /// The negative binomial distribution with 64-bit counts: the number of failures before a positive number of
    /// successes, each of probability p. Parameters for which a count could exceed 1e15 are refused.
    /// </summary>
    public static Univariate<long> NegativeBinomial64(double successes, double p) =>
        Core.Dist.negativeBinomial64(successes, p);

    /// <summary>
    /// The hypergeometric distribution: the number of successes among <c>draws</c> items taken without replacement from
    /// <c>population</c> items, of which <c>successes</c> are successes. Neither count may exceed the population.
    /// </summary>
    public static Univariate<int> Hypergeometric(int population, int successes, int draws) =>
        Core.Dist.hypergeometric(population, successes, draws);

    /// <summary>
    /// The beta-binomial distribution on 0 to <c>trials</c>, for up to a million trials. Their common probability of
    /// success is beta with shapes a and b, each from 1e-100 to 1e15. The first call of a tail or quantile function
    /// sums every probability.
    /// </summary>
    public static Univariate<int> BetaBinomial(int trials, double a, double b) => Core.Dist.betaBinomial(trials, a, b);

    /// <summary>
    /// The discrete uniform distribution on the integers from <c>lower</c> to <c>upper</c>, both included. It is
    /// sampled without bias by Lemire's method.
    /// </summary>
    public static Univariate<int> UniformInteger(int lower, int upper) => Core.Dist.uniformInteger(lower, upper);

    /// <summary>
    /// The discrete uniform distribution on the 64-bit integers from <c>lower</c> to <c>upper</c>, both included.
    /// </summary>
    public static Univariate<long> UniformInteger64(long lower, long upper) =>
        Core.Dist.uniformInteger64(lower, upper);

    /// <summary>
    /// Zipf's distribution on the ranks k from 1 to <c>count</c>, with probability proportional to k^-exponent. The
    /// exponent is 0 or more.
    /// </summary>
    public static Univariate<int> Zipf(int count, double exponent) => Core.Dist.zipf(count, exponent);

    /// <summary>
    /// A zero-inflated distribution: 0 with probability p, and otherwise a draw from the given distribution on the
    /// non-negative integers.
    /// </summary>
    public static Univariate<T> ZeroInflated<T>(Univariate<T> law, double p) where T : IBinaryInteger<T> =>
        Core.Dist.zeroInflated(p, law);

    /// <summary>
    /// The categorical distribution: one of the values, chosen with probability proportional to its weight. The
    /// probabilities of equal values are added.
    /// </summary>
    /// <param name="values">The possible values, of any type.</param>
    /// <param name="weights">A non-negative weight for each value. They need not sum to 1.</param>
    /// <exception cref="ArgumentException">
    /// The weights are empty or all zero, one is negative or not finite, or their number differs from that of the
    /// values.
    /// </exception>
    public static Dist<T> Categorical<T>(IEnumerable<T> values, IEnumerable<double> weights) =>
        Core.Dist.categorical(values, weights);

    /// <summary>
    /// The empirical distribution of some data, in which each observation is equally likely. <c>Density</c> gives the
    /// probability mass at a point.
    /// </summary>
    /// <param name="values">The observations, which are copied.</param>
    /// <exception cref="ArgumentException">There are no values, or one is not finite.</exception>
    public static Univariate<double> Empirical(IEnumerable<double> values) => Core.Dist.empirical(values);

    /// <summary>
    /// The weighted empirical distribution: one of the finite values, chosen with probability proportional to its
    /// weight. <c>Density</c> gives the probability mass at a point.
    /// </summary>
    public static Univariate<double> WeightedEmpirical(IEnumerable<double> values, IEnumerable<double> weights) =>
        Core.Dist.weightedEmpirical(values, weights);

    /// <summary>
    /// The distribution of an index from 0, chosen with probability proportional to its weight. It is sampled by
    /// inversion with a guide table, which takes one uniform and constant expected time.
    /// </summary>
    public static Univariate<int> TableLookup(IEnumerable<double> weights) => Core.Dist.tableLookup(weights);

    /// <summary>
    /// The distribution of an index from 0, chosen with probability proportional to its weight. It is sampled by
    /// Walker's alias method, which takes two random words and no search.
    /// </summary>
    public static Univariate<int> Alias(IEnumerable<double> weights) => Core.Dist.alias(weights);
}
