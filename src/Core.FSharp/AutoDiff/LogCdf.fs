// This type lists every family, and a type cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo

/// Differentiable log cumulative distribution functions, log P(X <= x), for censoring and truncation. The arguments are
/// those of `LogDensity`, and the result is the sum over elements.
[<AbstractClass; Sealed>]
type LogCdf =
    /// The log CDF of `Dist.normal`, summed over elements.
    static member Normal(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        FamilyTails.ofNormal Side.Lower x mean sd

    /// The log CDF of `Dist.normal` at one value, with fixed parameters.
    static member Normal(x: float, mean: float, sd: float) : Var =
        LogCdf.Normal(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of sd)

    /// The log CDF of `Dist.halfNormal`, summed over elements.
    static member HalfNormal(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfNormal Side.Lower x scale

    /// The log CDF of `Dist.halfNormal` at one value, with fixed parameters.
    static member HalfNormal(x: float, scale: float) : Var =
        LogCdf.HalfNormal(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log CDF of `Dist.logNormal`, summed over elements.
    static member LogNormal(x: DensityArgument, mu: DensityArgument, sigma: DensityArgument) : Var =
        FamilyTails.ofLogNormal Side.Lower x mu sigma

    /// The log CDF of `Dist.logNormal` at one value, with fixed parameters.
    static member LogNormal(x: float, mu: float, sigma: float) : Var =
        LogCdf.LogNormal(DensityArgument.Of x, DensityArgument.Of mu, DensityArgument.Of sigma)

    /// The log CDF of `Dist.cauchy`, summed over elements.
    static member Cauchy(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofCauchy Side.Lower x location scale

    /// The log CDF of `Dist.cauchy` at one value, with fixed parameters.
    static member Cauchy(x: float, location: float, scale: float) : Var =
        LogCdf.Cauchy(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log CDF of `Dist.studentT` with a location and a scale, summed over elements.
    static member StudentT
        (x: DensityArgument, df: DensityArgument, location: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofStudentT Side.Lower x df location scale

    /// The log CDF of `Dist.studentT` at one value, with fixed parameters.
    static member StudentT(x: float, df: float, location: float, scale: float) : Var =
        LogCdf.StudentT(
            DensityArgument.Of x,
            DensityArgument.Of df,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log CDF of `Dist.gamma`, summed over elements.
    static member Gamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofGamma Side.Lower x shape rate

    /// The log CDF of `Dist.gamma` at one value, with fixed parameters.
    static member Gamma(x: float, shape: float, rate: float) : Var =
        LogCdf.Gamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The log CDF of `Dist.exponential`, summed over elements.
    static member Exponential(x: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofExponential Side.Lower x rate

    /// The log CDF of `Dist.exponential` at one value, with fixed parameters.
    static member Exponential(x: float, rate: float) : Var =
        LogCdf.Exponential(DensityArgument.Of x, DensityArgument.Of rate)

    /// The log CDF of `Dist.beta`, summed over elements.
    static member Beta(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBeta Side.Lower x a b

    /// The log CDF of `Dist.beta` at one value, with fixed parameters.
    static member Beta(x: float, a: float, b: float) : Var =
        LogCdf.Beta(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The log CDF of `Dist.chiSquared`, summed over elements.
    static member ChiSquared(x: DensityArgument, df: DensityArgument) : Var = FamilyTails.ofChiSquared Side.Lower x df

    /// The log CDF of `Dist.chiSquared` at one value, with fixed parameters.
    static member ChiSquared(x: float, df: float) : Var = LogCdf.ChiSquared(DensityArgument.Of x, DensityArgument.Of df)

    /// The log CDF of `Dist.logGamma`, summed over elements.
    static member LogGamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofLogGamma Side.Lower x shape rate

    /// The log CDF of `Dist.logGamma` at one value, with fixed parameters.
    static member LogGamma(x: float, shape: float, rate: float) : Var =
        LogCdf.LogGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The log CDF of `Dist.inverseGamma`, summed over elements.
    static member InverseGamma(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofInverseGamma Side.Lower x shape scale

    /// The log CDF of `Dist.inverseGamma` at one value, with fixed parameters.
    static member InverseGamma(x: float, shape: float, scale: float) : Var =
        LogCdf.InverseGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log CDF of `Dist.generalizedGamma`, summed over elements.
    static member GeneralizedGamma
        (x: DensityArgument, shape: DensityArgument, power: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedGamma Side.Lower x shape power scale

    /// The log CDF of `Dist.generalizedGamma` at one value, with fixed parameters.
    static member GeneralizedGamma(x: float, shape: float, power: float, scale: float) : Var =
        LogCdf.GeneralizedGamma(
            DensityArgument.Of x,
            DensityArgument.Of shape,
            DensityArgument.Of power,
            DensityArgument.Of scale
        )

    /// The log CDF of `Dist.fisherF`, summed over elements.
    static member FisherF(x: DensityArgument, df1: DensityArgument, df2: DensityArgument) : Var =
        FamilyTails.ofFisherF Side.Lower x df1 df2

    /// The log CDF of `Dist.fisherF` at one value, with fixed parameters.
    static member FisherF(x: float, df1: float, df2: float) : Var =
        LogCdf.FisherF(DensityArgument.Of x, DensityArgument.Of df1, DensityArgument.Of df2)

    /// The log CDF of `Dist.betaPrime`, summed over elements.
    static member BetaPrime(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBetaPrime Side.Lower x a b

    /// The log CDF of `Dist.betaPrime` at one value, with fixed parameters.
    static member BetaPrime(x: float, a: float, b: float) : Var =
        LogCdf.BetaPrime(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The log CDF of `Dist.laplace`, summed over elements.
    static member Laplace(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLaplace Side.Lower x location scale

    /// The log CDF of `Dist.laplace` at one value, with fixed parameters.
    static member Laplace(x: float, location: float, scale: float) : Var =
        LogCdf.Laplace(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log CDF of `Dist.logistic`, summed over elements.
    static member Logistic(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogistic Side.Lower x location scale

    /// The log CDF of `Dist.logistic` at one value, with fixed parameters.
    static member Logistic(x: float, location: float, scale: float) : Var =
        LogCdf.Logistic(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log CDF of `Dist.weibull`, summed over elements.
    static member Weibull(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofWeibull Side.Lower x shape scale

    /// The log CDF of `Dist.weibull` at one value, with fixed parameters.
    static member Weibull(x: float, shape: float, scale: float) : Var =
        LogCdf.Weibull(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log CDF of `Dist.rayleigh`, summed over elements.
    static member Rayleigh(x: DensityArgument, scale: DensityArgument) : Var = FamilyTails.ofRayleigh Side.Lower x scale

    /// The log CDF of `Dist.rayleigh` at one value, with fixed parameters.
    static member Rayleigh(x: float, scale: float) : Var =
        LogCdf.Rayleigh(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log CDF of `Dist.pareto`, summed over elements.
    static member Pareto(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofPareto Side.Lower x shape scale

    /// The log CDF of `Dist.pareto` at one value, with fixed parameters.
    static member Pareto(x: float, shape: float, scale: float) : Var =
        LogCdf.Pareto(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log CDF of `Dist.lomax`, summed over elements.
    static member Lomax(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLomax Side.Lower x shape scale

    /// The log CDF of `Dist.lomax` at one value, with fixed parameters.
    static member Lomax(x: float, shape: float, scale: float) : Var =
        LogCdf.Lomax(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log CDF of `Dist.logLogistic`, summed over elements.
    static member LogLogistic(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogLogistic Side.Lower x shape scale

    /// The log CDF of `Dist.logLogistic` at one value, with fixed parameters.
    static member LogLogistic(x: float, shape: float, scale: float) : Var =
        LogCdf.LogLogistic(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log CDF of `Dist.burr`, summed over elements.
    static member Burr(x: DensityArgument, c: DensityArgument, k: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofBurr Side.Lower x c k scale

    /// The log CDF of `Dist.burr` at one value, with fixed parameters.
    static member Burr(x: float, c: float, k: float, scale: float) : Var =
        LogCdf.Burr(DensityArgument.Of x, DensityArgument.Of c, DensityArgument.Of k, DensityArgument.Of scale)

    /// The log CDF of `Dist.frechet`, summed over elements.
    static member Frechet(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofFrechet Side.Lower x shape scale

    /// The log CDF of `Dist.frechet` at one value, with fixed parameters.
    static member Frechet(x: float, shape: float, scale: float) : Var =
        LogCdf.Frechet(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log CDF of `Dist.johnsonSU`, summed over elements.
    static member JohnsonSU
        (
            x: DensityArgument,
            gamma: DensityArgument,
            delta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        FamilyTails.ofJohnsonSU Side.Lower x gamma delta location scale

    /// The log CDF of `Dist.johnsonSU` at one value, with fixed parameters.
    static member JohnsonSU(x: float, gamma: float, delta: float, location: float, scale: float) : Var =
        LogCdf.JohnsonSU(
            DensityArgument.Of x,
            DensityArgument.Of gamma,
            DensityArgument.Of delta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log CDF of `Dist.halfCauchy`, summed over elements.
    static member HalfCauchy(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfCauchy Side.Lower x scale

    /// The log CDF of `Dist.halfCauchy` at one value, with fixed parameters.
    static member HalfCauchy(x: float, scale: float) : Var =
        LogCdf.HalfCauchy(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log CDF of `Dist.halfStudentT`, summed over elements.
    static member HalfStudentT(x: DensityArgument, df: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfStudentT Side.Lower x df scale

    /// The log CDF of `Dist.halfStudentT` at one value, with fixed parameters.
    static member HalfStudentT(x: float, df: float, scale: float) : Var =
        LogCdf.HalfStudentT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of scale)

    /// The log CDF of `Dist.gumbel`, summed over elements.
    static member Gumbel(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbel Side.Lower x location scale

    /// The log CDF of `Dist.gumbel` at one value, with fixed parameters.
    static member Gumbel(x: float, location: float, scale: float) : Var =
        LogCdf.Gumbel(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log CDF of `Dist.gumbelMin`, summed over elements.
    static member GumbelMin(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbelMin Side.Lower x location scale

    /// The log CDF of `Dist.gumbelMin` at one value, with fixed parameters.
    static member GumbelMin(x: float, location: float, scale: float) : Var =
        LogCdf.GumbelMin(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log CDF of `Dist.generalizedExtremeValue`, summed over elements.
    static member GeneralizedExtremeValue
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedExtremeValue Side.Lower x location scale shape

    /// The log CDF of `Dist.generalizedExtremeValue` at one value, with fixed parameters.
    static member GeneralizedExtremeValue(x: float, location: float, scale: float, shape: float) : Var =
        LogCdf.GeneralizedExtremeValue(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log CDF of `Dist.generalizedPareto`, summed over elements.
    static member GeneralizedPareto
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedPareto Side.Lower x location scale shape

    /// The log CDF of `Dist.generalizedPareto` at one value, with fixed parameters.
    static member GeneralizedPareto(x: float, location: float, scale: float, shape: float) : Var =
        LogCdf.GeneralizedPareto(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log CDF of `Dist.inverseGaussian`, summed over elements.
    static member InverseGaussian(x: DensityArgument, mean: DensityArgument, shape: DensityArgument) : Var =
        FamilyTails.ofInverseGaussian Side.Lower x mean shape

    /// The log CDF of `Dist.inverseGaussian` at one value, with fixed parameters.
    static member InverseGaussian(x: float, mean: float, shape: float) : Var =
        LogCdf.InverseGaussian(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of shape)

    /// The log CDF of `Dist.poisson`, summed over elements.
    static member Poisson(x: DensityArgument, mean: DensityArgument) : Var = CountTails.ofPoisson Side.Lower x mean

    /// The log CDF of `Dist.poisson` at one value, with fixed parameters.
    static member Poisson(x: float, mean: float) : Var = LogCdf.Poisson(DensityArgument.Of x, DensityArgument.Of mean)

    /// The log CDF of `Dist.binomial`, summed over elements.
    static member Binomial(x: DensityArgument, trials: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofBinomial Side.Lower x trials p

    /// The log CDF of `Dist.binomial` at one value, with fixed parameters.
    static member Binomial(x: float, trials: float, p: float) : Var =
        LogCdf.Binomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of p)

    /// The log CDF of `Dist.geometric`, summed over elements.
    static member Geometric(x: DensityArgument, p: DensityArgument) : Var = CountTails.ofGeometric Side.Lower x p

    /// The log CDF of `Dist.geometric` at one value, with fixed parameters.
    static member Geometric(x: float, p: float) : Var = LogCdf.Geometric(DensityArgument.Of x, DensityArgument.Of p)

    /// The log CDF of `Dist.geometricFromZero`, summed over elements.
    static member GeometricFromZero(x: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofGeometricFromZero Side.Lower x p

    /// The log CDF of `Dist.geometricFromZero` at one value, with fixed parameters.
    static member GeometricFromZero(x: float, p: float) : Var =
        LogCdf.GeometricFromZero(DensityArgument.Of x, DensityArgument.Of p)

    /// The log CDF of `Dist.negativeBinomial`, summed over elements.
    static member NegativeBinomial(x: DensityArgument, successes: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofNegativeBinomial Side.Lower x successes p

    /// The log CDF of `Dist.negativeBinomial` at one value, with fixed parameters.
    static member NegativeBinomial(x: float, successes: float, p: float) : Var =
        LogCdf.NegativeBinomial(DensityArgument.Of x, DensityArgument.Of successes, DensityArgument.Of p)

    /// The log CDF of `Dist.uniform`, summed over elements.
    static member Uniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofUniform Side.Lower x lower upper

    /// The log CDF of `Dist.uniform` at one value, with fixed parameters.
    static member Uniform(x: float, lower: float, upper: float) : Var =
        LogCdf.Uniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The log CDF of `Dist.logUniform`, summed over elements.
    static member LogUniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofLogUniform Side.Lower x lower upper

    /// The log CDF of `Dist.logUniform` at one value, with fixed parameters.
    static member LogUniform(x: float, lower: float, upper: float) : Var =
        LogCdf.LogUniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The log CDF of `Dist.pert`, summed over elements.
    static member Pert
        (x: DensityArgument, lower: DensityArgument, mode: DensityArgument, upper: DensityArgument)
        : Var =
        BoundedTails.ofPert Side.Lower x lower mode upper

    /// The log CDF of `Dist.pert` at one value, with fixed parameters.
    static member Pert(x: float, lower: float, mode: float, upper: float) : Var =
        LogCdf.Pert(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of mode, DensityArgument.Of upper)

    /// The log CDF of `Dist.noncentralChiSquared`, summed over elements.
    static member NoncentralChiSquared(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralChiSquared (Some Side.Lower) x df noncentrality

    /// The log CDF of `Dist.noncentralChiSquared` at one value, with fixed parameters.
    static member NoncentralChiSquared(x: float, df: float, noncentrality: float) : Var =
        LogCdf.NoncentralChiSquared(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The log CDF of `Dist.noncentralT`, summed over elements.
    static member NoncentralT(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralT (Some Side.Lower) x df noncentrality

    /// The log CDF of `Dist.noncentralT` at one value, with fixed parameters.
    static member NoncentralT(x: float, df: float, noncentrality: float) : Var =
        LogCdf.NoncentralT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The log CDF of `Dist.stable`, summed over elements.
    static member Stable
        (
            x: DensityArgument,
            alpha: DensityArgument,
            beta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        NumericalFamilies.stable (Some Side.Lower) x alpha beta location scale

    /// The log CDF of `Dist.stable` at one value, with fixed parameters.
    static member Stable(x: float, alpha: float, beta: float, location: float, scale: float) : Var =
        LogCdf.Stable(
            DensityArgument.Of x,
            DensityArgument.Of alpha,
            DensityArgument.Of beta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log CDF of `Dist.tweedie`, summed over elements.
    static member Tweedie
        (x: DensityArgument, mean: DensityArgument, dispersion: DensityArgument, power: DensityArgument)
        : Var =
        NumericalFamilies.tweedie (Some Side.Lower) x mean dispersion power

    /// The log CDF of `Dist.tweedie` at one value, with fixed parameters.
    static member Tweedie(x: float, mean: float, dispersion: float, power: float) : Var =
        LogCdf.Tweedie(
            DensityArgument.Of x,
            DensityArgument.Of mean,
            DensityArgument.Of dispersion,
            DensityArgument.Of power
        )

    /// The log CDF of `Dist.zipf`, summed over elements.
    static member Zipf(x: DensityArgument, count: DensityArgument, exponent: DensityArgument) : Var =
        NumericalFamilies.zipf (Some Side.Lower) x count exponent

    /// The log CDF of `Dist.zipf` at one value, with fixed parameters.
    static member Zipf(x: float, count: float, exponent: float) : Var =
        LogCdf.Zipf(DensityArgument.Of x, DensityArgument.Of count, DensityArgument.Of exponent)

    /// The log CDF of `Dist.skewNormal`, summed over elements.
    static member SkewNormal
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        NumericalFamilies.skewNormal (Some Side.Lower) x location scale shape

    /// The log CDF of `Dist.skewNormal` at one value, with fixed parameters.
    static member SkewNormal(x: float, location: float, scale: float, shape: float) : Var =
        LogCdf.SkewNormal(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log CDF of `Dist.vonMises`, summed over elements.
    static member VonMises(x: DensityArgument, location: DensityArgument, concentration: DensityArgument) : Var =
        NumericalFamilies.vonMises (Some Side.Lower) x location concentration

    /// The log CDF of `Dist.vonMises` at one value, with fixed parameters.
    static member VonMises(x: float, location: float, concentration: float) : Var =
        LogCdf.VonMises(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of concentration)

    /// The log CDF of `Dist.betaBinomial`, summed over elements.
    static member BetaBinomial
        (x: DensityArgument, trials: DensityArgument, a: DensityArgument, b: DensityArgument)
        : Var =
        NumericalFamilies.betaBinomial (Some Side.Lower) x trials a b

    /// The log CDF of `Dist.betaBinomial` at one value, with fixed parameters.
    static member BetaBinomial(x: float, trials: float, a: float, b: float) : Var =
        LogCdf.BetaBinomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of a, DensityArgument.Of b)
