namespace MonteCarlo.Fluent;

/// <summary>Long-run means, and their errors, from one run whose values are correlated.</summary>
public static class SteadyState
{
    /// <summary>The sample autocovariance, with divisor n, at the lags 0 to maxLag, in time of order n log n.</summary>
    public static double[] Autocovariance(IEnumerable<double> series, int maxLag) =>
        Core.SteadyState.autocovariance(maxLag, series);

    /// <summary>
    /// Estimates the limit of n times the variance of the mean of n values of a series, by Geyer's (1992) initial
    /// monotone sequence. It suits reversible chains and positive correlation, and overstates the variance of a series
    /// that oscillates slowly.
    /// </summary>
    public static double AsymptoticVariance(IEnumerable<double> series) => Core.SteadyState.asymptoticVariance(series);

    /// <summary>
    /// Estimates the mean of a correlated series by the method of batch means. The estimate counts the batches as its
    /// samples.
    /// </summary>
    /// <param name="series">
    /// At least 8 values for each batch. Values that do not fill a batch are dropped from the start.
    /// </param>
    /// <param name="batches">The number of equal batches, from 2 to a million. About 30 are usual.</param>
    /// <exception cref="ArgumentException">
    /// The number of batches is out of range, or the series is too short or not finite.
    /// </exception>
    public static Estimate BatchMeans(IEnumerable<double> series, int batches = 30) =>
        Core.SteadyState.batchMeans(batches, series);

    /// <summary>
    /// Estimates the long-run mean of a function of a chain's state by batch means, in constant memory.
    /// </summary>
    /// <param name="chain">The chain.</param>
    /// <param name="quantity">The function of the state to average.</param>
    /// <param name="warmup">The number of initial steps to discard.</param>
    /// <param name="steps">
    /// The number of steps to average, at least 8 for each batch. Any that do not fill a batch join the warm-up.
    /// </param>
    /// <param name="batches">The number of batches, from 2 to a million. About 30 are usual.</param>
    /// <exception cref="ArgumentException">A count is out of range.</exception>
    public static Rand<Estimate> BatchMeans<T>(
        this MarkovChain<T> chain, Func<T, double> quantity, long warmup, long steps, int batches = 30) =>
        Core.SteadyState.ofChain(warmup, steps, batches, Functions.Of(quantity), chain);

    /// <summary>
    /// Estimates the long-run time average of a function of a jump process's state by batch means, in constant memory.
    /// </summary>
    /// <param name="source">The process.</param>
    /// <param name="quantity">The function of the state to average.</param>
    /// <param name="warmup">The initial length of time to discard.</param>
    /// <param name="duration">The length of time to average over.</param>
    /// <param name="batches">The number of batches, from 2 to a million. About 30 are usual.</param>
    /// <exception cref="ArgumentException">
    /// The warm-up is negative, the duration is not positive, or the number of batches is out of range.
    /// </exception>
    public static Rand<Estimate> BatchMeans<T>(
        this JumpProcess<T> source, Func<T, double> quantity, double warmup, double duration, int batches = 30) =>
        Core.SteadyState.ofJumpProcess(warmup, duration, batches, Functions.Of(quantity), source);
}
