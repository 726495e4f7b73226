namespace MonteCarlo.Fluent;

/// <summary>Prior and posterior predictive checks: does the model simulate data like those that were observed?</summary>
public static class PredictiveCheckExtensions
{
    /// <summary>Simulates 2 to 1,000,000 data sets from a model that draws parameters from the prior, and then data.</summary>
    public static Rand<PredictiveCheck> PriorPredictiveCheck(
        this Rand<double[]> model, IEnumerable<double> observed, int replicates = 1000) =>
        Core.PredictiveCheck.prior(replicates, observed, model);

    /// <summary>Simulates one data set at each posterior draw, from the model of the data given the parameters.</summary>
    public static Rand<PredictiveCheck> PosteriorPredictiveCheck<T>(
        this Draws<T> draws, IEnumerable<double> observed, Func<T, Rand<double[]>> model) =>
        Core.PredictiveCheck.posterior<T, Rand<double[]>>(observed, Functions.Of(model), draws);

    /// <summary>
    /// The predictive p-value: the chance that a finite statistic of simulated data is at least that of the observed
    /// data. Near 0 or 1, the model misses that feature.
    /// </summary>
    public static Estimate PValue(this PredictiveCheck check, Func<double[], double> statistic) =>
        Core.PredictiveCheck.pValue(Functions.Of(statistic), check);
}
