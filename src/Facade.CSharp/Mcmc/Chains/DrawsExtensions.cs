namespace MonteCarlo.Fluent;

/// <summary>Reads the draws of chains.</summary>
public static partial class DrawsExtensions
{
    /// <summary>A number from each draw, chain by chain, as the convergence diagnostics take them.</summary>
    public static double[][] ChainsOf<T>(this Draws<T> draws, Func<T, double> quantity) =>
        Core.Draws.chains(Functions.Of(quantity), draws);

    /// <summary>Applies a function to each draw.</summary>
    public static Draws<TResult> Select<T, TResult>(this Draws<T> draws, Func<T, TResult> mapping) =>
        Core.Draws.map(Functions.Of(mapping), draws);

    /// <summary>A new array of all the draws, one chain after another.</summary>
    public static T[] ToArray<T>(this Draws<T> draws) => Core.Draws.toArray(draws);

    /// <summary>
    /// The mean of a finite quantity. Its error allows for autocorrelation, and it carries the warnings of the
    /// convergence diagnostics and of the kernel.
    /// </summary>
    public static Estimate Mean<T>(this Draws<T> draws, Func<T, double> quantity) =>
        Core.Draws.mean(Functions.Of(quantity), draws);

    /// <summary>The quantile of a finite quantity at p, strictly between 0 and 1, with its error and warnings.</summary>
    public static Estimate Quantile<T>(this Draws<T> draws, Func<T, double> quantity, double p) =>
        Core.Draws.quantile(p, Functions.Of(quantity), draws);

    /// <summary>The range that holds this share of a finite quantity's draws, with equal tails.</summary>
    public static ConfidenceInterval CredibleInterval<T>(
        this Draws<T> draws, Func<T, double> quantity, double level = 0.95) =>
        Core.Draws.credibleInterval(level, Functions.Of(quantity), draws);

    /// <summary>Posterior predictive draws: one run of a model at each draw, in the same chains and order.</summary>
    public static Rand<Draws<TResult>> Predictive<T, TResult>(this Draws<T> draws, Func<T, Rand<TResult>> model) =>
        Core.Draws.predictive<T, Rand<TResult>, TResult>(Functions.Of(model), draws);

    /// <summary>A table of finite quantities with distinct names, which says when not to believe it.</summary>
    public static ChainSummary Summary<T>(
        this Draws<T> draws, params IEnumerable<(string Name, Func<T, double> Quantity)> quantities)
    {
        ArgumentNullException.ThrowIfNull(quantities);
        return Core.Draws.summary(
            quantities.Select(named => Tuple.Create(named.Name, Functions.Of(named.Quantity, nameof(quantities)))),
            draws);
    }

    /// <summary>The summary of each coordinate of vectors of one length, named x[0], x[1] and so on.</summary>
    public static ChainSummary Summary(this Draws<double[]> draws) => Core.Draws.summaryByIndex(draws);
}
