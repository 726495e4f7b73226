namespace MonteCarlo.Fluent;

/// <summary>
/// Makes, reads and resamples weighted particles. No function given here is called where the weight is 0.
/// </summary>
public static class WeightedPopulation
{
    /// <summary>
    /// Independent particles with these log weights, on any scale. NaN and plus infinity are refused.
    /// </summary>
    public static WeightedPopulation<T> Create<T>(IEnumerable<T> values, IEnumerable<double> logWeights) =>
        Core.WeightedPopulation.create(values, logWeights);

    /// <summary>Applies a function to each particle, and keeps the weights.</summary>
    public static WeightedPopulation<TResult> Select<T, TResult>(this WeightedPopulation<T> population, Func<T, TResult> mapping) =>
        Core.WeightedPopulation.map(Functions.Of(mapping), population);

    /// <summary>
    /// Estimates the weighted mean of a quantity. The standard error is approximate, and is estimated from the
    /// particles' ancestry.
    /// </summary>
    /// <param name="population">The weighted particles.</param>
    /// <param name="quantity">Computes a number from a particle.</param>
    /// <exception cref="ArgumentException">The quantity is not finite at a particle with positive weight.</exception>
    /// <exception cref="InvalidOperationException">Every weight is 0.</exception>
    public static Estimate Mean<T>(this WeightedPopulation<T> population, Func<T, double> quantity) =>
        Core.WeightedPopulation.mean(Functions.Of(quantity), population);

    /// <summary>
    /// The weighted distribution of a finite quantity, which gives its quantiles, variance and tail probabilities.
    /// </summary>
    public static Univariate<double> Law<T>(this WeightedPopulation<T> population, Func<T, double> quantity) =>
        Core.WeightedPopulation.law(Functions.Of(quantity), population);

    /// <summary>Draws one particle, with probability proportional to its weight.</summary>
    public static Rand<T> Draw<T>(this WeightedPopulation<T> population) => Core.WeightedPopulation.draw(population);

    /// <summary>The indices of the particles that <see cref="Resample"/> copies, in increasing order.</summary>
    public static Rand<int[]> Ancestors<T>(
        this WeightedPopulation<T> population, int count, Resampling resampling = Resampling.Systematic) =>
        Core.WeightedPopulation.ancestors(resampling, count, population);

    /// <summary>
    /// Resamples to <c>count</c> equally weighted particles, or about that many under enrichment. Resampling is
    /// unbiased. A population whose weights are all 0 is unchanged.
    /// </summary>
    public static Rand<WeightedPopulation<T>> Resample<T>(
        this WeightedPopulation<T> population, int count, Resampling resampling = Resampling.Systematic) =>
        Core.WeightedPopulation.resample(resampling, count, population);
}
