namespace MonteCarlo.Fluent;

/// <summary>
/// Fits distributions to data by maximum likelihood. Data outside a family's support, or whose likelihood has no maximum,
/// cause an <c>ArgumentException</c>.
/// </summary>
public static class Fitting
{
    /// <summary>The continuous families that a ranking tries by default.</summary>
    public static IEnumerable<FitFamily<double>> ContinuousFamilies => Core.Fitting.continuousFamilies;

    /// <summary>The families of counts that a ranking tries by default.</summary>
    public static IEnumerable<FitFamily<int>> CountFamilies => Core.Fitting.countFamilies;

    /// <summary>Fits a family by maximum likelihood to data that may be censored, truncated or weighted.</summary>
    /// <param name="family">The family to fit.</param>
    /// <param name="data">The observations.</param>
    /// <exception cref="ArgumentException">
    /// There are no more observations than parameters, a value is outside the family's support, or the likelihood has no
    /// maximum.
    /// </exception>
    public static Fitted<T> Fit<T>(this FitFamily<T> family, FitData data) => Core.Fitting.fit(family, data);

    /// <summary>Fits a continuous family to observed values by maximum likelihood.</summary>
    /// <param name="family">The family to fit.</param>
    /// <param name="values">The observations.</param>
    /// <exception cref="ArgumentException">
    /// There are no more values than parameters, a value is not finite or is outside the family's support, or the likelihood
    /// has no maximum.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// Fitted&lt;double> fit = FitFamily.Weibull.Fit([12.0, 31, 18, 45, 27, 9, 22, 38, 16, 25]);
    /// Console.WriteLine($"{fit}; median {fit.Distribution.Quantile(0.5)}");
    /// </code>
    /// </example>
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

    /// <summary>
    /// Fits a generalised Pareto distribution to the values above a threshold, to estimate extreme quantiles.
    /// </summary>
    /// <param name="values">All the observations, including those below the threshold. They must be independent.</param>
    /// <param name="threshold">The value at which the tail starts.</param>
    /// <exception cref="ArgumentException">
    /// A number is not finite, fewer than three values exceed the threshold, or the likelihood has no maximum.
    /// </exception>
    public static TailFit PeaksOverThreshold(IEnumerable<double> values, double threshold) =>
        Core.Fitting.peaksOverThreshold(threshold, values);

    /// <summary>
    /// Fits twenty common continuous families by maximum likelihood, and ranks those that can be fitted by AIC.
    /// </summary>
    /// <param name="values">The observations.</param>
    /// <exception cref="ArgumentException">
    /// There are no values, a value is not finite, or no family can be fitted.
    /// </exception>
    public static FitRanking<double> Rank(IEnumerable<double> values) => Core.Fitting.rank(values);

    /// <summary>
    /// Fits six common families of counts by maximum likelihood, and ranks those that can be fitted by AIC.
    /// </summary>
    public static FitRanking<int> RankCounts(IEnumerable<int> counts) => Core.Fitting.rankCounts(counts);

    /// <summary>Fits each family to the data, and ranks by AIC those that can be fitted.</summary>
    public static FitRanking<T> Rank<T>(FitData data, IEnumerable<FitFamily<T>> families) => Core.Fitting.rankFamilies(families, data);

    /// <summary>
    /// The Kolmogorov-Smirnov test of a fit. Its p-value comes from a parametric bootstrap that refits every sample, and so
    /// allows for the estimated parameters.
    /// </summary>
    /// <param name="fitted">The fit to test.</param>
    /// <param name="replicates">The number of bootstrap samples, from 1 to 10,000.</param>
    /// <exception cref="ArgumentException">
    /// The number of replicates is out of range, or the data are censored, truncated row by row or have fractional weights.
    /// </exception>
    public static Rand<HypothesisTest> KolmogorovSmirnov<T>(this Fitted<T> fitted, int replicates = 999) =>
        Core.Fitting.kolmogorovSmirnov(replicates, fitted);

    /// <summary>
    /// The Anderson-Darling test of a continuous fit, which is sensitive to the tails. Its p-value comes from a parametric
    /// bootstrap that refits every sample.
    /// </summary>
    /// <param name="fitted">The fit to test.</param>
    /// <param name="replicates">The number of bootstrap samples, from 1 to 10,000.</param>
    /// <exception cref="ArgumentException">
    /// The number of replicates is out of range, or the data are censored, truncated row by row or have fractional weights.
    /// </exception>
    public static Rand<HypothesisTest> AndersonDarling(this Fitted<double> fitted, int replicates = 999) =>
        Core.Fitting.andersonDarling(replicates, fitted);

    /// <summary>
    /// Pearson's chi-squared test of a fit, with up to 20 cells bounded by the fitted quantiles. Its p-value comes from a
    /// parametric bootstrap that refits every sample.
    /// </summary>
    public static Rand<HypothesisTest> ChiSquared<T>(this Fitted<T> fitted, int replicates = 999) =>
        Core.Fitting.chiSquared(replicates, fitted);

    /// <summary>
    /// Estimates a function of the fitted distribution, such as a quantile, with a standard error by the delta method.
    /// </summary>
    /// <param name="fitted">The fit.</param>
    /// <param name="quantity">A function that is smooth in the distribution's parameters.</param>
    /// <exception cref="ArgumentException">The function is not finite at or near the fitted distribution.</exception>
    public static Estimate Estimate<T>(this Fitted<T> fitted, Func<Univariate<T>, double> quantity) =>
        Core.Fitting.estimate(Functions.Of(quantity), fitted);

    /// <summary>
    /// Estimates a probability under the fitted distribution, such as that of exceeding a level. The confidence interval comes
    /// from the delta method on the logit scale, so it stays between 0 and 1.
    /// </summary>
    /// <param name="fitted">The fit.</param>
    /// <param name="quantity">A probability that is smooth in the distribution's parameters.</param>
    /// <exception cref="ArgumentException">
    /// The probability is not strictly between 0 and 1 at the fitted distribution, or is not finite near it.
    /// </exception>
    public static Estimate Probability<T>(this Fitted<T> fitted, Func<Univariate<T>, double> quantity) =>
        Core.Fitting.probability(Functions.Of(quantity), fitted);

    /// <summary>Parameters drawn from the large-sample distribution of the estimates. Each stays within its bounds.</summary>
    public static Rand<double[]> ParameterDraws<T>(this Fitted<T> fitted) => Core.Fitting.parameterDraws(fitted);

    /// <summary>
    /// A model of the fitted distribution with random parameters, which represent the fit's uncertainty. Draw one
    /// distribution for each replication, and use it for all of that replication's values.
    /// </summary>
    public static Rand<Univariate<T>> DistributionDraws<T>(this Fitted<T> fitted) => Core.Fitting.distributionDraws(fitted);

    /// <summary>
    /// A model of one new observation, including the uncertainty in the parameters. Every draw has its own parameters, so a
    /// sum of draws understates that uncertainty; use <c>DistributionDraws</c> for sums.
    /// </summary>
    public static Rand<T> Predictive<T>(this Fitted<T> fitted) => Core.Fitting.predictive(fitted);

    /// <summary>
    /// The uncertain parameters as inputs of a formula, in the family's order. They are one dependent group with the given
    /// name, and each is named after its parameter, as "name.shape" is.
    /// </summary>
    public static Uncertain[] ParameterInputs<T>(this Fitted<T> fitted, string name) => Core.Fitting.parameterInputs(name, fitted);

    /// <summary>
    /// A draw from the fitted family, for use in a formula, at the uncertain parameters from <c>ParameterInputs</c>. Draws
    /// that are given the same inputs share their parameters. To name the draw, use <c>Named</c>, not <c>Input</c>.
    /// </summary>
    public static Uncertain DrawGiven<T>(this Fitted<T> fitted, IEnumerable<Uncertain> parameters) =>
        Core.Fitting.drawGiven(parameters, fitted);
}
