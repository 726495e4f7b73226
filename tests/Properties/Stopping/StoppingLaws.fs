[<Xunit.Trait("Area", "Stopping")>]
module Properties.StoppingLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private put (time: float) (price: float) : float = exp (-0.06 * time) * max (40.0 - price) 0.0
let private stock: RandomProcess<float> = RandomProcess.geometricBrownian 36.0 0.06 0.2
let private quarters: TimeGrid = TimeGrid.uniform 1.0 4
let private bermudan: StoppingProblem<float> = OptimalStopping.create quarters put stock

let private fitted (paths: int) (problem: StoppingProblem<'T>) : StoppingRule<'T> =
    problem |> OptimalStopping.fittingPaths paths |> OptimalStopping.fit |> Seeded.eval 1L

let private valued (paths: int) (problem: StoppingProblem<'T>) : Estimate =
    problem
    |> OptimalStopping.fittingPaths paths
    |> OptimalStopping.lowerBound (Budget.samples 10_000L)
    |> Seeded.eval 1L

/// Independent uniform offers. With n left the value v(n) satisfies v(n + 1) = (1 + v(n)^2) / 2 (Moser's problem).
let private offers: Rand<SamplePath<float>> = Rand.array 4 Rand.uniform |> Rand.map (SamplePath.ofValues quarters)

let private offerValues: float list = List.scan (fun value _ -> (1.0 + value * value) / 2.0) 0.0 [ 1..4 ]

/// With a reward of the Wiener process itself at time 1 and of 0 at time 2, the value is the mean of max(W(1), 0).
let private keepOrDrop (time: float) (state: float) : float = if time < 1.5 then state else 0.0

[<Fact>]
let ``the rule for independent offers has the exact thresholds and value, also when rewards are negative`` () =
    for shift in [ 0.0; -5.0 ] do
        let rule = OptimalStopping.ofPaths (fun _ offer -> offer + shift) offers |> fitted 20_000

        for left in 1..3 do
            let time, threshold = 1.0 - 0.25 * float left, offerValues[left]
            // An offer's standard deviation is under 0.3, and the fit has seven terms.
            Expect.withinFiveErrors
                (threshold + shift)
                (0.3 * sqrt (7.0 / 20_000.0))
                (rule.ContinuationValue(time, 0.5))
            Assert.True(rule.ShouldStop(time, threshold + 0.03) && not (rule.ShouldStop(time, threshold - 0.03)))

        let value = OptimalStopping.payoff rule |> Estimate.mean (Budget.samples 20_000L) |> Seeded.eval 2L
        Expect.estimates (offerValues[4] + shift) value
        Assert.False(Expect.isWithinFiveErrors (0.8 + shift) value.StandardError value.Value, "A prophet earns 0.8.")

[<ReferenceFact>]
let ``rules for the reference puts lose less than 0.02`` () =
    for row in Reference.rows "finance/bermudan_put.csv" do
        let source = RandomProcess.geometricBrownian (row.Float "spot") (row.Float "rate") (row.Float "vol")
        let dates = TimeGrid.uniform (row.Float "maturity") (row.Int "exercise_dates")
        let rule = OptimalStopping.create dates put source |> fitted 15_000
        let reduced = OptimalStopping.payoff rule |> VarianceReduction.sobol 2048
        let value = Estimate.mean (Budget.samples 16L) reduced |> Seeded.eval 2L
        let slack = 5.0 * value.StandardError
        Assert.InRange(row.Float "price" - value.Value, -slack, 0.02 + slack)
        Assert.True(value.Value - slack > row.Float "european")

[<Fact>]
let ``an overfitted rule still gives a lower bound`` () =
    // Every rule for a martingale is worth its start, whatever it earns on its own fitting paths.
    let problem = OptimalStopping.create (TimeGrid.uniform 1.0 20) (fun _ state -> state) RandomProcess.wiener
    Expect.estimates 0.0 (valued 60 problem)

[<Fact>]
let ``the dual bound recovers the optimal value from a good rule and from a poor one`` () =
    let problem = OptimalStopping.create (TimeGrid.uniform 2.0 2) keepOrDrop RandomProcess.wiener
    let bounds (rule: StoppingRule<float>) =
        OptimalStopping.bounds (Budget.samples 20_000L) 20_000 1 rule |> Seeded.eval 2L
    let exact = 1.0 / sqrt (2.0 * Math.PI)
    let good = bounds (fitted 1000 problem)
    Expect.estimates exact good.Lower
    Expect.equal 0.0 good.Gap.Value

    // Against the squared process, a constant basis stops when the reward is above its overall mean.
    let squared = fun (time: float) (state: float) -> if time < 1.5 then 2.0 * state * state else state * state
    let constant =
        OptimalStopping.create (TimeGrid.uniform 2.0 2) squared RandomProcess.wiener
        |> OptimalStopping.basis [ (fun _ -> 1.0) ]

    // The optimal value is E max(2 Z^2, Z^2 + 1) = 2 + 2 phi(1). One path gives an arbitrary threshold.
    let optimal = 2.0 + 2.0 * exact * exp -0.5
    let poor =
        [ 1L .. 8L ]
        |> List.map (fun seed -> OptimalStopping.fit (OptimalStopping.fittingPaths 1 constant) |> Seeded.eval seed)
    let worst = poor |> List.maxBy (fun rule -> abs (log (rule.ContinuationValue(1.0, 1.0) / 2.0)))
    let found = OptimalStopping.bounds (Budget.samples 200_000L) 3000 200 worst |> Seeded.eval 2L
    Expect.estimates optimal found.Upper
    Assert.True(found.Lower.Value + 5.0 * found.Lower.StandardError < optimal)

[<Fact>]
let ``a rare loss is avoided by stopping for nothing`` () =
    let reward (time: float) (state: float) = if time > 1.5 && state > 4.5 then -1000.0 else 0.0
    let rule = OptimalStopping.create (TimeGrid.uniform 2.0 2) reward RandomProcess.wiener |> fitted 30_000
    Assert.True(rule.ShouldStop(1.0, 3.0))

[<Fact>]
let ``the units of the state and the reward do not matter`` () =
    let plain = valued 2000 bermudan

    for scale in [ 1e-100; 1e-6; 1e6; 1e100 ] do
        let scaled = RandomProcess.geometricBrownian (36.0 * scale) 0.06 0.2
        let problem = OptimalStopping.create quarters (fun time price -> scale * put time (price / scale)) scaled
        Expect.close 1e-9 (scale * plain.Value) (valued 2000 problem).Value

[<Fact>]
let ``collinear and constant basis functions change nothing`` () =
    let valueWith (functions: (float -> float) list) =
        (bermudan |> OptimalStopping.basis functions |> valued 2000).Value
    let square (x: float) = x * x
    let redundant = [ id; square; (fun _ -> 7.0); (fun x -> 1e9 * x); (fun x -> square (x - 3.0)); (fun _ -> 0.0) ]
    Expect.close 1e-9 (valueWith [ id; square ]) (valueWith redundant)
    Assert.NotEqual(valueWith [ id; square ], valueWith [ (fun _ -> 1.0) ])

[<Fact>]
let ``a certain path is stopped at its best time`` () =
    let hill (time: float) (_: 'T) = -1.0 - abs (time - 0.5)
    let still = RandomProcess.brownian 3.0 0.0 0.0
    let stillPair = RandomProcess.correlatedBrownian [ 1.0; 1.0 ] [ 0.0; 0.0 ] [ [ 0.0; 0.0 ]; [ 0.0; 0.0 ] ]
    Expect.equal -1.0 (OptimalStopping.create quarters hill still |> valued 100).Value
    Expect.equal -1.0 (OptimalStopping.create quarters hill stillPair |> valued 100).Value

[<Fact>]
let ``one date, or a reward that forbids stopping early, gives the European price`` () =
    let european = 3.844307792
    let lockedOut (time: float) (price: float) = if time < 1.0 then -infinity else put time price
    Expect.estimates european (OptimalStopping.create (TimeGrid.uniform 1.0 1) put stock |> valued 100)
    Expect.estimates european (OptimalStopping.create quarters lockedOut stock |> valued 100)
    let early = valued 2000 bermudan
    Assert.False(Expect.isWithinFiveErrors european early.StandardError early.Value)

[<Fact>]
let ``a put that is deep in the money is exercised at time 0, and one far out of it is worth nothing`` () =
    let from (spot: float) =
        OptimalStopping.create (TimeGrid.withZero quarters) put (RandomProcess.geometricBrownian spot 0.06 0.2)

    Expect.equal 30.0 (valued 1000 (from 10.0)).Value
    Expect.equal 0.0 (valued 1000 (from 4000.0)).Value
    let rule = fitted 1000 (from 65.0)

    for time in [ 0.0; 0.25; 0.5; 0.75 ] do
        Assert.True(Double.IsFinite(rule.ContinuationValue(time, 39.0)))
        Assert.InRange(rule.ContinuationValue(time, 65.0), -0.05, 0.05)

[<Fact>]
let ``the continuation value before the last date is the European price, in and out of the money`` () =
    let rule = fitted 30_000 bermudan
    let normal = Dist.normal 0.0 1.0

    for price in [ 32.0; 38.0; 42.0 ] do
        let d = (log (price / 40.0) + 0.08 * 0.25) / 0.1
        let exact = exp -0.045 * (40.0 * exp -0.015 * normal.Cdf(0.1 - d) - price * normal.Cdf -d)
        Expect.withinFiveErrors exact (3.0 * sqrt (7.0 / 30_000.0)) (rule.ContinuationValue(0.75, price))

[<Fact>]
let ``a rule's decisions, stopping times, rewards and payoff agree`` () =
    // With this many paths the regressions use every power.
    let rule = fitted 100_000 bermudan

    for seed in 1L .. 200L do
        let path = Seeded.eval seed bermudan.Paths
        let stops (k: int) = rule.ShouldStop(quarters.Times[k], path[k])
        let first = List.find stops [ 0..3 ]
        Expect.equal quarters.Times[first] (rule.StoppingTime path)
        Expect.equal (put quarters.Times[first] path[first]) (rule.RewardOn path)
        Expect.equal (rule.RewardOn path) (Seeded.eval seed (OptimalStopping.payoff rule))
        let reward = put 0.25 path[0]
        Expect.equal (reward > 0.0 && reward >= rule.ContinuationValue(0.25, path[0])) (stops 0)

[<Fact>]
let ``a vector state finds the coordinate that predicts the reward`` () =
    // The reward at time 2 is the last coordinate, a martingale, so the value is the mean of max(W(1), 0).
    for dimension in [ 2; 5; 12 ] do
        let identity = Array.init dimension (fun i -> Array.init dimension (fun j -> if i = j then 1.0 else 0.0))
        let zeros = Array.zeroCreate<float> dimension
        let source = RandomProcess.correlatedBrownian zeros zeros identity
        let reward (time: float) (state: float[]) = if time < 1.5 then 0.0 else Array.last state
        Expect.estimates
            (1.0 / sqrt (2.0 * Math.PI))
            (OptimalStopping.create (TimeGrid.uniform 2.0 2) reward source |> valued 8000)

[<Fact>]
let ``scan gives the running states`` () =
    let path = SamplePath.ofValues quarters [ 4.0; 8.0; 0.0; 1.0 ]
    let sums = SamplePath.scan (fun sum time value -> sum + time * value) 10.0 path
    Expect.equal [| 11.0; 15.0; 15.0; 16.0 |] (SamplePath.toArray sums)

[<Fact>]
let ``threads change no bit of a fit or its bounds`` () =
    let model =
        OptimalStopping.fit (OptimalStopping.fittingPaths 4500 bermudan)
        |> Rand.bind (fun rule ->
            OptimalStopping.bounds (Budget.samples 500L) 50 20 rule
            |> Rand.map (fun bounds -> rule.ContinuationValue(0.25, 35.0), bounds.Lower, bounds.Upper))

    Expect.equal (Seeded.onThreads 1 1L model) (Seeded.onThreads 3 1L model)

[<Fact>]
let ``a fit can be cancelled`` () =
    use source = new CancellationTokenSource()
    let calls = ref 0

    let reward (time: float) (price: float) =
        if Interlocked.Increment &calls.contents = 5000 then source.Cancel()
        put time price

    let execution = Execution.defaults |> Execution.threads 1 |> Execution.cancellation source.Token
    let model = OptimalStopping.create quarters reward stock |> OptimalStopping.fit
    Expect.raises<OperationCanceledException>(fun () -> Rand.evalWith execution (Rng.ofSeed 1) model |> ignore)
    |> ignore
    Assert.InRange(calls.Value, 5000, 5004)

[<Fact>]
let ``bad input is refused by name`` () =
    let rule = fitted 100 bermudan
    let elsewhere = RandomProcess.sample (TimeGrid.uniform 2.0 4) stock
    let mixed = Rand.chance 0.5 |> Rand.bind (fun heads -> if heads then elsewhere else bermudan.Paths)

    for bad in [ nan; infinity; -infinity ] do
        Expect.refused "reward" (fun () -> OptimalStopping.create quarters (fun _ _ -> bad) stock |> fitted 100)

    Expect.refused "functions" (fun () -> bermudan |> OptimalStopping.basis [ (fun _ -> nan) ] |> fitted 100)
    Expect.refused "paths" (fun () -> OptimalStopping.ofPaths put mixed |> fitted 100)
    Expect.refused "problem" (fun () ->
        OptimalStopping.ofPaths (fun _ _ -> 1.0) (Rand.map (SamplePath.map int) offers) |> fitted 100)
    Expect.refused "problem" (fun () ->
        OptimalStopping.create (TimeGrid.uniform 1.0 100) put stock |> fitted 100_000_000)
    Expect.refused "path" (fun () -> rule.RewardOn(Seeded.eval 1L elsewhere))

    for time in [ 0.3; -1.0; 1.1; nan ] do
        Expect.refused "time" (fun () -> rule.ShouldStop(time, 36.0))

    Expect.refused "rule" (fun () ->
        OptimalStopping.ofPaths put offers |> fitted 100 |> OptimalStopping.bounds Budget.defaults 10 10)

[<Fact>]
let ``a put below a bond's floor is used only if it is worth more after discounting`` () =
    let putsAt (rate: float) =
        let reward (time: float) (price: float) =
            exp (-rate * time)
            * (if time < 3.0 then 96.0
               elif time < 5.0 then 98.0
               else max 100.0 price)

        let shares = RandomProcess.geometricBrownian 70.0 rate 0.2
        let rule = OptimalStopping.create (TimeGrid.ofTimes [ 2.0; 4.0; 5.0 ]) reward shares |> fitted 4000
        [ rule.ShouldStop(2.0, 55.0); rule.ShouldStop(4.0, 50.0) ]

    Expect.equal [ true; true ] (putsAt 0.05)
    Expect.equal [ false; false ] (putsAt 0.01)
