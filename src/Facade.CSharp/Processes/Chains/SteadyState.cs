namespace MonteCarlo.Fluent;

/// <summary>Long-run means, and their errors, from one run whose values are correlated.</summary>
public static class SteadyState
{
    /// <summary>The sample autocovariance, with divisor n, at the lags 0 to maxLag, in time of order n log n.</summary>
    public static double[] Autocovariance(IEnumerable<double> series, int maxLag) =>
        Core.SteadyState.autocovariance(maxLag, series);

    /// <summary>The limit of n times the variance of the mean, by Geyer's initial monotone sequence.</summary>
    public static double AsymptoticVariance(IEnumerable<double> series) => Core.SteadyState.asymptoticVariance(series);

    /// <summary>
    /// The mean of a series, with its error from the means of equal batches of at least 8 values. What is left over is
    /// dropped from the start.
    /// </summary>
    public static Estimate BatchMeans(IEnumerable<double> series, int batches = 30) =>
        Core.SteadyState.batchMeans(batches, series);

    /// <summary>The long-run mean of a measure, by batch means after a burn-in, in constant memory.</summary>
    public static Rand<Estimate> BatchMeans<T>(
        this MarkovChain<T> chain, Func<T, double> quantity, long warmup, long steps, int batches = 30) =>
        Core.SteadyState.ofChain(warmup, steps, batches, Functions.Of(quantity), chain);

    /// <summary>The long-run time average of a measure, by batch means after a burn-in, in constant memory.</summary>
    public static Rand<Estimate> BatchMeans<T>(
        this JumpProcess<T> source, Func<T, double> quantity, double warmup, double duration, int batches = 30) =>
        Core.SteadyState.ofJumpProcess(warmup, duration, batches, Functions.Of(quantity), source);
}
