namespace MonteCarlo.Fluent;

/// <summary>
/// Fits distributions to data by maximum likelihood. Data that a family cannot give, or whose likelihood has no maximum,
/// are refused with an <see cref="ArgumentException"/>.
/// </summary>
public static class Fitting
{
    /// <summary>The continuous families that a ranking tries by default.</summary>
    public static IEnumerable<FitFamily<double>> ContinuousFamilies => Core.Fitting.continuousFamilies;

    /// <summary>The families of counts that a ranking tries by default.</summary>
    public static IEnumerable<FitFamily<int>> CountFamilies => Core.Fitting.countFamilies;

    /// <summary>Fits a family to data that may be censored, truncated or weighted.</summary>
    public static Fitted<T> Fit<T>(this FitFamily<T> family, FitData data) => Core.Fitting.fit(family, data);

    /// <summary>Fits a continuous family to exact values.</summary>
    public static Fitted<double> Fit(this FitFamily<double> family, IEnumerable<double> values) => Core.Fitting.fitValues(family, values);

    /// <summary>Fits a family of counts to exact counts.</summary>
    public static Fitted<int> Fit(this FitFamily<int> family, IEnumerable<int> counts) => Core.Fitting.fitCounts(family, counts);

    /// <summary>Fits a normal distribution: mean and sd. The estimate of the variance divides by the number of values.</summary>
    public static Fitted<double> Normal(IEnumerable<double> values) => Core.Fitting.normal(values);

    /// <summary>Fits a lognormal distribution to positive values: mu and sigma.</summary>
    public static Fitted<double> LogNormal(IEnumerable<double> values) => Core.Fitting.logNormal(values);

    /// <summary>Fits a gamma distribution to positive values: shape and rate.</summary>
    public static Fitted<double> Gamma(IEnumerable<double> values) => Core.Fitting.gamma(values);

    /// <summary>Fits a Weibull distribution to positive values: shape and scale.</summary>
    public static Fitted<double> Weibull(IEnumerable<double> values) => Core.Fitting.weibull(values);

    /// <summary>Fits a generalised extreme value distribution, as to yearly maxima: location, scale and shape.</summary>
    public static Fitted<double> GeneralizedExtremeValue(IEnumerable<double> values) => Core.Fitting.generalizedExtremeValue(values);

    /// <summary>Fits a generalised Pareto distribution to the values above a threshold, of which there must be three or more.</summary>
    public static TailFit PeaksOverThreshold(IEnumerable<double> values, double threshold) =>
        Core.Fitting.peaksOverThreshold(threshold, values);

    /// <summary>Fits the usual continuous families to values, and ranks by AIC those that can be fitted.</summary>
    public static FitRanking<double> Rank(IEnumerable<double> values) => Core.Fitting.rank(values);

    /// <summary>Fits the usual families of counts, and ranks by AIC those that can be fitted.</summary>
    public static FitRanking<int> RankCounts(IEnumerable<int> counts) => Core.Fitting.rankCounts(counts);

    /// <summary>Fits each family to the data, and ranks by AIC those that can be fitted.</summary>
    public static FitRanking<T> Rank<T>(FitData data, IEnumerable<FitFamily<T>> families) => Core.Fitting.rankFamilies(families, data);

    /// <summary>
    /// The Kolmogorov-Smirnov test of a fit. The p-value is from a parametric bootstrap that fits each sample anew, so it
    /// allows for the fitting. The data must not be censored.
    /// </summary>
    public static Rand<HypothesisTest> KolmogorovSmirnov<T>(this Fitted<T> fitted, int replicates = 999) =>
        Core.Fitting.kolmogorovSmirnov(replicates, fitted);

    /// <summary>The Anderson-Darling test of a continuous fit, which weighs the tails, by a parametric bootstrap.</summary>
    public static Rand<HypothesisTest> AndersonDarling(this Fitted<double> fitted, int replicates = 999) =>
        Core.Fitting.andersonDarling(replicates, fitted);

    /// <summary>Pearson's test of a fit, in up to 20 cells cut at its quantiles, by a parametric bootstrap.</summary>
    public static Rand<HypothesisTest> ChiSquared<T>(this Fitted<T> fitted, int replicates = 999) =>
        Core.Fitting.chiSquared(replicates, fitted);

    /// <summary>A smooth function of the fitted distribution, such as a quantile, with an error by the delta method.</summary>
    public static Estimate Estimate<T>(this Fitted<T> fitted, Func<Univariate<T>, double> quantity) =>
        Core.Fitting.estimate(Functions.Of(quantity), fitted);

    /// <summary>Parameters drawn from the large-sample distribution of the estimates. Each stays within its bounds.</summary>
    public static Rand<double[]> ParameterDraws<T>(this Fitted<T> fitted) => Core.Fitting.parameterDraws(fitted);

    /// <summary>The fit's uncertainty as a distribution over distributions. Draw one for each scenario.</summary>
    public static Rand<Univariate<T>> DistributionDraws<T>(this Fitted<T> fitted) => Core.Fitting.distributionDraws(fitted);

    /// <summary>One new value, with the uncertainty of the parameters as well as its own.</summary>
    public static Rand<T> Predictive<T>(this Fitted<T> fitted) => Core.Fitting.predictive(fitted);

    /// <summary>The uncertain parameters as inputs of a formula, named "name[0]", "name[1]" and so on.</summary>
    public static Uncertain[] ParameterInputs<T>(this Fitted<T> fitted, string name) => Core.Fitting.parameterInputs(name, fitted);

    /// <summary>A value in a formula, drawn from the fitted family at uncertain parameters that other values may share.</summary>
    public static Uncertain DrawGiven<T>(this Fitted<T> fitted, IEnumerable<Uncertain> parameters) =>
        Core.Fitting.drawGiven(parameters, fitted);
}
