namespace MonteCarlo.Fluent;

/// <summary>Prior and posterior predictive checks: does the model simulate data like those that were observed?</summary>
public static class PredictiveCheckExtensions
{
    /// <summary>Simulates 2 to 1,000,000 data sets from a model that draws parameters from the prior, and then data.</summary>
    public static Rand<PredictiveCheck> PriorPredictiveCheck(
        this Rand<double[]> model, IEnumerable<double> observed, int replicates = 1000) =>
        Core.PredictiveCheck.prior(replicates, observed, model);

    /// <summary>Simulates a replicated data set for each posterior draw, for a posterior predictive check.</summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="observed">The observed data.</param>
    /// <param name="model">Gives the distribution of a data set from a draw of the parameters.</param>
    /// <exception cref="ArgumentException">
    /// The observed data are empty or not finite. Or, when the model is run, a simulated data set is not finite or has
    /// a different length.
    /// </exception>
    public static Rand<PredictiveCheck> PosteriorPredictiveCheck<T>(
        this Draws<T> draws, IEnumerable<double> observed, Func<T, Rand<double[]>> model) =>
        Core.PredictiveCheck.posterior<T, Rand<double[]>>(observed, Functions.Of(model), draws);

    /// <summary>
    /// Estimates the predictive p-value: the probability that a statistic of replicated data is at least its observed
    /// value. A value near 0 or 1 means that the model misses that feature. The interval is binomial, for the effective
    /// number of draws.
    /// </summary>
    public static Estimate PValue(this PredictiveCheck check, Func<double[], double> statistic) =>
        Core.PredictiveCheck.pValue(Functions.Of(statistic), check);
}
