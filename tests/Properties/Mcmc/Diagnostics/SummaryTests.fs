[<Xunit.Trait("Area", "Mcmc")>]
module Properties.SummaryTests

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal = Dist.normal 0.0 1.0

/// Stationary chains of standard normals with this correlation at lag one.
let private autoregression (correlation: float) (draws: int) : Rand<Draws<float>> =
    Kernel.ofStep (fun x -> Dist.normal (correlation * x) (sqrt (1.0 - correlation * correlation)))
    |> Chain.sample (Schedule.defaults |> Schedule.warmup 0 |> Schedule.draws draws) normal

let private given (chains: 'S[][]) : Draws<'S> = Draws(Schedule.defaults, [||], chains)

[<Fact>]
let ``intervals cover a mean and a quantile, and those that ignore autocorrelation do not`` () =
    let runs = autoregression 0.8 1000 |> Rand.array 300 |> Seeded.eval 1L
    let decile = normal.Quantile 0.9
    let quantiles = runs |> Array.map (Draws.quantile 0.9 id)
    Expect.share 0.8 (runs |> Array.map (fun draws -> (Draws.mean id draws).Interval(0.8).Contains 0.0))
    Expect.share 0.8 (quantiles |> Array.map (fun found -> found.Interval(0.8).Contains decile))
    Expect.share 0.6827 (quantiles |> Array.map (fun found -> abs (found.Value - decile) <= found.StandardError))
    let isCovered (draws: Draws<float>) = abs (Array.average (Draws.toArray draws)) <= decile / sqrt 4000.0
    Assert.ThrowsAny<exn>(System.Action(fun () -> Expect.share 0.8 (Array.map isCovered runs)))
    |> ignore

[<Fact>]
let ``a healthy run has no warning, and its summary agrees with the single functions`` () =
    let draws = autoregression 0.3 5000 |> Seeded.eval 2L
    let summary = Draws.summary [ "x", id; "square", (fun x -> x * x) ] draws
    Assert.Empty summary.Warnings
    Expect.estimates 1.0 summary["square"].Mean
    Expect.equal (Draws.mean id draws) summary["x"].Mean
    Expect.equal (Convergence.rhat (Draws.chains id draws)) summary["x"].Rhat
    Expect.close 1e-12 (Draws.quantile 0.975 id draws).Value summary["x"].CredibleInterval.Upper
    Expect.close 1e-12 (Draws.quantile 0.25 id draws).Value (Draws.credibleInterval 0.5 id draws).Lower
    Expect.equal [ WarningKind.FewHits ] (Warned.kinds (Draws.quantile 0.99999 id draws).Warnings)

[<Fact>]
let ``each trouble has its warning`` () =
    let good = autoregression 0.0 1000 |> Seeded.eval 3L |> Draws.chains id
    let warned (chains: float[][]) = Warned.kinds (Draws.mean id (given chains)).Warnings
    Expect.equal [] (warned good)
    Assert.Contains(WarningKind.ChainsDisagree, warned (Array.updateAt 3 (Array.map ((+) 1.0) good[3]) good))
    Assert.Contains(WarningKind.StuckChain, warned (Array.updateAt 3 (Array.create 1000 0.0) good))
    Assert.Contains(WarningKind.FewEffectiveDraws, warned (Array.map (Array.take 20) good))
    Assert.Contains(WarningKind.HeavyTail, warned (Array.map (Array.map (fun x -> 1.0 / (x * x))) good))
    Expect.equal [ WarningKind.NoVariation ] (warned (Array.create 4 (Array.create 100 0.1)))
    Expect.equal [ WarningKind.FewEffectiveDraws ] (warned [| [| 1.0 |] |])

[<Fact>]
let ``chains too short for an error give an infinite one`` () =
    for draws in [ given [| [| 1.0 |] |]; given [| [| 1.0; 2.0; 4.0 |] |] ] do
        for estimate in [ Draws.mean id draws; Draws.quantile 0.5 id draws ] do
            Expect.equal (infinity, infinity) (estimate.StandardError, estimate.Upper)
        Assert.Contains("n/a", string (Draws.summary [ "x", id ] draws))

[<Fact>]
let ``the kernel's warnings reach estimates and summaries`` () =
    let draws =
        Target.ofLogDensity (fun (x: float[]) -> if x[0] < 0.0 then nan else -x[0] - x[1] * x[1])
        |> Kernel.randomWalk RandomWalk.defaults
        |> Chain.sample Schedule.defaults (Rand.array 2 Rand.uniform)
        |> Seeded.eval 4L

    let summary = Draws.summaryByIndex draws
    Expect.equal [ "x[0]"; "x[1]" ] [ for row in summary.Quantities -> row.Name ]

    for warnings in
        [ summary.Warnings
          summary["x[1]"].Mean.Warnings
          (Draws.mean Array.head draws).Warnings
          (Draws.quantile 0.5 Array.head draws).Warnings ] do
        Assert.Contains(WarningKind.InvalidValues, Warned.kinds warnings)

[<Fact>]
let ``predictive draws add the model's noise, on any number of threads`` () =
    let model = autoregression 0.8 5000 |> Seeded.eval 5L |> Draws.predictive (fun mean -> Dist.normal mean 2.0)
    Expect.estimates 5.0 (Seeded.eval 6L model |> Draws.mean (fun y -> y * y))
    Expect.equal (Draws.toArray (Seeded.onThreads 1 6L model)) (Draws.toArray (Seeded.onThreads 3 6L model))

[<Fact>]
let ``bad quantities are refused by name`` () =
    let draws = given [| [| 0.0 .. 9.0 |] |]
    Expect.refused "quantity" (fun () -> Draws.mean log draws)
    Expect.refused "p" (fun () -> Draws.quantile 0.0 id draws)
    Expect.refused "level" (fun () -> Draws.credibleInterval 95.0 id draws)
    Expect.refused "name" (fun () -> (Draws.summary [ "x", id ] draws).Item "y")
    Expect.refused "draws" (fun () -> Draws.summaryByIndex (given [| [| [| 1.0 |]; [| 1.0; 2.0 |] |] |]))

    for quantities in [ []; [ "x", id; "x", id ]; [ "x", log ]; [ null, id ] ] do
        Expect.refused "quantities" (fun () -> Draws.summary quantities draws)
