[<Xunit.Trait("Area", "Studies")>]
module Properties.WhatIfLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties

let private unit = Dist.normal 0.0 1.0
let private normal (name: string) = Uncertain.input name unit

let private under (change: Scenario -> Scenario) (output: Uncertain) =
    (Study.scenarios 16_384L [ change (Scenario.create "changed") ] output |> Seeded.eval 1L)["changed"]

[<Fact>]
let ``a sweep's differences are free of the noise that its scenarios share`` () =
    let noise = Uncertain.compound (Dist.poisson 3.0) (Dist.exponential 1.0)
    let found = Study.sweep 4096L "shift" [ 2.0; 3.5 ] (noise + Uncertain.parameter "shift" 1.0) |> Seeded.eval 1L
    Expect.estimates 6.5 found["shift = 3.5"].Mean
    Expect.close 1e-12 2.5 found["shift = 3.5"].Difference.Value
    Expect.close 1e-12 1.0 (found.Scenarios[0].QuantileDifference 0.9).Value
    Expect.close 1e-12 1.5 (found.Difference("shift = 3.5", "shift = 2")).Value
    Expect.close 1e-12 -1.0 (found.Difference("baseline", "shift = 2")).Value

[<Fact>]
let ``a table marks the thousands of all its numbers or of none`` () =
    let k, m = Uncertain.parameter "k" 1.0, normal "m"
    let amount (size: float) = k * (size + 0.1 * size * m)
    let sweep (size: float) = Study.sweep 64L "k" [ 0.5; 3.0 ] (amount size) |> Seeded.eval 1L |> string
    let study = Study.create [ "small", amount 1e4; "large", amount 1e7 ] |> Study.run 200L |> Seeded.eval 1L

    for text in [ sweep 1e6; string study ] do
        Assert.DoesNotMatch(@"(?<![\d.])\d{4}", text)

    Assert.DoesNotMatch(@"\d,\d", sweep 1e4)

    Expect.equal
        "2030                     2040\n2050  [-1,234.56789, 1.2e-10]\n2060       1,000,000 ± 12,345"
        (Digits.uniformTable
            [ [ "2030"; "2040" ]; [ "2050"; "[-1234.56789, 1.2e-10]" ]; [ "2060"; "1,000,000 ± 12345" ] ])

[<Fact>]
let ``an error that is only rounding prints as 0`` () =
    let noise = 1e6 * normal "m"
    let cost = (690_000.1 + noise) - noise + Uncertain.max (normal "loss") (Uncertain.constant 0.0)
    let study = Study.create [ "cost", cost ] |> Study.run 2000L |> Seeded.eval 1L
    Expect.equal 0.0 (study["cost"].Quantile 0.1).StandardError
    Assert.Contains("690000 ± 0 ", string study)
    let sweep = Study.sweep 4096L "k" [ 1.1 ] (Uncertain.parameter "k" 1.0 + 1e3 + normal "m") |> Seeded.eval 1L
    Assert.Matches(@"0\.1 ± 0 +\[0\.1, 0\.1\]", string sweep)
    Expect.equal "1.0000000000000 ± 0.0000000000010" (Digits.plusMinusOrExact 1.0 1e-12)

[<Fact>]
let ``an input with another distribution keeps its percentile and its correlations`` () =
    let shifted = normal "x" |> under (Scenario.distribution "x" (Dist.normal 1.0 1.0))
    Expect.close 1e-12 1.0 shifted.Difference.Value
    let skewed = normal "x" |> under (Scenario.distribution "x" (Dist.exponential 1.0))
    Expect.estimates (log 10.0 - unit.Quantile 0.9) (skewed.QuantileDifference 0.9)

    let flat = Dist.uniform -1.0 1.0
    let pair = Uncertain.correlated [| [| 1.0; 0.5 |]; [| 0.5; 1.0 |] |] [ "a", unit; "b", flat ]
    let product = (pair[0] * pair[1] |> under (Scenario.distribution "a" flat)).Mean
    Expect.estimates (0.5 / 3.0) product
    Assert.False(Expect.isWithinFiveErrors 0.0 product.StandardError product.Value)

[<Fact>]
let ``a change reaches the terms of a compound sum, and an event's probability`` () =
    let claim = Uncertain.min (Uncertain.draw (Dist.exponential 1.0)) (Uncertain.parameter "limit" 1.0)
    let raised = Uncertain.compound (Dist.poisson 3.0) claim |> under (Scenario.value "limit" 2.0)
    Expect.estimates (3.0 * (exp -1.0 - exp -2.0)) raised.Difference
    let loss = 10.0 * Uncertain.indicator (Condition.chance "flood" 0.3)
    Expect.estimates -2.0 (loss |> under (Scenario.countDistribution "flood" (Dist.bernoulli 0.1))).Difference
    Expect.refused "scenarios" (fun () -> loss |> under (Scenario.value "fire" 0.0))

/// E max(mean + sd Z, 0).
let private positivePart (mean: float) (sd: float) = mean * unit.Cdf(mean / sd) + sd * exp (unit.LogDensity(mean / sd))

let private options =
    [ "wait", Uncertain.constant 0.0; "build", 0.5 + normal "x" + 2.0 * normal "y" + 0.0 * normal "idle" ]

[<Fact>]
let ``the value of information is that of the normal loss integral`` () =
    let partial = Study.valueOfInformation 200_000L [ "x" ] options |> Seeded.eval 1L
    let perfect = Study.valueOfPerfectInformation 16_384L options |> Seeded.eval 1L
    Expect.estimates (positivePart 0.5 1.0 - 0.5) partial.Value
    Expect.estimates (positivePart 0.5 (sqrt 5.0) - 0.5) perfect.Value
    Assert.False(Expect.isWithinFiveErrors perfect.Value.Value partial.Value.StandardError partial.Value.Value)
    Expect.equal "build" partial.BestOption
    Expect.estimates 0.5 (partial.Mean "build")

[<Fact>]
let ``the interval allows for the bias of nested simulation where learning is worth nothing`` () =
    let noise = Uncertain.draw (Rand.map id unit)
    let tied = [ "wait", Uncertain.constant 0.0; "build", noise + 0.0 * normal "idle" ]
    let found = (Study.valueOfInformation 50_000L [ "idle" ] tied |> Seeded.eval 1L).Value
    Assert.True((found.Interval(1.0 - 1e-6)).Contains 0.0)

let private rare (condition: Condition) =
    Study.rareEventWith
        (Tuning.defaults |> Tuning.samples 2000 |> Tuning.mixtureComponents 4)
        (Budget.samples 10_000L)
        condition
    |> Seeded.eval 1L

[<Fact>]
let ``a linear limit state has its exact probability and design point`` () =
    let load, strength =
        Uncertain.input "load" (Dist.normal 10.0 3.0), Uncertain.input "strength" (Dist.normal 35.0 4.0)
    let found = rare (strength .< load)
    Expect.estimates (unit.Cdf -5.0) found.Probability
    Assert.False(Expect.isWithinFiveErrors (unit.Cdf -4.9) found.Probability.StandardError found.Probability.Value)
    Expect.close 1e-3 19.0 found.DesignPoint["load"]
    Expect.close 1e-3 19.0 found.DesignPoint["strength"]

[<Fact>]
let ``the margin follows and, or and not, in any units`` () =
    let x, y = normal "x", 1e6 * normal "y"
    let tail = unit.Cdf -4.0
    Expect.estimates (2.0 * tail - tail * tail) (rare (Condition.not ((x .< 4.0) &&& (y .< 4e6)))).Probability
    let both = rare ((y .> 2e6) &&& Condition.chance "valve fails" 1e-5)
    Expect.estimates (1e-5 * unit.Cdf -2.0) both.Probability
    Expect.equal 1.0 both.DesignPoint["valve fails"]

[<Fact>]
let ``a tie counts as its comparison says`` () =
    let distribution = Dist.poisson 2.0
    let count = Uncertain.countInput "count" distribution
    Expect.estimates (1.0 - distribution.Cdf 12) (rare (count .> 12.0)).Probability
    Expect.estimates (1.0 - distribution.Cdf 11) (rare (count .>= 12.0)).Probability
