[<Xunit.Trait("Area", "Mcmc")>]
module Properties.ExactHitAndRunLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private onLine (logDensity: float -> float) : Target<float[]> = Target.ofLogDensity (fun x -> logDensity x[0])

let private run (draws: int) (start: float[]) (kernel: Kernel<float[]>) : Draws<float[]> =
    let schedule = Schedule.defaults |> Schedule.chains 1 |> Schedule.warmup 0 |> Schedule.draws draws
    Chain.sample schedule (Rand.constant start) kernel |> Seeded.eval 1L

let private oneStep (start: float[]) (kernel: Kernel<float[]>) : float[][] =
    Kernel.step kernel start |> Rand.array 1000 |> Seeded.eval 2L

let private twoModes =
    onLine (fun x -> log (0.75 * (Dist.normal 0.0 1.0).Density x + 0.25 * (Dist.normal 40.0 0.5).Density x))

[<Fact>]
let ``in one dimension a single step from the tail is an exact draw`` () =
    for distribution in [ Dist.normal 1e6 1e-3; Dist.cauchy 3.0 1e4; Dist.gamma 0.5 1.0; Dist.uniform 2.0 5.0 ] do
        let next = Kernel.exactHitAndRun (onLine distribution.LogDensity) |> oneStep [| distribution.Quantile 0.999 |]

        for p in [ 0.05; 0.5; 0.9 ] do
            Expect.share p (next |> Array.map (fun x -> distribution.Cdf x[0] <= p))

[<Fact>]
let ``one step crosses between distant modes, which a Metropolised step does not`` () =
    let crossed (kernel: Kernel<float[]>) = oneStep [| 0.0 |] kernel |> Array.map (fun x -> x[0] > 20.0)
    Expect.share 0.25 (crossed (Kernel.exactHitAndRun twoModes))
    Assert.DoesNotContain(true, crossed (Kernel.hitAndRun 1.0 twoModes))

[<Fact>]
let ``it keeps a density on a region with two chords, and not another density`` () =
    let normal (spread: float) = Dist.multivariateNormal [ 0.5; 0.0 ] [ [ spread; 0.6 ]; [ 0.6; spread ] ]
    let region = VectorRegion.outsideBall [ 0.0; 0.0 ] 1.0

    let law (spread: float) =
        Kernel.exactHitAndRunIn region (Target.ofDist (normal spread))
        |> Law.invariant
            [ Array.head; Array.sumBy (fun x -> x * x) ]
            (Rand.retryUntil 1000 region.Contains (normal 1.0))
        |> Law.samples 1000

    law 1.0 |> Law.check 1e-6 1L
    Assert.False((law 4.0 |> Law.test 1e-6 1L).Holds)

[<Fact>]
let ``a peak that the envelope misses keeps its mass`` () =
    // Half of the mass is in a spike between two nodes.
    let isInSpike (x: float) = x > 0.301 && x < 0.302
    let exact =
        Rand.chance 0.5
        |> Rand.bind (fun inside -> if inside then Dist.uniform 0.301 0.302 else Dist.uniform 0.0 1.0)
    let kernel =
        onLine (fun x -> if isInSpike x then log 1001.0 else 0.0)
        |> Kernel.exactHitAndRunIn (VectorRegion.box [ 0.0 ] [ 1.0 ])
    let next = exact |> Rand.bind (fun x -> Kernel.step kernel [| x |]) |> Rand.array 2000 |> Seeded.eval 3L
    Expect.share 0.5005 (next |> Array.map (fun x -> isInSpike x[0]))

[<Fact>]
let ``it moves in a support that no node finds`` () =
    let draws =
        onLine (fun x -> if abs (x - 1000.5) < 0.5 then 0.0 else -infinity)
        |> Kernel.exactHitAndRun
        |> run 1000 [| 1000.1 |]
    Expect.estimates 1000.5 (Draws.mean Array.head draws)

[<Fact>]
let ``an improper target is a warning, and a bad start is refused`` () =
    let flat = onLine (fun _ -> 0.0)
    Assert.Contains(WarningKind.UnboundedTarget, Warned.kinds (Kernel.exactHitAndRun flat |> run 10 [| 0.0 |]).Warnings)
    Expect.refused "start" (fun () -> Kernel.exactHitAndRunIn (VectorRegion.ball [ 0.0 ] 1.0) flat |> run 10 [| 2.0 |])
    Expect.refused "start" (fun () -> Kernel.exactHitAndRun flat |> run 10 [||])
