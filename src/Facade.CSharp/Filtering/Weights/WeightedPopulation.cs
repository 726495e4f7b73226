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
    /// The weighted mean of a finite quantity. Its error is approximate: it comes from the particles' ancestry.
    /// </summary>
    public static Estimate Mean<T>(this WeightedPopulation<T> population, Func<T, double> quantity) =>
        Core.WeightedPopulation.mean(Functions.Of(quantity), population);

    /// <summary>
    /// The weighted distribution of a finite quantity, which gives its quantiles, variance and tail probabilities.
    /// </summary>
    public static Univariate<double> Law<T>(this WeightedPopulation<T> population, Func<T, double> quantity) =>
        Core.WeightedPopulation.law(Functions.Of(quantity), population);

    /// <summary>One particle, with chances in proportion to the weights.</summary>
    public static Rand<T> Draw<T>(this WeightedPopulation<T> population) => Core.WeightedPopulation.draw(population);

    /// <summary>The indices of the particles that <see cref="Resample"/> copies, in increasing order.</summary>
    public static Rand<int[]> Ancestors<T>(
        this WeightedPopulation<T> population, int count, Resampling resampling = Resampling.Systematic) =>
        Core.WeightedPopulation.ancestors(resampling, count, population);

    /// <summary>So many copies of equal weight, or about that many under enrichment.</summary>
    public static Rand<WeightedPopulation<T>> Resample<T>(
        this WeightedPopulation<T> population, int count, Resampling resampling = Resampling.Systematic) =>
        Core.WeightedPopulation.resample(resampling, count, population);
}
