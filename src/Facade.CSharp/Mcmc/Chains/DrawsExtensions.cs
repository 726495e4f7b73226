namespace MonteCarlo.Fluent;

/// <summary>Estimates, summaries and posterior predictive simulation from MCMC draws.</summary>
public static partial class DrawsExtensions
{
    /// <summary>
    /// Evaluates a quantity at every draw, and returns an array for each chain, as the <c>Convergence</c> diagnostics
    /// need.
    /// </summary>
    public static double[][] ChainsOf<T>(this Draws<T> draws, Func<T, double> quantity) =>
        Core.Draws.chains(Functions.Of(quantity), draws);

    /// <summary>Applies a function to each draw.</summary>
    public static Draws<TResult> Select<T, TResult>(this Draws<T> draws, Func<T, TResult> mapping) =>
        Core.Draws.map(Functions.Of(mapping), draws);

    /// <summary>A new array of all the draws, one chain after another.</summary>
    public static T[] ToArray<T>(this Draws<T> draws) => Core.Draws.toArray(draws);

    /// <summary>
    /// Estimates the mean of a quantity from MCMC draws. The Monte Carlo standard error allows for autocorrelation, and
    /// the estimate carries the convergence and sampler warnings. Its <c>Samples</c> is the total number of draws.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="quantity">Computes a number from a draw.</param>
    /// <exception cref="ArgumentException">The quantity is not finite at some draw.</exception>
    public static Estimate Mean<T>(this Draws<T> draws, Func<T, double> quantity) =>
        Core.Draws.mean(Functions.Of(quantity), draws);

    /// <summary>
    /// Estimates a quantile of a quantity from MCMC draws, with its Monte Carlo standard error and any warnings.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="quantity">Computes a number from a draw.</param>
    /// <param name="p">The probability, strictly between 0 and 1.</param>
    /// <exception cref="ArgumentException">
    /// The probability is out of range, or the quantity is not finite at some draw.
    /// </exception>
    public static Estimate Quantile<T>(this Draws<T> draws, Func<T, double> quantity, double p) =>
        Core.Draws.quantile(p, Functions.Of(quantity), draws);

    /// <summary>
    /// The central (equal-tailed) posterior interval of a quantity. For the Monte Carlo errors and warnings of its
    /// ends, use <c>Quantile</c>.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="quantity">Computes a number from a draw.</param>
    /// <param name="level">The probability that the interval holds, strictly between 0 and 1.</param>
    /// <exception cref="ArgumentException">
    /// The level is out of range, or the quantity is not finite at some draw.
    /// </exception>
    public static ConfidenceInterval CredibleInterval<T>(
        this Draws<T> draws, Func<T, double> quantity, double level = 0.95) =>
        Core.Draws.credibleInterval(level, Functions.Of(quantity), draws);

    /// <summary>
    /// Simulates from the posterior predictive distribution, once for each draw. The results keep their chains and
    /// order, so their standard errors still allow for autocorrelation.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="model">Gives the distribution of new data from a draw of the parameters.</param>
    public static Rand<Draws<TResult>> Predictive<T, TResult>(this Draws<T> draws, Func<T, Rand<TResult>> model) =>
        Core.Draws.predictive<T, Rand<TResult>, TResult>(Functions.Of(model), draws);

    /// <summary>
    /// Summarises named quantities in a table of means, standard errors, quantiles, R-hat and effective sample sizes,
    /// with any warnings.
    /// </summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="quantities">Pairs of a name and a function that computes a number from a draw.</param>
    /// <exception cref="ArgumentException">
    /// There is no quantity, a name is repeated, or a quantity is not finite at some draw.
    /// </exception>
    public static ChainSummary Summary<T>(
        this Draws<T> draws, params IEnumerable<(string Name, Func<T, double> Quantity)> quantities)
    {
        ArgumentNullException.ThrowIfNull(quantities);
        return Core.Draws.summary(
            quantities.Select(named => Tuple.Create(named.Name, Functions.Of(named.Quantity, nameof(quantities)))),
            draws);
    }

    /// <summary>
    /// Summarises every coordinate of vector draws, under the names x[0], x[1] and so on. The vectors must have equal
    /// lengths.
    /// </summary>
    public static ChainSummary Summary(this Draws<double[]> draws) => Core.Draws.summaryByIndex(draws);
}
