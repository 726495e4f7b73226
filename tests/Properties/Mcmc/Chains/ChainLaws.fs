[<Xunit.Trait("Area", "Mcmc")>]
module Properties.ChainLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal = Dist.normal 0.0 1.0
let private walk = Kernel.scalarRandomWalk 1.0 (Target.ofDist normal)
let private many = Schedule.defaults |> Schedule.chains 40
let private chainMeans (quantity: 'S -> float) (draws: Draws<'S>) =
    Draws.chains quantity draws |> Array.map Array.average

[<Fact>]
let ``chains have the same bits on any number of threads, and thinning and folding see the same states`` () =
    let run threads schedule = Chain.sample schedule normal walk |> Seeded.onThreads threads 1L |> Draws.chains id
    let all = run 1 Schedule.defaults
    Expect.equal all (run 7 Schedule.defaults)
    Expect.equal
        (all |> Array.map (Array.chunkBySize 4 >> Array.map Array.last))
        (run 2 (Schedule.defaults |> Schedule.thin 4 |> Schedule.draws 250))
    Expect.equal
        (Array.map Array.sum all)
        (Array.ofSeq (Chain.fold Schedule.defaults (+) 0.0 normal walk |> Seeded.eval 1L).Results)

[<Fact>]
let ``warm-up learns a covariance whose scales differ a millionfold`` () =
    let distribution =
        Dist.multivariateNormal [ 0.0; 0.0; 0.0 ] [ [ 1e-6; 0.95; 0.0 ]; [ 0.95; 1e6; 0.0 ]; [ 0.0; 0.0; 1.0 ] ]
    let schedule = many |> Schedule.warmup 5000
    let draws =
        Chain.sample
            schedule
            (Rand.constant [| 0.0; 0.0; 0.0 |])
            (Kernel.randomWalk RandomWalk.defaults (Target.ofDist distribution))
        |> Seeded.eval 1L
    let squares = chainMeans (fun (x: float[]) -> x[1] * x[1] / 1e6) draws
    Expect.mean 1.0 squares
    // A well-tuned walk in three dimensions has about one independent draw in ten: a standard deviation of 0.14 here.
    Assert.InRange((RunningMoments.ofSeq squares).StandardDeviation, 0.0, 0.28)
    Assert.InRange(draws.Components[0].AcceptanceRate, 0.2, 0.4)

[<Fact>]
let ``nothing adapts after warm-up`` () =
    let rate (warmup: int) =
        let kernel = Kernel.scalarRandomWalk 50.0 (Target.ofDist normal)
        (Chain.sample (Schedule.warmup warmup many) normal kernel |> Seeded.eval 1L).Components[0].AcceptanceRate

    // Normal steps of size s on a standard normal are accepted with probability (2 / pi) atan (2 / s).
    Expect.withinFiveErrors (2.0 / Math.PI * atan 0.04) (sqrt (2.0 * 0.025 / 40_000.0)) (rate 0)
    Assert.InRange(rate 1000, 0.4, 0.48)

[<Fact>]
let ``each component is reported under its place or its name`` () =
    let kernel =
        Kernel.cycle
            [ walk; Kernel.named "fresh" (Kernel.ofStep (fun _ -> normal)); Kernel.cycle [ Kernel.repeat 3 walk ] ]
    let draws = Chain.sample Schedule.defaults normal kernel |> Seeded.eval 1L
    Expect.equal
        [ "1. random walk", 4000L; "fresh", 4000L; "3.1. random walk", 12_000L ]
        [ for part in draws.Components -> part.Name, part.Attempts ]
    Assert.Empty draws.Warnings

[<Fact>]
let ``M1: NaN is rejected, counted and reported`` () =
    let target = Target.ofLogDensity (fun (x: float[]) -> if x[0] >= 0.0 then -0.5 * x[0] * x[0] else nan)
    let draws =
        Chain.sample many (Rand.constant [| 1.0 |]) (Kernel.randomWalk RandomWalk.defaults target)
        |> Seeded.eval 1L
    Expect.mean 0.797885 (chainMeans Array.head draws)
    Expect.mean 0.363380 (chainMeans (fun (x: float[]) -> (x[0] - 0.797885) ** 2.0) draws)
    Expect.equal [ WarningKind.InvalidValues ] [ for warning in draws.Warnings -> warning.Kind ]
    Assert.InRange(draws.Components[0].CountOf WarningKind.InvalidValues, 1L, 80_000L)

[<Theory>]
[<InlineData(Double.NaN)>]
[<InlineData(Double.NegativeInfinity)>]
let ``M2: a bad start is refused by its chain before any step`` (bad: float) =
    let calls = ref 0

    let target =
        Target.ofLogDensity (fun x ->
            Interlocked.Increment &calls.contents |> ignore
            if x < 0.2 then bad else 0.0)

    let error =
        Expect.raises<ArgumentException>(fun () ->
            Chain.sample many Rand.uniform (Kernel.scalarRandomWalk 1.0 target) |> Seeded.eval 1L |> ignore)
    Assert.Matches(@"^Chain \d+ cannot begin: start must have a finite log density, but is 0\.[01]", error.Message)
    Assert.InRange(calls.Value, 1, 40)

[<Fact>]
let ``M3: flat and one-point targets end, with a diagnosis`` () =
    let run (logDensity: float[] -> float) =
        Chain.sample
            Schedule.defaults
            (Rand.constant [| 0.0 |])
            (Kernel.randomWalk RandomWalk.defaults (Target.ofLogDensity logDensity))
        |> Seeded.eval 1L

    let flat, point = run (fun _ -> 0.0), run (fun x -> if x[0] = 0.0 then 0.0 else -infinity)
    Assert.All(Draws.toArray flat, fun x -> Assert.True(Double.IsFinite x[0]))
    Assert.Contains("improper", string flat)
    Expect.equal [ WarningKind.LowAcceptance ] [ for warning in point.Warnings -> warning.Kind ]

[<Fact>]
let ``M4: a multiplicative proposal finds a gamma's mean through a huge offset`` () =
    let target = Target.ofLogDensity (fun x -> 2.0 * log x - x - 1e4)
    let kernel = Kernel.metropolis (Proposal.ofDist (fun x -> Dist.logNormal (log x) 1.0)) target
    Expect.mean 3.0 (Chain.sample many (Rand.constant 1.0) kernel |> Seeded.eval 1L |> chainMeans id)

[<Fact>]
let ``progress ends at one, and cancellation stops an endless run`` () =
    let last = ref (0L, 0.0)
    let reporting =
        Execution.progress (fun report -> last.Value <- report.Completed, report.Fraction) Execution.defaults
    Chain.sample Schedule.defaults normal walk |> Rand.evalWith reporting (Rng.ofSeed 1L) |> ignore
    Expect.equal (8000L, 1.0) last.Value
    use stop = new CancellationTokenSource()
    let endless = Chain.fold (Schedule.draws 2_000_000_000 many) (fun () _ -> stop.Cancel()) () normal walk
    Expect.raises<OperationCanceledException>(fun () ->
        Rand.evalWith (Execution.cancellation stop.Token Execution.defaults) (Rng.ofSeed 1L) endless
        |> ignore)
    |> ignore

[<Fact>]
let ``bad arguments are refused by name`` () =
    let flat = Target.ofLogDensity (fun (_: float[]) -> 0.0)
    Expect.refused "chains" (fun () -> Schedule.chains 0 many)
    Expect.refused "kernels" (fun () -> Kernel.cycle ([]: Kernel<float> list))
    Expect.refused "weights" (fun () -> Kernel.mixture [ 1.0 ] [ walk; walk ])
    Expect.refused "powers" (fun () ->
        Kernel.parallelTempering [ 1.0; 0.0 ] (Kernel.randomWalk RandomWalk.defaults) flat)
    Expect.refused "covariance" (fun () -> RandomWalk.covariance [ [ 1.0; 1.0 ]; [ 1.0; 1.0 ] ] RandomWalk.defaults)
    Expect.refused "start" (fun () ->
        Kernel.step (Kernel.randomWalk (RandomWalk.covariance [ [ 1.0 ] ] RandomWalk.defaults) flat) [| 0.0; 0.0 |]
        |> Seeded.eval 1L)
