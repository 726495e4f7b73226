[<Xunit.Trait("Area", "Mcmc")>]
module Properties.LineSamplerLaws

open System.Collections.Generic
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private keeps (exact: Rand<float[]>) (kernel: Kernel<float[]>) : unit =
    let quantities: (float[] -> float) list = [ Array.head; Array.last; Array.sum; Array.sumBy (fun x -> x * x) ]
    Law.invariant quantities exact kernel |> Law.check 1e-6 1L

let private keepsNumber (exact: Rand<float>) (kernel: Kernel<float>) : unit =
    Law.invariant [ id ] exact kernel |> Law.check 1e-6 1L

let private run (warmup: int) (draws: int) (start: 'S) (kernel: Kernel<'S>) : Draws<'S> =
    let schedule = Schedule.defaults |> Schedule.chains 1 |> Schedule.warmup warmup |> Schedule.draws draws
    Chain.sample schedule (Rand.constant start) kernel |> Seeded.eval 1L

let private warns (kind: WarningKind) (draws: Draws<'S>) : unit =
    Assert.Contains(kind, draws.Warnings |> Seq.map _.Kind)

let private correlated = Dist.multivariateNormal [ 0.5; 0.5 ] [ [ 1.0; 0.9 ]; [ 0.9; 1.0 ] ]
let private triangle = VectorRegion.polytope [ [ -1.0; 0.0 ]; [ 0.0; -1.0 ]; [ 1.0; 2.0 ] ] [ 0.0; 0.0; 2.0 ]
let private square = VectorRegion.box [ -2.0; -2.0 ] [ 2.0; 2.0 ]
let private quadrant = VectorRegion.box [ 0.0; 0.0 ] [ infinity; infinity ]
let private bands = square |> VectorRegion.where (fun x -> x[0] < -1.5 || x[0] > 0.5)
let private disc = VectorRegion.ball [ 0.5; 0.0 ] 1.5
let private within (region: VectorRegion) (distribution: Rand<float[]>) =
    Rand.retryUntil 10_000 region.Contains distribution

/// exp(-x) and x on x > 0, whose product is the gamma distribution of shape 2.
let private factors: Target<float> list =
    [ Target.ofLogDensity (fun x -> -x); Target.ofLogDensity (fun x -> if x > 0.0 then log x else -infinity) ]

let private between (levels: float[]) = Dist.uniform (exp levels[1]) -levels[0]

[<Theory; InlineData 0.1; InlineData 1.0; InlineData 1000.0>]
let ``slice keeps a distribution with two modes at any width`` (width: float) =
    let exact =
        Rand.chance 0.25
        |> Rand.bind (fun isFar -> if isFar then Dist.normal 3.0 0.3 else Dist.normal 0.0 1.0)
    let density (x: float) = 0.25 * (Dist.normal 3.0 0.3).Density x + 0.75 * (Dist.normal 0.0 1.0).Density x
    keepsNumber exact (Kernel.slice width (Target.ofLogDensity (density >> log)))

[<Fact>]
let ``slice keeps its target when stepping out reaches the cap`` () =
    let distribution = Dist.exponential 1.0
    Law.invariant [ id ] distribution (Kernel.slice 0.002 (Target.ofDist distribution))
    |> Law.samples 4000
    |> Law.check 1e-6 1L

[<Fact>]
let ``coordinate slice and Metropolised hit-and-run keep a correlated normal`` () =
    keeps correlated (Kernel.coordinateSlice 1.0 (Target.ofDist correlated))
    keeps correlated (Kernel.hitAndRun 1.0 (Target.ofDist correlated))

[<Fact>]
let ``product slice keeps the product, also when it draws from a larger set`` () =
    keepsNumber (Dist.gamma 2.0 1.0) (Kernel.productSlice between factors)
    keepsNumber (Dist.gamma 2.0 1.0) (Kernel.productSlice (fun levels -> Dist.uniform 0.0 -levels[0]) factors)

[<Fact>]
let ``product slice with a draw that is not uniform fails the law`` () =
    let skewed (levels: float[]) = Rand.map2 min (between levels) (between levels)
    Expect.raises<LawException>(fun () -> keepsNumber (Dist.gamma 2.0 1.0) (Kernel.productSlice skewed factors))
    |> ignore

[<Fact>]
let ``uniform hit-and-run keeps the uniform distribution on each kind of region`` () =
    for region in [ triangle; square; disc; bands ] do
        keeps (within region (Dist.uniformInBox [ -2.0; -2.0 ] [ 2.0; 2.0 ])) (Kernel.uniformHitAndRun region)

[<Fact>]
let ``normal hit-and-run keeps the truncated distribution on each kind of region`` () =
    for region in [ triangle; quadrant; disc; bands; VectorRegion.outsideBall [ 0.0; 0.0 ] 2.0 ] do
        keeps (within region correlated) (Kernel.normalHitAndRun region correlated)

[<Fact>]
let ``uniform hit-and-run does not keep a truncated normal`` () =
    Expect.raises<LawException>(fun () -> keeps (within disc correlated) (Kernel.uniformHitAndRun disc))
    |> ignore

[<Fact>]
let ``normal hit-and-run keeps a singular distribution`` () =
    let distribution = Dist.multivariateNormal [ 0.0; 1.0 ] [ [ 1.0; 2.0 ]; [ 2.0; 4.0 ] ]
    keeps (within quadrant distribution) (Kernel.normalHitAndRun quadrant distribution)

[<Fact>]
let ``normal hit-and-run is exact fifty deviations out`` () =
    let kernel =
        Kernel.normalHitAndRun (VectorRegion.box [ 50.0 ] [ infinity ]) (Dist.multivariateNormal [ 0.0 ] [ [ 1.0 ] ])
    let exact = Dist.truncate 50.0 infinity (Dist.normal 0.0 1.0)
    run 0 5000 [| 51.0 |] kernel |> Draws.toArray |> Array.map Array.head |> Expect.mean exact.Mean

[<Fact>]
let ``no point is evaluated twice`` () =
    let once (distribution: Dist<'S>) =
        let seen = HashSet<'S>(HashIdentity.Structural)

        Target.ofLogDensity (fun x ->
            Assert.True(seen.Add x)
            distribution.LogDensity x)

    run 100 100 1.0 (Kernel.slice 1.0 (once (Dist.normal 0.0 1.0))) |> ignore
    run 100 100 1.0 (Kernel.productSlice between [ once (Dist.exponential 1.0); factors[1] ]) |> ignore
    let shared = once correlated
    run 100 100 [| 0.0; 0.0 |] (Kernel.cycle [ Kernel.coordinateSlice 1.0 shared; Kernel.hitAndRun 1.0 shared ])
    |> ignore

[<Theory; InlineData 1e-3; InlineData 1e30>]
let ``a poor width is mended in warm-up and only then`` (width: float) =
    let evaluations (warmup: int) (draws: int) =
        let count = ref 0

        let logDensity (x: float) =
            count.Value <- count.Value + 1
            -0.5 * x * x

        run warmup draws 0.0 (Kernel.slice width (Target.ofLogDensity logDensity)) |> ignore
        count.Value

    let costOfLateSteps (warmup: int) = float (evaluations warmup 400 - evaluations warmup 200) / 200.0
    // A width near the slice's own needs two ends, a step or two out, and a try or two.
    Assert.InRange(costOfLateSteps 200, 3.0, 10.0)
    Assert.True(costOfLateSteps 0 > 50.0)

[<Fact>]
let ``NaN is rejected and counted`` () =
    let kernel = Kernel.slice 1.0 (Target.ofLogDensity (fun x -> if x >= 0.0 then -0.5 * x * x else nan))
    keepsNumber (Dist.normal 0.0 1.0 |> Rand.map abs) kernel
    let draws = run 200 200 1.0 kernel
    warns WarningKind.InvalidValues draws
    Assert.True(draws |> Draws.toArray |> Array.forall (fun x -> x >= 0.0 && x < 10.0))
    let faulty = Target.ofLogDensity (fun x -> if x < 2.0 then 0.0 else nan)
    warns WarningKind.InvalidValues (run 0 200 1.0 (Kernel.productSlice between (factors @ [ faulty ])))

[<Fact>]
let ``an improper target stops at the cap with a diagnosis`` () =
    for logDensity in [ (fun _ -> 0.0); id; (fun x -> if x > 0.0 then 0.0 else -infinity) ] do
        let draws = run 300 50 1.0 (Kernel.slice 1.0 (Target.ofLogDensity logDensity))
        warns WarningKind.UnboundedTarget draws
        Assert.True(draws |> Draws.toArray |> Array.forall System.Double.IsFinite)

    warns WarningKind.UnboundedTarget (run 0 50 [| 1.0; 1.0 |] (Kernel.uniformHitAndRun quadrant))

[<Theory; InlineData 0.0; InlineData 1.0>]
let ``a target of one point stops with a diagnosis`` (point: float) =
    warns WarningKind.NoRoomToMove (run 20 20 point (Kernel.slice 1.0 (Target.uniformOn ((=) point))))
    let region = square |> VectorRegion.where (fun x -> x = [| point; point |])
    warns WarningKind.NoRoomToMove (run 20 20 [| point; point |] (Kernel.uniformHitAndRun region))

[<Fact>]
let ``a proper target gives no warning`` () =
    Assert.Empty (run 500 2000 [| 0.0; 0.0 |] (Kernel.coordinateSlice 1.0 (Target.ofDist correlated))).Warnings
    Assert.Empty (run 500 2000 [| 0.5; 0.5 |] (Kernel.uniformHitAndRun triangle)).Warnings

[<Fact>]
let ``bad starts and arguments are refused by name`` () =
    let target = Target.ofDist (Dist.exponential 1.0)
    Expect.refused "start" (fun () -> run 0 1 -1.0 (Kernel.slice 1.0 target))
    Expect.refused "start" (fun () -> run 0 1 -1.0 (Kernel.productSlice between factors))
    Expect.refused "start" (fun () -> run 0 1 [||] (Kernel.coordinateSlice 1.0 (Target.ofDist correlated)))
    Expect.refused "start" (fun () -> run 0 1 [| nan; 0.0 |] (Kernel.hitAndRun 1.0 (Target.ofDist correlated)))
    Expect.refused "start" (fun () -> run 0 1 [| 3.0; 3.0 |] (Kernel.uniformHitAndRun triangle))
    Expect.refused "start" (fun () -> run 0 1 [| 0.5 |] (Kernel.normalHitAndRun triangle correlated))
    Expect.refused "width" (fun () -> Kernel.slice nan target)
    Expect.refused "factors" (fun () -> Kernel.productSlice between [])
    Expect.refused "bounds" (fun () -> VectorRegion.polytope [ [ 1.0 ] ] [ 1.0; 2.0 ])
    Expect.refused "upper" (fun () -> VectorRegion.box [ 0.0 ] [ nan ])
    Expect.refused "radius" (fun () -> VectorRegion.ball [ 0.0 ] 0.0)
    Expect.refused "law" (fun () -> Kernel.normalHitAndRun (VectorRegion.ball [ 0.0 ] 1.0) correlated)
