// This module names every distribution, and a module cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo.FSharp

open System.Runtime.CompilerServices
open MonteCarlo

/// Probability distributions. Each is a `Rand` that also knows its density, tails, quantiles and moments.
[<RequireQualifiedAccess>]
module Dist =
    // Continuous distributions

    /// <summary>The uniform distribution from <c>lower</c> up to, but not including, <c>upper</c>.</summary>
    /// <param name="lower">The lower bound.</param>
    /// <param name="upper">The upper bound, greater than <c>lower</c>.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A bound is not finite, or <c>upper - lower</c> is not positive and finite.
    /// </exception>
    let uniform (lower: float) (upper: float) : Univariate<float> = UniformDistribution.Create(lower, upper)

    /// <summary>The normal (Gaussian) distribution on the real line.</summary>
    /// <param name="mean">The mean.</param>
    /// <param name="sd">The standard deviation (not the variance), which is positive.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let height = Dist.normal 170.0 10.0
    /// printfn $"P(height > 190) = {height.Survival 190.0:F4}"
    /// </code>
    /// </example>
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let normal (mean: float) (sd: float) : Univariate<float> = NormalDistribution.Create(mean, sd)

    /// <summary>
    /// The lognormal distribution of exp(X) for a normal X. Its values are positive, and a draw overflows where X
    /// exceeds 709.78. To give the mean and standard deviation of the values themselves, use
    /// <c>Dist.logNormalOfMoments</c>.
    /// </summary>
    /// <param name="mu">The mean of the logarithm.</param>
    /// <param name="sigma">The standard deviation of the logarithm, which is positive.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let logNormal (mu: float) (sigma: float) : Univariate<float> = LogNormalDistribution.Create(mu, sigma)

    /// <summary>The exponential distribution on x ≥ 0, with density rate exp(-rate x).</summary>
    /// <param name="rate">The rate, which is positive. The mean is 1 / rate.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let exponential (rate: float) : Univariate<float> = ExponentialDistribution.Create rate

    /// <summary>
    /// The gamma distribution on x ≥ 0, with density proportional to x^(shape - 1) exp(-rate x) and mean shape / rate.
    /// It is sampled by the method of Marsaglia and Tsang (2000). Below a shape of about 0.05 some draws underflow to
    /// zero; use <c>Dist.logGamma</c> there.
    /// </summary>
    /// <param name="shape">The shape, which is positive.</param>
    /// <param name="rate">The rate (1 / scale), which is positive.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let repairTime = Dist.gamma 2.5 0.5
    /// printfn $"mean {repairTime.Mean}, P95 {repairTime.Quantile 0.95:F2}"
    /// </code>
    /// </example>
    let gamma (shape: float) (rate: float) : Univariate<float> = GammaDistribution.Create(shape, rate)

    /// The chi-squared distribution on x ≥ 0. The degrees of freedom are positive, and need not be an integer.
    let chiSquared (df: float) : Univariate<float> = GammaDistribution.ChiSquared df

    /// <summary>
    /// The beta distribution on [0, 1], with density proportional to x^(a - 1) (1 - x)^(b - 1) and mean a / (a + b).
    /// </summary>
    /// <param name="a">The first shape, which is positive.</param>
    /// <param name="b">The second shape, which is positive.</param>
    /// <exception cref="T:System.ArgumentException">A shape is not positive, or their sum is not finite.</exception>
    let beta (a: float) (b: float) : Univariate<float> = BetaDistribution.Create(a, b)

    /// The distribution of log X, on the real line, for a gamma variate X with a positive shape and rate. It stays
    /// finite at small shapes where X itself underflows to zero.
    let logGamma (shape: float) (rate: float) : Univariate<float> = LogGammaDistribution.Create(shape, rate)

    /// The inverse gamma distribution on x > 0: that of scale / X for a gamma variate X of rate 1. The shape and scale
    /// are positive, and for a shape above 1 the mean is scale / (shape - 1).
    let inverseGamma (shape: float) (scale: float) : Univariate<float> = InverseGammaDistribution.Create(shape, scale)

    /// <summary>Student's t distribution on the real line, with location 0 and scale 1.</summary>
    /// <param name="df">The degrees of freedom, at least 1e-300 and not necessarily an integer.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let studentT (df: float) : Univariate<float> = StudentTDistribution.Create df

    /// The F distribution on x ≥ 0, with `df1` degrees of freedom in the numerator and `df2` in the denominator, each
    /// from 1e-100 to 1e100.
    let fisherF (df1: float) (df2: float) : Univariate<float> = FisherFDistribution.Create(df1, df2)

    /// The Cauchy distribution on the real line. The location is the median, and the positive scale is half the
    /// interquartile range.
    let cauchy (location: float) (scale: float) : Univariate<float> = CauchyDistribution.Create(location, scale)

    /// The Laplace (double exponential) distribution on the real line, with density exp(-abs(x - location) / scale) /
    /// (2 scale). The scale is positive.
    let laplace (location: float) (scale: float) : Univariate<float> = LaplaceDistribution.Create(location, scale)

    /// The logistic distribution on the real line, with cdf 1 / (1 + exp(-(x - location) / scale)). The scale is
    /// positive.
    let logistic (location: float) (scale: float) : Univariate<float> = LogisticDistribution.Create(location, scale)

    /// <summary>The Weibull distribution on x ≥ 0, with survival function exp(-(x / scale)^shape).</summary>
    /// <param name="shape">The shape, which is positive. A shape of 1 gives the exponential distribution.</param>
    /// <param name="scale">The scale, which is positive.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let weibull (shape: float) (scale: float) : Univariate<float> = WeibullDistribution.Create(shape, scale)

    /// The Rayleigh distribution on x ≥ 0, with survival function exp(-x^2 / (2 scale^2)). The scale is from 2.3e-308
    /// to 1e308.
    let rayleigh (scale: float) : Univariate<float> = WeibullDistribution.Rayleigh scale

    /// The half-normal distribution on x ≥ 0: the absolute value of a normal variate with mean 0 and the positive
    /// standard deviation `scale`.
    let halfNormal (scale: float) : Univariate<float> = HalfNormalDistribution.Create scale

    /// <summary>The Pareto (type I) distribution on x ≥ scale, with survival function (x / scale)^-shape.</summary>
    /// <param name="shape">The tail index, which is positive.</param>
    /// <param name="scale">The least value, which is positive.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let pareto (shape: float) (scale: float) : Univariate<float> = ParetoDistribution.Create(shape, scale, false)

    /// The Lomax (Pareto type II) distribution on x ≥ 0, with survival function (1 + x / scale)^-shape. Both parameters
    /// are positive.
    let lomax (shape: float) (scale: float) : Univariate<float> = ParetoDistribution.Create(shape, scale, true)

    /// The log-logistic distribution on x ≥ 0, with survival function 1 / (1 + (x / scale)^shape). Both parameters are
    /// positive, and the scale is the median.
    let logLogistic (shape: float) (scale: float) : Univariate<float> = BurrDistribution.LogLogistic(shape, scale)

    /// The log-uniform distribution on [lower, upper], whose logarithm is uniform. The bounds are positive, and are
    /// those of the value, not of its logarithm.
    let logUniform (lower: float) (upper: float) : Univariate<float> = LogUniformDistribution.Create(lower, upper)

    /// The Burr type XII distribution on x ≥ 0, with survival function (1 + (x / scale)^c)^-k. All three parameters are
    /// positive.
    let burr (c: float) (k: float) (scale: float) : Univariate<float> = BurrDistribution.Create(c, k, scale)

    /// The Fréchet distribution on x > 0, with cdf exp(-(x / scale)^-shape). Both parameters are positive.
    let frechet (shape: float) (scale: float) : Univariate<float> = FrechetDistribution.Create(shape, scale)

    /// The skew normal distribution on the real line, with density 2 φ(z) Φ(shape z) / scale at z = (x - location) /
    /// scale. The scale is positive, and the shape is from -1e100 to 1e100.
    let skewNormal (location: float) (scale: float) (shape: float) : Univariate<float> =
        SkewNormalDistribution.Create(location, scale, shape)

    /// Johnson's SU distribution on the real line, for which gamma + delta asinh((X - location) / scale) is standard
    /// normal. Delta and the scale are positive.
    let johnsonSU (gamma: float) (delta: float) (location: float) (scale: float) : Univariate<float> =
        JohnsonSUDistribution.Create(gamma, delta, location, scale)

    /// The generalised gamma distribution on x ≥ 0, for which (X / scale)^power is gamma with the given shape and rate
    /// 1. All three parameters are positive.
    let generalizedGamma (shape: float) (power: float) (scale: float) : Univariate<float> =
        GeneralizedGammaDistribution.Create(shape, power, scale)

    /// The beta prime distribution on x ≥ 0: that of B / (1 - B) for a beta variate B with shapes a and b, each from
    /// 1e-100 to 1e100.
    let betaPrime (a: float) (b: float) : Univariate<float> = FisherFDistribution.BetaPrime(a, b)

    /// The half-Cauchy distribution on x ≥ 0: the absolute value of a Cauchy variate with location 0. The positive
    /// scale is the median.
    let halfCauchy (scale: float) : Univariate<float> = HalfCauchyDistribution.Create(scale)

    /// The half-t distribution on x ≥ 0: a positive scale times the absolute value of a Student t variate with degrees
    /// of freedom from 1e-30 to 1e30.
    let halfStudentT (df: float) (scale: float) : Univariate<float> = HalfStudentTDistribution.Create(df, scale)

    /// The non-central chi-squared distribution on x ≥ 0, with mean df + noncentrality. The degrees of freedom are from
    /// 1e-10 to 1e12, and the noncentrality from 0 to 1e12.
    let noncentralChiSquared (df: float) (noncentrality: float) : Univariate<float> =
        PoissonGammaDistribution.NoncentralChiSquared(df, noncentrality)

    /// The non-central t distribution on the real line: that of (Z + noncentrality) / sqrt(V / df) for a standard
    /// normal Z and a chi-squared V. The degrees of freedom are from 0.1 to 1e10, and the noncentrality from -1e4 to
    /// 1e4.
    let noncentralT (df: float) (noncentrality: float) : Univariate<float> =
        NoncentralTDistribution.Create(df, noncentrality)

    /// The stable distribution in Nolan's S1 parametrisation, with index alpha from 0.1 to 2, skewness beta from -1 to
    /// 1 and a positive scale of at most 1e300. For alpha above 1 the location is the mean. An alpha within 0.001 of 1
    /// must be exactly 1, and then a beta within 0.001 of 0 must be exactly 0.
    let stable (alpha: float) (beta: float) (location: float) (scale: float) : Univariate<float> =
        StableDistribution.Create(alpha, beta, location, scale)

    /// The Tweedie (compound Poisson-gamma) distribution on x ≥ 0, with variance dispersion × mean^power. The power is
    /// from 1.001 to 1.999, the mean from 1e-100 to 1e100, and the dispersion is positive. The Poisson mean, mean^(2 -
    /// power) / (dispersion (2 - power)), must be from 1e-100 to 1e12. There is a point mass at zero, where `Density`
    /// gives that mass.
    let tweedie (mean: float) (dispersion: float) (power: float) : Univariate<float> =
        TweedieDistribution.Create(mean, dispersion, power)

    /// The Gumbel distribution of maxima on the real line, with cdf exp(-exp(-(x - location) / scale)). The scale is
    /// positive.
    let gumbel (location: float) (scale: float) : Univariate<float> =
        GumbelDistribution.Create(location, scale, Side.Upper)

    /// The Gumbel distribution of minima on the real line, with survival function exp(-exp((x - location) / scale)).
    /// The scale is positive.
    let gumbelMin (location: float) (scale: float) : Univariate<float> =
        GumbelDistribution.Create(location, scale, Side.Lower)

    /// The generalised extreme value (GEV) distribution, with cdf exp(-(1 + shape z)^(-1 / shape)) at z = (x -
    /// location) / scale, where 1 + shape z > 0. The scale is positive. A positive shape gives a heavy upper tail, a
    /// negative one an upper bound, and 0 the Gumbel distribution.
    let generalizedExtremeValue (location: float) (scale: float) (shape: float) : Univariate<float> =
        GeneralizedExtremeValueDistribution.Create(location, scale, shape)

    /// The generalised Pareto distribution (GPD) on x ≥ location, with survival function (1 + shape z)^(-1 / shape) at
    /// z = (x - location) / scale. The scale is positive. A positive shape gives a heavy tail, a negative one an upper
    /// bound, and 0 the exponential distribution.
    let generalizedPareto (location: float) (scale: float) (shape: float) : Univariate<float> =
        GeneralizedParetoDistribution.Create(location, scale, shape)

    let private isCertain (lower: float) (mode: float) (upper: float) : bool =
        lower = mode && mode = upper && System.Double.IsFinite mode

    /// <summary>The triangular distribution on [lower, upper]. Three equal values give a point mass.</summary>
    /// <param name="lower">The least value.</param>
    /// <param name="mode">The most likely value, from <c>lower</c> to <c>upper</c> inclusive.</param>
    /// <param name="upper">The greatest value.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The three values are out of order, or <c>upper - lower</c> is not finite.
    /// </exception>
    let triangular (lower: float) (mode: float) (upper: float) : Univariate<float> =
        if isCertain lower mode upper then
            EmpiricalDistributions.pointMass mode
        else
            TriangularDistribution.Create(lower, mode, upper)

    /// <summary>
    /// The PERT distribution: a beta distribution scaled to [lower, upper], with the given mode and the mean (lower + 4
    /// mode + upper) / 6. Three equal values give a point mass.
    /// </summary>
    /// <param name="lower">The least value.</param>
    /// <param name="mode">The most likely value, from <c>lower</c> to <c>upper</c> inclusive.</param>
    /// <param name="upper">The greatest value.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The three values are out of order, or <c>upper - lower</c> is not finite.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let weeks = Dist.pert 4.0 6.0 12.0
    /// printfn $"mean {weeks.Mean:F2}, P90 {weeks.Quantile 0.9:F2}"
    /// </code>
    /// </example>
    let pert (lower: float) (mode: float) (upper: float) : Univariate<float> =
        if isCertain lower mode upper then
            EmpiricalDistributions.pointMass mode
        else
            PertDistribution.Create(lower, mode, upper, 4.0)

    /// The inverse Gaussian (Wald) distribution on x > 0, with variance mean^3 / shape. Both parameters are positive,
    /// and within a factor of 1e200 of each other.
    let inverseGaussian (mean: float) (shape: float) : Univariate<float> =
        InverseGaussianDistribution.Create(mean, shape)

    /// The von Mises distribution of an angle within π of the location, with density proportional to exp(concentration
    /// cos(x - location)). The location is from -1e6 to 1e6, and the concentration is 0 or more. `Mean` and `Variance`
    /// are ordinary moments on that interval, not circular ones.
    let vonMises (location: float) (concentration: float) : Univariate<float> =
        VonMisesDistribution.Create(location, concentration)

    // Discrete distributions

    /// <summary>
    /// The Bernoulli distribution: 1 with probability p, and otherwise 0. <c>Rand.chance</c> gives the same draws as
    /// booleans.
    /// </summary>
    /// <param name="p">The probability of 1, from 0 to 1.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let bernoulli (p: float) : Univariate<int> = BernoulliDistribution.Create p

    /// <summary>
    /// The Poisson distribution on 0, 1, 2, ... It is sampled by inversion below a mean of 10, and otherwise by the
    /// transformed rejection of Hörmann (1993).
    /// </summary>
    /// <param name="mean">The mean, from 0 to 2e9.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// let claims = Dist.poisson 3.0
    /// printfn $"P(no claim) = {claims.Density 0:F4}"
    /// </code>
    /// </example>
    let poisson (mean: float) : Univariate<int> = Poisson.create mean

    /// The Poisson distribution with 64-bit counts, for a mean from 0 to 1e15.
    let poisson64 (mean: float) : Univariate<int64> = Poisson.create64 mean

    /// <summary>
    /// The binomial distribution: the number of successes in independent trials, from 0 to <c>trials</c>. It is sampled
    /// by inversion or by the transformed rejection of Hörmann (1993).
    /// </summary>
    /// <param name="trials">The number of trials, 0 or more.</param>
    /// <param name="p">The probability of success in each trial, from 0 to 1.</param>
    /// <exception cref="T:System.ArgumentException">A parameter is NaN, infinite or outside its range.</exception>
    let binomial (trials: int) (p: float) : Univariate<int> = BinomialDistribution<int>.Create(int64 trials, p)

    /// The binomial distribution with 64-bit counts: the number of successes in trials that each succeed with
    /// probability p. The rarer of the two outcomes must have a mean of at most 1e15.
    let binomial64 (trials: int64) (p: float) : Univariate<int64> = BinomialDistribution<int64>.Create(trials, p)

    /// The geometric distribution on 1, 2, ...: the number of trials up to and including the first success. The
    /// probability of success p is from 2e-8 to 1.
    let geometric (p: float) : Univariate<int> = GeometricDistribution<int>.Create(1L, p)

    /// The geometric distribution on 1, 2, ... with 64-bit counts, for a probability of success p from 5e-18 to 1.
    let geometric64 (p: float) : Univariate<int64> = GeometricDistribution<int64>.Create(1L, p)

    /// The geometric distribution on 0, 1, ...: the number of failures before the first success. The probability of
    /// success p is from 2e-8 to 1.
    let geometricFromZero (p: float) : Univariate<int> = GeometricDistribution<int>.Create(0L, p)

    /// The geometric distribution on 0, 1, ... with 64-bit counts, for a probability of success p from 5e-18 to 1.
    let geometricFromZero64 (p: float) : Univariate<int64> = GeometricDistribution<int64>.Create(0L, p)

    /// <summary>
    /// The negative binomial distribution on 0, 1, 2, ...: the number of failures before a given number of successes.
    /// Its mean is successes (1 - p) / p.
    /// </summary>
    /// <param name="successes">The number of successes, which is positive and need not be an integer.</param>
    /// <param name="p">The probability of success in each trial, above 0 and at most 1.</param>
    /// <exception cref="T:System.ArgumentException">
    /// A parameter is outside its range, or a count could exceed 2^31.
    /// </exception>
    let negativeBinomial (successes: float) (p: float) : Univariate<int> =
        NegativeBinomialDistribution<int>.Create(successes, p)

    /// The negative binomial distribution with 64-bit counts: the number of failures before a positive number of
    /// successes, each of probability p. Parameters for which a count could exceed 1e15 are refused.
    let negativeBinomial64 (successes: float) (p: float) : Univariate<int64> =
        NegativeBinomialDistribution<int64>.Create(successes, p)

    /// The hypergeometric distribution: the number of successes among `draws` items taken without replacement from
    /// `population` items, of which `successes` are successes. Neither count may exceed the population.
    let hypergeometric (population: int) (successes: int) (draws: int) : Univariate<int> =
        Hypergeometric.create population successes draws

    /// The beta-binomial distribution on 0 to `trials`, for up to a million trials. Their common probability of success
    /// is beta with shapes a and b, each from 1e-100 to 1e15. The first call of a tail or quantile function sums every
    /// probability.
    let betaBinomial (trials: int) (a: float) (b: float) : Univariate<int> =
        BetaBinomialDistribution.Create(trials, a, b)

    /// The discrete uniform distribution on the integers from `lower` to `upper`, both included. It is sampled without
    /// bias by Lemire's method.
    let uniformInteger (lower: int) (upper: int) : Univariate<int> = UniformInteger.create (int64 lower) (int64 upper)

    /// The discrete uniform distribution on the 64-bit integers from `lower` to `upper`, both included.
    let uniformInteger64 (lower: int64) (upper: int64) : Univariate<int64> = UniformInteger.create lower upper

    /// Zipf's distribution on the ranks k from 1 to `count`, with probability proportional to k^-exponent. The exponent
    /// is 0 or more.
    let zipf (count: int) (exponent: float) : Univariate<int> = Zipf.create count exponent

    /// A zero-inflated distribution: 0 with probability p, and otherwise a draw from the given distribution on the
    /// non-negative integers.
    let zeroInflated<'T when 'T :> System.Numerics.IBinaryInteger<'T>>
        (p: float)
        (law: Univariate<'T>)
        : Univariate<'T> =
        ZeroInflated.create p law

    /// <summary>
    /// The categorical distribution: one of the values, chosen with probability proportional to its weight. The
    /// probabilities of equal values are added.
    /// </summary>
    /// <param name="values">The possible values, of any type.</param>
    /// <param name="weights">A non-negative weight for each value. They need not sum to 1.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The weights are empty or all zero, one is negative or not finite, or their number differs from that of the
    /// values.
    /// </exception>
    let categorical (values: seq<'T>) (weights: seq<float>) : Dist<'T> = Categorical.create values weights

    /// <summary>
    /// The empirical distribution of some data, in which each observation is equally likely. <c>Density</c> gives the
    /// probability mass at a point.
    /// </summary>
    /// <param name="values">The observations, which are copied.</param>
    /// <exception cref="T:System.ArgumentException">There are no values, or one is not finite.</exception>
    let empirical (values: seq<float>) : Univariate<float> = EmpiricalDistributions.unweighted values

    /// The weighted empirical distribution: one of the finite values, chosen with probability proportional to its
    /// weight. `Density` gives the probability mass at a point.
    let weightedEmpirical (values: seq<float>) (weights: seq<float>) : Univariate<float> =
        EmpiricalDistributions.weighted values weights

    /// The distribution of an index from 0, chosen with probability proportional to its weight. It is sampled by
    /// inversion with a guide table, which takes one uniform and constant expected time.
    let tableLookup (weights: seq<float>) : Univariate<int> = WeightedIndex.tableLookup weights

    /// The distribution of an index from 0, chosen with probability proportional to its weight. It is sampled by
    /// Walker's alias method, which takes two random words and no search.
    let alias (weights: seq<float>) : Univariate<int> = WeightedIndex.alias weights

    // Distributions from distributions

    /// <summary>
    /// The truncated distribution: that of X given lower ≤ X ≤ upper. It is cheap to construct, and stays accurate far
    /// out in a tail and on a narrow interval.
    /// </summary>
    /// <param name="lower">The lower bound, which is included.</param>
    /// <param name="upper">The upper bound, which is included.</param>
    /// <param name="law">A continuous, integer or empirical distribution.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The interval has no probability, or the distribution has both point masses and a continuous part.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let demand = Dist.normal 100.0 60.0 |> Dist.truncate 0.0 infinity
    /// printfn $"{demand.Mean:F1}"
    /// </code>
    /// </example>
    let truncate (lower: 'T) (upper: 'T) (law: Univariate<'T>) : Univariate<'T> = Truncated.create lower upper law

    /// The distribution of location + scale X for a continuous X. A negative scale reflects it.
    let locationScale (location: float) (scale: float) (law: Univariate<float>) : Univariate<float> =
        AffineDistribution.Create(location, scale, law)

    /// The distribution of 1 / X for a continuous X, which may take both signs.
    let reciprocal (law: Univariate<float>) : Univariate<float> = Transformed.reciprocal law

    /// The distribution of forward(X) for a continuous X and a strictly monotone function, given with its inverse and
    /// derivative. At each end of the support, finite or not, `forward` must return its limit.
    let mapMonotone
        (forward: float -> float)
        (inverse: float -> float)
        (derivative: float -> float)
        (law: Univariate<float>)
        : Univariate<float> =
        Transformed.monotone forward inverse derivative law

    /// <summary>
    /// The mixture distribution: a draw from one of the components, chosen with probability proportional to its weight.
    /// At a point mass, <c>Density</c> gives that mass.
    /// </summary>
    /// <param name="weights">A non-negative weight for each component. They need not sum to 1.</param>
    /// <param name="laws">The component distributions.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The weights are empty or all zero, one is negative or not finite, or their number differs from that of the
    /// components.
    /// </exception>
    let mixture (weights: seq<float>) (laws: seq<Univariate<'T>>) : Univariate<'T> = Mixture.create weights laws

    /// A spliced (composite) distribution. With probability `tailProbability` the value comes from `tail` truncated to
    /// above the threshold, and otherwise from `body` truncated to below it. Both are continuous, and neither is
    /// shifted.
    let spliced
        (threshold: float)
        (tailProbability: float)
        (body: Univariate<float>)
        (tail: Univariate<float>)
        : Univariate<float> =
        SplicedDistribution.Create(threshold, tailProbability, body, tail)

    /// A mixture of distributions over any type, such as vectors. It has a sampler and a density.
    let mixtureOfDists (weights: seq<float>) (laws: seq<Dist<'T>>) : Dist<'T> = Mixture.ofDists weights laws

    /// The distribution of an order statistic: the value of a given rank among `count` independent draws, where rank 1
    /// is the least. The cost of a draw does not grow with the count.
    let orderStatistic (rank: int) (count: int) (law: Univariate<'T>) : Univariate<'T> =
        OrderStatistic.create rank count law

    /// The exponentially tilted distribution (Esscher transform), with density exp(theta x - K(theta)) f(x), where K is
    /// the cumulant generating function. A theta at which K diverges is refused.
    let tilt (theta: float) (law: Univariate<'T>) : Univariate<'T> = Tilting.tilt theta law

    /// The cumulant generating function log E exp(theta X), or infinity where it diverges.
    let cumulant (theta: float) (law: Univariate<'T>) : float = Tilting.cumulant theta law

    // Distributions from a description

    /// A distribution from your own normalised log density and a sampler that follows it.
    let create (logDensity: 'T -> float) (sampler: Rand<'T>) : Dist<'T> = FromFunctions.custom logDensity sampler

    /// The continuous distribution with a given strictly increasing quantile function, whose values at 0 and 1 are the
    /// ends of the support. The density is a numerical derivative, and upper tail probabilities are resolved to 1e-16.
    let ofQuantile (quantile: float -> float) : Univariate<float> = FromFunctions.ofQuantile quantile

    /// The continuous distribution with a given cdf between two bounds, which may be infinite. It is sampled by a
    /// numerical inverse that is built once. The density is a numerical derivative, and upper tail probabilities are
    /// resolved to 1e-16.
    let ofCdf (lower: float) (upper: float) (cdf: float -> float) : Univariate<float> =
        FromFunctions.ofCdf lower upper cdf

    /// <summary>
    /// The continuous distribution with a given density, which need not be normalised. It is sampled by a numerical
    /// inverse that is built once. A peak can be missed if it is far narrower than its distance from zero and from the
    /// bounds.
    /// </summary>
    /// <param name="lower">The lower bound, which may be negative infinity.</param>
    /// <param name="upper">The upper bound, which may be infinity.</param>
    /// <param name="density">A pure function that is proportional to the density.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The bounds are out of order, the function is negative or NaN, or its integral is zero or diverges.
    /// </exception>
    let ofDensity (lower: float) (upper: float) (density: float -> float) : Univariate<float> =
        Density.create lower upper density

    /// The continuous distribution with a given log density, up to an additive constant, between two bounds that may be
    /// infinite. It is sampled by a numerical inverse that is built once. Use it where the density would underflow.
    let ofLogDensity (lower: float) (upper: float) (logDensity: float -> float) : Univariate<float> =
        Density.ofLog (nameof logDensity) lower upper logDensity

    /// An acceptance-rejection sampler for values of any type. The target need not be normalised, but logTarget(x) must
    /// never exceed logBound + proposal.LogDensity(x).
    let rejection (logBound: float) (proposal: Dist<'T>) (logTarget: 'T -> float) : RejectionSampler<'T> =
        Rejection.create logBound proposal logTarget

    /// A sampler for an unnormalised density f, by the ratio-of-uniforms method of Kinderman and Monahan (1977). For
    /// all x, sqrt(f(x)) must be at most `uMax`, and x sqrt(f(x)) between `vMin` and `vMax`.
    let ratioOfUniforms (uMax: float) (vMin: float) (vMax: float) (density: float -> float) : RejectionSampler<float> =
        Rejection.ratioOfUniforms uMax vMin vMax density

    /// A lifetime with the given hazard rate, sampled by thinning. A draw throws `InvalidOperationException` if it
    /// finds a rate above the bound.
    let ofHazard (bound: float) (hazard: float -> float) : Rand<float> = Rejection.ofHazard bound hazard

    // Distributions from expert estimates

    /// The distribution that always gives one finite value. `Dist.mixture` can combine it with continuous
    /// distributions.
    let pointMass (value: float) : Univariate<float> = EmpiricalDistributions.pointMass value

    /// The modified PERT distribution on [lower, upper], with mean (lower + shape mode + upper) / (shape + 2), for a
    /// shape from 0 to 1e15. A shape of 4 gives PERT, and a larger one concentrates the values near the mode.
    let modifiedPert (lower: float) (mode: float) (upper: float) (shape: float) : Univariate<float> =
        Require.within (nameof shape) 0.0 1e15 shape
        if isCertain lower mode upper then
            pointMass mode
        else
            PertDistribution.Create(lower, mode, upper, shape)

    /// The lognormal distribution whose values (not their logarithms) have the given mean and standard deviation.
    let logNormalOfMoments (mean: float) (sd: float) : Univariate<float> = MomentMatching.logNormal mean sd

    /// The gamma distribution whose values have this mean and standard deviation.
    let gammaOfMoments (mean: float) (sd: float) : Univariate<float> = MomentMatching.gamma mean sd

    /// The Weibull distribution whose values have this mean and standard deviation.
    let weibullOfMoments (mean: float) (sd: float) : Univariate<float> = MomentMatching.weibull mean sd

    /// The beta distribution whose values have this mean and standard deviation.
    let betaOfMoments (mean: float) (sd: float) : Univariate<float> = MomentMatching.beta mean sd

    /// The normal distribution with these two quantiles, each a probability and its value.
    let normalOfQuantiles (first: float * float) (second: float * float) : Univariate<float> =
        QuantileMatching.normal first second

    /// The lognormal distribution with these two quantiles, each a probability and its value.
    let logNormalOfQuantiles (first: float * float) (second: float * float) : Univariate<float> =
        QuantileMatching.logNormal first second

    /// The gamma distribution with these two quantiles, each a probability and its value.
    let gammaOfQuantiles (first: float * float) (second: float * float) : Univariate<float> =
        QuantileMatching.gamma first second

    /// The Weibull distribution with these two quantiles, each a probability and its value.
    let weibullOfQuantiles (first: float * float) (second: float * float) : Univariate<float> =
        QuantileMatching.weibull first second

    /// The beta distribution with these two quantiles, each a probability and its value.
    let betaOfQuantiles (first: float * float) (second: float * float) : Univariate<float> =
        QuantileMatching.beta first second

    /// The triangular distribution with this mode and two quantiles, each a probability and its value.
    let triangularOfQuantiles (first: float * float) (mode: float) (second: float * float) : Univariate<float> =
        QuantileMatching.threePoint "triangular" triangular first mode second

    /// The PERT distribution with this mode and two quantiles, each a probability and its value.
    let pertOfQuantiles (first: float * float) (mode: float) (second: float * float) : Univariate<float> =
        QuantileMatching.threePoint "PERT" pert first mode second

    /// The metalog distribution (Keelin, 2016) through 2 to 16 quantiles, each a probability and its value. Quantiles
    /// for which it is infeasible are refused.
    let metalog (quantiles: seq<float * float>) : Univariate<float> = Metalog.create None -infinity infinity quantiles

    /// The metalog distribution through 2 to 16 quantiles, between two bounds, either of which may be infinite.
    let boundedMetalog (lower: float) (upper: float) (quantiles: seq<float * float>) : Univariate<float> =
        Metalog.create None lower upper quantiles

    /// The metalog distribution with 2 to 16 terms, fitted by least squares to at least as many quantiles. Either bound
    /// may be infinite.
    let metalogWithTerms
        (terms: int)
        (lower: float)
        (upper: float)
        (quantiles: seq<float * float>)
        : Univariate<float> =
        Metalog.create (Some terms) lower upper quantiles

    /// The distribution that is uniform within each bin of a histogram. The edges increase, and each bin's probability
    /// is proportional to its weight.
    let ofHistogram (edges: seq<float>) (weights: seq<float>) : Univariate<float> =
        HistogramDistribution.Create(edges, weights)

    /// The distribution whose cdf interpolates the given points linearly. The values increase, and the probabilities
    /// run from 0 to 1.
    let ofCumulative (values: seq<float>) (probabilities: seq<float>) : Univariate<float> =
        HistogramDistribution.OfCumulative(values, probabilities)

    // Multivariate distributions

    /// <summary>
    /// The multivariate normal distribution. The covariance may be a rectangular or jagged array, a nested list of rows
    /// or a Math.NET matrix.
    /// </summary>
    /// <param name="mean">The mean vector.</param>
    /// <param name="covariance">The covariance matrix, which is symmetric and positive semi-definite.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The sizes differ, an entry is not finite, or the matrix is not symmetric and positive semi-definite.
    /// </exception>
    let inline multivariateNormal (mean: seq<float>) (covariance: ^Matrix) : MultivariateNormal =
        MatrixLaws.Normal(mean, matrixLike covariance)

    /// The multivariate Student t distribution with a positive semi-definite scale matrix. For df > 2 its covariance is
    /// scale × df / (df - 2).
    let inline multivariateT (df: float) (location: seq<float>) (scale: ^Matrix) : Dist<float[]> =
        MatrixLaws.StudentT(df, location, matrixLike scale)

    /// The Dirichlet distribution of proportions that sum to 1, with shapes from 1e-300 to 1e20. The density is that of
    /// all components but the last.
    let dirichlet (shapes: seq<float>) : Dist<float[]> = DirichletDistribution.Create shapes

    /// The multinomial distribution: the number of trials that fall in each category, when the probabilities are
    /// proportional to the weights.
    let multinomial (trials: int) (weights: seq<float>) : Dist<int[]> = MultinomialDistribution.Create(trials, weights)

    /// The Wishart distribution of matrices, with mean df × scale. The scale is positive definite, and df exceeds the
    /// dimension minus 1.
    let inline wishart (df: float) (scale: ^Matrix) : Dist<float[,]> = MatrixLaws.Wishart(df, matrixLike scale)

    /// The Gaussian copula with a given correlation matrix.
    let inline gaussianCopula (correlation: ^Matrix) : Copula = MatrixLaws.GaussianCopula(matrixLike correlation)

    /// The Student t copula with a given correlation matrix and at least 0.1 degrees of freedom.
    let inline tCopula (df: float) (correlation: ^Matrix) : Copula = MatrixLaws.TCopula(df, matrixLike correlation)

    /// Clayton's copula, with dependence in the lower tail. Kendall's tau is theta / (theta + 2), for a positive theta.
    let claytonCopula (theta: float) (dimension: int) : Copula = Copula(Archimedean.clayton theta dimension)

    /// Gumbel's copula, with dependence in the upper tail. Kendall's tau is 1 - 1 / theta, for a theta of at least 1.
    let gumbelCopula (theta: float) (dimension: int) : Copula = Copula(Archimedean.gumbel theta dimension)

    /// Frank's copula, which has no tail dependence. Theta is from 1e-10 to 500 in absolute value, and may be negative
    /// only in two dimensions.
    let frankCopula (theta: float) (dimension: int) : Copula = Copula(Archimedean.frank theta dimension)

    /// The joint distribution with a copula's dependence and the given continuous marginal distributions, one for each
    /// coordinate.
    let withMargins (margins: seq<Univariate<float>>) (copula: Copula) : Dist<float[]> =
        Require.notNull (nameof copula) copula
        copula.WithMargins margins

    /// A model of counts with a copula's dependence and the given marginal distributions, one for each coordinate.
    let withCountMargins (margins: seq<Univariate<'T>>) (copula: Copula) : Rand<'T[]> =
        Require.notNull (nameof copula) copula
        copula.WithCountMargins margins

    /// The joint distribution of one independent draw from each distribution. Its density is the product of theirs.
    let independent (laws: seq<#Dist<'T>>) : Dist<'T[]> =
        IndependentDistribution(VectorDistribution.parts (nameof laws) laws |> Array.map (fun part -> part :> Dist<'T>))

    /// The uniform distribution in the box with the given lower and upper corners.
    let uniformInBox (lower: seq<float>) (upper: seq<float>) : Dist<float[]> = UniformOnSet.box lower upper

    /// The uniform distribution on the simplex: vectors of the given length, up to 10^8, whose entries are non-negative
    /// and sum to 1.
    let uniformOnSimplex (dimension: int) : Dist<float[]> = DirichletDistribution.Simplex dimension

    /// The uniform distribution on the surface of a sphere. The density is with respect to area.
    let uniformOnSphere (center: seq<float>) (radius: float) : Dist<float[]> = UniformOnSet.sphere center radius

    /// The uniform distribution in a solid ball.
    let uniformInBall (center: seq<float>) (radius: float) : Dist<float[]> = UniformOnSet.ball center radius

    /// The uniform distribution in the ellipsoid (x - center)' inverse(shape) (x - center) ≤ 1. The shape matrix is
    /// positive definite, and its eigenvalues are the squares of the semi-axes.
    let inline uniformInEllipsoid (center: seq<float>) (shape: ^Matrix) : Dist<float[]> =
        MatrixLaws.Ellipsoid(center, matrixLike shape)

    /// A uniform point in the part of a box where `contains` is true, sampled by rejection. A draw throws
    /// `InvalidOperationException` if no point is accepted in `maxAttempts` attempts.
    let uniformInRegion
        (maxAttempts: int)
        (lower: seq<float>)
        (upper: seq<float>)
        (contains: float[] -> bool)
        : Rand<float[]> =
        UniformOnSet.region maxAttempts lower upper contains

    /// The integers from 0 to count - 1, in a uniformly random order.
    let permutation (count: int) : Dist<int[]> = WithoutReplacement.permutation count

    /// The items in a uniformly random order.
    let shuffle (items: seq<'T>) : Rand<'T[]> = WithoutReplacement.ofItems None items

    /// A sample of `count` items without replacement, in the order drawn.
    let withoutReplacement (count: int) (items: seq<'T>) : Rand<'T[]> = WithoutReplacement.ofItems (Some count) items

    /// Distinct integers from 0 to population - 1, in the order drawn, at a cost in proportion to the count.
    let distinctIndices (count: int) (population: int) : Dist<int[]> = WithoutReplacement.indices count population

    /// A sample of `count` distinct indices in the order drawn. Each is chosen with probability proportional to its
    /// weight among those that remain.
    let weightedWithoutReplacement (count: int) (weights: seq<float>) : Dist<int[]> =
        WithoutReplacement.weighted count weights
