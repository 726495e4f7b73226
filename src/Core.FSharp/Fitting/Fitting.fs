namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Fits distributions to data by maximum likelihood. Data outside a family's support, or whose likelihood has no
/// maximum, cause an `ArgumentException`.
[<RequireQualifiedAccess>]
module Fitting =
    /// <summary>Fits a family by maximum likelihood to data that may be censored, truncated or weighted.</summary>
    /// <param name="family">The family to fit.</param>
    /// <param name="data">The observations.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no more observations than parameters, a value is outside the family's support, or the likelihood has
    /// no maximum.
    /// </exception>
    let fit (family: FitFamily<'T>) (data: FitData) : Fitted<'T> =
        Require.notNull (nameof family) family
        Require.notNull (nameof data) data
        MaximumLikelihood.fit (nameof data) family data

    /// <summary>Fits a continuous family to observed values by maximum likelihood.</summary>
    /// <param name="family">The family to fit.</param>
    /// <param name="values">The observations.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no more values than parameters, a value is not finite or is outside the family's support, or the
    /// likelihood has no maximum.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let fit = Fitting.fitValues FitFamily.weibull [ 12.0; 31.0; 18.0; 45.0; 27.0; 9.0; 22.0; 38.0; 16.0; 25.0 ]
    /// printfn $"{fit}; median {fit.Distribution.Quantile 0.5}"
    /// </code>
    /// </example>
    let fitValues (family: FitFamily<float>) (values: seq<float>) : Fitted<float> =
        Require.notNull (nameof family) family
        MaximumLikelihood.fit (nameof values) family (FitData.ofValues values)

    /// Fits a family of counts to exact counts.
    let fitCounts (family: FitFamily<int>) (counts: seq<int>) : Fitted<int> =
        Require.notNull (nameof family) family
        MaximumLikelihood.fit (nameof counts) family (FitData.ofCounts counts)

    /// Fits a normal distribution: mean and sd. The estimate of the variance divides by the number of values.
    let normal (values: seq<float>) : Fitted<float> = fitValues FitFamily.normal values

    /// Fits a lognormal distribution to positive values: mu and sigma.
    let logNormal (values: seq<float>) : Fitted<float> = fitValues FitFamily.logNormal values

    /// Fits a gamma distribution to positive values: shape and rate.
    let gamma (values: seq<float>) : Fitted<float> = fitValues FitFamily.gamma values

    /// Fits a Weibull distribution to positive values: shape and scale.
    let weibull (values: seq<float>) : Fitted<float> = fitValues FitFamily.weibull values

    /// Fits a generalised extreme value distribution, as to yearly maxima: location, scale and shape.
    let generalizedExtremeValue (values: seq<float>) : Fitted<float> =
        fitValues FitFamily.generalizedExtremeValue values

    /// <summary>
    /// Fits a generalised Pareto distribution to the values above a threshold, to estimate extreme quantiles.
    /// </summary>
    /// <param name="threshold">The value at which the tail starts.</param>
    /// <param name="values">
    /// All the observations, including those below the threshold. They must be independent.
    /// </param>
    /// <exception cref="T:System.ArgumentException">
    /// A number is not finite, fewer than three values exceed the threshold, or the likelihood has no maximum.
    /// </exception>
    let peaksOverThreshold (threshold: float) (values: seq<float>) : TailFit =
        Require.finite (nameof threshold) threshold
        let all = (FitData.ofValues values).Lows
        let peaks = all |> Array.filter (fun x -> x > threshold)

        if peaks.Length < 3 then
            Require.fail
                (nameof values)
                $"hold 3 or more above the threshold of {Require.show threshold}"
                $"a sample with {peaks.Length}"

        TailFit(threshold, all.Length, fitValues (FitFamily.fix "location" threshold FitFamily.generalizedPareto) peaks)

    let private rankAs (name: string) (families: seq<FitFamily<'T>>) (data: FitData) : FitRanking<'T> =
        let fits, refused = ResizeArray(), ResizeArray()

        for family in Require.oneOrMore (nameof families) "family" families do
            try
                fits.Add(MaximumLikelihood.fit name family data)
            with :? ArgumentException as error ->
                refused.Add((family.Name, error.Message.Replace($" (Parameter '{name}')", "")))

        if fits.Count = 0 then
            raise (ArgumentException($"No family could be fitted. For the first, {snd refused[0]}", name))

        FitRanking(fits |> Seq.sortBy (fun fitted -> fitted.Aic) |> Array.ofSeq, refused.ToArray())

    /// The continuous families that `rank` tries.
    let continuousFamilies: seq<FitFamily<float>> =
        [ FitFamily.normal
          FitFamily.logNormal
          FitFamily.gamma
          FitFamily.weibull
          FitFamily.exponential
          FitFamily.logLogistic
          FitFamily.frechet
          FitFamily.inverseGamma
          FitFamily.inverseGaussian
          FitFamily.lomax
          FitFamily.burr
          FitFamily.pareto
          FitFamily.beta
          FitFamily.uniform
          FitFamily.logistic
          FitFamily.laplace
          FitFamily.studentT
          FitFamily.skewNormal
          FitFamily.gumbel
          FitFamily.generalizedExtremeValue ]

    /// The families that `rankCounts` tries.
    let countFamilies: seq<FitFamily<int>> =
        [ FitFamily.poisson
          FitFamily.negativeBinomial
          FitFamily.geometricFromZero
          FitFamily.geometric
          FitFamily.zeroInflatedPoisson
          FitFamily.zeroInflatedNegativeBinomial ]

    /// Fits each family to the data, and ranks by AIC those that can be fitted.
    let rankFamilies (families: seq<FitFamily<'T>>) (data: FitData) : FitRanking<'T> =
        Require.notNull (nameof data) data
        rankAs (nameof data) families data

    /// <summary>
    /// Fits twenty common continuous families by maximum likelihood, and ranks those that can be fitted by AIC.
    /// </summary>
    /// <param name="values">The observations.</param>
    /// <exception cref="T:System.ArgumentException">
    /// There are no values, a value is not finite, or no family can be fitted.
    /// </exception>
    let rank (values: seq<float>) : FitRanking<float> =
        rankAs (nameof values) continuousFamilies (FitData.ofValues values)

    /// Fits six common families of counts by maximum likelihood, and ranks those that can be fitted by AIC.
    let rankCounts (counts: seq<int>) : FitRanking<int> = rankAs (nameof counts) countFamilies (FitData.ofCounts counts)

    /// <summary>
    /// The Kolmogorov-Smirnov test of a fit. Its p-value comes from a parametric bootstrap that refits every sample,
    /// and so allows for the estimated parameters.
    /// </summary>
    /// <param name="replicates">The number of bootstrap samples, from 1 to 10,000.</param>
    /// <param name="fitted">The fit to test.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of replicates is out of range, or the data are censored, truncated row by row or have fractional
    /// weights.
    /// </exception>
    let kolmogorovSmirnov (replicates: int) (fitted: Fitted<'T>) : Rand<HypothesisTest> =
        MaximumLikelihood.bootstrapTest "Kolmogorov-Smirnov" FitStatistics.kolmogorovSmirnov replicates fitted

    /// <summary>
    /// The Anderson-Darling test of a continuous fit, which is sensitive to the tails. Its p-value comes from a
    /// parametric bootstrap that refits every sample.
    /// </summary>
    /// <param name="replicates">The number of bootstrap samples, from 1 to 10,000.</param>
    /// <param name="fitted">The fit to test.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The number of replicates is out of range, or the data are censored, truncated row by row or have fractional
    /// weights.
    /// </exception>
    let andersonDarling (replicates: int) (fitted: Fitted<float>) : Rand<HypothesisTest> =
        MaximumLikelihood.bootstrapTest "Anderson-Darling" FitStatistics.andersonDarling replicates fitted

    /// Pearson's chi-squared test of a fit, with up to 20 cells bounded by the fitted quantiles. Its p-value comes from
    /// a parametric bootstrap that refits every sample.
    let chiSquared (replicates: int) (fitted: Fitted<'T>) : Rand<HypothesisTest> =
        MaximumLikelihood.bootstrapTest "Chi-squared" FitStatistics.chiSquared replicates fitted

    /// <summary>
    /// Estimates a function of the fitted distribution, such as a quantile, with a standard error by the delta method.
    /// </summary>
    /// <param name="quantity">A function that is smooth in the distribution's parameters.</param>
    /// <param name="fitted">The fit.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The function is not finite at or near the fitted distribution.
    /// </exception>
    let estimate (quantity: Univariate<'T> -> float) (fitted: Fitted<'T>) : Estimate =
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof fitted) fitted
        let value, changes, n = quantity fitted.Distribution, fitted.Changes quantity, fitted.Data.TotalWeight

        if not (Double.IsFinite value && Array.forall Double.IsFinite changes) then
            Require.fail (nameof quantity) "be finite at and near the fitted distribution" value

        let error = Dense.norm changes
        let interval = Intervals.student value error fitted.DegreesOfFreedom
        Estimate(value, error, int64 (round n), false, interval, Array.ofSeq fitted.Warnings)

    /// <summary>
    /// Estimates a probability under the fitted distribution, such as that of exceeding a level. The confidence interval
    /// comes from the delta method on the logit scale, so it stays between 0 and 1.
    /// </summary>
    /// <param name="quantity">A probability that is smooth in the distribution's parameters.</param>
    /// <param name="fitted">The fit.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The probability is not strictly between 0 and 1 at the fitted distribution, or is not finite near it.
    /// </exception>
    let probability (quantity: Univariate<'T> -> float) (fitted: Fitted<'T>) : Estimate =
        let plain = estimate quantity fitted
        let p = plain.Value

        if not (p > 0.0 && p < 1.0) then
            Require.fail (nameof quantity) "be strictly between 0 and 1 at the fitted distribution" p

        let logit, error = log p - log1p -p, plain.StandardError / (p * (1.0 - p))

        let interval (level: float) =
            let ends = Intervals.student logit error fitted.DegreesOfFreedom level
            ConfidenceInterval(expit ends.Lower, expit ends.Upper, level)

        Estimate(p, plain.StandardError, plain.Samples, false, interval, Array.ofSeq fitted.Warnings)

    /// Parameters drawn from the large-sample distribution of the estimates. That is normal on the scale on which each
    /// parameter is unbounded, so a positive one stays positive.
    let parameterDraws (fitted: Fitted<'T>) : Rand<float[]> =
        Require.notNull (nameof fitted) fitted

        let error (source: ErrorSource) : Rand<float> =
            if source.Sign = 0.0 then
                Dist.normal 0.0 1.0
            else
                Dist.exponential 1.0 |> Rand.map ((*) source.Sign)

        fitted.Sources |> Array.map error |> Rand.sequence |> Rand.map fitted.Displaced

    /// A model of the fitted distribution with random parameters, which represent the fit's uncertainty. Draw one
    /// distribution for each replication, and use it for all of that replication's values.
    let distributionDraws (fitted: Fitted<'T>) : Rand<Univariate<'T>> =
        parameterDraws fitted |> Rand.map (fun parameters -> fitted.Family.Definition.Create parameters)

    /// A model of one new observation, including the uncertainty in the parameters. Every draw has its own parameters,
    /// so a sum of draws understates that uncertainty; use `distributionDraws` for sums.
    let predictive (fitted: Fitted<'T>) : Rand<'T> = distributionDraws fitted |> Rand.bind id

    /// The uncertain parameters as inputs of a formula, in the family's order. They are one dependent group with the
    /// given name, and each is named after its parameter, as "name.shape" is.
    let parameterInputs (name: string) (fitted: Fitted<'T>) : Uncertain[] =
        let draws = parameterDraws fitted
        let names = fitted.Family.ParameterNames
        Inputs.vector name names.Count (fun j -> $"{name}.{names[j]}") draws |> Array.map Uncertain

    /// A draw from the fitted family, for use in a formula, at the uncertain parameters from `parameterInputs`. Draws
    /// that are given the same inputs share their parameters. To name the draw, use `Uncertain.named`.
    let drawGiven (parameters: seq<Uncertain>) (fitted: Fitted<'T>) : Uncertain =
        Require.notNull (nameof fitted) fitted
        let inputs = Require.items (nameof parameters) parameters
        Dense.requireLength (nameof parameters) fitted.Values.Length inputs
        let model (values: float[]) = fitted.Family.Definition.Create values |> Rand.map FitValue.toFloat
        Uncertain.givenAll<float, Rand<float>> model inputs
