[<Xunit.Trait("Area", "Sensitivity")>]
module Properties.SensitivityCheckLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal: Univariate<float> = Dist.normal 0.0 1.0
let private mean (model: Rand<float>) : Rand<Estimate> = Estimate.mean (Budget.samples 4000L) model
let private kinds (estimate: Estimate) : WarningKind list = [ for warning in estimate.Warnings -> warning.Kind ]
let private warnings (model: Rand<float>) : WarningKind list = mean model |> Seeded.eval 1L |> kinds

/// Its mean is exp(x + 1/200), so a central difference has the relative bias sinh(h) / h - 1.
let private growth (x: float) : Rand<float> = normal |> Rand.map (fun z -> exp (x + 0.1 * z))

let private above (x: Dual) : Rand<Dual> = normal |> Rand.map (fun z -> if x.Value + z > 1.0 then x + z else Dual.Zero)

[<Fact>]
let ``a difference warns of a bias that is large beside its error, and of no other`` () =
    for difference in [ Sensitivity.centralDifference; Sensitivity.forwardDifference ] do
        Expect.equal [ WarningKind.StepBias ] (warnings (difference 0.5 growth 0.0))
        Assert.Empty(warnings (difference 1e-4 growth 0.0))

[<Fact>]
let ``a check survives variance reduction, and is held to the reduced error`` () =
    let slope = Sensitivity.centralDifference 0.04 growth 0.0
    Assert.Empty(warnings slope)
    let reduced = slope |> VarianceReduction.sobol 1024 |> VarianceReduction.antithetic
    Assert.Contains(WarningKind.StepBias, Estimate.mean (Budget.samples 16L) reduced |> Seeded.eval 1L |> kinds)

[<Fact>]
let ``a check changes no estimate and no later draw, on any number of threads`` () =
    let slope = Sensitivity.pathwise above 0.5
    let run (threads: int) (model: Rand<float>) = Rand.zip (mean model) Rand.uniform |> Seeded.onThreads threads 1L
    let (found, next), (plain, plainNext) = run 1 slope, run 1 (Rand.map id slope)
    Expect.equal (plain.Value, plain.StandardError, plainNext) (found.Value, found.StandardError, next)
    Expect.equal (found, next) (run 3 slope)

[<Fact>]
let ``a pathwise derivative warns of jumps at any point, and not of kinks`` () =
    let kinked (x: Dual) = normal |> Rand.map (fun z -> Dual.Max(x + z - 1.0, Dual.Zero))

    for point in [ 0.0; 0.01; 1.5 ] do
        Expect.equal [ WarningKind.Discontinuity ] (warnings (Sensitivity.pathwise above point))
        Assert.Empty(warnings (Sensitivity.pathwise kinked point))

[<Fact>]
let ``jumps at fixed places away from the point bias nothing, and give no warning`` () =
    let stepped (x: Dual) = normal |> Rand.map (fun z -> x * z + floor x.Value)
    Assert.Empty(warnings (Sensitivity.pathwise stepped 10.5))

[<Fact>]
let ``a gradient warns in the component whose runs jump`` () =
    let model (x: Dual[]) = Rand.map2 (fun jumping (z: float) -> jumping + x[0] * z) (above x[1]) normal
    let found =
        Sensitivity.pathwiseGradient model [ 1.0; 0.5 ]
        |> Estimate.means (Budget.samples 4000L)
        |> Seeded.eval 1L
    Expect.equal [ []; [ WarningKind.Discontinuity ] ] [ kinds found[0]; kinds found[1] ]

[<Fact>]
let ``a parameter that leaves its dual number gives a warning`` () =
    let model (rate: Dual) = Dist.exponential rate.Value |> Rand.map (fun x -> rate * x)
    Expect.equal [ WarningKind.WrongDerivative ] (warnings (Sensitivity.pathwise model 2.0))

[<Fact>]
let ``a score or curvature that is not the derivative is refused`` () =
    let distribution (rate: float) = Dist.exponential rate :> Dist<float>
    let right (rate: float) (x: float) = 1.0 / rate - x
    let slope (score: float -> float -> float) =
        Sensitivity.scoreFunction 0.0 (Score.create distribution score) Rand.constant 2.0
    Expect.estimates -0.25 (mean (slope right) |> Seeded.eval 1L)

    for wrong in [ (fun rate x -> x - 1.0 / rate); (fun _ x -> -x); (fun rate x -> 1.02 * right rate x) ] do
        Expect.refused "score" (fun () -> slope wrong)

    let family = Score.createSecondOrder distribution right (fun rate _ -> 1.0 / (rate * rate))
    Expect.refused "curvature" (fun () -> Sensitivity.secondScoreFunction 0.0 family Rand.constant 2.0)
