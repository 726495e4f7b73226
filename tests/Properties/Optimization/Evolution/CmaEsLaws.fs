[<Xunit.Trait("Area", "Optimization")>]
module Properties.CmaEsLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private rosenbrock (x: float[]) =
    Array.pairwise x |> Array.sumBy (fun (a, b) -> 100.0 * pown (b - a * a) 2 + pown (1.0 - a) 2)

let private rastrigin (x: float[]) = x |> Array.sumBy (fun v -> v * v + 10.0 - 10.0 * cos (2.0 * Math.PI * v))
let private sphere (x: float[]) = x |> Array.sumBy (fun v -> v * v)
let private within (evaluations: int64) = Stop.any [ Stop.atTarget 1e-9; Stop.afterEvaluations evaluations ]

let private run (stop: Stop) (f: float[] -> float) (settings: CmaEs) =
    CmaEs.optimize stop (Objective.minimize f) settings |> Seeded.onThreads 1 1L

[<Fact>]
let ``it follows Rosenbrock's valley, and learns a rotated ellipsoid of condition 1e8`` () =
    Expect.equal StopReason.Target (CmaEs.ofStart (Array.zeroCreate 10) 0.3 |> run (within 10_000L) rosenbrock).Reason

    // A reflection in the plane across the diagonal mixes all the coordinates.
    let ellipsoid (x: float[]) = x |> Array.mapi (fun i v -> pown 100.0 i * pown (v - 0.4 * Array.sum x) 2) |> Array.sum
    Expect.equal StopReason.Target (CmaEs.ofStart (Array.create 5 1.0) 1.0 |> run (within 4000L) ellipsoid).Reason

[<Fact>]
let ``only ranks matter, and threads do not`` () =
    let settings, stop = CmaEs.ofStart [ 2.0; -1.0; 0.5 ] 1.0, Stop.afterSteps 40L
    let turned = Objective.maximize (fun x -> -(sqrt (rosenbrock x)))
    Expect.equal (run stop rosenbrock settings).Best (CmaEs.optimize stop turned settings |> Seeded.onThreads 3 1L).Best

[<Fact>]
let ``restarts double the population, and escape the local optimum in which one run stays`` () =
    let settings = CmaEs.ofStart (Array.create 4 3.0) 2.0 |> CmaEs.within (Array.create 4 -5.0) (Array.create 4 5.0)
    Assert.True((run (within 10_000L) rastrigin settings).Value > 0.9)
    Expect.equal StopReason.Target (settings |> CmaEs.restarts 9 |> run (within 300_000L) rastrigin).Reason
    let history = (settings |> CmaEs.restarts 2 |> run (Stop.afterSteps 1000L) sphere).History
    Expect.equal
        [ 8L; 16L; 32L ]
        (history
         |> Seq.pairwise
         |> Seq.map (fun (a, b) -> b.Evaluations - a.Evaluations)
         |> Seq.distinct
         |> List.ofSeq)

[<Fact>]
let ``nothing is evaluated outside the bounds, and an optimum on them is found`` () =
    let lower, upper = [| 1.0; -infinity; 2.0; -1e-3 |], [| infinity; -3.0; 2.0; 1e-3 |]

    let guarded (x: float[]) =
        Expect.equal x (Box.Of(lower, upper).Clamp x)
        sphere x - 14.0

    let found = CmaEs.ofStart [ 1.0; -9.0; 2.0; 1e-3 ] 5.0 |> CmaEs.within lower upper |> run (within 3000L) guarded
    Expect.equal StopReason.Target found.Reason
    Expect.equal
        4.0
        (CmaEs.ofStart [ 2.0 ] 1.0 |> CmaEs.within [ 2.0 ] [ 2.0 ] |> run (Stop.whenDegenerate 0.0) sphere).Value

[<Fact>]
let ``points stay finite long after convergence, on a plateau and on an endless slope`` () =
    for f in [ sphere; (fun _ -> 1.0); Array.head; (fun x -> abs (x[0] - x[1])) ] do
        let guarded (x: float[]) =
            Assert.True(Array.forall Double.IsFinite x)
            f x

        Assert.Empty (CmaEs.ofStart [ 1.0; 2.0 ] 1.0 |> run (Stop.afterSteps 5000L) guarded).Warnings

[<Fact>]
let ``a step size far too large for the allowed region shrinks to it`` () =
    let found =
        CmaEs.ofStart [ 0.5; 0.5 ] 1e4
        |> run (within 2000L) (fun x -> if sphere x < 1.0 then sphere x else nan)
    Expect.equal StopReason.Target found.Reason
    Expect.equal [ WarningKind.InvalidValues ] (Warned.kinds found.Warnings)

[<Fact>]
let ``under noise the answer is near the optimum, and its value is not a lucky draw`` () =
    let noisy = Objective.minimizeMean (fun x -> Dist.normal (sphere x) 1.0)
    let found =
        CmaEs.ofStart [ 5.0; 5.0 ] 2.0
        |> CmaEs.size 100
        |> CmaEs.optimize (Stop.afterSteps 50L) noisy
        |> Seeded.eval 1L
    Assert.InRange(sphere found.Best, 0.0, 0.1)
    Expect.estimates (sphere found.Best) found.Estimate
