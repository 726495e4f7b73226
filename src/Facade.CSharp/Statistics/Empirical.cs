namespace MonteCarlo.Fluent;

/// <summary>Pictures of a sample's distribution. NaN among the values is refused.</summary>
public static class Empirical
{
    /// <summary>A histogram of equal bins from the least of the values to the greatest.</summary>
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
