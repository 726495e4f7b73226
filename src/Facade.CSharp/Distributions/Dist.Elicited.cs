namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>
    /// The distribution that always gives one finite value. <c>Dist.Mixture</c> can combine it with continuous
    /// distributions.
    /// </summary>
    public static Univariate<double> PointMass(double value) => Core.Dist.pointMass(value);

    /// <summary>
    /// The modified PERT distribution on [lower, upper], with mean (lower + shape mode + upper) / (shape + 2), for a
    /// shape from 0 to 1e15. A shape of 4 gives PERT, and a larger one concentrates the values near the mode.
    /// </summary>
    public static Univariate<double> ModifiedPert(double lower, double mode, double upper, double shape) =>
        Core.Dist.modifiedPert(lower, mode, upper, shape);

    /// <summary>
    /// The lognormal distribution whose values (not their logarithms) have the given mean and standard deviation.
    /// </summary>
    public static Univariate<double> LogNormalFromMoments(double mean, double sd) => Core.Dist.logNormalOfMoments(mean, sd);

    /// <summary>The gamma distribution whose values have this mean and standard deviation.</summary>
    public static Univariate<double> GammaFromMoments(double mean, double sd) => Core.Dist.gammaOfMoments(mean, sd);

    /// <summary>The Weibull distribution whose values have this mean and standard deviation.</summary>
    public static Univariate<double> WeibullFromMoments(double mean, double sd) => Core.Dist.weibullOfMoments(mean, sd);

    /// <summary>The beta distribution whose values have this mean and standard deviation.</summary>
    public static Univariate<double> BetaFromMoments(double mean, double sd) => Core.Dist.betaOfMoments(mean, sd);

    /// <summary>The normal distribution with these two quantiles, each a probability and its value.</summary>
    public static Univariate<double> NormalFromQuantiles(
        (double Probability, double Value) first, (double Probability, double Value) second) =>
        Core.Dist.normalOfQuantiles(first.Probability, first.Value, second.Probability, second.Value);

    /// <summary>The lognormal distribution with these two quantiles, each a probability and its value.</summary>
    public static Univariate<double> LogNormalFromQuantiles(
        (double Probability, double Value) first, (double Probability, double Value) second) =>
        Core.Dist.logNormalOfQuantiles(first.Probability, first.Value, second.Probability, second.Value);

    /// <summary>The gamma distribution with these two quantiles, each a probability and its value.</summary>
    public static Univariate<double> GammaFromQuantiles(
        (double Probability, double Value) first, (double Probability, double Value) second) =>
        Core.Dist.gammaOfQuantiles(first.Probability, first.Value, second.Probability, second.Value);

    /// <summary>The Weibull distribution with these two quantiles, each a probability and its value.</summary>
    public static Univariate<double> WeibullFromQuantiles(
        (double Probability, double Value) first, (double Probability, double Value) second) =>
        Core.Dist.weibullOfQuantiles(first.Probability, first.Value, second.Probability, second.Value);

    /// <summary>The beta distribution with these two quantiles, each a probability and its value.</summary>
    public static Univariate<double> BetaFromQuantiles(
        (double Probability, double Value) first, (double Probability, double Value) second) =>
        Core.Dist.betaOfQuantiles(first.Probability, first.Value, second.Probability, second.Value);

    /// <summary>The triangular distribution with this mode and two quantiles, each a probability and its value.</summary>
    public static Univariate<double> TriangularFromQuantiles(
        (double Probability, double Value) first, double mode, (double Probability, double Value) second) =>
        Core.Dist.triangularOfQuantiles(first.Probability, first.Value, mode, second.Probability, second.Value);

    /// <summary>The PERT distribution with this mode and two quantiles, each a probability and its value.</summary>
    public static Univariate<double> PertFromQuantiles(
        (double Probability, double Value) first, double mode, (double Probability, double Value) second) =>
        Core.Dist.pertOfQuantiles(first.Probability, first.Value, mode, second.Probability, second.Value);

    /// <summary>The metalog distribution (Keelin, 2016) of some quantiles. An infeasible one is refused.</summary>
    /// <param name="quantiles">Two or more probabilities, each with its value.</param>
    /// <param name="lower">The lower bound, if there is one.</param>
    /// <param name="upper">The upper bound, if there is one.</param>
    /// <param name="terms">From 2 to 16, fitted by least squares. By default there is one for each quantile.</param>
    public static Univariate<double> Metalog(
        IEnumerable<(double Probability, double Value)> quantiles,
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity,
        int? terms = null)
    {
        ArgumentNullException.ThrowIfNull(quantiles);
        var pairs = quantiles.Select(quantile => quantile.ToTuple());
        return terms is { } count
            ? Core.Dist.metalogWithTerms(count, lower, upper, pairs)
            : Core.Dist.boundedMetalog(lower, upper, pairs);
    }

    /// <summary>
    /// The distribution that is uniform within each bin of a histogram. The edges increase, and each bin's probability
    /// is proportional to its weight.
    /// </summary>
    public static Univariate<double> FromHistogram(IEnumerable<double> edges, IEnumerable<double> weights) =>
        Core.Dist.ofHistogram(edges, weights);

    /// <summary>
    /// The distribution whose cdf interpolates the given points linearly. The values increase, and the probabilities
    /// run from 0 to 1.
    /// </summary>
    public static Univariate<double> FromCumulative(IEnumerable<double> values, IEnumerable<double> probabilities) =>
        Core.Dist.ofCumulative(values, probabilities);
}
