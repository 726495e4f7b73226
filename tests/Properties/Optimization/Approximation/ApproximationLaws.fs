[<Xunit.Trait("Area", "Optimization")>]
module Properties.ApproximationLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// The squared distance to N(3, 1), whose mean is least at 3.
let private distance =
    Objective.minimizeMean (fun (x: float[]) -> Dist.normal 3.0 1.0 |> Rand.map (fun y -> (x[0] - y) ** 2.0))
    |> Objective.finalSamples 2

let private gradient (x: float[]) = Dist.normal 3.0 1.0 |> Rand.map (fun y -> [| 2.0 * (x[0] - y) |])
let private harmonic = StochasticApproximation.ofGains (StepSize.power 0.5 1.0)
let private reach = StepSize.constant 0.1
let private squares (x: float[]) = x |> Array.sumBy (fun value -> value * value)
let private kinds (found: Optimum<'X>) = Warned.kinds found.Warnings

let private squaredErrors (search: Rand<Optimum<float[]>>) =
    Rand.array 600 search
    |> Seeded.onThreads 1 1L
    |> Array.map (fun found -> (found.Best[0] - 3.0) ** 2.0)

[<Fact>]
let ``step sizes follow their formulas`` () =
    Expect.equal 0.5 ((StepSize.power 2.0 0.5).At 16L)
    Expect.equal 0.5 ((StepSize.power 2.0 0.5 |> StepSize.skip 15).At 1L)
    Expect.equal 7.0 ((StepSize.ofFunction float).At 7L)

[<Fact>]
let ``with harmonic gains and common numbers each method is the sample mean`` () =
    let stop = Stop.afterSteps 20L

    for search in
        [ StochasticApproximation.robbinsMonro gradient
          StochasticApproximation.kieferWolfowitz reach
          StochasticApproximation.randomDirections reach ] do
        Expect.mean (1.0 / 20.0) (squaredErrors (search stop distance [ 1000.0 ] harmonic))

[<Fact>]
let ``independent runs add the noise of the objective to each difference`` () =
    let objective = Objective.minimizeMean (fun (x: float[]) -> Dist.normal ((x[0] - 3.0) ** 2.0) 1.0)
    let search =
        StochasticApproximation.kieferWolfowitz reach (Stop.afterSteps 10L) (Objective.finalSamples 2 objective)
    Assert.InRange(Array.max (squaredErrors (search [ 0.0 ] harmonic)), 0.0, 1e-20)
    // Each slope has variance 2 / 0.2^2, and the error is half of their mean.
    Expect.mean (50.0 / 4.0 / 10.0) (squaredErrors (search [ 0.0 ] (StochasticApproximation.independentRuns harmonic)))

[<Fact>]
let ``averaging gives the mean of the iterates after the given step`` () =
    // At a gain of 1/2, each iterate is a fresh draw.
    let restless = StochasticApproximation.ofGains (StepSize.constant 0.5)
    let search = StochasticApproximation.robbinsMonro gradient (Stop.afterSteps 12L) distance [ 1000.0 ]
    Expect.mean 1.0 (squaredErrors (search restless))
    Expect.mean 0.5 (squaredErrors (search (StochasticApproximation.averageAfter 10L restless)))

[<Fact>]
let ``a projection keeps the answer in its set when maximising`` () =
    let ontoDisc (x: float[]) = x |> Array.map (fun value -> value / max 1.0 (sqrt (squares x)))
    let settings = StochasticApproximation.ofGains (StepSize.constant 0.1) |> StochasticApproximation.project ontoDisc
    let objective = Objective.maximize (fun (x: float[]) -> 3.0 * x[0] + 4.0 * x[1])

    for search in
        [ StochasticApproximation.robbinsMonro (fun _ -> Rand.constant [| 3.0; 4.0 |])
          StochasticApproximation.kieferWolfowitz reach ] do
        let found = search (Stop.whenDegenerate 1e-12) objective [ -1.0; 0.0 ] settings |> Seeded.eval 1L
        Expect.close 1e-12 5.0 found.Value

let private guarded (x: float[]) =
    Expect.equal 2.0 x[0]
    Assert.InRange(x[1], -1.0, 1.0)
    squares x

[<Fact>]
let ``differences never leave the box`` () =
    let settings = harmonic |> StochasticApproximation.within [ 2.0; -1.0 ] [ 2.0; 1.0 ]

    for search in [ StochasticApproximation.kieferWolfowitz; StochasticApproximation.randomDirections ] do
        let found = search reach (Stop.afterSteps 1000L) (Objective.minimize guarded) [ 2.0; 1.0 ] settings
        Expect.close 1e-8 4.0 (Seeded.eval 1L found).Value

[<Fact>]
let ``a step into NaN is undone`` () =
    let search (valueAt: float[] -> float) =
        StochasticApproximation.ofGains (StepSize.power 2.0 0.6)
        |> StochasticApproximation.kieferWolfowitz reach (Stop.afterSteps 200L) (Objective.minimize valueAt) [ 4.0 ]
        |> Seeded.eval 1L

    let found = search (fun x -> if x[0] < 0.0 then nan else (x[0] - 1.0) ** 2.0)
    Expect.close 1e-9 1.0 found.Best[0]
    Expect.equal [ WarningKind.StepsUndone; WarningKind.InvalidValues ] (kinds found)
    Expect.raises<InvalidOperationException>(fun () -> search (fun _ -> nan) |> ignore) |> ignore

[<Fact>]
let ``the counterpart is the sample mean, and its gap is that of theory`` () =
    for solver in [ id; StochasticCounterpart.byBfgs ] do
        let settings = StochasticCounterpart.ofScenarios 10 |> StochasticCounterpart.batches 10 |> solver
        let runs = StochasticCounterpart.solve distance [ 0.0 ] settings |> Rand.array 100 |> Seeded.onThreads 1 1L
        let gaps = runs |> Array.map (fun found -> (found.Optimum.Best[0] - 3.0) ** 2.0)
        Expect.mean 0.1 gaps
        // A batch's gap is the squared distance between the solution and the batch's mean.
        Expect.mean 0.1 (Array.map2 (fun (found: CounterpartSolution) gap -> found.Gap.Value - gap) runs gaps)
        let covered =
            Array.map2 (fun (found: CounterpartSolution) gap -> gap <= (found.GapInterval 0.95).Upper) runs gaps
        Assert.InRange(covered |> Array.filter id |> Array.length, 95 - 11, 100)
        Assert.All(runs, fun found -> Expect.equal StopReason.Stalled found.Optimum.Reason)

[<Fact>]
let ``scenarios stay fixed when the number of draws depends on the point`` () =
    let claims (x: float[]) = Dist.poisson x[0] |> Rand.bind (fun n -> Rand.array n Rand.uniform) |> Rand.map Array.sum

    let rising (cost: float[] -> float) (start: float[]) =
        let costs = [ for x in 1.0..0.01..2.0 -> cost [| x |] ]
        Expect.equal (List.sort costs) costs
        Assert.True(List.last costs > costs.Head)
        start

    let search =
        StochasticCounterpart.ofScenarios 200
        |> StochasticCounterpart.batches 2
        |> StochasticCounterpart.bySolver rising
        |> StochasticCounterpart.solve (Objective.minimizeMean claims) [ 1.5 ]

    Expect.equal (string (Seeded.onThreads 1 1L search)) (string (Seeded.onThreads 4 1L search))

[<Fact>]
let ``the counterpart keeps to its box and passes over NaN`` () =
    for solver in [ id; StochasticCounterpart.byBfgs ] do
        let solve
            (valueAt: float[] -> float)
            (start: float list)
            (constrain: StochasticCounterpart -> StochasticCounterpart)
            =
            StochasticCounterpart.ofScenarios 3
            |> solver
            |> constrain
            |> StochasticCounterpart.solve (Objective.maximizeMean (fun x -> Dist.normal (-valueAt x) 1.0)) start
            |> Seeded.eval 1L

        let boxed = solve guarded [ 2.0; 1.0 ] (StochasticCounterpart.within [ 2.0; -1.0 ] [ 2.0; 1.0 ])
        Expect.close 1e-6 4.0 (squares boxed.Optimum.Best)
        Expect.estimates -4.0 boxed.Optimum.Estimate
        let holed (x: float[]) = if x[0] < 0.9 then Rand.constant nan else Rand.constant ((x[0] - 1.0) ** 2.0)
        let settings = StochasticCounterpart.ofScenarios 1 |> solver
        let found = StochasticCounterpart.solve (Objective.minimizeMean holed) [ 5.0 ] settings |> Seeded.eval 1L
        Expect.close 1e-4 1.0 found.Optimum.Best[0]
        let hopeless = StochasticCounterpart.solve (Objective.minimizeMean holed) [ -5.0 ] settings
        Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 1L hopeless |> ignore) |> ignore

[<Fact>]
let ``a solver that never settles is reported`` () =
    let found =
        StochasticCounterpart.ofScenarios 1
        |> StochasticCounterpart.bySolver (fun _ start -> [| start[0] - 1.0 |])
        |> StochasticCounterpart.solve (Objective.minimizeMean (fun x -> Dist.normal (Array.head x) 1.0)) [ 0.0 ]
        |> Seeded.eval 1L

    Expect.equal (StopReason.Cap, [ WarningKind.BudgetSpent ]) (found.Optimum.Reason, kinds found.Optimum)

[<Fact>]
let ``bad approximation settings are refused by name`` () =
    let stop = Stop.afterSteps 1L
    Expect.refused "exponent" (fun () -> StepSize.power 1.0 2.0)
    Expect.refused "sizeAt" (fun () -> (StepSize.ofFunction (fun _ -> 0.0)).At 1L)
    let boxed = StochasticApproximation.within [ 0.0 ] [ infinity ] harmonic

    for start in [ [ -1.0 ]; [ nan ]; [ 1.0; 1.0 ] ] do
        Expect.refused "start" (fun () -> StochasticApproximation.kieferWolfowitz reach stop distance start boxed)

    let tooShort = StochasticApproximation.robbinsMonro gradient stop distance [ 0.0; 0.0 ] harmonic
    Expect.refused "gradient" (fun () -> Seeded.eval 1L tooShort)
    let settings = StochasticCounterpart.ofScenarios 5
    Expect.refused "count" (fun () -> StochasticCounterpart.batches 1 settings)
    Expect.refused "objective" (fun () -> StochasticCounterpart.solve (Objective.minimize squares) [ 0.0 ] settings)
