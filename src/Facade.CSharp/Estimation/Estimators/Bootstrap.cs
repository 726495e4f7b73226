namespace MonteCarlo.Fluent;

/// <summary>Error bars for any statistic of independent data, by resampling the data.</summary>
public static class Bootstrap
{
    /// <summary>The statistic of the data, with the percentile interval.</summary>
    public static Rand<Estimate> Percentile<T>(IEnumerable<T> data, Func<T[], double> statistic, int resamples = 10_000) =>
        Core.Bootstrap.percentile(resamples, Functions.Of(statistic), data);

    /// <summary>The statistic of the data, with the bias-corrected and accelerated interval.</summary>
    public static Rand<Estimate> Bca<T>(IEnumerable<T> data, Func<T[], double> statistic, int resamples = 10_000) =>
        Core.Bootstrap.bca(resamples, Functions.Of(statistic), data);
}
