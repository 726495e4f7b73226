using System.Numerics;

namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>1 with probability <paramref name="p"/>, and otherwise 0.</summary>
    public static Univariate<int> Bernoulli(double p) => Core.Dist.bernoulli(p);

    /// <summary>Poisson with a mean from 0 to 2e9.</summary>
    public static Univariate<int> Poisson(double mean) => Core.Dist.poisson(mean);

    /// <summary>Poisson with 64-bit counts and a mean from 0 to 1e15.</summary>
    public static Univariate<long> Poisson64(double mean) => Core.Dist.poisson64(mean);

    /// <summary>The number of successes in independent trials of chance p.</summary>
    public static Univariate<int> Binomial(int trials, double p) => Core.Dist.binomial(trials, p);

    /// <summary>Binomial with 64-bit counts. The rarer of the two outcomes must have a mean of at most 1e15.</summary>
    public static Univariate<long> Binomial64(long trials, double p) => Core.Dist.binomial64(trials, p);

    /// <summary>
    /// The number of trials up to and including the first success: 1, 2, ... The chance p is from 2e-8 to 1.
    /// </summary>
    public static Univariate<int> Geometric(double p) => Core.Dist.geometric(p);

    /// <summary>Geometric from 1 with 64-bit counts, for p from 5e-18 to 1.</summary>
    public static Univariate<long> Geometric64(double p) => Core.Dist.geometric64(p);

    /// <summary>The number of failures before the first success: 0, 1, ... The chance p is from 2e-8 to 1.</summary>
    public static Univariate<int> GeometricFromZero(double p) => Core.Dist.geometricFromZero(p);

    /// <summary>Geometric from 0 with 64-bit counts, for p from 5e-18 to 1.</summary>
    public static Univariate<long> GeometricFromZero64(double p) => Core.Dist.geometricFromZero64(p);

    /// <summary>
    /// The number of failures before a positive, perhaps fractional, number of successes of chance p. The mean is
    /// successes (1 - p) / p. A distribution whose counts could pass 2^31 is refused.
    /// </summary>
    public static Univariate<int> NegativeBinomial(double successes, double p) =>
        Core.Dist.negativeBinomial(successes, p);

    /// <summary>Negative binomial with 64-bit counts. A distribution whose counts could pass 1e15 is refused.</summary>
    public static Univariate<long> NegativeBinomial64(double successes, double p) =>
        Core.Dist.negativeBinomial64(successes, p);

    /// <summary>
    /// The number of successes among draws without replacement from a population that holds so many successes.
    /// </summary>
    public static Univariate<int> Hypergeometric(int population, int successes, int draws) =>
        Core.Dist.hypergeometric(population, successes, draws);

    /// <summary>
    /// The successes in up to a million trials that share one chance, drawn from a beta distribution with a and b from
    /// 1e-100 to 1e15.
    /// </summary>
    public static Univariate<int> BetaBinomial(int trials, double a, double b) => Core.Dist.betaBinomial(trials, a, b);

    /// <summary>Each integer from lower to upper, both included, with exactly the same chance.</summary>
    public static Univariate<int> UniformInteger(int lower, int upper) => Core.Dist.uniformInteger(lower, upper);

    /// <summary>Each 64-bit integer from lower to upper, both included, with exactly the same chance.</summary>
    public static Univariate<long> UniformInteger64(long lower, long upper) =>
        Core.Dist.uniformInteger64(lower, upper);

    /// <summary>
    /// A rank k from 1 to count, with a mass in proportion to k^-exponent. The exponent is 0 or more.
    /// </summary>
    public static Univariate<int> Zipf(int count, double exponent) => Core.Dist.zipf(count, exponent);

    /// <summary>
    /// Zero with chance p, and otherwise a draw from a distribution on the integers that has no negative values.
    /// </summary>
    public static Univariate<T> ZeroInflated<T>(Univariate<T> law, double p) where T : IBinaryInteger<T> =>
        Core.Dist.zeroInflated(p, law);

    /// <summary>
    /// One of the values, with chances in proportion to the weights. Values that are Equal share their mass.
    /// </summary>
    public static Dist<T> Categorical<T>(IEnumerable<T> values, IEnumerable<double> weights) =>
        Core.Dist.categorical(values, weights);

    /// <summary>One of the finite values, each as likely as the next. Its Density is the mass at a point.</summary>
    public static Univariate<double> Empirical(IEnumerable<double> values) => Core.Dist.empirical(values);

    /// <summary>
    /// One of the finite values, with chances in proportion to the weights. Its Density is the mass at a point.
    /// </summary>
    public static Univariate<double> WeightedEmpirical(IEnumerable<double> values, IEnumerable<double> weights) =>
        Core.Dist.weightedEmpirical(values, weights);

    /// <summary>
    /// An index from 0, with chances in proportion to the weights, by inversion in a table with a guide. A draw
    /// takes one uniform and constant expected time.
    /// </summary>
    public static Univariate<int> TableLookup(IEnumerable<double> weights) => Core.Dist.tableLookup(weights);

    /// <summary>
    /// An index from 0, with chances in proportion to the weights, by Walker's alias method. A draw takes two
    /// random words and no search.
    /// </summary>
    public static Univariate<int> Alias(IEnumerable<double> weights) => Core.Dist.alias(weights);
}
