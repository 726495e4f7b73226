[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.MultilevelLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// Means and standard deviations of 2^-level, so the limit is 2 and stopping at a level leaves 2^-level.
let private difference (level: int) : Rand<float> = Dist.normal (pown 0.5 level) (pown 0.5 level)

let private levels: Multilevel = Multilevel.create (pown 2.0) difference

[<Fact>]
let ``the mean square error meets its target, unless the levels are capped`` () =
    let excess (ladder: Multilevel) =
        Multilevel.estimate 0.02 ladder
        |> Rand.map (fun result -> pown (result.Estimate.Value - 2.0) 2)
        |> Estimate.mean (Budget.samples 100L)
        |> Seeded.eval 1L
        |> fun squares -> (squares.Value - 0.02 * 0.02) / squares.StandardError

    Assert.True(excess levels < 5.0)
    Assert.False(excess (Multilevel.maxLevel 4 levels) < 5.0)

[<Fact>]
let ``a run finds the level that the bias needs, on any number of threads`` () =
    let run (threads: int) = Multilevel.estimate 0.004 levels |> Seeded.onThreads threads 1L
    let result = run 1
    Expect.equal 10 result.Levels.Count
    Expect.estimates (2.0 - pown 0.5 9) result.Estimate
    Assert.True(result.RootMeanSquareError <= 0.004)
    Assert.Empty result.Estimate.Warnings
    Expect.equal result.Estimate (run 5).Estimate

[<Fact>]
let ``each cap gives a warning`` () =
    for capped in [ Multilevel.maxLevel 3 levels; Multilevel.maxSamples 2000L levels ] do
        let result = Multilevel.estimate 0.01 capped |> Seeded.eval 1L
        Expect.equal [ WarningKind.BudgetSpent ] [ for warning in result.Estimate.Warnings -> warning.Kind ]
        Assert.True(result.Levels.Count <= capped.MaxLevel + 1 && result.Levels[0].Samples <= capped.MaxSamples)

[<Fact>]
let ``the randomised form has the limit as its mean, and a truncated one does not`` () =
    let estimate (model: Rand<float>) = Estimate.mean (Budget.samples 100_000L) model |> Seeded.eval 1L
    Expect.estimates 2.0 (Multilevel.unbiased 0.45 difference |> estimate)
    Expect.estimates 2.0 (Multilevel.unbiased 0.45 difference |> VarianceReduction.antithetic |> estimate)
    let cut =
        Multilevel.unbiased 0.45 (fun level -> if level < 4 then difference level else Rand.constant 0.0)
        |> estimate
    Assert.False(Expect.isWithinFiveErrors 2.0 cut.StandardError cut.Value)

[<Fact>]
let ``bad settings are refused by name`` () =
    Expect.refused "cost" (fun () -> Multilevel.create (fun _ -> nan) difference)
    Expect.refused "error" (fun () -> Multilevel.estimate 0.0 levels)
    Expect.refused "level" (fun () -> Multilevel.maxLevel 1 levels)
    Expect.refused "ratio" (fun () -> Multilevel.unbiased 1.0 difference)

[<Fact>]
let ``two errors that cancel on the first levels do not end a run`` () =
    // A smooth error of order 1, and rare large differences of the other sign that fall at order 1/2 from level 4.
    let chance (level: int) = 0.01 * min (pown 2.0 (level - 4)) (sqrt (pown 0.5 (level - 4)))
    let smooth (level: int) = 0.2 * pown 0.5 level
    let limit = List.sum [ for level in 0..80 -> smooth level - 5.0 * chance level ]

    let difference (level: int) =
        Rand.map2
            (fun x isHit -> if isHit then x - 5.0 else x)
            (Dist.normal (smooth level) (smooth level))
            (Rand.chance (chance level))

    let result = Multilevel.create (pown 2.0) difference |> Multilevel.estimate 0.05 |> Seeded.eval 1L
    Assert.True(abs (result.Estimate.Value - limit) < 5.0 * result.Estimate.StandardError + result.Bias)
    Assert.True(result.Levels.Count > 6)

[<Fact>]
let ``a heavy tail gives a warning only on a level that matters`` () =
    let kinds (scale: float) =
        let heavy (level: int) = if level = 1 then Dist.pareto 1.2 scale :> Rand<float> else difference level
        let result =
            Multilevel.create (pown 2.0) heavy
            |> Multilevel.maxSamples 50_000L
            |> Multilevel.estimate 0.05
            |> Seeded.eval 1L
        [ for warning in result.Estimate.Warnings -> warning.Kind ]

    Assert.Empty(kinds 1e-6)
    Assert.Contains(WarningKind.HeavyTail, kinds 1.0)
