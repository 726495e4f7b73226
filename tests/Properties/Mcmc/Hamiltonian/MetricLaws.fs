[<Xunit.Trait("Area", "Mcmc")>]
module Properties.MetricLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// Normals with standard deviations 1, 2, 3 and so on, and one correlation between every pair.
let private equicorrelated (rho: float) : SmoothTarget =
    Target.withGradient (fun x gradient ->
        let z = x |> Array.mapi (fun i value -> value / float (i + 1))
        let shared = rho * Array.sum z / (1.0 + float (x.Length - 1) * rho)
        z |> Array.iteri (fun i value -> gradient[i] <- (shared - value) / (1.0 - rho) / float (i + 1))
        0.5 * Dense.dot x.Length x gradient)

let private exact (rho: float) (dimension: int) : Rand<float[]> =
    Rand.array (dimension + 1) (Dist.normal 0.0 1.0)
    |> Rand.map (fun z ->
        Array.init dimension (fun i -> float (i + 1) * (sqrt rho * z[dimension] + sqrt (1.0 - rho) * z[i])))

let private gradientAt (rho: float) (x: float[]) : float[] =
    let gradient = Array.zeroCreate x.Length
    (equicorrelated rho).LogDensityAndGradient(x, gradient) |> ignore
    gradient

let private estimate (rho: float) (dimension: int) (count: int) : LowRankMetric =
    let draws = Rand.array count (exact rho dimension) |> Seeded.eval 1L
    FisherMetric.estimate (Array.create dimension 1.0) draws (Array.map (gradientAt rho) draws)

[<Fact>]
let ``independent normals get their exact scales from ten draws, and no correction`` () =
    let metric = estimate 0.0 100 10
    metric.Scales |> Array.iteri (fun i scale -> Expect.close 1e-9 (float (i + 1)) scale)
    Expect.equal 0 metric.Rank

[<Fact>]
let ``the metric of a correlated normal is its covariance, which a diagonal one is not`` () =
    // The covariance times the gradient at x is minus x.
    let miss (metric: LowRankMetric) =
        let x, force = [| 1.0; -2.0; 0.5 |], Array.zeroCreate 3
        metric.Whiten(gradientAt 0.99 x, force)
        metric.UpdatePosition(1.0, force, x)
        Dense.norm x

    let metric = estimate 0.99 3 30
    Assert.InRange(miss metric, 0.0, 1e-4)
    Assert.InRange(miss (LowRankMetric metric.Scales), 1.0, infinity)

let private run (adaptation: Adaptation) (dimension: int) : Draws<float[]> =
    Kernel.nutsWith (Nuts.adapt adaptation Nuts.defaults) (equicorrelated 0.95)
    |> Chain.sample (Schedule.defaults |> Schedule.warmup 300 |> Schedule.draws 300) (Rand.array dimension Rand.uniform)
    |> Seeded.eval 1L

[<Theory; InlineData 5; InlineData 70>]
let ``the automatic metric gives right moments and twice a diagonal one's effective draws a gradient``
    (dimension: int)
    =
    let efficiency (draws: Draws<float[]>) =
        let steps = draws.Transitions |> Seq.concat |> Seq.sumBy _.LeapfrogSteps
        Convergence.essBulk (Draws.chains Array.head draws) / float steps

    let draws = run Adaptation.Automatic dimension
    Expect.estimates 1.9 (Draws.mean (fun (x: float[]) -> x[0] * x[1]) draws)
    Assert.InRange(efficiency draws / efficiency (run Adaptation.Diagonal dimension), 2.0, infinity)

[<Fact>]
let ``transitions describe their own draws`` () =
    let draws = run Adaptation.Automatic 3

    for x, transition in Seq.zip (Draws.toArray draws) (Seq.concat draws.Transitions) do
        Expect.equal ((equicorrelated 0.95).LogDensity x) transition.LogDensity
        Assert.True(transition.Energy > -transition.LogDensity)
        Assert.InRange(transition.LeapfrogSteps, pown 2 transition.TreeDepth - 1, pown 2 (transition.TreeDepth + 1) - 1)

    Expect.equal 1200 (Seq.length (Seq.concat (Draws.map Array.head draws).Transitions))

[<Fact>]
let ``an energy that drifts has a low E-BFMI and a warning, and one that alternates has neither`` () =
    let chain (energy: int -> int) =
        Array.init 100 (fun i -> NutsTransition(0.0, 1.0, 1.0, 1, 1, false, float (energy i)))
    let drifting, alternating = chain id, chain (fun i -> i % 2)
    Expect.close 1e-12 (99.0 / 83325.0) (EnergyDiagnostic.ebfmi drifting)
    Expect.close 1e-12 (99.0 / 25.0) (EnergyDiagnostic.ebfmi alternating)
    let warnings (one: NutsTransition[]) = Draws(Schedule.defaults, [||], [| [| 0.0 |] |], [| one |]).Warnings
    Assert.Contains(WarningKind.LowEbfmi, Warned.kinds (warnings drifting))
    Assert.Empty(warnings alternating)

[<Fact>]
let ``a start that fails names the term or the unknown`` () =
    let message (logDensity: Unknowns -> Var) =
        let start () = (Posterior.create logDensity).Start |> Seeded.eval 1L |> ignore
        (Expect.raises<InvalidOperationException> start).Message

    let negativeDatum = message (fun p -> LogDensity.Gamma([| 1.0; -3.0 |], 2.0, p.Positive "rate"))
    Assert.Contains("entry 1 of 2 in the term with x = -3, shape = 2", negativeDatum)
    Assert.Contains("another value of b.", message (fun p -> p.Real "a" + log (p.Real "b" - 3.0)))
    Assert.Contains("not finite: root = NaN", message (fun p -> p.Derived("root", sqrt (-(p.Positive "a")))))
    let cusp = Posterior.create (fun p -> p.Real "a" + sqrt (p.Real "b"))
    let fromZero () =
        Chain.sample Schedule.defaults (Rand.constant [| 0.0; 0.0 |]) (Kernel.nuts cusp.Target)
        |> Seeded.eval 1L
    Assert.Contains("not finite for b", (Expect.raises<ArgumentException>(fromZero >> ignore)).Message)
