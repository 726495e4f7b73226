[<Xunit.Trait("Area", "AutoDiff")>]
module Properties.FamilyDensityLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.DensityChecks

/// A row of faults for each family.
let private faults: Lazy<string list list> =
    lazy
        ([ reals
               "Normal"
               [ 1.7; 0.8 ]
               (fun p -> Dist.normal p[1] p[2])
               [ (fun a -> LogDensity.Normal(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Normal(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Normal(a[0], a[1], a[2])) ]
           reals
               "HalfNormal"
               [ 1.7 ]
               (fun p -> Dist.halfNormal p[1])
               [ (fun a -> LogDensity.HalfNormal(a[0], a[1]))
                 (fun a -> LogCdf.HalfNormal(a[0], a[1]))
                 (fun a -> LogSurvival.HalfNormal(a[0], a[1])) ]
           reals
               "LogNormal"
               [ 1.7; 0.8 ]
               (fun p -> Dist.logNormal p[1] p[2])
               [ (fun a -> LogDensity.LogNormal(a[0], a[1], a[2]))
                 (fun a -> LogCdf.LogNormal(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.LogNormal(a[0], a[1], a[2])) ]
           reals
               "Cauchy"
               [ 0.1; 0.8 ]
               (fun p -> Dist.cauchy p[1] p[2])
               [ (fun a -> LogDensity.Cauchy(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Cauchy(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Cauchy(a[0], a[1], a[2])) ]
           reals
               "StudentT"
               [ 0.45; 0.1; 0.8 ]
               (fun p -> Dist.studentT p[1] |> Dist.locationScale p[2] p[3])
               [ (fun a -> LogDensity.StudentT(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.StudentT(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.StudentT(a[0], a[1], a[2], a[3])) ]
           reals
               "Gamma"
               [ 1.7; 0.8 ]
               (fun p -> Dist.gamma p[1] p[2])
               [ (fun a -> LogDensity.Gamma(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Gamma(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Gamma(a[0], a[1], a[2])) ]
           reals
               "Exponential"
               [ 1.7 ]
               (fun p -> Dist.exponential p[1])
               [ (fun a -> LogDensity.Exponential(a[0], a[1]))
                 (fun a -> LogCdf.Exponential(a[0], a[1]))
                 (fun a -> LogSurvival.Exponential(a[0], a[1])) ]
           reals
               "Beta"
               [ 1.7; 0.8 ]
               (fun p -> Dist.beta p[1] p[2])
               [ (fun a -> LogDensity.Beta(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Beta(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Beta(a[0], a[1], a[2])) ]
           reals
               "Uniform"
               [ 0.2; 4.0 ]
               (fun p -> Dist.uniform p[1] p[2])
               [ (fun a -> LogDensity.Uniform(a[0], a[1], a[2])) ]
           reals
               "LogUniform"
               [ 0.2; 4.0 ]
               (fun p -> Dist.logUniform p[1] p[2])
               [ (fun a -> LogDensity.LogUniform(a[0], a[1], a[2])) ]
           reals
               "ChiSquared"
               [ 1.7 ]
               (fun p -> Dist.chiSquared p[1])
               [ (fun a -> LogDensity.ChiSquared(a[0], a[1]))
                 (fun a -> LogCdf.ChiSquared(a[0], a[1]))
                 (fun a -> LogSurvival.ChiSquared(a[0], a[1])) ]
           reals
               "LogGamma"
               [ 1.7; 0.8 ]
               (fun p -> Dist.logGamma p[1] p[2])
               [ (fun a -> LogDensity.LogGamma(a[0], a[1], a[2]))
                 (fun a -> LogCdf.LogGamma(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.LogGamma(a[0], a[1], a[2])) ]
           reals
               "InverseGamma"
               [ 1.7; 0.8 ]
               (fun p -> Dist.inverseGamma p[1] p[2])
               [ (fun a -> LogDensity.InverseGamma(a[0], a[1], a[2]))
                 (fun a -> LogCdf.InverseGamma(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.InverseGamma(a[0], a[1], a[2])) ]
           reals
               "GeneralizedGamma"
               [ 0.45; 1.7; 0.8 ]
               (fun p -> Dist.generalizedGamma p[1] p[2] p[3])
               [ (fun a -> LogDensity.GeneralizedGamma(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.GeneralizedGamma(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.GeneralizedGamma(a[0], a[1], a[2], a[3])) ]
           reals
               "FisherF"
               [ 1.7; 0.8 ]
               (fun p -> Dist.fisherF p[1] p[2])
               [ (fun a -> LogDensity.FisherF(a[0], a[1], a[2]))
                 (fun a -> LogCdf.FisherF(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.FisherF(a[0], a[1], a[2])) ]
           reals
               "BetaPrime"
               [ 1.7; 0.8 ]
               (fun p -> Dist.betaPrime p[1] p[2])
               [ (fun a -> LogDensity.BetaPrime(a[0], a[1], a[2]))
                 (fun a -> LogCdf.BetaPrime(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.BetaPrime(a[0], a[1], a[2])) ]
           reals
               "Laplace"
               [ 0.1; 0.8 ]
               (fun p -> Dist.laplace p[1] p[2])
               [ (fun a -> LogDensity.Laplace(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Laplace(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Laplace(a[0], a[1], a[2])) ]
           reals
               "Logistic"
               [ 0.1; 0.8 ]
               (fun p -> Dist.logistic p[1] p[2])
               [ (fun a -> LogDensity.Logistic(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Logistic(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Logistic(a[0], a[1], a[2])) ]
           reals
               "Weibull"
               [ 1.7; 0.8 ]
               (fun p -> Dist.weibull p[1] p[2])
               [ (fun a -> LogDensity.Weibull(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Weibull(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Weibull(a[0], a[1], a[2])) ]
           reals
               "Rayleigh"
               [ 1.7 ]
               (fun p -> Dist.rayleigh p[1])
               [ (fun a -> LogDensity.Rayleigh(a[0], a[1]))
                 (fun a -> LogCdf.Rayleigh(a[0], a[1]))
                 (fun a -> LogSurvival.Rayleigh(a[0], a[1])) ]
           reals
               "Pareto"
               [ 1.7; 0.25 ]
               (fun p -> Dist.pareto p[1] p[2])
               [ (fun a -> LogDensity.Pareto(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Pareto(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Pareto(a[0], a[1], a[2])) ]
           reals
               "Lomax"
               [ 1.7; 0.8 ]
               (fun p -> Dist.lomax p[1] p[2])
               [ (fun a -> LogDensity.Lomax(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Lomax(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Lomax(a[0], a[1], a[2])) ]
           reals
               "LogLogistic"
               [ 1.7; 0.8 ]
               (fun p -> Dist.logLogistic p[1] p[2])
               [ (fun a -> LogDensity.LogLogistic(a[0], a[1], a[2]))
                 (fun a -> LogCdf.LogLogistic(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.LogLogistic(a[0], a[1], a[2])) ]
           reals
               "Burr"
               [ 0.45; 1.7; 0.8 ]
               (fun p -> Dist.burr p[1] p[2] p[3])
               [ (fun a -> LogDensity.Burr(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.Burr(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.Burr(a[0], a[1], a[2], a[3])) ]
           reals
               "Frechet"
               [ 1.7; 0.8 ]
               (fun p -> Dist.frechet p[1] p[2])
               [ (fun a -> LogDensity.Frechet(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Frechet(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Frechet(a[0], a[1], a[2])) ]
           reals
               "SkewNormal"
               [ 0.1; 1.7; 0.8 ]
               (fun p -> Dist.skewNormal p[1] p[2] p[3])
               [ (fun a -> LogDensity.SkewNormal(a[0], a[1], a[2], a[3])) ]
           reals
               "JohnsonSU"
               [ 0.45; 1.7; 0.1; 1.3 ]
               (fun p -> Dist.johnsonSU p[1] p[2] p[3] p[4])
               [ (fun a -> LogDensity.JohnsonSU(a[0], a[1], a[2], a[3], a[4]))
                 (fun a -> LogCdf.JohnsonSU(a[0], a[1], a[2], a[3], a[4]))
                 (fun a -> LogSurvival.JohnsonSU(a[0], a[1], a[2], a[3], a[4])) ]
           reals
               "HalfCauchy"
               [ 1.7 ]
               (fun p -> Dist.halfCauchy p[1])
               [ (fun a -> LogDensity.HalfCauchy(a[0], a[1]))
                 (fun a -> LogCdf.HalfCauchy(a[0], a[1]))
                 (fun a -> LogSurvival.HalfCauchy(a[0], a[1])) ]
           reals
               "HalfStudentT"
               [ 1.7; 0.8 ]
               (fun p -> Dist.halfStudentT p[1] p[2])
               [ (fun a -> LogDensity.HalfStudentT(a[0], a[1], a[2]))
                 (fun a -> LogCdf.HalfStudentT(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.HalfStudentT(a[0], a[1], a[2])) ]
           reals
               "Gumbel"
               [ 0.1; 0.8 ]
               (fun p -> Dist.gumbel p[1] p[2])
               [ (fun a -> LogDensity.Gumbel(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Gumbel(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Gumbel(a[0], a[1], a[2])) ]
           reals
               "GumbelMin"
               [ 0.1; 0.8 ]
               (fun p -> Dist.gumbelMin p[1] p[2])
               [ (fun a -> LogDensity.GumbelMin(a[0], a[1], a[2]))
                 (fun a -> LogCdf.GumbelMin(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.GumbelMin(a[0], a[1], a[2])) ]
           reals
               "GeneralizedExtremeValue"
               [ 0.1; 1.7; 0.8 ]
               (fun p -> Dist.generalizedExtremeValue p[1] p[2] p[3])
               [ (fun a -> LogDensity.GeneralizedExtremeValue(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.GeneralizedExtremeValue(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.GeneralizedExtremeValue(a[0], a[1], a[2], a[3])) ]
           reals
               "GeneralizedPareto"
               [ 0.1; 1.7; 0.8 ]
               (fun p -> Dist.generalizedPareto p[1] p[2] p[3])
               [ (fun a -> LogDensity.GeneralizedPareto(a[0], a[1], a[2], a[3]))
                 (fun a -> LogCdf.GeneralizedPareto(a[0], a[1], a[2], a[3]))
                 (fun a -> LogSurvival.GeneralizedPareto(a[0], a[1], a[2], a[3])) ]
           reals
               "InverseGaussian"
               [ 1.7; 0.8 ]
               (fun p -> Dist.inverseGaussian p[1] p[2])
               [ (fun a -> LogDensity.InverseGaussian(a[0], a[1], a[2]))
                 (fun a -> LogCdf.InverseGaussian(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.InverseGaussian(a[0], a[1], a[2])) ]
           reals
               "VonMises"
               [ 0.1; 0.8 ]
               (fun p -> Dist.vonMises p[1] p[2])
               [ (fun a -> LogDensity.VonMises(a[0], a[1], a[2])) ]
           counts "Bernoulli" [ 0.35 ] (fun p -> Dist.bernoulli p[1]) [ (fun a -> LogDensity.Bernoulli(a[0], a[1])) ]
           counts
               "Poisson"
               [ 1.7 ]
               (fun p -> Dist.poisson p[1])
               [ (fun a -> LogDensity.Poisson(a[0], a[1]))
                 (fun a -> LogCdf.Poisson(a[0], a[1]))
                 (fun a -> LogSurvival.Poisson(a[0], a[1])) ]
           counts
               "Binomial"
               [ 6.0; 0.35 ]
               (fun p -> Dist.binomial (int p[1]) p[2])
               [ (fun a -> LogDensity.Binomial(a[0], a[1], a[2]))
                 (fun a -> LogCdf.Binomial(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.Binomial(a[0], a[1], a[2])) ]
           counts
               "Geometric"
               [ 0.35 ]
               (fun p -> Dist.geometric p[1])
               [ (fun a -> LogDensity.Geometric(a[0], a[1]))
                 (fun a -> LogCdf.Geometric(a[0], a[1]))
                 (fun a -> LogSurvival.Geometric(a[0], a[1])) ]
           counts
               "GeometricFromZero"
               [ 0.35 ]
               (fun p -> Dist.geometricFromZero p[1])
               [ (fun a -> LogDensity.GeometricFromZero(a[0], a[1]))
                 (fun a -> LogCdf.GeometricFromZero(a[0], a[1]))
                 (fun a -> LogSurvival.GeometricFromZero(a[0], a[1])) ]
           counts
               "NegativeBinomial"
               [ 1.7; 0.35 ]
               (fun p -> Dist.negativeBinomial p[1] p[2])
               [ (fun a -> LogDensity.NegativeBinomial(a[0], a[1], a[2]))
                 (fun a -> LogCdf.NegativeBinomial(a[0], a[1], a[2]))
                 (fun a -> LogSurvival.NegativeBinomial(a[0], a[1], a[2])) ]
           counts
               "BetaBinomial"
               [ 6.0; 1.7; 0.8 ]
               (fun p -> Dist.betaBinomial (int p[1]) p[2] p[3])
               [ (fun a -> LogDensity.BetaBinomial(a[0], a[1], a[2], a[3])) ] ])

[<Fact>]
let ``each family's density and tails have its distribution's values and slopes`` () =
    faults.Value |> List.concat |> String.concat "; " |> Expect.equal ""

[<Fact>]
let ``parameters in the wrong order are noticed`` () =
    Assert.NotEmpty(
        reals "" [ 1.7; 0.8 ] (fun p -> Dist.weibull p[1] p[2]) [ (fun a -> LogDensity.Weibull(a[0], a[2], a[1])) ]
    )

[<Fact>]
let ``outcomes have their chances`` () =
    let cuts, chance = VarVector.Constant [| -1.0; 0.5 |], (Dist.logistic 0.2 1.0).Cdf
    let expected = log (chance -1.0 * (chance 0.5 - chance -1.0) * (1.0 - chance 0.5))
    Expect.close 1e-12 expected (LogDensity.OrderedLogit([| 0; 1; 2 |], 0.2, cuts).Value)
    Expect.close 1e-12 (log 0.75) (LogDensity.Categorical(1, VarVector.Constant [| 1.0; 3.0 |]).Value)

[<Fact>]
let ``each transform's Jacobian is the determinant of its differences`` () =
    let lower gap =
        [ for i in 0..3 do
              for j in 0 .. i - gap -> $"m[{i},{j}]" ]
    let first count = [ for i in 0 .. count - 1 -> $"m[{i}]" ]
    let cases: ((Unknowns -> unit) * string list) list =
        [ (fun p -> p.Correlation("m", 4) |> ignore), lower 1
          (fun p -> p.CorrelationCholesky("m", 4) |> ignore), lower 1
          (fun p -> p.Covariance("m", 4) |> ignore), lower 0
          (fun p -> p.CovarianceCholesky("m", 4) |> ignore), lower 0
          (fun p -> p.PositiveOrdered("m", 4) |> ignore), first 4
          (fun p -> p.SumToZero("m", 4) |> ignore), first 3 ]

    for declare, names in cases do
        let posterior =
            Posterior.create (fun p ->
                declare p
                Var.Zero)
        let u = Array.init names.Length (fun i -> sin (float i + 1.0))
        let at i j h = posterior.Constrain(Array.updateAt j (u[j] + h) u).[names[i]]
        let slopes =
            MathNet.Numerics.LinearAlgebra.Matrix<float>.Build.Dense(
                u.Length,
                u.Length,
                (fun i j -> (at i j 1e-6 - at i j -1e-6) / 2e-6)
            )
        Assert.True(
            isNear 1e-6 (log (abs (slopes.Determinant()))) (posterior.Target.LogDensityAndGradient(u, Array.copy u)),
            names.Head
        )

[<Fact>]
let ``the densities of matrices have their known values`` () =
    let matrix size d r = VarMatrix.Symmetric(size, (fun i j -> Var.Constant(if i = j then d else r)))
    Expect.close 1e-12 ((Dist.beta 2.5 2.5).LogDensity 0.65 - log 2.0) (LogDensity.Lkj(matrix 2 1.0 0.3, 2.5).Value)
    // The correlation matrices with three rows have a volume of pi^2 / 2.
    Expect.close 1e-12 (log (2.0 / System.Math.PI ** 2.0)) (LogDensity.Lkj(matrix 3 1.0 0.3, 1.0).Value)
    let factor = (matrix 3 1.0 0.3).Cholesky()
    Expect.close
        1e-12
        (LogDensity.Lkj(matrix 3 1.0 0.3, 2.0).Value + log factor[1, 1].Value)
        (LogDensity.LkjCholesky(factor, 2.0).Value)
    let scale = array2D [ [ 1.0; 0.3 ]; [ 0.3; 1.0 ] ]
    Expect.close
        1e-12
        ((Dist.wishart 4.5 scale).LogDensity(array2D [ [ 2.0; 0.5 ]; [ 0.5; 2.0 ] ]))
        (LogDensity.Wishart(matrix 2 2.0 0.5, 4.5, matrix 2 1.0 0.3).Value)
    Expect.close
        1e-12
        ((Dist.inverseGamma 2.0 1.5).LogDensity 0.7)
        (LogDensity.InverseWishart(matrix 1 0.7 0.0, 4.0, matrix 1 3.0 0.0).Value)
    let x, centre = [| 0.4; -1.0 |], [| 0.1; 0.2 |]
    Expect.close
        1e-12
        ((Dist.multivariateT 3.0 centre scale).LogDensity x)
        (LogDensity.MultivariateT(x, 3.0, centre, (matrix 2 1.0 0.3).Cholesky()).Value)

[<Fact>]
let ``the densities of matrices and outcomes have the gradients of their differences`` () =
    let cases: (Unknowns -> Var) list =
        [ fun p -> LogDensity.Lkj(p.Correlation("m", 3), p.Positive "shape")
          fun p -> LogDensity.LkjCholesky(p.CorrelationCholesky("m", 4), p.Positive "shape")
          fun p -> LogDensity.Wishart(p.Covariance("m", 2), 1.0 + p.Positive "df", p.Covariance("s", 2))
          fun p -> LogDensity.InverseWishart(p.Covariance("m", 2), 1.0 + p.Positive "df", p.Covariance("s", 2))
          fun p -> LogDensity.MultivariateT(p.Real("x", 2), p.Positive "df", p.Real "m", p.CovarianceCholesky("s", 2))
          fun p -> LogDensity.OrderedLogit([| 0; 1; 3; 2 |], p.Real("eta", 4), p.PositiveOrdered("c", 3))
          fun p -> LogDensity.CategoricalLogit([| 0; 2; 2 |], p.SumToZero("logits", 3))
          fun p -> LogDensity.Weibull([| 0.5; 2.0 |], p.Positive("shape", 2), p.Positive "scale")
          fun p -> LogSurvival.Gamma([| 0.5; 2.0 |], p.Positive "shape", p.Positive("rate", 2)) ]

    for case in cases do
        let posterior = Posterior.create case
        (Law.gradient (Rand.array posterior.Dimension (Dist.uniform -0.5 0.5)) posterior.Target).Check(1e-6, 1L)
