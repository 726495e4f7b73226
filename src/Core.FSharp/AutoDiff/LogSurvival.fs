// This type lists every family, and a type cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo

/// Sums over positions of log P(X > x), for censoring and truncation. The arguments are those of `LogDensity`.
[<AbstractClass; Sealed>]
type LogSurvival =
    /// The distribution of `Dist.normal`.
    static member Normal(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        FamilyTails.ofNormal Side.Upper x mean sd

    /// The same distribution, of plain numbers.
    static member Normal(x: float, mean: float, sd: float) : Var =
        LogSurvival.Normal(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of sd)

    /// The distribution of `Dist.halfNormal`.
    static member HalfNormal(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfNormal Side.Upper x scale

    /// The same distribution, of plain numbers.
    static member HalfNormal(x: float, scale: float) : Var =
        LogSurvival.HalfNormal(DensityArgument.Of x, DensityArgument.Of scale)

    /// The distribution of `Dist.logNormal`.
    static member LogNormal(x: DensityArgument, mu: DensityArgument, sigma: DensityArgument) : Var =
        FamilyTails.ofLogNormal Side.Upper x mu sigma

    /// The same distribution, of plain numbers.
    static member LogNormal(x: float, mu: float, sigma: float) : Var =
        LogSurvival.LogNormal(DensityArgument.Of x, DensityArgument.Of mu, DensityArgument.Of sigma)

    /// The distribution of `Dist.cauchy`.
    static member Cauchy(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofCauchy Side.Upper x location scale

    /// The same distribution, of plain numbers.
    static member Cauchy(x: float, location: float, scale: float) : Var =
        LogSurvival.Cauchy(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.studentT`, with a location and a scale.
    static member StudentT
        (x: DensityArgument, df: DensityArgument, location: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofStudentT Side.Upper x df location scale

    /// The same distribution, of plain numbers.
    static member StudentT(x: float, df: float, location: float, scale: float) : Var =
        LogSurvival.StudentT(
            DensityArgument.Of x,
            DensityArgument.Of df,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.gamma`.
    static member Gamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofGamma Side.Upper x shape rate

    /// The same distribution, of plain numbers.
    static member Gamma(x: float, shape: float, rate: float) : Var =
        LogSurvival.Gamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The distribution of `Dist.exponential`.
    static member Exponential(x: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofExponential Side.Upper x rate

    /// The same distribution, of plain numbers.
    static member Exponential(x: float, rate: float) : Var =
        LogSurvival.Exponential(DensityArgument.Of x, DensityArgument.Of rate)

    /// The distribution of `Dist.beta`.
    static member Beta(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBeta Side.Upper x a b

    /// The same distribution, of plain numbers.
    static member Beta(x: float, a: float, b: float) : Var =
        LogSurvival.Beta(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The distribution of `Dist.chiSquared`.
    static member ChiSquared(x: DensityArgument, df: DensityArgument) : Var = FamilyTails.ofChiSquared Side.Upper x df

    /// The same distribution, of plain numbers.
    static member ChiSquared(x: float, df: float) : Var =
        LogSurvival.ChiSquared(DensityArgument.Of x, DensityArgument.Of df)

    /// The distribution of `Dist.logGamma`.
    static member LogGamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofLogGamma Side.Upper x shape rate

    /// The same distribution, of plain numbers.
    static member LogGamma(x: float, shape: float, rate: float) : Var =
        LogSurvival.LogGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The distribution of `Dist.inverseGamma`.
    static member InverseGamma(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofInverseGamma Side.Upper x shape scale

    /// The same distribution, of plain numbers.
    static member InverseGamma(x: float, shape: float, scale: float) : Var =
        LogSurvival.InverseGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.generalizedGamma`.
    static member GeneralizedGamma
        (x: DensityArgument, shape: DensityArgument, power: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedGamma Side.Upper x shape power scale

    /// The same distribution, of plain numbers.
    static member GeneralizedGamma(x: float, shape: float, power: float, scale: float) : Var =
        LogSurvival.GeneralizedGamma(
            DensityArgument.Of x,
            DensityArgument.Of shape,
            DensityArgument.Of power,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.fisherF`.
    static member FisherF(x: DensityArgument, df1: DensityArgument, df2: DensityArgument) : Var =
        FamilyTails.ofFisherF Side.Upper x df1 df2

    /// The same distribution, of plain numbers.
    static member FisherF(x: float, df1: float, df2: float) : Var =
        LogSurvival.FisherF(DensityArgument.Of x, DensityArgument.Of df1, DensityArgument.Of df2)

    /// The distribution of `Dist.betaPrime`.
    static member BetaPrime(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBetaPrime Side.Upper x a b

    /// The same distribution, of plain numbers.
    static member BetaPrime(x: float, a: float, b: float) : Var =
        LogSurvival.BetaPrime(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The distribution of `Dist.laplace`.
    static member Laplace(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLaplace Side.Upper x location scale

    /// The same distribution, of plain numbers.
    static member Laplace(x: float, location: float, scale: float) : Var =
        LogSurvival.Laplace(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.logistic`.
    static member Logistic(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogistic Side.Upper x location scale

    /// The same distribution, of plain numbers.
    static member Logistic(x: float, location: float, scale: float) : Var =
        LogSurvival.Logistic(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.weibull`.
    static member Weibull(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofWeibull Side.Upper x shape scale

    /// The same distribution, of plain numbers.
    static member Weibull(x: float, shape: float, scale: float) : Var =
        LogSurvival.Weibull(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.rayleigh`.
    static member Rayleigh(x: DensityArgument, scale: DensityArgument) : Var = FamilyTails.ofRayleigh Side.Upper x scale

    /// The same distribution, of plain numbers.
    static member Rayleigh(x: float, scale: float) : Var =
        LogSurvival.Rayleigh(DensityArgument.Of x, DensityArgument.Of scale)

    /// The distribution of `Dist.pareto`.
    static member Pareto(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofPareto Side.Upper x shape scale

    /// The same distribution, of plain numbers.
    static member Pareto(x: float, shape: float, scale: float) : Var =
        LogSurvival.Pareto(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.lomax`.
    static member Lomax(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLomax Side.Upper x shape scale

    /// The same distribution, of plain numbers.
    static member Lomax(x: float, shape: float, scale: float) : Var =
        LogSurvival.Lomax(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.logLogistic`.
    static member LogLogistic(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogLogistic Side.Upper x shape scale

    /// The same distribution, of plain numbers.
    static member LogLogistic(x: float, shape: float, scale: float) : Var =
        LogSurvival.LogLogistic(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.burr`.
    static member Burr(x: DensityArgument, c: DensityArgument, k: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofBurr Side.Upper x c k scale

    /// The same distribution, of plain numbers.
    static member Burr(x: float, c: float, k: float, scale: float) : Var =
        LogSurvival.Burr(DensityArgument.Of x, DensityArgument.Of c, DensityArgument.Of k, DensityArgument.Of scale)

    /// The distribution of `Dist.frechet`.
    static member Frechet(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofFrechet Side.Upper x shape scale

    /// The same distribution, of plain numbers.
    static member Frechet(x: float, shape: float, scale: float) : Var =
        LogSurvival.Frechet(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The distribution of `Dist.johnsonSU`.
    static member JohnsonSU
        (
            x: DensityArgument,
            gamma: DensityArgument,
            delta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        FamilyTails.ofJohnsonSU Side.Upper x gamma delta location scale

    /// The same distribution, of plain numbers.
    static member JohnsonSU(x: float, gamma: float, delta: float, location: float, scale: float) : Var =
        LogSurvival.JohnsonSU(
            DensityArgument.Of x,
            DensityArgument.Of gamma,
            DensityArgument.Of delta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The distribution of `Dist.halfCauchy`.
    static member HalfCauchy(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfCauchy Side.Upper x scale

    /// The same distribution, of plain numbers.
    static member HalfCauchy(x: float, scale: float) : Var =
        LogSurvival.HalfCauchy(DensityArgument.Of x, DensityArgument.Of scale)

    /// The distribution of `Dist.halfStudentT`.
    static member HalfStudentT(x: DensityArgument, df: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfStudentT Side.Upper x df scale

    /// The same distribution, of plain numbers.
    static member HalfStudentT(x: float, df: float, scale: float) : Var =
        LogSurvival.HalfStudentT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of scale)

    /// The distribution of `Dist.gumbel`.
    static member Gumbel(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbel Side.Upper x location scale

    /// The same distribution, of plain numbers.
    static member Gumbel(x: float, location: float, scale: float) : Var =
        LogSurvival.Gumbel(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.gumbelMin`.
    static member GumbelMin(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbelMin Side.Upper x location scale

    /// The same distribution, of plain numbers.
    static member GumbelMin(x: float, location: float, scale: float) : Var =
        LogSurvival.GumbelMin(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The distribution of `Dist.generalizedExtremeValue`.
    static member GeneralizedExtremeValue
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedExtremeValue Side.Upper x location scale shape

    /// The same distribution, of plain numbers.
    static member GeneralizedExtremeValue(x: float, location: float, scale: float, shape: float) : Var =
        LogSurvival.GeneralizedExtremeValue(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The distribution of `Dist.generalizedPareto`.
    static member GeneralizedPareto
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedPareto Side.Upper x location scale shape

    /// The same distribution, of plain numbers.
    static member GeneralizedPareto(x: float, location: float, scale: float, shape: float) : Var =
        LogSurvival.GeneralizedPareto(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The distribution of `Dist.inverseGaussian`.
    static member InverseGaussian(x: DensityArgument, mean: DensityArgument, shape: DensityArgument) : Var =
        FamilyTails.ofInverseGaussian Side.Upper x mean shape

    /// The same distribution, of plain numbers.
    static member InverseGaussian(x: float, mean: float, shape: float) : Var =
        LogSurvival.InverseGaussian(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of shape)

    /// The distribution of `Dist.poisson`.
    static member Poisson(x: DensityArgument, mean: DensityArgument) : Var = CountTails.ofPoisson Side.Upper x mean

    /// The same distribution, of plain numbers.
    static member Poisson(x: float, mean: float) : Var =
        LogSurvival.Poisson(DensityArgument.Of x, DensityArgument.Of mean)

    /// The distribution of `Dist.binomial`.
    static member Binomial(x: DensityArgument, trials: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofBinomial Side.Upper x trials p

    /// The same distribution, of plain numbers.
    static member Binomial(x: float, trials: float, p: float) : Var =
        LogSurvival.Binomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of p)

    /// The distribution of `Dist.geometric`.
    static member Geometric(x: DensityArgument, p: DensityArgument) : Var = CountTails.ofGeometric Side.Upper x p

    /// The same distribution, of plain numbers.
    static member Geometric(x: float, p: float) : Var =
        LogSurvival.Geometric(DensityArgument.Of x, DensityArgument.Of p)

    /// The distribution of `Dist.geometricFromZero`.
    static member GeometricFromZero(x: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofGeometricFromZero Side.Upper x p

    /// The same distribution, of plain numbers.
    static member GeometricFromZero(x: float, p: float) : Var =
        LogSurvival.GeometricFromZero(DensityArgument.Of x, DensityArgument.Of p)

    /// The distribution of `Dist.negativeBinomial`.
    static member NegativeBinomial(x: DensityArgument, successes: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofNegativeBinomial Side.Upper x successes p

    /// The same distribution, of plain numbers.
    static member NegativeBinomial(x: float, successes: float, p: float) : Var =
        LogSurvival.NegativeBinomial(DensityArgument.Of x, DensityArgument.Of successes, DensityArgument.Of p)

    /// The distribution of `Dist.uniform`.
    static member Uniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofUniform Side.Upper x lower upper

    /// The same distribution, of plain numbers.
    static member Uniform(x: float, lower: float, upper: float) : Var =
        LogSurvival.Uniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The distribution of `Dist.logUniform`.
    static member LogUniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofLogUniform Side.Upper x lower upper

    /// The same distribution, of plain numbers.
    static member LogUniform(x: float, lower: float, upper: float) : Var =
        LogSurvival.LogUniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The distribution of `Dist.pert`.
    static member Pert
        (x: DensityArgument, lower: DensityArgument, mode: DensityArgument, upper: DensityArgument)
        : Var =
        BoundedTails.ofPert Side.Upper x lower mode upper

    /// The same distribution, of plain numbers.
    static member Pert(x: float, lower: float, mode: float, upper: float) : Var =
        LogSurvival.Pert(
            DensityArgument.Of x,
            DensityArgument.Of lower,
            DensityArgument.Of mode,
            DensityArgument.Of upper
        )

    /// The distribution of `Dist.noncentralChiSquared`.
    static member NoncentralChiSquared(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralChiSquared (Some Side.Upper) x df noncentrality

    /// The same distribution, of plain numbers.
    static member NoncentralChiSquared(x: float, df: float, noncentrality: float) : Var =
        LogSurvival.NoncentralChiSquared(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The distribution of `Dist.noncentralT`.
    static member NoncentralT(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralT (Some Side.Upper) x df noncentrality

    /// The same distribution, of plain numbers.
    static member NoncentralT(x: float, df: float, noncentrality: float) : Var =
        LogSurvival.NoncentralT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The distribution of `Dist.stable`.
    static member Stable
        (
            x: DensityArgument,
            alpha: DensityArgument,
            beta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        NumericalFamilies.stable (Some Side.Upper) x alpha beta location scale

    /// The same distribution, of plain numbers.
    static member Stable(x: float, alpha: float, beta: float, location: float, scale: float) : Var =
        LogSurvival.Stable(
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
        NumericalFamilies.tweedie (Some Side.Upper) x mean dispersion power

    /// The same distribution, of plain numbers.
    static member Tweedie(x: float, mean: float, dispersion: float, power: float) : Var =
        LogSurvival.Tweedie(
            DensityArgument.Of x,
            DensityArgument.Of mean,
            DensityArgument.Of dispersion,
            DensityArgument.Of power
        )

    /// The distribution of `Dist.zipf`.
    static member Zipf(x: DensityArgument, count: DensityArgument, exponent: DensityArgument) : Var =
        NumericalFamilies.zipf (Some Side.Upper) x count exponent

    /// The same distribution, of plain numbers.
    static member Zipf(x: float, count: float, exponent: float) : Var =
        LogSurvival.Zipf(DensityArgument.Of x, DensityArgument.Of count, DensityArgument.Of exponent)

    /// The distribution of `Dist.skewNormal`.
    static member SkewNormal
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        NumericalFamilies.skewNormal (Some Side.Upper) x location scale shape

    /// The same distribution, of plain numbers.
    static member SkewNormal(x: float, location: float, scale: float, shape: float) : Var =
        LogSurvival.SkewNormal(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The distribution of `Dist.vonMises`.
    static member VonMises(x: DensityArgument, location: DensityArgument, concentration: DensityArgument) : Var =
        NumericalFamilies.vonMises (Some Side.Upper) x location concentration

    /// The same distribution, of plain numbers.
    static member VonMises(x: float, location: float, concentration: float) : Var =
        LogSurvival.VonMises(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of concentration)

    /// The distribution of `Dist.betaBinomial`.
    static member BetaBinomial
        (x: DensityArgument, trials: DensityArgument, a: DensityArgument, b: DensityArgument)
        : Var =
        NumericalFamilies.betaBinomial (Some Side.Upper) x trials a b

    /// The same distribution, of plain numbers.
    static member BetaBinomial(x: float, trials: float, a: float, b: float) : Var =
        LogSurvival.BetaBinomial(
            DensityArgument.Of x,
            DensityArgument.Of trials,
            DensityArgument.Of a,
            DensityArgument.Of b
        )
