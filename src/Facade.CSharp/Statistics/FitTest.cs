namespace MonteCarlo.Fluent;

/// <summary>
/// Goodness-of-fit tests of whether independent values come from a distribution. The p-values are not valid if the
/// distribution was fitted to the same values.
/// </summary>
public static class FitTest
{
    /// <summary>
    /// The two-sided Kolmogorov-Smirnov test. Against a distribution with atoms its p-value is conservative.
    /// </summary>
    /// <param name="values">The sample.</param>
    /// <param name="law">The distribution under the null hypothesis.</param>
    /// <exception cref="ArgumentException">There are no values, or one is NaN.</exception>
    public static HypothesisTest KolmogorovSmirnov(IEnumerable<double> values, Univariate<double> law) =>
        Core.FitTest.kolmogorovSmirnov(law, values);

    /// <summary>The two-sided Kolmogorov-Smirnov test of whether two samples share a distribution.</summary>
    public static HypothesisTest KolmogorovSmirnovTwoSample(IEnumerable<double> first, IEnumerable<double> second) =>
        Core.FitTest.kolmogorovSmirnovTwoSample(first, second);

    /// <summary>
    /// The Anderson-Darling test, which is more sensitive in the tails than Kolmogorov-Smirnov. It needs at least 8
    /// values. Against a distribution with atoms its p-value is conservative.
    /// </summary>
    public static HypothesisTest AndersonDarling(IEnumerable<double> values, Univariate<double> law) =>
        Core.FitTest.andersonDarling(law, values);

    /// <summary>
    /// Pearson's chi-squared test of counts against the probabilities of their cells. Neighbouring cells are pooled
    /// until each has an expected count of at least 5.
    /// </summary>
    public static HypothesisTest ChiSquared(IEnumerable<long> counts, IEnumerable<double> probabilities) =>
        Core.FitTest.chiSquared(probabilities, counts);

    /// <summary>
    /// Pearson's chi-squared test of integers against a discrete distribution, in cells cut at the distribution's
    /// quantiles.
    /// </summary>
    public static HypothesisTest ChiSquared(IEnumerable<int> values, Univariate<int> law) =>
        Core.FitTest.chiSquaredOfValues(law, values);
}
