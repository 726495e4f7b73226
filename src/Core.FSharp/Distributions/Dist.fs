// This module names every distribution, and a module cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo.FSharp

open System.Runtime.CompilerServices
open MonteCarlo

/// Probability distributions. Each is a `Rand` that also knows its density, tails, quantiles and moments.
[<RequireQualifiedAccess>]
module Dist =
    // Continuous distributions

    /// Uniform from lower up to, but never reaching, upper. The distance between them must be positive and finite.
    let uniform (lower: float) (upper: float) : Univariate<float> = UniformDistribution.Create(lower, upper)

    /// Normal with a mean and a positive standard deviation (not a variance).
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let normal (mean: float) (sd: float) : Univariate<float> = NormalDistribution.Create(mean, sd)

    /// exp of a normal with mean mu and standard deviation sigma. A draw overflows where that normal exceeds 709.78.
    let logNormal (mu: float) (sigma: float) : Univariate<float> = LogNormalDistribution.Create(mu, sigma)

    /// Exponential with a positive rate; the mean is 1 / rate.
    let exponential (rate: float) : Univariate<float> = ExponentialDistribution.Create rate

    /// Gamma with a positive shape and rate (not a scale); the mean is shape / rate. Under a shape of about 0.05 some
    /// draws round to zero: use `logGamma` there. Sampled by Marsaglia and Tsang (2000).
    let gamma (shape: float) (rate: float) : Univariate<float> = GammaDistribution.Create(shape, rate)

    /// Chi-squared with positive degrees of freedom, which need not be whole.
    let chiSquared (df: float) : Univariate<float> = GammaDistribution.ChiSquared df

    /// Beta on 0 to 1, with density in proportion to x^(a - 1) (1 - x)^(b - 1) for positive a and b.
    let beta (a: float) (b: float) : Univariate<float> = BetaDistribution.Create(a, b)

    /// The logarithm of a gamma variate, which stays finite at shapes where the variate rounds to zero.
    let logGamma (shape: float) (rate: float) : Univariate<float> = LogGammaDistribution.Create(shape, rate)

    /// The scale over a gamma variate of rate 1; the mean is scale / (shape - 1).
    let inverseGamma (shape: float) (scale: float) : Univariate<float> = InverseGammaDistribution.Create(shape, scale)

    /// Student's t with degrees of freedom from 1e-300 up, which need not be whole.
    let studentT (df: float) : Univariate<float> = StudentTDistribution.Create df

    /// The F distribution, with degrees of freedom from 1e-100 to 1e100 for the numerator and the denominator.
    let fisherF (df1: float) (df2: float) : Univariate<float> = FisherFDistribution.Create(df1, df2)

    /// Cauchy with a median and a positive scale, which is half the distance between its quartiles.
    let cauchy (location: float) (scale: float) : Univariate<float> = CauchyDistribution.Create(location, scale)

    /// Laplace, with density in proportion to exp(-|x - location| / scale).
    let laplace (location: float) (scale: float) : Univariate<float> = LaplaceDistribution.Create(location, scale)

    /// Logistic, with cdf 1 / (1 + exp(-(x - location) / scale)).
    let logistic (location: float) (scale: float) : Univariate<float> = LogisticDistribution.Create(location, scale)

    /// Weibull, with survival function exp(-(x / scale)^shape).
    let weibull (shape: float) (scale: float) : Univariate<float> = WeibullDistribution.Create(shape, scale)

    /// Rayleigh: the length of a pair of centred normals whose standard deviation is the scale.
    let rayleigh (scale: float) : Univariate<float> = WeibullDistribution.Rayleigh scale

    /// The size of a centred normal whose standard deviation is the scale.
    let halfNormal (scale: float) : Univariate<float> = HalfNormalDistribution.Create scale

    /// Pareto from the scale upwards, with survival function (x / scale)^-shape.
    let pareto (shape: float) (scale: float) : Univariate<float> = ParetoDistribution.Create(shape, scale, false)

    /// Lomax from zero upwards, with survival function (1 + x / scale)^-shape.
    let lomax (shape: float) (scale: float) : Univariate<float> = ParetoDistribution.Create(shape, scale, true)

    /// Log-logistic, with survival function 1 / (1 + (x / scale)^shape). The scale is its median.
    let logLogistic (shape: float) (scale: float) : Univariate<float> = BurrDistribution.LogLogistic(shape, scale)

    /// Log-uniform: its logarithm is uniform. The two positive ends are those of the value itself.
    let logUniform (lower: float) (upper: float) : Univariate<float> = LogUniformDistribution.Create(lower, upper)

    /// Burr type XII, with survival function (1 + (x / scale)^c)^-k.
    let burr (c: float) (k: float) (scale: float) : Univariate<float> = BurrDistribution.Create(c, k, scale)

    /// Fréchet from zero upwards, with cdf exp(-(x / scale)^-shape).
    let frechet (shape: float) (scale: float) : Univariate<float> = FrechetDistribution.Create(shape, scale)

    /// Skew normal, with density 2 phi(z) Phi(shape z) / scale at z = (x - location) / scale.
    let skewNormal (location: float) (scale: float) (shape: float) : Univariate<float> =
        SkewNormalDistribution.Create(location, scale, shape)

    /// Johnson's SU: gamma + delta asinh((X - location) / scale) is standard normal.
    let johnsonSU (gamma: float) (delta: float) (location: float) (scale: float) : Univariate<float> =
        JohnsonSUDistribution.Create(gamma, delta, location, scale)

    /// Generalised gamma: (X / scale)^power is gamma with this shape and rate 1. All three are positive.
    let generalizedGamma (shape: float) (power: float) (scale: float) : Univariate<float> =
        GeneralizedGammaDistribution.Create(shape, power, scale)

    /// Beta prime: the odds B / (1 - B) of a beta variate, with a and b from 1e-100 to 1e100.
    let betaPrime (a: float) (b: float) : Univariate<float> = FisherFDistribution.BetaPrime(a, b)

    /// The size of a centred Cauchy variate. The scale is its median.
    let halfCauchy (scale: float) : Univariate<float> = HalfCauchyDistribution.Create(scale)

    /// The scale times the size of a Student t variate with degrees of freedom from 1e-30 to 1e30.
    let halfStudentT (df: float) (scale: float) : Univariate<float> = HalfStudentTDistribution.Create(df, scale)

    /// Non-central chi-squared, with mean df + noncentrality. The df is from 1e-10 to 1e12, and the noncentrality from
    /// 0 to 1e12.
    let noncentralChiSquared (df: float) (noncentrality: float) : Univariate<float> =
        PoissonGammaDistribution.NoncentralChiSquared(df, noncentrality)

    /// Non-central t: (Z + noncentrality) / sqrt(V / df) for a standard normal Z and a chi-squared V. The df is from
    /// 0.1 to 1e10, and the noncentrality at most 1e4 in size.
    let noncentralT (df: float) (noncentrality: float) : Univariate<float> =
        NoncentralTDistribution.Create(df, noncentrality)

    /// Stable in Nolan's parametrisation S1, with index alpha from 0.1 to 2 and skewness beta from -1 to 1. Above an
    /// alpha of 1 the location is the mean. An alpha within 0.001 of 1 must be exactly 1.
    let stable (alpha: float) (beta: float) (location: float) (scale: float) : Univariate<float> =
        StableDistribution.Create(alpha, beta, location, scale)

    /// Tweedie (compound Poisson-gamma), with variance dispersion mean^power for a power from 1.001 to 1.999. It has an
    /// atom at zero, where Density is the mass, and so is not continuous.
    let tweedie (mean: float) (dispersion: float) (power: float) : Univariate<float> =
        TweedieDistribution.Create(mean, dispersion, power)

    /// Gumbel's distribution of maxima, with cdf exp(-exp(-(x - location) / scale)).
    let gumbel (location: float) (scale: float) : Univariate<float> =
        GumbelDistribution.Create(location, scale, Side.Upper)

    /// Gumbel's distribution of minima, with survival function exp(-exp((x - location) / scale)).
    let gumbelMin (location: float) (scale: float) : Univariate<float> =
        GumbelDistribution.Create(location, scale, Side.Lower)

    /// The distribution with cdf exp(-(1 + shape z)^(-1 / shape)) at z = (x - location) / scale. A positive shape gives
    /// a heavy upper tail, and 0 gives Gumbel's distribution.
    let generalizedExtremeValue (location: float) (scale: float) (shape: float) : Univariate<float> =
        GeneralizedExtremeValueDistribution.Create(location, scale, shape)

    /// The distribution with survival function (1 + shape z)^(-1 / shape) at z = (x - location) / scale, from the
    /// location upwards. A positive shape gives a heavy tail, and 0 the exponential.
    let generalizedPareto (location: float) (scale: float) (shape: float) : Univariate<float> =
        GeneralizedParetoDistribution.Create(location, scale, shape)

    let private isCertain (lower: float) (mode: float) (upper: float) : bool =
        lower = mode && mode = upper && System.Double.IsFinite mode

    /// Triangular between two ends a finite distance apart. The mode may be at either end. Equal ends give a point mass.
    let triangular (lower: float) (mode: float) (upper: float) : Univariate<float> =
        if isCertain lower mode upper then
            EmpiricalDistributions.pointMass mode
        else
            TriangularDistribution.Create(lower, mode, upper)

    /// PERT: the beta distribution between two ends that has this mode and the mean (lower + 4 mode + upper) / 6.
    /// Equal ends give a point mass.
    let pert (lower: float) (mode: float) (upper: float) : Univariate<float> =
        if isCertain lower mode upper then
            EmpiricalDistributions.pointMass mode
        else
            PertDistribution.Create(lower, mode, upper, 4.0)

    /// Inverse Gaussian (Wald), with variance mean^3 / shape. The two must be within a factor of 1e200.
    let inverseGaussian (mean: float) (shape: float) : Univariate<float> =
        InverseGaussianDistribution.Create(mean, shape)

    /// Von Mises: an angle within pi of a location from -1e6 to 1e6, with density in proportion to
    /// exp(concentration cos(x - location)). Mean and Variance are those on that interval, not circular ones.
    let vonMises (location: float) (concentration: float) : Univariate<float> =
        VonMisesDistribution.Create(location, concentration)

    // Discrete distributions

    /// 1 with probability p, and otherwise 0. `Rand.chance` gives the same draws as booleans.
    let bernoulli (p: float) : Univariate<int> = BernoulliDistribution.Create p

    /// Poisson with a mean from 0 to 2e9. Sampled by inversion under a mean of 10, and by Hörmann (1993) from there.
    let poisson (mean: float) : Univariate<int> = Poisson.create mean

    /// Poisson with 64-bit counts and a mean from 0 to 1e15.
    let poisson64 (mean: float) : Univariate<int64> = Poisson.create64 mean

    /// The number of successes in independent trials of chance p. Sampled by inversion or by Hörmann (1993).
    let binomial (trials: int) (p: float) : Univariate<int> = BinomialDistribution<int>.Create(int64 trials, p)

    /// Binomial with 64-bit counts. The rarer of the two outcomes must have a mean of at most 1e15.
    let binomial64 (trials: int64) (p: float) : Univariate<int64> = BinomialDistribution<int64>.Create(trials, p)

    /// The number of trials up to and including the first success: 1, 2, ... The chance p is from 2e-8 to 1.
    let geometric (p: float) : Univariate<int> = GeometricDistribution<int>.Create(1L, p)

    /// Geometric from 1 with 64-bit counts, for p from 5e-18 to 1.
    let geometric64 (p: float) : Univariate<int64> = GeometricDistribution<int64>.Create(1L, p)

    /// The number of failures before the first success: 0, 1, ... The chance p is from 2e-8 to 1.
    let geometricFromZero (p: float) : Univariate<int> = GeometricDistribution<int>.Create(0L, p)

    /// Geometric from 0 with 64-bit counts, for p from 5e-18 to 1.
    let geometricFromZero64 (p: float) : Univariate<int64> = GeometricDistribution<int64>.Create(0L, p)

    /// The number of failures before a positive, perhaps fractional, number of successes of chance p. The mean is
    /// successes (1 - p) / p. A distribution whose counts could pass 2^31 is refused.
    let negativeBinomial (successes: float) (p: float) : Univariate<int> =
        NegativeBinomialDistribution<int>.Create(successes, p)

    /// Negative binomial with 64-bit counts. A distribution whose counts could pass 1e15 is refused.
    let negativeBinomial64 (successes: float) (p: float) : Univariate<int64> =
        NegativeBinomialDistribution<int64>.Create(successes, p)

    /// The number of successes among draws without replacement from a population that holds so many successes.
    let hypergeometric (population: int) (successes: int) (draws: int) : Univariate<int> =
        Hypergeometric.create population successes draws

    /// The successes in up to a million trials that share one chance, drawn from a beta distribution with a and b from
    /// 1e-100 to 1e15.
    let betaBinomial (trials: int) (a: float) (b: float) : Univariate<int> =
        BetaBinomialDistribution.Create(trials, a, b)

    /// Each integer from lower to upper, both included, with exactly the same chance.
    let uniformInteger (lower: int) (upper: int) : Univariate<int> = UniformInteger.create (int64 lower) (int64 upper)

    /// Each 64-bit integer from lower to upper, both included, with exactly the same chance.
    let uniformInteger64 (lower: int64) (upper: int64) : Univariate<int64> = UniformInteger.create lower upper

    /// A rank k from 1 to count, with a mass in proportion to k^-exponent. The exponent is 0 or more.
    let zipf (count: int) (exponent: float) : Univariate<int> = Zipf.create count exponent

    /// Zero with chance p, and otherwise a draw from a distribution on the integers that has no negative values.
    let zeroInflated<'T when 'T :> System.Numerics.IBinaryInteger<'T>>
        (p: float)
        (law: Univariate<'T>)
        : Univariate<'T> =
        ZeroInflated.create p law

    /// One of the values, with chances in proportion to the weights. Values that are Equal share their mass.
    let categorical (values: seq<'T>) (weights: seq<float>) : Dist<'T> = Categorical.create values weights

    /// One of the finite values, each as likely as the next. Its Density is the mass at a point.
    let empirical (values: seq<float>) : Univariate<float> = EmpiricalDistributions.unweighted values

    /// One of the finite values, with chances in proportion to the weights. Its Density is the mass at a point.
    let weightedEmpirical (values: seq<float>) (weights: seq<float>) : Univariate<float> =
        EmpiricalDistributions.weighted values weights

    /// An index from 0, with chances in proportion to the weights, by inversion in a table with a guide. A draw
    /// takes one uniform and constant expected time.
    let tableLookup (weights: seq<float>) : Univariate<int> = WeightedIndex.tableLookup weights

    /// An index from 0, with chances in proportion to the weights, by Walker's alias method. A draw takes two
    /// random words and no search.
    let alias (weights: seq<float>) : Univariate<int> = WeightedIndex.alias weights

    // Distributions from distributions

    /// The distribution given that its value is from lower to upper, both included. It stays accurate far out in a tail
    /// and on a narrow interval, and is cheap to make. An interval with no probability is refused.
    let truncate (lower: 'T) (upper: 'T) (law: Univariate<'T>) : Univariate<'T> = Truncated.create lower upper law

    /// location + scale X for a continuous X. A negative scale reflects the distribution.
    let locationScale (location: float) (scale: float) (law: Univariate<float>) : Univariate<float> =
        AffineDistribution.Create(location, scale, law)

    /// 1 / X for a continuous X, which may take both signs.
    let reciprocal (law: Univariate<float>) : Univariate<float> = Transformed.reciprocal law

    /// forward X for a continuous X and a strictly rising or falling map, given with its inverse and its derivative.
    /// At the ends of the support, infinite or not, forward must give its limits.
    let mapMonotone
        (forward: float -> float)
        (inverse: float -> float)
        (derivative: float -> float)
        (law: Univariate<float>)
        : Univariate<float> =
        Transformed.monotone forward inverse derivative law

    /// One of the distributions, chosen in proportion to its weight. Where the result has a point mass, its Density is
    /// that mass.
    let mixture (weights: seq<float>) (laws: seq<Univariate<'T>>) : Univariate<'T> = Mixture.create weights laws

    /// The tail given that it is above the threshold, with chance tailProbability, and otherwise the body given that it
    /// is not. Both are continuous, and neither is shifted.
    let spliced
        (threshold: float)
        (tailProbability: float)
        (body: Univariate<float>)
        (tail: Univariate<float>)
        : Univariate<float> =
        SplicedDistribution.Create(threshold, tailProbability, body, tail)

    /// A mixture of distributions over any type, such as vectors. It has a sampler and a density.
    let mixtureOfDists (weights: seq<float>) (laws: seq<Dist<'T>>) : Dist<'T> = Mixture.ofDists weights laws

    /// The value of a given rank among count independent draws: rank 1 is the least. A draw's cost does not grow with
    /// count.
    let orderStatistic (rank: int) (count: int) (law: Univariate<'T>) : Univariate<'T> =
        OrderStatistic.create rank count law

    /// The distribution whose density is exp(theta x - cumulant theta) times this one's. A theta at which the cumulant
    /// function diverges is refused.
    let tilt (theta: float) (law: Univariate<'T>) : Univariate<'T> = Tilting.tilt theta law

    /// The cumulant function log E exp(theta X), or infinity where it diverges.
    let cumulant (theta: float) (law: Univariate<'T>) : float = Tilting.cumulant theta law

    // Distributions from a description

    /// A distribution from your own normalised log density and a sampler that follows it.
    let create (logDensity: 'T -> float) (sampler: Rand<'T>) : Dist<'T> = FromFunctions.custom logDensity sampler

    /// The continuous distribution with this strictly rising quantile function, which gives the ends of the support at
    /// 0 and 1. The density is a numerical derivative, and the upper tail is resolved to 1e-16.
    let ofQuantile (quantile: float -> float) : Univariate<float> = FromFunctions.ofQuantile quantile

    /// The continuous distribution with this cdf between two ends, which may be infinite. It draws from a numerical
    /// inverse built once. The density is a numerical derivative, and the upper tail is resolved to 1e-16.
    let ofCdf (lower: float) (upper: float) (cdf: float -> float) : Univariate<float> =
        FromFunctions.ofCdf lower upper cdf

    /// The distribution with this density, up to a factor, between two ends that may be infinite. It draws from a
    /// numerical inverse built once. A peak far narrower than its distance from zero and the ends can be missed.
    let ofDensity (lower: float) (upper: float) (density: float -> float) : Univariate<float> =
        Density.create lower upper density

    /// As `ofDensity`, from the log of the density up to a constant, so that nothing underflows.
    let ofLogDensity (lower: float) (upper: float) (logDensity: float -> float) : Univariate<float> =
        Density.ofLog (nameof logDensity) lower upper logDensity

    /// Acceptance-rejection for values of any type. The target need not be normalised, and logTarget x must never
    /// exceed logBound + proposal.LogDensity x.
    let rejection (logBound: float) (proposal: Dist<'T>) (logTarget: 'T -> float) : RejectionSampler<'T> =
        Rejection.create logBound proposal logTarget

    /// The ratio-of-uniforms method of Kinderman and Monahan (1977) for a density f up to a factor. sqrt(f x) must be
    /// at most uMax, and x sqrt(f x) from vMin to vMax.
    let ratioOfUniforms (uMax: float) (vMin: float) (vMax: float) (density: float -> float) : RejectionSampler<float> =
        Rejection.ratioOfUniforms uMax vMin vMax density

    /// The lifetime with this hazard rate, by thinning. A rate above the bound throws when a draw meets it.
    let ofHazard (bound: float) (hazard: float -> float) : Rand<float> = Rejection.ofHazard bound hazard

    // Distributions from expert estimates

    /// Always this finite value. `mixture` joins point masses to continuous distributions.
    let pointMass (value: float) : Univariate<float> = EmpiricalDistributions.pointMass value

    /// PERT with the mean (lower + shape mode + upper) / (shape + 2), for a shape from 0 to 1e15. A shape of 4 gives
    /// `pert`, and a larger one gathers the values about the mode.
    let modifiedPert (lower: float) (mode: float) (upper: float) (shape: float) : Univariate<float> =
        Require.within (nameof shape) 0.0 1e15 shape
        if isCertain lower mode upper then
            pointMass mode
        else
            PertDistribution.Create(lower, mode, upper, shape)

    /// The lognormal distribution whose values have this mean and standard deviation.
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

    /// `metalog` between two bounds, either of which may be infinite.
    let boundedMetalog (lower: float) (upper: float) (quantiles: seq<float * float>) : Univariate<float> =
        Metalog.create None lower upper quantiles

    /// `boundedMetalog` with 2 to 16 terms, fitted by least squares to at least as many quantiles.
    let metalogWithTerms
        (terms: int)
        (lower: float)
        (upper: float)
        (quantiles: seq<float * float>)
        : Univariate<float> =
        Metalog.create (Some terms) lower upper quantiles

    /// Uniform within each bin between increasing edges, with chances in proportion to the bins' weights.
    let ofHistogram (edges: seq<float>) (weights: seq<float>) : Univariate<float> =
        HistogramDistribution.Create(edges, weights)

    /// The distribution whose cdf joins these points by straight lines. The values increase, and the probabilities run
    /// from 0 to 1.
    let ofCumulative (values: seq<float>) (probabilities: seq<float>) : Univariate<float> =
        HistogramDistribution.OfCumulative(values, probabilities)

    // Multivariate distributions

    /// Normal vectors with a mean and a positive semi-definite covariance matrix. Here and below, a matrix is a
    /// `float[,]`, a `float[][]`, nested lists or a Math.NET matrix.
    let inline multivariateNormal (mean: seq<float>) (covariance: ^Matrix) : MultivariateNormal =
        MatrixLaws.Normal(mean, matrixLike covariance)

    /// Student t vectors with a positive semi-definite scale matrix. For df > 2 the covariance is scale * df / (df -
    /// 2).
    let inline multivariateT (df: float) (location: seq<float>) (scale: ^Matrix) : Dist<float[]> =
        MatrixLaws.StudentT(df, location, matrixLike scale)

    /// Shares that sum to 1, with shapes from 1e-300 to 1e20. The density is that of all shares but the last.
    let dirichlet (shapes: seq<float>) : Dist<float[]> = DirichletDistribution.Create shapes

    /// How many of the trials fall in each cell, with chances in proportion to the weights.
    let multinomial (trials: int) (weights: seq<float>) : Dist<int[]> = MultinomialDistribution.Create(trials, weights)

    /// Wishart matrices with mean df * scale. The scale must be positive definite, and df above its dimension less one.
    let inline wishart (df: float) (scale: ^Matrix) : Dist<float[,]> = MatrixLaws.Wishart(df, matrixLike scale)

    /// The dependence of a normal vector with this correlation matrix.
    let inline gaussianCopula (correlation: ^Matrix) : Copula = MatrixLaws.GaussianCopula(matrixLike correlation)

    /// The dependence of a Student t vector with this correlation matrix and a df of at least 0.1.
    let inline tCopula (df: float) (correlation: ^Matrix) : Copula = MatrixLaws.TCopula(df, matrixLike correlation)

    /// Clayton's copula, with dependence in the lower tail. Kendall's tau is theta / (theta + 2), for a positive theta.
    let claytonCopula (theta: float) (dimension: int) : Copula = Copula(Archimedean.clayton theta dimension)

    /// Gumbel's copula, with dependence in the upper tail. Kendall's tau is 1 - 1 / theta, for a theta of at least 1.
    let gumbelCopula (theta: float) (dimension: int) : Copula = Copula(Archimedean.gumbel theta dimension)

    /// Frank's copula, with no dependence in the far tails. In two dimensions theta may be negative.
    let frankCopula (theta: float) (dimension: int) : Copula = Copula(Archimedean.frank theta dimension)

    /// The joint distribution with a copula's dependence and these continuous margins, one a coordinate.
    let withMargins (margins: seq<Univariate<float>>) (copula: Copula) : Dist<float[]> =
        Require.notNull (nameof copula) copula
        copula.WithMargins margins

    /// Counts with a copula's dependence and these margins, one a coordinate.
    let withCountMargins (margins: seq<Univariate<'T>>) (copula: Copula) : Rand<'T[]> =
        Require.notNull (nameof copula) copula
        copula.WithCountMargins margins

    /// One independent draw from each distribution. The density is the product of theirs.
    let independent (laws: seq<#Dist<'T>>) : Dist<'T[]> =
        IndependentDistribution(VectorDistribution.parts (nameof laws) laws |> Array.map (fun part -> part :> Dist<'T>))

    /// Uniform in the box with these corners.
    let uniformInBox (lower: seq<float>) (upper: seq<float>) : Dist<float[]> = UniformOnSet.box lower upper

    /// Uniform over vectors of this length, up to 10^8, that are not negative and sum to 1: Dirichlet with shapes of 1.
    let uniformOnSimplex (dimension: int) : Dist<float[]> = DirichletDistribution.Simplex dimension

    /// Uniform on the surface of a ball. The density is with respect to area.
    let uniformOnSphere (center: seq<float>) (radius: float) : Dist<float[]> = UniformOnSet.sphere center radius

    /// Uniform in a solid ball.
    let uniformInBall (center: seq<float>) (radius: float) : Dist<float[]> = UniformOnSet.ball center radius

    /// Uniform over the x with (x - center)' inverse(shape) (x - center) at most 1. The eigenvalues of the positive
    /// definite shape are the squares of the semi-axes.
    let inline uniformInEllipsoid (center: seq<float>) (shape: ^Matrix) : Dist<float[]> =
        MatrixLaws.Ellipsoid(center, matrixLike shape)

    /// Uniform over the points of a box that pass a test. A draw with no success in `maxAttempts` raises an
    /// `InvalidOperationException`.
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

    /// So many of the items, drawn without replacement, in the order drawn.
    let withoutReplacement (count: int) (items: seq<'T>) : Rand<'T[]> = WithoutReplacement.ofItems (Some count) items

    /// Distinct integers from 0 to population - 1, in the order drawn, at a cost in proportion to the count.
    let distinctIndices (count: int) (population: int) : Dist<int[]> = WithoutReplacement.indices count population

    /// Distinct indices in the order drawn, each with a chance in proportion to its weight among those still left.
    let weightedWithoutReplacement (count: int) (weights: seq<float>) : Dist<int[]> =
        WithoutReplacement.weighted count weights
