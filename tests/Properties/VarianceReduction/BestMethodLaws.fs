[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.BestMethodLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal = Dist.normal 0.0 1.0
let private best (budget: Budget) (model: Rand<float>) : BestMethodEstimate =
    Seeded.eval 1L (BestMethod.mean budget model)
let private budget = Budget.samples 100_000L

[<Fact>]
let ``the pilot picks the method that suits the model`` () =
    let smooth = Rand.map2 (fun u v -> exp (u * v)) Rand.uniform Rand.uniform
    // Nearly odd, and too rough for any design of a few hundred points.
    let wave (u: float) = sin (20_014.0 * System.Math.PI * u)
    let odd =
        Rand.array 3 Rand.uniform
        |> Rand.map (fun us -> 0.001 * us[0] ** 2.0 + wave us[0] * wave us[1] * wave us[2])
    // No method touches raw bits, and a mirror only repeats them.
    let raw = Rand.bits |> Rand.map (fun word -> float (word >>> 60))

    for model, mean, expected in
        [ smooth, 1.3179021514544038, SamplingMethod.Sobol
          odd, 0.001 / 3.0, SamplingMethod.Antithetic
          raw, 7.5, SamplingMethod.Crude ] do
        let found = best budget model
        Expect.equal expected found.Method
        Expect.estimates mean found.Estimate
        Assert.Contains("4,096 evaluations for each method, the gain over crude sampling", string found)

[<Fact>]
let ``the budget counts evaluations, and the choice is the same on any number of threads`` () =
    let meter = Saved.Meter()
    let run (threads: int) = Seeded.onThreads threads 1L (BestMethod.mean budget (Rand.map exp meter.Uniform))
    let first = run 1
    Assert.InRange(meter.Drawn, 90_000L + 16_384L, 100_000L + 16_384L + 1000L)
    Expect.equal (string first) (string (run 4))

[<Fact>]
let ``a target error is met, a small budget is served, and a model that never varies is sampled crudely`` () =
    let found = best (Budget.relativeError 1e-4) (Rand.map exp (Dist.normal 0.0 0.3))
    Assert.True(found.Estimate.StandardError <= 1e-4 * found.Estimate.Value)
    Expect.estimates (exp 0.045) found.Estimate
    Expect.equal 10L (best (Budget.samples 10L) normal).Estimate.Samples
    Expect.equal SamplingMethod.Crude (best budget (Rand.constant 1.0)).Method

[<Fact>]
let ``the chosen method's interval covers, since its draws are fresh`` () =
    let model = Rand.map2 max Rand.uniform Rand.uniform
    Law.covers 0.93 (2.0 / 3.0) (BestMethod.mean (Budget.samples 1024L) model |> Rand.map _.Estimate)
    |> Law.samples 1000
    |> Law.check 1e-6 1L
