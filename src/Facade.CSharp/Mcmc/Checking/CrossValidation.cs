namespace MonteCarlo.Fluent;

/// <summary>
/// How well a Bayesian model would predict new data, from the draws of one fit. A matrix of log likelihoods has a row
/// for each of at least 25 draws, and a column for each of at least 2 observations, with all constants included.
/// </summary>
public static class CrossValidation
{
    /// <summary>The pointwise log likelihoods of each draw, from the distribution of the observation at an index given a draw.</summary>
    public static Draws<double[]> LogLikelihoods<TState, T>(
        this Draws<TState> draws, IEnumerable<T> observed, Func<TState, int, Dist<T>> distribution) =>
        Core.CrossValidation.logLikelihoods<T, TState, Dist<T>>(observed, Functions.Of(distribution), draws);

    /// <summary>PSIS-LOO from a row of log likelihoods for each of some independent draws: the relative efficiency is 1.</summary>
    public static LooResult Loo(double[][] logLikelihoods) => Core.CrossValidation.loo(logLikelihoods);

    /// <summary>PSIS-LOO from a matrix for each chain, all of one size, with relative efficiencies computed from them.</summary>
    public static LooResult LooFromChains(double[][][] chains) => Core.CrossValidation.looOfChains(chains);

    /// <summary>PSIS-LOO from draws of pointwise log likelihoods, with their relative efficiencies and the run's warnings.</summary>
    public static LooResult Loo(this Draws<double[]> draws) => Core.CrossValidation.looOfDraws(draws);

    /// <summary>WAIC from a row of log likelihoods for each draw. Prefer PSIS-LOO, which is more robust.</summary>
    public static WaicResult Waic(double[][] logLikelihoods) => Core.CrossValidation.waic(logLikelihoods);

    /// <summary>WAIC from draws of pointwise log likelihoods, with the run's warnings.</summary>
    public static WaicResult Waic(this Draws<double[]> draws) => Core.CrossValidation.waicOfDraws(draws);

    /// <summary>Ranks models with distinct names by PSIS-LOO. All must be of the same observations, in the same order.</summary>
    public static ModelComparison Compare(params IEnumerable<(string Name, LooResult Result)> models)
    {
        ArgumentNullException.ThrowIfNull(models);
        return Core.CrossValidation.compare(models.Select(model => model.ToTuple()));
    }

    /// <summary>Ranks models with distinct names by WAIC. All must be of the same observations, in the same order.</summary>
    public static ModelComparison CompareWaic(params IEnumerable<(string Name, WaicResult Result)> models)
    {
        ArgumentNullException.ThrowIfNull(models);
        return Core.CrossValidation.compareWaic(models.Select(model => model.ToTuple()));
    }
}
