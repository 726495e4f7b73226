// This type lists every family, and a type cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo

/// Sums over positions of log P(X <= x), for censoring and truncation. The arguments are those of `LogDensity`.
[<AbstractClass; Sealed>]
type LogCdf =
    /// The distribution of `Dist.normal`.
    static member Normal(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        FamilyTails.ofNormal Side.Lower x mean sd

    /// The same distribution, of plain numbers.
    static member Normal(x: float, mean: float, sd: float) : Var =
        LogCdf.Normal(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of sd)

    /// The distribution of `Dist.halfNormal`.
    static member HalfNormal(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfNormal Side.Lower x scale

    /// The same distribution, of plain numbers.
    static member HalfNormal(x: float, scale: float) : Var =
        LogCdf.HalfNormal(DensityArgument.Of x, DensityArgument.Of scale)

    /// The distribution of `Dist.logNormal`.
    static member LogNormal(x: DensityArgument, mu: DensityArgument, sigma: DensityArgument) : Var =
        FamilyTails.ofLogNormal Side.Lower x mu sigma

    /// The same distribution, of plain numbers.
    static member LogNormal(x: float, mu: float, sigma: float) : Var =
        LogCdf.LogNormal(DensityArgument.Of x, DensityArgument.Of mu, DensityArgument.Of sigma)

    /// The distribution of `Dist.cauchy`.
    static member Cauchy(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofCauchy Side.Lower x location scale

    /// The same distribution, of plain numbers.
    static member Cauchy(x: float, location: float, scale: float) : Var =
        LogCdf.Cauchy(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.studentT`, with a location and a scale.
    static member StudentT
        (x: DensityArgument, df: DensityArgument, location: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofStudentT Side.Lower x df location scale

    /// The same distribution, of plain numbers.
    static member StudentT(x: float, df: float, location: float, scale: float) : Var =
        LogCdf.StudentT(
            DensityArgument.Of x,
            DensityArgument.Of df,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.gamma`.
    static member Gamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofGamma Side.Lower x shape rate

    /// The same distribution, of plain numbers.
    static member Gamma(x: float, shape: float, rate: float) : Var =
        LogCdf.Gamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The distribution of `Dist.exponential`.
    static member Exponential(x: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofExponential Side.Lower x rate

    /// The same distribution, of plain numbers.
    static member Exponential(x: float, rate: float) : Var =
        LogCdf.Exponential(DensityArgument.Of x, DensityArgument.Of rate)

    /// The distribution of `Dist.beta`.
    static member Beta(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBeta Side.Lower x a b

    /// The same distribution, of plain numbers.
    static member Beta(x: float, a: float, b: float) : Var =
        LogCdf.Beta(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The distribution of `Dist.chiSquared`.
    static member ChiSquared(x: DensityArgument, df: DensityArgument) : Var = FamilyTails.ofChiSquared Side.Lower x df

    /// The same distribution, of plain numbers.
    static member ChiSquared(x: float, df: float) : Var = LogCdf.ChiSquared(DensityArgument.Of x, DensityArgument.Of df)

    /// The distribution of `Dist.logGamma`.
    static member LogGamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofLogGamma Side.Lower x shape rate

    /// The same distribution, of plain numbers.
    static member LogGamma(x: float, shape: float, rate: float) : Var =
        LogCdf.LogGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The distribution of `Dist.inverseGamma`.
    static member InverseGamma(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofInverseGamma Side.Lower x shape scale

    /// The same distribution, of plain numbers.
    static member InverseGamma(x: float, shape: float, scale: float) : Var =
        LogCdf.InverseGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.generalizedGamma`.
    static member GeneralizedGamma
        (x: DensityArgument, shape: DensityArgument, power: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedGamma Side.Lower x shape power scale

    /// The same distribution, of plain numbers.
    static member GeneralizedGamma(x: float, shape: float, power: float, scale: float) : Var =
        LogCdf.GeneralizedGamma(
            DensityArgument.Of x,
            DensityArgument.Of shape,
            DensityArgument.Of power,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.fisherF`.
    static member FisherF(x: DensityArgument, df1: DensityArgument, df2: DensityArgument) : Var =
        FamilyTails.ofFisherF Side.Lower x df1 df2

    /// The same distribution, of plain numbers.
    static member FisherF(x: float, df1: float, df2: float) : Var =
        LogCdf.FisherF(DensityArgument.Of x, DensityArgument.Of df1, DensityArgument.Of df2)

    /// The distribution of `Dist.betaPrime`.
    static member BetaPrime(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBetaPrime Side.Lower x a b

    /// The same distribution, of plain numbers.
    static member BetaPrime(x: float, a: float, b: float) : Var =
        LogCdf.BetaPrime(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The distribution of `Dist.laplace`.
    static member Laplace(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLaplace Side.Lower x location scale

    /// The same distribution, of plain numbers.
    static member Laplace(x: float, location: float, scale: float) : Var =
        LogCdf.Laplace(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.logistic`.
    static member Logistic(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogistic Side.Lower x location scale

    /// The same distribution, of plain numbers.
    static member Logistic(x: float, location: float, scale: float) : Var =
        LogCdf.Logistic(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.weibull`.
    static member Weibull(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofWeibull Side.Lower x shape scale

    /// The same distribution, of plain numbers.
    static member Weibull(x: float, shape: float, scale: float) : Var =
        LogCdf.Weibull(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.rayleigh`.
    static member Rayleigh(x: DensityArgument, scale: DensityArgument) : Var = FamilyTails.ofRayleigh Side.Lower x scale

    /// The same distribution, of plain numbers.
    static member Rayleigh(x: float, scale: float) : Var =
        LogCdf.Rayleigh(DensityArgument.Of x, DensityArgument.Of scale)

    /// The distribution of `Dist.pareto`.
    static member Pareto(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofPareto Side.Lower x shape scale

    /// The same distribution, of plain numbers.
    static member Pareto(x: float, shape: float, scale: float) : Var =
        LogCdf.Pareto(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.lomax`.
    static member Lomax(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLomax Side.Lower x shape scale

    /// The same distribution, of plain numbers.
    static member Lomax(x: float, shape: float, scale: float) : Var =
        LogCdf.Lomax(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.logLogistic`.
    static member LogLogistic(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogLogistic Side.Lower x shape scale

    /// The same distribution, of plain numbers.
    static member LogLogistic(x: float, shape: float, scale: float) : Var =
        LogCdf.LogLogistic(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.burr`.
    static member Burr(x: DensityArgument, c: DensityArgument, k: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofBurr Side.Lower x c k scale

    /// The same distribution, of plain numbers.
    static member Burr(x: float, c: float, k: float, scale: float) : Var =
        LogCdf.Burr(DensityArgument.Of x, DensityArgument.Of c, DensityArgument.Of k, DensityArgument.Of scale)

    /// The distribution of `Dist.frechet`.
    static member Frechet(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofFrechet Side.Lower x shape scale

    /// The same distribution, of plain numbers.
    static member Frechet(x: float, shape: float, scale: float) : Var =
        LogCdf.Frechet(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.johnsonSU`.
    static member JohnsonSU
        (
            x: DensityArgument,
            gamma: DensityArgument,
            delta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        FamilyTails.ofJohnsonSU Side.Lower x gamma delta location scale

    /// The same distribution, of plain numbers.
    static member JohnsonSU(x: float, gamma: float, delta: float, location: float, scale: float) : Var =
        LogCdf.JohnsonSU(
            DensityArgument.Of x,
            DensityArgument.Of gamma,
            DensityArgument.Of delta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.halfCauchy`.
    static member HalfCauchy(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfCauchy Side.Lower x scale

    /// The same distribution, of plain numbers.
    static member HalfCauchy(x: float, scale: float) : Var =
        LogCdf.HalfCauchy(DensityArgument.Of x, DensityArgument.Of scale)

    /// The distribution of `Dist.halfStudentT`.
    static member HalfStudentT(x: DensityArgument, df: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfStudentT Side.Lower x df scale

    /// The same distribution, of plain numbers.
    static member HalfStudentT(x: float, df: float, scale: float) : Var =
        LogCdf.HalfStudentT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of scale)

    /// The distribution of `Dist.gumbel`.
    static member Gumbel(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbel Side.Lower x location scale

    /// The same distribution, of plain numbers.
    static member Gumbel(x: float, location: float, scale: float) : Var =
        LogCdf.Gumbel(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.gumbelMin`.
    static member GumbelMin(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbelMin Side.Lower x location scale

    /// The same distribution, of plain numbers.
    static member GumbelMin(x: float, location: float, scale: float) : Var =
        LogCdf.GumbelMin(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.generalizedExtremeValue`.
    static member GeneralizedExtremeValue
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedExtremeValue Side.Lower x location scale shape

    /// The same distribution, of plain numbers.
    static member GeneralizedExtremeValue(x: float, location: float, scale: float, shape: float) : Var =
        LogCdf.GeneralizedExtremeValue(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The distribution of `Dist.generalizedPareto`.
    static member GeneralizedPareto
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedPareto Side.Lower x location scale shape

    /// The same distribution, of plain numbers.
    static member GeneralizedPareto(x: float, location: float, scale: float, shape: float) : Var =
        LogCdf.GeneralizedPareto(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The distribution of `Dist.inverseGaussian`.
    static member InverseGaussian(x: DensityArgument, mean: DensityArgument, shape: DensityArgument) : Var =
        FamilyTails.ofInverseGaussian Side.Lower x mean shape

    /// The same distribution, of plain numbers.
    static member InverseGaussian(x: float, mean: float, shape: float) : Var =
        LogCdf.InverseGaussian(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of shape)

    /// The distribution of `Dist.poisson`.
    static member Poisson(x: DensityArgument, mean: DensityArgument) : Var = CountTails.ofPoisson Side.Lower x mean

    /// The same distribution, of plain numbers.
    static member Poisson(x: float, mean: float) : Var = LogCdf.Poisson(DensityArgument.Of x, DensityArgument.Of mean)

    /// The distribution of `Dist.binomial`.
    static member Binomial(x: DensityArgument, trials: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofBinomial Side.Lower x trials p

    /// The same distribution, of plain numbers.
    static member Binomial(x: float, trials: float, p: float) : Var =
        LogCdf.Binomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of p)

    /// The distribution of `Dist.geometric`.
    static member Geometric(x: DensityArgument, p: DensityArgument) : Var = CountTails.ofGeometric Side.Lower x p

    /// The same distribution, of plain numbers.
    static member Geometric(x: float, p: float) : Var = LogCdf.Geometric(DensityArgument.Of x, DensityArgument.Of p)

    /// The distribution of `Dist.geometricFromZero`.
    static member GeometricFromZero(x: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofGeometricFromZero Side.Lower x p

    /// The same distribution, of plain numbers.
    static member GeometricFromZero(x: float, p: float) : Var =
        LogCdf.GeometricFromZero(DensityArgument.Of x, DensityArgument.Of p)

    /// The distribution of `Dist.negativeBinomial`.
    static member NegativeBinomial(x: DensityArgument, successes: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofNegativeBinomial Side.Lower x successes p

    /// The same distribution, of plain numbers.
    static member NegativeBinomial(x: float, successes: float, p: float) : Var =
        LogCdf.NegativeBinomial(DensityArgument.Of x, DensityArgument.Of successes, DensityArgument.Of p)

    /// The distribution of `Dist.uniform`.
    static member Uniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofUniform Side.Lower x lower upper

    /// The same distribution, of plain numbers.
    static member Uniform(x: float, lower: float, upper: float) : Var =
        LogCdf.Uniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The distribution of `Dist.logUniform`.
    static member LogUniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofLogUniform Side.Lower x lower upper

    /// The same distribution, of plain numbers.
    static member LogUniform(x: float, lower: float, upper: float) : Var =
        LogCdf.LogUniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The distribution of `Dist.pert`.
    static member Pert
        (x: DensityArgument, lower: DensityArgument, mode: DensityArgument, upper: DensityArgument)
        : Var =
        BoundedTails.ofPert Side.Lower x lower mode upper

    /// The same distribution, of plain numbers.
    static member Pert(x: float, lower: float, mode: float, upper: float) : Var =
        LogCdf.Pert(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of mode, DensityArgument.Of upper)

    /// The distribution of `Dist.noncentralChiSquared`.
    static member NoncentralChiSquared(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralChiSquared (Some Side.Lower) x df noncentrality

    /// The same distribution, of plain numbers.
    static member NoncentralChiSquared(x: float, df: float, noncentrality: float) : Var =
        LogCdf.NoncentralChiSquared(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The distribution of `Dist.noncentralT`.
    static member NoncentralT(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralT (Some Side.Lower) x df noncentrality

    /// The same distribution, of plain numbers.
    static member NoncentralT(x: float, df: float, noncentrality: float) : Var =
        LogCdf.NoncentralT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The distribution of `Dist.stable`.
    static member Stable
        (
            x: DensityArgument,
            alpha: DensityArgument,
            beta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        NumericalFamilies.stable (Some Side.Lower) x alpha beta location scale

    /// The same distribution, of plain numbers.
    static member Stable(x: float, alpha: float, beta: float, location: float, scale: float) : Var =
        LogCdf.Stable(
            DensityArgument.Of x,
            DensityArgument.Of alpha,
            DensityArgument.Of beta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.tweedie`.
    static member Tweedie
        (x: DensityArgument, mean: DensityArgument, dispersion: DensityArgument, power: DensityArgument)
        : Var =
        NumericalFamilies.tweedie (Some Side.Lower) x mean dispersion power

    /// The same distribution, of plain numbers.
    static member Tweedie(x: float, mean: float, dispersion: float, power: float) : Var =
        LogCdf.Tweedie(
            DensityArgument.Of x,
            DensityArgument.Of mean,
            DensityArgument.Of dispersion,
            DensityArgument.Of power
        )

    /// The distribution of `Dist.zipf`.
    static member Zipf(x: DensityArgument, count: DensityArgument, exponent: DensityArgument) : Var =
        NumericalFamilies.zipf (Some Side.Lower) x count exponent

    /// The same distribution, of plain numbers.
    static member Zipf(x: float, count: float, exponent: float) : Var =
        LogCdf.Zipf(DensityArgument.Of x, DensityArgument.Of count, DensityArgument.Of exponent)

    /// The distribution of `Dist.skewNormal`.
    static member SkewNormal
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        NumericalFamilies.skewNormal (Some Side.Lower) x location scale shape

    /// The same distribution, of plain numbers.
    static member SkewNormal(x: float, location: float, scale: float, shape: float) : Var =
        LogCdf.SkewNormal(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The distribution of `Dist.vonMises`.
    static member VonMises(x: DensityArgument, location: DensityArgument, concentration: DensityArgument) : Var =
        NumericalFamilies.vonMises (Some Side.Lower) x location concentration

    /// The same distribution, of plain numbers.
    static member VonMises(x: float, location: float, concentration: float) : Var =
        LogCdf.VonMises(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of concentration)

    /// The distribution of `Dist.betaBinomial`.
    static member BetaBinomial
        (x: DensityArgument, trials: DensityArgument, a: DensityArgument, b: DensityArgument)
        : Var =
        NumericalFamilies.betaBinomial (Some Side.Lower) x trials a b

    /// The same distribution, of plain numbers.
    static member BetaBinomial(x: float, trials: float, a: float, b: float) : Var =
        LogCdf.BetaBinomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of a, DensityArgument.Of b)
