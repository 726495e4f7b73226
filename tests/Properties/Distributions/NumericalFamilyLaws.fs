/// Families whose tails are sums or integrals. Their quantiles are costly, so they go through the suite at chosen
/// parameters.
[<Xunit.Trait("Area", "Distributions")>]
module Properties.NumericalFamilyLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private losses: Univariate<float> =
    Dist.spliced 5.0 0.1 (Dist.exponential 0.5) (Dist.generalizedPareto 5.0 2.0 0.25)

let private make (name: string) (p: float[]) : Univariate<float> =
    match name with
    | "burr" -> Dist.burr p[0] p[1] p[2]
    | "frechet" -> Dist.frechet p[0] p[1]
    | "johnsonSU" -> Dist.johnsonSU p[0] p[1] p[2] p[3]
    | "generalizedGamma" -> Dist.generalizedGamma p[0] p[1] p[2]
    | "betaPrime" -> Dist.betaPrime p[0] p[1]
    | "halfStudentT" -> Dist.halfStudentT p[0] p[1]
    | "skewNormal" -> Dist.skewNormal p[0] p[1] p[2]
    | "noncentralChiSquared" -> Dist.noncentralChiSquared p[0] p[1]
    | "noncentralT" -> Dist.noncentralT p[0] p[1]
    | "tweedie" -> Dist.tweedie p[0] p[1] p[2]
    | "stable" -> Dist.stable p[0] p[1] p[2] p[3]
    | other -> failwith $"Unknown distribution {other}."

[<Fact>]
let ``the non-central, Tweedie, stable and spliced distributions pass the suite`` () =
    [ Dist.noncentralChiSquared 3.0 2.0
      Dist.noncentralT 5.0 2.0
      Dist.tweedie 2.0 1.0 1.5
      Dist.stable 1.5 0.5 1.0 2.0
      losses ]
    |> List.map (Suite.holds >> Law.samples 10_000)
    |> Law.all
    |> Law.check 1e-6 1L

[<Fact>]
let ``stable draws follow their tails at and below an alpha of 1, and not those of the opposite skew`` () =
    for alpha, beta in [ 1.0, -0.6; 0.6, 0.4; 0.7, 1.0 ] do
        let distribution = Dist.stable alpha beta 1.0 3.0
        let draws = Seeded.eval 1L (Rand.array 10_000 distribution)

        for p in [ 0.02; 0.5; 0.98 ] do
            let cut = distribution.Quantile p
            Expect.share p (draws |> Array.map (fun x -> x <= cut))

        let wrongMedian = (Dist.stable alpha -beta 1.0 3.0).Quantile 0.5
        let share = draws |> Array.averageBy (fun x -> if x <= wrongMedian then 1.0 else 0.0)
        Assert.False(Expect.isWithinFiveErrors 0.5 0.005 share)

[<Fact>]
let ``log tails and densities agree with arithmetic of high precision`` () =
    let check (row: ReferenceRow) =
        let distribution = make (row.Text "distribution") ((row.Text "parameters").Split ' ' |> Array.map float)
        let x = row.Float "x"

        for column, actual, floor in
            [ "logcdf", distribution.LogCdf x, 1e-300
              "logsf", distribution.LogSurvival x, 1e-300
              "logpdf", distribution.LogDensity x, 1.0 ] do
            let expected = row.Float column
            Assert.True(abs (actual - expected) <= 1e-11 * max floor (abs expected), $"{row}: {column} is {actual}")

    Assert.All(Reference.rows (IO.Path.Combine(__SOURCE_DIRECTORY__, "family_tails.csv")), check)

[<Fact>]
let ``the stable distribution of index one half is Levy's`` () =
    for x in [ 1e-6; 0.01; 1.0; 1e9; 1e200 ] do
        Expect.close 1e-11 ((Dist.inverseGamma 0.5 1.5).LogCdf x) ((Dist.stable 0.5 1.0 0.0 3.0).LogCdf x)
        Expect.close 1e-11 ((Dist.inverseGamma 0.5 1.5).LogDensity x) ((Dist.stable 0.5 -1.0 0.0 3.0).LogDensity -x)

[<Fact>]
let ``Tweedie has its atom at zero`` () =
    let total, atom = Dist.tweedie 4.0 2.0 1.5, exp -2.0
    Expect.close 1e-14 atom (total.Cdf 0.0)
    Expect.close 1e-14 atom (total.Density 0.0)
    Expect.equal 0.0 (total.Cdf -1e-300)
    Expect.equal 0.0 (total.Quantile(0.999 * atom))
    Assert.True(total.Quantile(1.001 * atom) > 0.0)

[<Fact>]
let ``a spliced distribution gives the threshold to its body`` () =
    Expect.equal 5.0 (losses.InverseSurvival 0.1)
    Expect.close 1e-13 (0.45 / (exp 2.5 - 1.0)) (losses.Density 5.0)
    Expect.close 1e-13 (0.1 / 16.0) (losses.Survival 13.0)

[<Fact>]
let ``moments are exact, infinite where they diverge and NaN where they are undefined`` () =
    for distribution, mean, variance in
        [ Dist.burr 2.0 2.0 1.0, Math.PI / 4.0, 1.0 - Math.PI * Math.PI / 16.0
          Dist.logLogistic 2.0 1.0, Math.PI / 2.0, infinity
          Dist.logLogistic 1e9 1.0, 1.0, Math.PI * Math.PI / 3e18
          Dist.frechet 1.0 1.0, infinity, nan
          Dist.generalizedGamma 1e9 1.0 2.0, 2e9, 4e9
          Dist.halfCauchy 1.0, infinity, nan
          Dist.noncentralChiSquared 3.0 2.0, 5.0, 14.0
          Dist.noncentralT 4.0 2.0, sqrt (2.0 * Math.PI), 10.0 - 2.0 * Math.PI
          Dist.noncentralT 1.0 2.0, nan, nan
          Dist.tweedie 4.0 2.0 1.5, 4.0, 16.0
          Dist.stable 2.0 0.5 1.0 3.0, 1.0, 18.0
          Dist.stable 1.5 0.5 1.0 3.0, 1.0, infinity
          Dist.stable 0.5 -1.0 1.0 3.0, -infinity, nan
          Dist.stable 0.5 0.5 1.0 3.0, nan, nan ] do
        Expect.close 1e-12 mean distribution.Mean
        Expect.close 1e-12 variance distribution.Variance

[<Fact>]
let ``bad parameters are refused by name`` () =
    Expect.refused "noncentrality" (fun () -> Dist.noncentralChiSquared 1.0 -1.0)
    Expect.refused "df" (fun () -> Dist.noncentralT nan 1.0)
    Expect.refused "power" (fun () -> Dist.tweedie 1.0 1.0 2.0)
    Expect.refused "dispersion" (fun () -> Dist.tweedie 1.0 1e-20 1.5)
    Expect.refused "alpha" (fun () -> Dist.stable 1.0001 0.0 0.0 1.0)
    Expect.refused "beta" (fun () -> Dist.stable 1.5 2.0 0.0 1.0)
    Expect.refused "tailProbability" (fun () -> Dist.spliced 1.0 0.0 losses losses)
    Expect.refused "body" (fun () -> Dist.spliced -1.0 0.1 losses losses)
    Expect.refused "tail" (fun () -> Dist.spliced 2.0 0.1 losses (Dist.uniform 0.0 1.0))
