[<Xunit.Trait("Area", "Fitting")>]
module Properties.RecoveryLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// The estimates from a sample of a family at known parameters.
let private case (family: FitFamily<'T>) (truth: float list) : string * float list * (int -> Rand<Estimate[]>) =
    let estimates (draws: 'T[]) =
        (draws |> Array.map FitValue.toFloat |> FitData.ofValues |> Fitting.fit family).Parameters
        |> Array.ofSeq

    family.Name, truth, (fun size -> Rand.array size (family.Distribution truth) |> Rand.map estimates)

let cases: (string * float list * (int -> Rand<Estimate[]>)) list =
    [ case FitFamily.normal [ 3.0; 2.0 ]
      case FitFamily.logNormal [ 1.0; 0.7 ]
      case FitFamily.exponential [ 0.2 ]
      case FitFamily.gamma [ 0.6; 3.0 ]
      case FitFamily.weibull [ 1.7; 40.0 ]
      case FitFamily.chiSquared [ 3.5 ]
      case FitFamily.beta [ 2.0; 5.0 ]
      case FitFamily.logGamma [ 1.5; 2.0 ]
      case FitFamily.inverseGamma [ 3.0; 2.0 ]
      case FitFamily.inverseGaussian [ 2.0; 5.0 ]
      case FitFamily.studentT [ 2.5; 1.0; 2.0 ]
      case FitFamily.fisherF [ 3.0; 5.0 ]
      case FitFamily.cauchy [ -1.0; 2.0 ]
      case FitFamily.laplace [ 1.0; 2.0 ]
      case FitFamily.logistic [ 1.0; 2.0 ]
      case FitFamily.rayleigh [ 2.0 ]
      case FitFamily.halfNormal [ 2.0 ]
      case FitFamily.pareto [ 1.5; 10.0 ]
      case FitFamily.lomax [ 1.5; 10.0 ]
      case FitFamily.gumbel [ 5.0; 2.0 ]
      case FitFamily.gumbelMin [ 5.0; 2.0 ]
      case FitFamily.generalizedExtremeValue [ 5.0; 2.0; 0.2 ]
      case FitFamily.generalizedExtremeValue [ 5.0; 2.0; -0.2 ]
      case FitFamily.generalizedPareto [ 0.0; 2.0; 0.3 ]
      case FitFamily.uniform [ -1.0; 4.0 ]
      case FitFamily.logLogistic [ 3.0; 2.0 ]
      case FitFamily.logUniform [ 0.1; 40.0 ]
      case FitFamily.burr [ 3.0; 0.7; 2.0 ]
      case FitFamily.frechet [ 3.0; 2.0 ]
      case FitFamily.skewNormal [ 1.0; 2.0; 3.0 ]
      case FitFamily.johnsonSU [ 0.5; 1.0; 1.0; 2.0 ]
      case FitFamily.generalizedGamma [ 0.5; 2.0; 3.0 ]
      case FitFamily.betaPrime [ 2.0; 3.0 ]
      case FitFamily.halfCauchy [ 2.0 ]
      case FitFamily.halfStudentT [ 2.0; 2.0 ]
      case (FitFamily.betaBinomial 12) [ 2.0; 3.0 ]
      case FitFamily.poisson [ 3.0 ]
      case FitFamily.bernoulli [ 0.3 ]
      case (FitFamily.binomial 12) [ 0.3 ]
      case FitFamily.geometric [ 0.3 ]
      case FitFamily.geometricFromZero [ 0.3 ]
      case FitFamily.negativeBinomial [ 2.0; 0.3 ]
      case FitFamily.negativeBinomialOfMean [ 2.0; 5.0 ]
      case (FitFamily.zipf 20) [ 1.2 ]
      case FitFamily.zeroInflatedPoisson [ 0.3; 4.0 ]
      case FitFamily.zeroInflatedNegativeBinomial [ 0.4; 4.0; 10.0 ] ]

/// For each parameter, the number of fits whose interval at this level holds the value.
let hits (level: float) (values: float list) (fits: Estimate[][]) : int list =
    values
    |> List.mapi (fun i value ->
        fits |> Array.filter (fun fit -> (fit[i].Interval level).Contains value) |> Array.length)

[<Fact>]
let ``each family's fit recovers its parameters with intervals that cover`` () =
    for name, truth, fitOf in cases do
        let fits = Rand.array 30 (fitOf 300) |> Seeded.eval 1L
        // Of 30 intervals at 95%, fewer than 20 cover about once in ten million.
        Assert.True(hits 0.95 truth fits |> List.forall (fun count -> count >= 20), name)
        // Of 30 at 20%, more than 18 cover less than once in a million. Errors that are far too large would.
        Assert.True(List.last (hits 0.2 truth fits) <= 18, name)
        // A parameter that is six errors off is not covered.
        let wrong =
            truth
            |> List.mapi (fun i x -> x + 6.0 * (fits |> Array.averageBy (fun fit -> fit[i].StandardError)))
        Assert.True(List.last (hits 0.95 wrong fits) < 20, name)

[<Fact>]
let ``the bootstrap p-value is uniform after fitting, where the plain one is not, and rejects a wrong family`` () =
    let pValues (values: float[]) =
        let fit = Fitting.normal values
        let plain = (FitTest.kolmogorovSmirnov fit.Distribution values).PValue
        Fitting.kolmogorovSmirnov 19 fit |> Rand.map (fun test -> test.PValue, plain)

    let results = Rand.array 30 (Dist.normal 1.0 2.0) |> Rand.bind pValues |> Rand.array 150 |> Seeded.eval 1L
    Expect.share 0.5 (results |> Array.map (fun (p, _) -> p <= 0.5))
    Assert.ThrowsAny<exn>(Action(fun () -> Expect.share 0.5 (results |> Array.map (fun (_, p) -> p <= 0.5))))
    |> ignore

    let skewed = Rand.array 300 (Dist.exponential 1.0) |> Seeded.eval 2L |> Fitting.normal
    let test = Fitting.andersonDarling 49 skewed
    Expect.equal 0.02 (Seeded.onThreads 2 1L test).PValue
    let spread =
        Rand.array 300 (Dist.negativeBinomial 1.0 0.2)
        |> Seeded.eval 3L
        |> Fitting.fitCounts FitFamily.poisson
    Expect.equal 0.02 (Fitting.chiSquared 49 spread |> Seeded.eval 1L).PValue

[<Fact>]
let ``the uncertainty of a fit has its covariance, and values in a formula share it`` () =
    let fit = Rand.array 4000 (Dist.gamma 3.0 2.0) |> Seeded.eval 1L |> Fitting.gamma
    let offsets (p: float[]) = (p[0] - fit.Parameters[0].Value) * (p[1] - fit.Parameters[1].Value)
    Expect.mean
        fit.Covariance[0, 1]
        (Fitting.parameterDraws fit |> Rand.map offsets |> Rand.array 4000 |> Seeded.eval 2L)

    // Two values of mean 0 that share a mean of variance 1/4 have a product of mean 1/4.
    let small = Fitting.fitValues (FitFamily.fix "sd" 1.0 FitFamily.normal) [ -1.0; 1.0; -2.0; 2.0 ]
    let shared = Fitting.parameterInputs "fit" small
    let product = Fitting.drawGiven shared small * Fitting.drawGiven shared small
    Expect.mean 0.25 (Rand.array 10_000 product |> Seeded.eval 3L)
    Expect.mean 1.25 (Fitting.predictive small |> Rand.map (fun x -> x * x) |> Rand.array 10_000 |> Seeded.eval 4L)

[<Fact>]
let ``a fitted probability has the delta method's interval on the logit scale`` () =
    // With a known scale, the logit of a logistic cdf at 3 is 3 minus the location.
    let fit = Fitting.fitValues (FitFamily.fix "scale" 1.0 FitFamily.logistic) [ -1.0; 1.0; -2.0; 2.0; 0.5 ]
    let below (distribution: Univariate<float>) = distribution.Cdf 3.0
    let found, location = (Fitting.probability below fit).Interval 0.95, fit["location"].Interval 0.95
    Expect.close 1e-6 (1.0 / (1.0 + exp (location.Upper - 3.0))) found.Lower
    Expect.close 1e-6 (1.0 / (1.0 + exp (location.Lower - 3.0))) found.Upper
    Assert.True(((Fitting.estimate below fit).Interval 0.95).Upper > 1.0)
    Expect.refused "quantity" (fun () -> Fitting.probability (fun _ -> 1.0) fit)
