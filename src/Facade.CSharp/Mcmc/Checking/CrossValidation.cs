namespace MonteCarlo.Fluent;

/// <summary>
/// Estimates how well a Bayesian model predicts new data, by leave-one-out cross-validation (PSIS-LOO) or WAIC. A log
/// likelihood matrix has a row for each of at least 25 draws and a column for each of at least 2 observations, and must
/// include all constants.
/// </summary>
public static class CrossValidation
{
    /// <summary>Computes the pointwise log likelihoods of each draw, which PSIS-LOO and WAIC need.</summary>
    /// <param name="draws">The draws of an MCMC run.</param>
    /// <param name="observed">The observations.</param>
    /// <param name="distribution">
    /// Gives the distribution of an observation from a draw and the observation's index.
    /// </param>
    /// <exception cref="ArgumentException">There is no observation.</exception>
    public static Draws<double[]> LogLikelihoods<TState, T>(
        this Draws<TState> draws, IEnumerable<T> observed, Func<TState, int, Dist<T>> distribution) =>
        Core.CrossValidation.logLikelihoods<T, TState, Dist<T>>(observed, Functions.Of(distribution), draws);

    /// <summary>
    /// Computes PSIS-LOO from a matrix with a row of pointwise log likelihoods for each draw. The draws are treated as
    /// independent.
    /// </summary>
    public static LooResult Loo(double[][] logLikelihoods) => Core.CrossValidation.loo(logLikelihoods);

    /// <summary>
    /// Computes PSIS-LOO from a log likelihood matrix for each chain, all of the same size. Each observation's relative
    /// efficiency is estimated from the chains.
    /// </summary>
    public static LooResult LooFromChains(double[][][] chains) => Core.CrossValidation.looOfChains(chains);

    /// <summary>
    /// Computes leave-one-out cross-validation by Pareto smoothed importance sampling (PSIS-LOO). The result carries
    /// the warnings of the MCMC run.
    /// </summary>
    /// <param name="draws">The pointwise log likelihoods of each draw, as from <c>LogLikelihoods</c>.</param>
    /// <exception cref="ArgumentException">
    /// There are fewer than 25 draws or 2 observations, the draws differ in length, or a value is not finite or exceeds
    /// 1e150 in size.
    /// </exception>
    public static LooResult Loo(this Draws<double[]> draws) => Core.CrossValidation.looOfDraws(draws);

    /// <summary>WAIC from a row of log likelihoods for each draw. Prefer PSIS-LOO, which is more robust.</summary>
    public static WaicResult Waic(double[][] logLikelihoods) => Core.CrossValidation.waic(logLikelihoods);

    /// <summary>WAIC from draws of pointwise log likelihoods, with the run's warnings.</summary>
    public static WaicResult Waic(this Draws<double[]> draws) => Core.CrossValidation.waicOfDraws(draws);

    /// <summary>
    /// Ranks models by their PSIS-LOO estimates, and gives each model's difference from the best with its standard
    /// error.
    /// </summary>
    /// <param name="models">Pairs of a name and a result. All must use the same observations in the same order.</param>
    /// <exception cref="ArgumentException">
    /// There is no model, a name is repeated, or the numbers of observations differ.
    /// </exception>
    public static ModelComparison Compare(params IEnumerable<(string Name, LooResult Result)> models)
    {
        ArgumentNullException.ThrowIfNull(models);
        return Core.CrossValidation.compare(models.Select(model => model.ToTuple()));
    }

    /// <summary>
    /// Ranks models by WAIC. They must have distinct names, and use the same observations in the same order.
    /// </summary>
    public static ModelComparison CompareWaic(params IEnumerable<(string Name, WaicResult Result)> models)
    {
        ArgumentNullException.ThrowIfNull(models);
        return Core.CrossValidation.compareWaic(models.Select(model => model.ToTuple()));
    }
}
