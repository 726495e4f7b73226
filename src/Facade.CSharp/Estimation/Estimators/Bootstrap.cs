namespace MonteCarlo.Fluent;

/// <summary>Bootstrap standard errors and confidence intervals for any statistic of independent data.</summary>
public static class Bootstrap
{
    /// <summary>Computes a statistic of the data, with its bootstrap standard error and percentile interval.</summary>
    /// <param name="data">At least two independent items.</param>
    /// <param name="statistic">The statistic. It is given a new array at each call.</param>
    /// <param name="resamples">The number of resamples, at least 100.</param>
    /// <exception cref="ArgumentException">
    /// There are too few resamples or items, or the statistic of the data is not finite.
    /// </exception>
    public static Rand<Estimate> Percentile<T>(IEnumerable<T> data, Func<T[], double> statistic, int resamples = 10_000) =>
        Core.Bootstrap.percentile(resamples, Functions.Of(statistic), data);

    /// <summary>
    /// Computes a statistic of the data, with the bias-corrected and accelerated (BCa) bootstrap interval, whose
    /// coverage is better than the percentile interval's when the statistic is skewed.
    /// </summary>
    /// <param name="data">At least two independent items.</param>
    /// <param name="statistic">
    /// The statistic. It is given a new array at each call, and must also be finite with items left out.
    /// </param>
    /// <param name="resamples">The number of resamples, at least 100.</param>
    /// <exception cref="ArgumentException">
    /// There are too few resamples or items, or the statistic of the data is not finite.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// double[] data = Dist.Exponential(1).Array(100).Eval(Rng.FromSeed(1));
    /// Console.WriteLine(Bootstrap.Bca(data, items => items.Average(), resamples: 1000).Eval(Rng.FromSeed(2)));
    /// </code>
    /// </example>
    public static Rand<Estimate> Bca<T>(IEnumerable<T> data, Func<T[], double> statistic, int resamples = 10_000) =>
        Core.Bootstrap.bca(resamples, Functions.Of(statistic), data);
}
