namespace MonteCarlo.Fluent;

/// <summary>Tests of whether independent values come from a distribution that was not fitted to them.</summary>
public static class FitTest
{
    /// <summary>The two-sided Kolmogorov-Smirnov test. Against a distribution with atoms it is conservative.</summary>
    public static HypothesisTest KolmogorovSmirnov(IEnumerable<double> values, Univariate<double> law) =>
        Core.FitTest.kolmogorovSmirnov(law, values);

    /// <summary>The two-sided Kolmogorov-Smirnov test of whether two samples share a distribution.</summary>
    public static HypothesisTest KolmogorovSmirnovTwoSample(IEnumerable<double> first, IEnumerable<double> second) =>
        Core.FitTest.kolmogorovSmirnovTwoSample(first, second);

    /// <summary>
    /// The Anderson-Darling test of at least 8 values against a continuous distribution. It weighs the tails.
    /// </summary>
    public static HypothesisTest AndersonDarling(IEnumerable<double> values, Univariate<double> law) =>
        Core.FitTest.andersonDarling(law, values);

    /// <summary>
    /// Pearson's test of counts against probabilities. Neighbouring cells are pooled until each expects 5.
    /// </summary>
    public static HypothesisTest ChiSquared(IEnumerable<long> counts, IEnumerable<double> probabilities) =>
        Core.FitTest.chiSquared(probabilities, counts);

    /// <summary>
    /// Pearson's test of whole numbers against a discrete distribution, in cells cut at the distribution's quantiles.
    /// </summary>
    public static HypothesisTest ChiSquared(IEnumerable<int> values, Univariate<int> law) =>
        Core.FitTest.chiSquaredOfValues(law, values);
}
