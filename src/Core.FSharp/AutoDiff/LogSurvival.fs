// This type lists every family, and a type cannot span files.
// fsharplint:disable MaxLinesInFile
namespace MonteCarlo

/// Differentiable log survival functions (complementary CDFs), log P(X > x), for censoring and truncation. The
/// arguments are those of `LogDensity`, and the result is the sum over elements.
[<AbstractClass; Sealed>]
type LogSurvival =
    /// The log survival function of `Dist.normal`, summed over elements.
    static member Normal(x: DensityArgument, mean: DensityArgument, sd: DensityArgument) : Var =
        FamilyTails.ofNormal Side.Upper x mean sd

    /// The log survival function of `Dist.normal` at one value, with fixed parameters.
    static member Normal(x: float, mean: float, sd: float) : Var =
        LogSurvival.Normal(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of sd)

    /// The log survival function of `Dist.halfNormal`, summed over elements.
    static member HalfNormal(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfNormal Side.Upper x scale

    /// The log survival function of `Dist.halfNormal` at one value, with fixed parameters.
    static member HalfNormal(x: float, scale: float) : Var =
        LogSurvival.HalfNormal(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log survival function of `Dist.logNormal`, summed over elements.
    static member LogNormal(x: DensityArgument, mu: DensityArgument, sigma: DensityArgument) : Var =
        FamilyTails.ofLogNormal Side.Upper x mu sigma

    /// The log survival function of `Dist.logNormal` at one value, with fixed parameters.
    static member LogNormal(x: float, mu: float, sigma: float) : Var =
        LogSurvival.LogNormal(DensityArgument.Of x, DensityArgument.Of mu, DensityArgument.Of sigma)

    /// The log survival function of `Dist.cauchy`, summed over elements.
    static member Cauchy(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofCauchy Side.Upper x location scale

    /// The log survival function of `Dist.cauchy` at one value, with fixed parameters.
    static member Cauchy(x: float, location: float, scale: float) : Var =
        LogSurvival.Cauchy(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log survival function of `Dist.studentT` with a location and a scale, summed over elements.
    static member StudentT
        (x: DensityArgument, df: DensityArgument, location: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofStudentT Side.Upper x df location scale

    /// The log survival function of `Dist.studentT` at one value, with fixed parameters.
    static member StudentT(x: float, df: float, location: float, scale: float) : Var =
        LogSurvival.StudentT(
            DensityArgument.Of x,
            DensityArgument.Of df,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log survival function of `Dist.gamma`, summed over elements.
    static member Gamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofGamma Side.Upper x shape rate

    /// The log survival function of `Dist.gamma` at one value, with fixed parameters.
    static member Gamma(x: float, shape: float, rate: float) : Var =
        LogSurvival.Gamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The log survival function of `Dist.exponential`, summed over elements.
    static member Exponential(x: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofExponential Side.Upper x rate

    /// The log survival function of `Dist.exponential` at one value, with fixed parameters.
    static member Exponential(x: float, rate: float) : Var =
        LogSurvival.Exponential(DensityArgument.Of x, DensityArgument.Of rate)

    /// The log survival function of `Dist.beta`, summed over elements.
    static member Beta(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBeta Side.Upper x a b

    /// The log survival function of `Dist.beta` at one value, with fixed parameters.
    static member Beta(x: float, a: float, b: float) : Var =
        LogSurvival.Beta(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The log survival function of `Dist.chiSquared`, summed over elements.
    static member ChiSquared(x: DensityArgument, df: DensityArgument) : Var = FamilyTails.ofChiSquared Side.Upper x df

    /// The log survival function of `Dist.chiSquared` at one value, with fixed parameters.
    static member ChiSquared(x: float, df: float) : Var =
        LogSurvival.ChiSquared(DensityArgument.Of x, DensityArgument.Of df)

    /// The log survival function of `Dist.logGamma`, summed over elements.
    static member LogGamma(x: DensityArgument, shape: DensityArgument, rate: DensityArgument) : Var =
        FamilyTails.ofLogGamma Side.Upper x shape rate

    /// The log survival function of `Dist.logGamma` at one value, with fixed parameters.
    static member LogGamma(x: float, shape: float, rate: float) : Var =
        LogSurvival.LogGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of rate)

    /// The log survival function of `Dist.inverseGamma`, summed over elements.
    static member InverseGamma(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofInverseGamma Side.Upper x shape scale

    /// The log survival function of `Dist.inverseGamma` at one value, with fixed parameters.
    static member InverseGamma(x: float, shape: float, scale: float) : Var =
        LogSurvival.InverseGamma(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log survival function of `Dist.generalizedGamma`, summed over elements.
    static member GeneralizedGamma
        (x: DensityArgument, shape: DensityArgument, power: DensityArgument, scale: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedGamma Side.Upper x shape power scale

    /// The log survival function of `Dist.generalizedGamma` at one value, with fixed parameters.
    static member GeneralizedGamma(x: float, shape: float, power: float, scale: float) : Var =
        LogSurvival.GeneralizedGamma(
            DensityArgument.Of x,
            DensityArgument.Of shape,
            DensityArgument.Of power,
            DensityArgument.Of scale
        )

    /// The log survival function of `Dist.fisherF`, summed over elements.
    static member FisherF(x: DensityArgument, df1: DensityArgument, df2: DensityArgument) : Var =
        FamilyTails.ofFisherF Side.Upper x df1 df2

    /// The log survival function of `Dist.fisherF` at one value, with fixed parameters.
    static member FisherF(x: float, df1: float, df2: float) : Var =
        LogSurvival.FisherF(DensityArgument.Of x, DensityArgument.Of df1, DensityArgument.Of df2)

    /// The log survival function of `Dist.betaPrime`, summed over elements.
    static member BetaPrime(x: DensityArgument, a: DensityArgument, b: DensityArgument) : Var =
        FamilyTails.ofBetaPrime Side.Upper x a b

    /// The log survival function of `Dist.betaPrime` at one value, with fixed parameters.
    static member BetaPrime(x: float, a: float, b: float) : Var =
        LogSurvival.BetaPrime(DensityArgument.Of x, DensityArgument.Of a, DensityArgument.Of b)

    /// The log survival function of `Dist.laplace`, summed over elements.
    static member Laplace(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLaplace Side.Upper x location scale

    /// The log survival function of `Dist.laplace` at one value, with fixed parameters.
    static member Laplace(x: float, location: float, scale: float) : Var =
        LogSurvival.Laplace(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log survival function of `Dist.logistic`, summed over elements.
    static member Logistic(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogistic Side.Upper x location scale

    /// The log survival function of `Dist.logistic` at one value, with fixed parameters.
    static member Logistic(x: float, location: float, scale: float) : Var =
        LogSurvival.Logistic(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log survival function of `Dist.weibull`, summed over elements.
    static member Weibull(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofWeibull Side.Upper x shape scale

    /// The log survival function of `Dist.weibull` at one value, with fixed parameters.
    static member Weibull(x: float, shape: float, scale: float) : Var =
        LogSurvival.Weibull(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log survival function of `Dist.rayleigh`, summed over elements.
    static member Rayleigh(x: DensityArgument, scale: DensityArgument) : Var = FamilyTails.ofRayleigh Side.Upper x scale

    /// The log survival function of `Dist.rayleigh` at one value, with fixed parameters.
    static member Rayleigh(x: float, scale: float) : Var =
        LogSurvival.Rayleigh(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log survival function of `Dist.pareto`, summed over elements.
    static member Pareto(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofPareto Side.Upper x shape scale

    /// The log survival function of `Dist.pareto` at one value, with fixed parameters.
    static member Pareto(x: float, shape: float, scale: float) : Var =
        LogSurvival.Pareto(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log survival function of `Dist.lomax`, summed over elements.
    static member Lomax(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLomax Side.Upper x shape scale

    /// The log survival function of `Dist.lomax` at one value, with fixed parameters.
    static member Lomax(x: float, shape: float, scale: float) : Var =
        LogSurvival.Lomax(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log survival function of `Dist.logLogistic`, summed over elements.
    static member LogLogistic(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofLogLogistic Side.Upper x shape scale

    /// The log survival function of `Dist.logLogistic` at one value, with fixed parameters.
    static member LogLogistic(x: float, shape: float, scale: float) : Var =
        LogSurvival.LogLogistic(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log survival function of `Dist.burr`, summed over elements.
    static member Burr(x: DensityArgument, c: DensityArgument, k: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofBurr Side.Upper x c k scale

    /// The log survival function of `Dist.burr` at one value, with fixed parameters.
    static member Burr(x: float, c: float, k: float, scale: float) : Var =
        LogSurvival.Burr(DensityArgument.Of x, DensityArgument.Of c, DensityArgument.Of k, DensityArgument.Of scale)

    /// The log survival function of `Dist.frechet`, summed over elements.
    static member Frechet(x: DensityArgument, shape: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofFrechet Side.Upper x shape scale

    /// The log survival function of `Dist.frechet` at one value, with fixed parameters.
    static member Frechet(x: float, shape: float, scale: float) : Var =
        LogSurvival.Frechet(DensityArgument.Of x, DensityArgument.Of shape, DensityArgument.Of scale)

    /// The log survival function of `Dist.johnsonSU`, summed over elements.
    static member JohnsonSU
        (
            x: DensityArgument,
            gamma: DensityArgument,
            delta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        FamilyTails.ofJohnsonSU Side.Upper x gamma delta location scale

    /// The log survival function of `Dist.johnsonSU` at one value, with fixed parameters.
    static member JohnsonSU(x: float, gamma: float, delta: float, location: float, scale: float) : Var =
        LogSurvival.JohnsonSU(
            DensityArgument.Of x,
            DensityArgument.Of gamma,
            DensityArgument.Of delta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log survival function of `Dist.halfCauchy`, summed over elements.
    static member HalfCauchy(x: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfCauchy Side.Upper x scale

    /// The log survival function of `Dist.halfCauchy` at one value, with fixed parameters.
    static member HalfCauchy(x: float, scale: float) : Var =
        LogSurvival.HalfCauchy(DensityArgument.Of x, DensityArgument.Of scale)

    /// The log survival function of `Dist.halfStudentT`, summed over elements.
    static member HalfStudentT(x: DensityArgument, df: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofHalfStudentT Side.Upper x df scale

    /// The log survival function of `Dist.halfStudentT` at one value, with fixed parameters.
    static member HalfStudentT(x: float, df: float, scale: float) : Var =
        LogSurvival.HalfStudentT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of scale)

    /// The log survival function of `Dist.gumbel`, summed over elements.
    static member Gumbel(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbel Side.Upper x location scale

    /// The log survival function of `Dist.gumbel` at one value, with fixed parameters.
    static member Gumbel(x: float, location: float, scale: float) : Var =
        LogSurvival.Gumbel(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log survival function of `Dist.gumbelMin`, summed over elements.
    static member GumbelMin(x: DensityArgument, location: DensityArgument, scale: DensityArgument) : Var =
        FamilyTails.ofGumbelMin Side.Upper x location scale

    /// The log survival function of `Dist.gumbelMin` at one value, with fixed parameters.
    static member GumbelMin(x: float, location: float, scale: float) : Var =
        LogSurvival.GumbelMin(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of scale)

    /// The log survival function of `Dist.generalizedExtremeValue`, summed over elements.
    static member GeneralizedExtremeValue
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedExtremeValue Side.Upper x location scale shape

    /// The log survival function of `Dist.generalizedExtremeValue` at one value, with fixed parameters.
    static member GeneralizedExtremeValue(x: float, location: float, scale: float, shape: float) : Var =
        LogSurvival.GeneralizedExtremeValue(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log survival function of `Dist.generalizedPareto`, summed over elements.
    static member GeneralizedPareto
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        FamilyTails.ofGeneralizedPareto Side.Upper x location scale shape

    /// The log survival function of `Dist.generalizedPareto` at one value, with fixed parameters.
    static member GeneralizedPareto(x: float, location: float, scale: float, shape: float) : Var =
        LogSurvival.GeneralizedPareto(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log survival function of `Dist.inverseGaussian`, summed over elements.
    static member InverseGaussian(x: DensityArgument, mean: DensityArgument, shape: DensityArgument) : Var =
        FamilyTails.ofInverseGaussian Side.Upper x mean shape

    /// The log survival function of `Dist.inverseGaussian` at one value, with fixed parameters.
    static member InverseGaussian(x: float, mean: float, shape: float) : Var =
        LogSurvival.InverseGaussian(DensityArgument.Of x, DensityArgument.Of mean, DensityArgument.Of shape)

    /// The log survival function of `Dist.poisson`, summed over elements.
    static member Poisson(x: DensityArgument, mean: DensityArgument) : Var = CountTails.ofPoisson Side.Upper x mean

    /// The log survival function of `Dist.poisson` at one value, with fixed parameters.
    static member Poisson(x: float, mean: float) : Var =
        LogSurvival.Poisson(DensityArgument.Of x, DensityArgument.Of mean)

    /// The log survival function of `Dist.binomial`, summed over elements.
    static member Binomial(x: DensityArgument, trials: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofBinomial Side.Upper x trials p

    /// The log survival function of `Dist.binomial` at one value, with fixed parameters.
    static member Binomial(x: float, trials: float, p: float) : Var =
        LogSurvival.Binomial(DensityArgument.Of x, DensityArgument.Of trials, DensityArgument.Of p)

    /// The log survival function of `Dist.geometric`, summed over elements.
    static member Geometric(x: DensityArgument, p: DensityArgument) : Var = CountTails.ofGeometric Side.Upper x p

    /// The log survival function of `Dist.geometric` at one value, with fixed parameters.
    static member Geometric(x: float, p: float) : Var =
        LogSurvival.Geometric(DensityArgument.Of x, DensityArgument.Of p)

    /// The log survival function of `Dist.geometricFromZero`, summed over elements.
    static member GeometricFromZero(x: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofGeometricFromZero Side.Upper x p

    /// The log survival function of `Dist.geometricFromZero` at one value, with fixed parameters.
    static member GeometricFromZero(x: float, p: float) : Var =
        LogSurvival.GeometricFromZero(DensityArgument.Of x, DensityArgument.Of p)

    /// The log survival function of `Dist.negativeBinomial`, summed over elements.
    static member NegativeBinomial(x: DensityArgument, successes: DensityArgument, p: DensityArgument) : Var =
        CountTails.ofNegativeBinomial Side.Upper x successes p

    /// The log survival function of `Dist.negativeBinomial` at one value, with fixed parameters.
    static member NegativeBinomial(x: float, successes: float, p: float) : Var =
        LogSurvival.NegativeBinomial(DensityArgument.Of x, DensityArgument.Of successes, DensityArgument.Of p)

    /// The log survival function of `Dist.uniform`, summed over elements.
    static member Uniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofUniform Side.Upper x lower upper

    /// The log survival function of `Dist.uniform` at one value, with fixed parameters.
    static member Uniform(x: float, lower: float, upper: float) : Var =
        LogSurvival.Uniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The log survival function of `Dist.logUniform`, summed over elements.
    static member LogUniform(x: DensityArgument, lower: DensityArgument, upper: DensityArgument) : Var =
        BoundedTails.ofLogUniform Side.Upper x lower upper

    /// The log survival function of `Dist.logUniform` at one value, with fixed parameters.
    static member LogUniform(x: float, lower: float, upper: float) : Var =
        LogSurvival.LogUniform(DensityArgument.Of x, DensityArgument.Of lower, DensityArgument.Of upper)

    /// The log survival function of `Dist.pert`, summed over elements.
    static member Pert
        (x: DensityArgument, lower: DensityArgument, mode: DensityArgument, upper: DensityArgument)
        : Var =
        BoundedTails.ofPert Side.Upper x lower mode upper

    /// The log survival function of `Dist.pert` at one value, with fixed parameters.
    static member Pert(x: float, lower: float, mode: float, upper: float) : Var =
        LogSurvival.Pert(
            DensityArgument.Of x,
            DensityArgument.Of lower,
            DensityArgument.Of mode,
            DensityArgument.Of upper
        )

    /// The log survival function of `Dist.noncentralChiSquared`, summed over elements.
    static member NoncentralChiSquared(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralChiSquared (Some Side.Upper) x df noncentrality

    /// The log survival function of `Dist.noncentralChiSquared` at one value, with fixed parameters.
    static member NoncentralChiSquared(x: float, df: float, noncentrality: float) : Var =
        LogSurvival.NoncentralChiSquared(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The log survival function of `Dist.noncentralT`, summed over elements.
    static member NoncentralT(x: DensityArgument, df: DensityArgument, noncentrality: DensityArgument) : Var =
        NumericalFamilies.noncentralT (Some Side.Upper) x df noncentrality

    /// The log survival function of `Dist.noncentralT` at one value, with fixed parameters.
    static member NoncentralT(x: float, df: float, noncentrality: float) : Var =
        LogSurvival.NoncentralT(DensityArgument.Of x, DensityArgument.Of df, DensityArgument.Of noncentrality)

    /// The log survival function of `Dist.stable`, summed over elements.
    static member Stable
        (
            x: DensityArgument,
            alpha: DensityArgument,
            beta: DensityArgument,
            location: DensityArgument,
            scale: DensityArgument
        ) : Var =
        NumericalFamilies.stable (Some Side.Upper) x alpha beta location scale

    /// The log survival function of `Dist.stable` at one value, with fixed parameters.
    static member Stable(x: float, alpha: float, beta: float, location: float, scale: float) : Var =
        LogSurvival.Stable(
            DensityArgument.Of x,
            DensityArgument.Of alpha,
            DensityArgument.Of beta,
            DensityArgument.Of location,
            DensityArgument.Of scale
        )

    /// The log survival function of `Dist.tweedie`, summed over elements.
    static member Tweedie
        (x: DensityArgument, mean: DensityArgument, dispersion: DensityArgument, power: DensityArgument)
        : Var =
        NumericalFamilies.tweedie (Some Side.Upper) x mean dispersion power

    /// The log survival function of `Dist.tweedie` at one value, with fixed parameters.
    static member Tweedie(x: float, mean: float, dispersion: float, power: float) : Var =
        LogSurvival.Tweedie(
            DensityArgument.Of x,
            DensityArgument.Of mean,
            DensityArgument.Of dispersion,
            DensityArgument.Of power
        )

    /// The log survival function of `Dist.zipf`, summed over elements.
    static member Zipf(x: DensityArgument, count: DensityArgument, exponent: DensityArgument) : Var =
        NumericalFamilies.zipf (Some Side.Upper) x count exponent

    /// The log survival function of `Dist.zipf` at one value, with fixed parameters.
    static member Zipf(x: float, count: float, exponent: float) : Var =
        LogSurvival.Zipf(DensityArgument.Of x, DensityArgument.Of count, DensityArgument.Of exponent)

    /// The log survival function of `Dist.skewNormal`, summed over elements.
    static member SkewNormal
        (x: DensityArgument, location: DensityArgument, scale: DensityArgument, shape: DensityArgument)
        : Var =
        NumericalFamilies.skewNormal (Some Side.Upper) x location scale shape

    /// The log survival function of `Dist.skewNormal` at one value, with fixed parameters.
    static member SkewNormal(x: float, location: float, scale: float, shape: float) : Var =
        LogSurvival.SkewNormal(
            DensityArgument.Of x,
            DensityArgument.Of location,
            DensityArgument.Of scale,
            DensityArgument.Of shape
        )

    /// The log survival function of `Dist.vonMises`, summed over elements.
    static member VonMises(x: DensityArgument, location: DensityArgument, concentration: DensityArgument) : Var =
        NumericalFamilies.vonMises (Some Side.Upper) x location concentration

    /// The log survival function of `Dist.vonMises` at one value, with fixed parameters.
    static member VonMises(x: float, location: float, concentration: float) : Var =
        LogSurvival.VonMises(DensityArgument.Of x, DensityArgument.Of location, DensityArgument.Of concentration)

    /// The log survival function of `Dist.betaBinomial`, summed over elements.
    static member BetaBinomial
        (x: DensityArgument, trials: DensityArgument, a: DensityArgument, b: DensityArgument)
        : Var =
        NumericalFamilies.betaBinomial (Some Side.Upper) x trials a b

    /// The log survival function of `Dist.betaBinomial` at one value, with fixed parameters.
    static member BetaBinomial(x: float, trials: float, a: float, b: float) : Var =
        LogSurvival.BetaBinomial(
            DensityArgument.Of x,
            DensityArgument.Of trials,
            DensityArgument.Of a,
            DensityArgument.Of b
        )
