[<Xunit.Trait("Area", "Filtering")>]
module Properties.ExactFilterLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private scalar (mean: float) (variance: float) = Dist.multivariateNormal [ mean ] [ [ variance ] ]

/// A random walk from N(mean, first) with steps of variance `level`, seen through noise of variance `error`.
let localLevel (mean: float) (first: float) (level: float) (error: float) : LinearGaussian =
    LinearGaussian.create (scalar mean first) [ [ 1.0 ] ] (scalar 0.0 level) [ [ 1.0 ] ] (scalar 0.0 error)

[<ReferenceFact>]
let ``the Kalman filter matches the reference on the Nile`` () =
    let flows = Reference.rows "problems/nile.csv" |> Array.map (fun row -> [| row.Float "flow" |])
    let run = Kalman.run flows (localLevel 1000.0 1e6 1469.1 15099.0)
    Expect.close 1e-13 -640.380540820731 run.LogLikelihood

    for t, row in Array.indexed (Reference.rows "problems/nile_kalman.csv") do
        for name, distribution in [ "predicted", run.Predicted[t]; "filtered", run.Filtered[t] ] do
            Expect.close 1e-13 (row.Float $"{name}_mean") distribution.Mean[0]
            Expect.close 1e-13 (row.Float $"{name}_variance") distribution.Covariance[0, 0]

/// A position and a velocity from a known start, which one random kick a step moves. The position is observed.
let private kicked: LinearGaussian =
    LinearGaussian.create
        (Dist.multivariateNormal [ 1.0; 2.0 ] [ [ 0.0; 0.0 ]; [ 0.0; 0.0 ] ])
        [ [ 1.0; 1.0 ]; [ 0.0; 1.0 ] ]
        (Dist.multivariateNormal [ 0.0; 0.0 ] [ [ 0.25; 0.5 ]; [ 0.5; 1.0 ] ])
        [ [ 1.0; 0.0 ] ]
        (scalar 0.5 2.0)

[<Fact>]
let ``the smoother is the joint normal distribution given the data, with singular noise and a gap`` () =
    // The position at time t is 1 + 2t plus (t - k - 1/2) times each earlier kick k.
    let covariance (s: int) (t: int) =
        List.sum [ for k in 0 .. min s t - 1 -> (float (s - k) - 0.5) * (float (t - k) - 0.5) ]
    let seen = [ 0, 1.2; 1, 4.0; 3, 6.5; 4, 11.0 ]
    let run = Kalman.run [| [| 1.2 |]; [| 4.0 |]; [||]; [| 6.5 |]; [| 11.0 |] |] kicked

    for t in 1..4 do
        let times = List.indexed (t :: List.map fst seen)

        let joint =
            Dist.multivariateNormal
                [ for i, s in times -> 1.0 + 2.0 * float s + (if i > 0 then 0.5 else 0.0) ]
                [ for i, s in times -> [ for j, u in times -> covariance s u + (if i = j && i > 0 then 2.0 else 0.0) ] ]

        let exact = joint.Conditional([ 1..4 ], List.map snd seen)
        Expect.close 1e-12 exact.Mean[0] run.Smoothed[t].Mean[0]
        Expect.close 1e-12 exact.Covariance[0, 0] run.Smoothed[t].Covariance[0, 0]
        Expect.close 1e-12 (joint.Marginal([ 1..4 ]).LogDensity(Array.ofList (List.map snd seen))) run.LogLikelihood

[<Fact>]
let ``a vague prior does not cancel the first variance`` () =
    let run = Kalman.run [| [| 3.0 |] |] (localLevel 0.0 1e18 1.0 1.0)
    Expect.close 1e-12 1.0 run.Filtered[0].Covariance[0, 0]

[<Fact>]
let ``a linear model's own tracks have the likelihood that the Kalman filter gives`` () =
    let model = LinearGaussian.toStateSpace kicked
    let track = StateSpace.simulate 5 model |> Seeded.eval 1L
    let data = track.Observations |> Array.updateAt 2 [||]
    let exact = (Kalman.run data kicked).LogLikelihood
    let estimates = ParticleFilter.logLikelihood 100 data model |> Rand.array 200 |> Seeded.eval 1L
    Expect.mean 1.0 (estimates |> Array.map (fun estimate -> exp (estimate - exact)))
    // The last observation is 9.5 plus the kicks and the error.
    let lasts = StateSpace.simulate 5 model |> Rand.array 2000 |> Seeded.eval 2L
    Expect.mean 23.0 (lasts |> Array.map (fun other -> pown (other.Observations[4][0] - 9.5) 2))

let private rows = [| [| 0.7; 0.3; 0.0 |]; [| 0.1; 0.6; 0.3 |]; [| 0.5; 0.0; 0.5 |] |]
let private start = [| 0.2; 0.0; 0.8 |]
let private emits (state: int) (count: int) = (Dist.poisson (1.0 + 2.0 * float state)).LogDensity count

[<Law(MaxTest = 20)>]
let ``forward-backward agrees with a sum over every path`` (a: byte) (b: byte) (c: byte) (d: byte) =
    let data = [| for count in [ a; b; c; d ] -> int count % 9 |]
    let run = ForwardBackward.run data start emits (FiniteChain.ofMatrix rows)
    let paths = [ for code in 0..80 -> [| code % 3; code / 3 % 3; code / 9 % 3; code / 27 |] ]

    let mass (upTo: int) (t: int) (states: int list) =
        paths
        |> List.filter (fun path -> List.contains path[t] states)
        |> List.sumBy (fun path ->
            let prior = Array.pairwise path |> Array.fold (fun p (i, j) -> p * rows[i][j]) start[path[0]]
            prior * exp (List.sum [ for s in 0..upTo -> emits path[s] data[s] ]))

    Expect.close 1e-12 (log (mass 3 0 [ 0..2 ])) run.LogLikelihood

    for t, state in List.allPairs [ 0..3 ] [ 0..2 ] do
        Expect.close 1e-12 (mass t t [ state ] / mass t t [ 0..2 ]) (run.Filtered[t][state])
        Expect.close 1e-12 (mass 3 t [ state ] / mass 3 t [ 0..2 ]) (run.Smoothed[t][state])

[<Fact>]
let ``forward-backward keeps a state whose probability underflows, and reports impossible data`` () =
    let run data =
        ForwardBackward.run
            data
            [ 0.5; 0.5 ]
            (fun i (y: float[]) -> y[i])
            (FiniteChain.ofMatrix [ [ 1.0; 0.0 ]; [ 0.0; 1.0 ] ])
    let far = run [| [| 0.0; -2000.0 |]; [| -infinity; 0.0 |] |]
    Expect.close 1e-15 (log 0.5 - 2000.0) far.LogLikelihood
    Expect.equal [ 0.0; 1.0 ] (List.ofSeq far.Smoothed[0])
    let never = run [| [| 0.0; -infinity |]; [| -infinity; 0.0 |] |]
    Expect.equal (-infinity, 1L, 1) (never.LogLikelihood, never.CollapsedAt.Value, never.Filtered.Count)
    Expect.refused "logLikelihood" (fun () -> run [| [| nan; 0.0 |] |])

[<Fact>]
let ``faulty exact models are refused by name`` () =
    let unit = scalar 0.0 1.0
    Expect.refused "transition" (fun () -> LinearGaussian.create unit [ [ 1.0; 0.0 ] ] unit [ [ 1.0 ] ] unit)
    Expect.refused "measurement" (fun () -> LinearGaussian.create unit [ [ 1.0 ] ] unit [ [ 1.0 ]; [ 1.0 ] ] unit)
    Expect.refused "observations" (fun () -> Kalman.run [| [| infinity |] |] kicked)
    Expect.refused "observations" (fun () -> Kalman.run [| [| 1.0; 2.0 |] |] kicked)
    Expect.refused "first" (fun () -> ForwardBackward.run [| 1 |] [ 1.0 ] emits (FiniteChain.ofMatrix rows))
    let explosive = LinearGaussian.create unit [ [ 1e200 ] ] unit [ [ 1.0 ] ] unit
    Expect.raises<InvalidOperationException>(fun () -> Kalman.run [| [||]; [||] |] explosive |> ignore)
    |> ignore
