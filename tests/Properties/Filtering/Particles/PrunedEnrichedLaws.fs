[<Xunit.Trait("Area", "Filtering")>]
module Properties.PrunedEnrichedLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private unweighted (state: 'S) : Rand<Weighted<'S>> = Rand.constant (Weighted(state, 0.0))

let private walks (tours: int) (dimension: int) (steps: int) : Rand<PrunedEnrichedRun<SelfAvoidingWalk>> =
    PrunedEnriched.run tours steps (unweighted (SelfAvoidingWalk.straight dimension 0)) (fun _ -> SelfAvoidingWalk.grow)

/// Steps that survive with this chance.
let private survival (tours: int) (steps: int) (p: float) : Rand<PrunedEnrichedRun<int>> =
    let step (index: int) (_: int) =
        Rand.chance p |> Rand.map (fun lives -> Weighted(index, if lives then 0.0 else -infinity))
    PrunedEnriched.run tours steps (unweighted 0) step

[<Fact>]
let ``short self-avoiding walks are counted`` () =
    let square, cubic = walks 10_000 2 20 |> Seeded.eval 1L, walks 5000 3 6 |> Seeded.eval 1L
    Expect.close 1e-12 (log 36.0) (square.LogConstant 3).Value

    for steps, count in [ 4, 100.0; 5, 284.0; 10, 44_100.0; 20, 897_697_164.0 ] do
        let found = square.LogConstant steps
        Expect.estimates (log count) found
        Assert.False(Expect.isWithinFiveErrors (log (1.1 * count)) found.StandardError found.Value)

    Expect.estimates (log 16_926.0) (cubic.LogConstant 6)
    Expect.close 1e-12 (square.LogConstant 20).Value square.Population.LogMeanWeight.Value
    Assert.Empty square.Warnings

[<Fact>]
let ``long self-avoiding walks give the connective constant`` () =
    // Counts grow as mu^n n^(11/32), by Nienhuis's exponent.
    let rate = (walks 3000 2 200 |> Seeded.eval 1L).LogGrowthRate(50, 200)
    Expect.estimates (log 2.63815853 + 11.0 / 32.0 * log 4.0 / 150.0) rate
    Assert.False(Expect.isWithinFiveErrors (log 2.66) rate.StandardError rate.Value)

[<Fact>]
let ``enrichment reaches a survival of 1e-21, with errors that match the spread`` () =
    let scores =
        survival 1000 40 0.3
        |> Rand.map (fun run -> ((run.LogConstant 40).Value - 40.0 * log 0.3) / (run.LogConstant 40).StandardError)
        |> Rand.array 20
        |> Seeded.eval 1L

    Expect.withinFiveErrors 1.0 (sqrt (2.0 / 20.0)) (scores |> Array.averageBy (fun z -> z * z))

[<Fact>]
let ``the last states have the weighted distribution, on any number of threads`` () =
    // Each standard normal step z has the weight exp z, which moves its mean to 1.
    let step (_: int) (x: float) = Dist.normal 0.0 1.0 |> Rand.map (fun z -> Weighted(x + z, z))
    let model = PrunedEnriched.run 4000 10 (unweighted 0.0) step
    let run = Seeded.onThreads 1 1L model
    Expect.estimates 5.0 (run.LogConstant 10)
    Expect.estimates 10.0 (WeightedPopulation.mean id run.Population)
    Expect.equal (run.LogConstant 10) ((Seeded.onThreads 3 1L model).LogConstant 10)

[<Fact>]
let ``a collapse, few tours and faulty weights are reported`` () =
    let dead = survival 50 3 0.0 |> Seeded.eval 1L
    Expect.equal -infinity (dead.LogGrowthRate(1, 3)).Value
    Assert.Contains(WarningKind.Collapsed, Warned.kinds dead.Warnings)
    Assert.Empty (dead.LogConstant 0).Warnings
    Assert.Contains(WarningKind.FewAncestors, Warned.kinds (survival 15 3 0.9 |> Seeded.eval 1L).Warnings)
    let faulty = PrunedEnriched.run 50 1 (unweighted ()) (fun _ _ -> WeightedRand.score nan) |> Seeded.eval 1L
    Assert.Contains(WarningKind.InvalidValues, Warned.kinds faulty.Warnings)
