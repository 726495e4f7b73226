namespace MonteCarlo.Fluent;

/// <summary>
/// Histograms, empirical distribution functions and kernel density estimates of a sample. The values must not be NaN.
/// </summary>
public static class Empirical
{
    /// <summary>A histogram with bins of equal width from the smallest value to the largest.</summary>
    /// <param name="values">The sample.</param>
    /// <param name="bins">The number of bins, from 1 to 10^6.</param>
    /// <exception cref="ArgumentException">
    /// The number of bins is out of range, there are no values, or one is not finite.
    /// </exception>
    public static SampleHistogram Histogram(IEnumerable<double> values, int bins) =>
        Core.Empirical.histogram(bins, values);

    /// <summary>A histogram with the given edges, which must be finite and increasing.</summary>
    public static SampleHistogram Histogram(IEnumerable<double> values, IEnumerable<double> edges) =>
        Core.Empirical.histogramWithEdges(edges, values);

    /// <summary>The empirical distribution function.</summary>
    public static EmpiricalCdf Cdf(IEnumerable<double> values) => Core.Empirical.cdf(values);

    /// <summary>A kernel density estimate with a normal kernel, by default of Silverman's bandwidth.</summary>
    public static DensityEstimate Density(IEnumerable<double> values, double? bandwidth = null) =>
        bandwidth is { } given ? Core.Empirical.densityWithBandwidth(given, values) : Core.Empirical.density(values);
}
