[<Xunit.Trait("Area", "Optimization")>]
module Properties.CrossEntropyLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private settled: Stop = Stop.any [ Stop.whenDegenerate 1e-6; Stop.afterSteps 300L ]
let private small (family: Family<'X>) : CrossEntropy<'X> = CrossEntropy.over family |> CrossEntropy.samples 200
let private plane: CrossEntropy<float[]> = small (Family.normal [ 0.0; 0.0 ] [ 3.0; 3.0 ])
let private bowl (x: float[]) : float = pown (x[0] - 1.0) 2 + pown (x[1] - 1.0) 2

let private minimize (valueAt: 'X -> float) (method: CrossEntropy<'X>) : Optimum<'X> =
    CrossEntropy.optimize settled (Objective.minimize valueAt) method |> Seeded.eval 1L

let private failure (run: unit -> 'T) : string = (Expect.raises<InvalidOperationException>(run >> ignore)).Message

[<Fact>]
let ``the distribution shrinks onto the optimum, and the threads leave no trace`` () =
    let run (threads: int) =
        CrossEntropy.optimize settled (Objective.minimize bowl) plane |> Seeded.onThreads threads 1L
    let found = run 1
    Expect.equal (StopReason.Degenerate, 200L * found.Steps) (found.Reason, found.Evaluations)
    Assert.InRange(found.Value, 0.0, 1e-12)
    Expect.equal (found.Best, List.ofSeq found.History) ((run 3).Best, List.ofSeq (run 3).History)

[<Fact>]
let ``a full covariance follows a narrow slanted valley that independent coordinates cannot`` () =
    let valley (x: float[]) = 1e6 * pown (x[0] - x[1]) 2 + pown (x[0] + x[1] - 4.0) 2
    let full = small (Family.multivariateNormal [ 0.0; 0.0 ] [ [ 9.0; 0.0 ]; [ 0.0; 9.0 ] ])
    Assert.InRange((minimize valley full).Value, 0.0, 1e-10)
    Assert.InRange((minimize valley plane).Value, 1e-10, infinity)

[<Fact>]
let ``categorical choices and a family of one's own find their optima`` () =
    let wanted = [| 2; 0; 3; 1; 3 |]
    let misses (x: int[]) = float (Array.sum (Array.map2 (fun a b -> abs (a - b)) x wanted))
    Expect.equal wanted (minimize misses (small (Family.categorical (List.replicate 5 [ 1.0; 1.0; 1.0; 1.0 ])))).Best

    let fit (xs: float[]) (weights: float[]) =
        let mean = Array.sum (Array.map2 (*) xs weights)
        [| mean; Array.sum (Array.map2 (fun x w -> w * abs (x - mean)) xs weights) |]

    let own =
        small (Family.create (fun p -> Dist.laplace p[0] p[1]) fit [ 0.0; 100.0 ])
        |> minimize (fun x -> abs (x - 60.0))
    Expect.equal StopReason.Degenerate own.Reason
    Assert.InRange(own.Value, 0.0, 1e-6)

[<Fact>]
let ``restarts leave a trap, and under noise the best of their ends is the answer`` () =
    // Ones are rewarded, but two bits that are both off are better still. A small elite settles on either.
    let trap (bits: bool[]) = if bits[0] || bits[1] then (if bits[0] && bits[1] then 5.0 else 10.0) else 0.0
    let hasty =
        CrossEntropy.over (Family.bernoulli [ 0.7; 0.7 ])
        |> CrossEntropy.samples 4
        |> CrossEntropy.smoothing 1.0
    let noisy = Objective.minimizeMean (fun bits -> Dist.normal (trap bits) 0.1) |> Objective.finalSamples 10

    let escapes (method: CrossEntropy<bool[]>) =
        CrossEntropy.optimize (Stop.afterSteps 1500L) noisy method
        |> Rand.map (fun found -> trap found.Best = 0.0)
        |> Rand.array 10
        |> Seeded.eval 1L

    Assert.Contains(false, escapes hasty)
    Assert.DoesNotContain(false, escapes (CrossEntropy.restartAfter 2 hasty))

[<Fact>]
let ``a rejected point is never evaluated, and a penalised one is never the answer`` () =
    let excess (x: float[]) = x[0] + x[1] - 1.0
    let guarded (x: float[]) = if excess x > 0.0 then failwith "Evaluated outside." else bowl x

    for found in
        [ plane |> CrossEntropy.subjectTo (fun x -> excess x <= 0.0) |> minimize guarded
          plane |> CrossEntropy.penalty (fun x -> 10.0 * excess x) |> minimize bowl ] do
        Assert.InRange(found.Value, 0.5, 0.501)
        Expect.equal found.Value (bowl found.Best)

    Assert.True(excess (plane |> CrossEntropy.penalty (fun x -> 1e-9 * excess x) |> minimize bowl).Best <= 0.0)

[<Fact>]
let ``constraints that never hold and objectives with no limit end in a clear failure`` () =
    Assert.Contains(
        "violated a constraint",
        failure (fun () -> plane |> CrossEntropy.subjectTo (fun _ -> false) |> minimize bowl)
    )
    Assert.Contains("no penalty", failure (fun () -> plane |> CrossEntropy.penalty (fun _ -> 1.0) |> minimize bowl))
    let outward = small (Family.normal [ 0.0 ] [ 1e150 ]) |> CrossEntropy.smoothing 0.01
    Assert.Contains("became", failure (fun () -> minimize (fun (x: float[]) -> -(abs x[0])) outward))

[<Fact>]
let ``NaN is counted and is never the best (O1)`` () =
    let line = small (Family.truncatedNormal [ -5.0 ] [ 5.0 ] [ 0.0 ] [ 5.0 ])
    let found = line |> minimize (fun x -> if x[0] < 0.0 then nan else pown (x[0] - 1.0) 2)
    Expect.close 1e-6 1.0 found.Best[0]
    Expect.equal [ WarningKind.InvalidValues ] [ for warning in found.Warnings -> warning.Kind ]
    Assert.Contains("finite", failure (fun () -> line |> minimize (fun _ -> nan)))

[<Fact>]
let ``no point leaves the box, be it flat or unbounded (O2)`` () =
    for reach in [ 1.0; Double.MaxValue; infinity ] do
        let inside (x: float[]) = if x[0] = 2.0 && abs x[1] <= reach then 4.0 + x[1] * x[1] else failwith "Outside."
        let found =
            small (Family.truncatedNormal [ 2.0; -reach ] [ 2.0; reach ] [ 2.0; 0.5 ] [ 1.0; 2.0 ])
            |> minimize inside
        Expect.close 1e-12 4.0 found.Value

[<Fact>]
let ``under noise the value is a fresh estimate at the answer`` () =
    let noisy (floor: float) =
        Objective.minimizeMean (fun (x: float[]) ->
            if x[0] < floor then Rand.constant infinity else Dist.normal (bowl x) 1.0)

    for floor in [ -infinity; 1.0 ] do
        let found = CrossEntropy.optimize (Stop.afterSteps 40L) (noisy floor) plane |> Seeded.eval 1L
        Expect.estimates (bowl found.Best) found.Estimate
        Assert.InRange(bowl found.Best, 0.0, 0.5)

[<Fact>]
let ``bad settings are refused by name`` () =
    Expect.refused "count" (fun () -> CrossEntropy.samples 3 plane)
    Expect.refused "share" (fun () -> CrossEntropy.elite 1.0 plane)
    Expect.refused "share" (fun () -> CrossEntropy.smoothing nan plane)
    Expect.refused "share" (fun () -> CrossEntropy.spreadSmoothing 1.1 plane)

[<ReferenceFact>]
let ``the median tour of ftv33 over 20 seeds is within 5% of the shortest`` () =
    let distances = Instances.distances "ftv33.atsp"

    let search =
        CrossEntropy.over (Family.tour distances.Length)
        |> CrossEntropy.samples 2000
        |> CrossEntropy.elite 0.02
        |> CrossEntropy.smoothing 0.3
        |> CrossEntropy.optimize (Stop.whenStalled 10 0.0) (Objective.minimize (Instances.tourLength distances))

    let lengths = [| for seed in 1L .. 20L -> (Seeded.eval seed search).Value |] |> Array.sort
    Assert.InRange(0.5 * (lengths[9] + lengths[10]) / fst (Instances.shortestTour "ftv33.atsp"), 1.0, 1.05)

[<ReferenceFact>]
let ``each uf20 instance is satisfied in most of 20 runs`` () =
    for instance in 1..5 do
        let clauses = Instances.clauses $"uf20-0{instance}.cnf"
        let stop = Stop.any [ Stop.atTarget (float clauses.Length); Stop.afterEvaluations 50_000L ]

        let search =
            CrossEntropy.over (Family.bernoulli (Array.create 20 0.5))
            |> CrossEntropy.samples 200
            |> CrossEntropy.elite 0.02
            |> CrossEntropy.restartAfter 2
            |> CrossEntropy.optimize stop (Objective.maximize (Instances.satisfied clauses))

        let solved = [ 1L .. 20L ] |> List.filter (fun seed -> (Seeded.eval seed search).Reason = StopReason.Target)
        Assert.InRange(solved.Length, 11, 20)
