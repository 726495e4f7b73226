module Properties.Studies.StudyLaws

open System
open System.Threading
open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties
open Properties.Studies.CoverageLaws

let private normal = Dist.normal 0.0 1.0
let private run (evaluations: int64) (study: Study) : StudyResult = Study.run evaluations study |> Seeded.eval 1L
let private kinds (estimate: Estimate) : WarningKind list = [ for warning in estimate.Warnings -> warning.Kind ]

[<Fact>]
let ``every figure agrees with its exact value under either design`` () =
    for study, figures in [ threeOutputs 1; threeOutputs 4; weightedSum ] do
        for result in [ run 20_011L study; run 20_011L (Study.latinHypercube study) ] do
            for _, truth, read in figures do
                let estimate = read result
                Expect.estimates truth estimate
                Assert.False(
                    Expect.isWithinFiveErrors (truth + 0.5 * (1.0 + abs truth)) estimate.StandardError estimate.Value
                )

[<Theory; InlineData 2; InlineData 99; InlineData 101; InlineData 12_345>]
let ``the figures are those of the draws, when all are retained`` (count: int) =
    for output in (run (int64 count) (fst (threeOutputs 2))).Outputs do
        let sorted = output.Draws |> Seq.sort |> Array.ofSeq
        let share (test: float -> bool) = float (sorted |> Array.filter test).Length / float count
        Expect.equal count sorted.Length
        Assert.Equal(Array.average sorted, output.Mean.Value, 1e-12)

        for p in [ 1e-9; 0.3; 0.77; 1.0 - 1e-9 ] do
            let v = sorted[int (ceil (p * float count)) - 1]
            let excess = sorted |> Array.averageBy (fun x -> max 0.0 (x - v))
            Expect.equal v (output.Quantile p).Value
            Expect.equal (share (fun x -> x > v)) (output.ProbabilityAbove v).Value
            Expect.equal (share (fun x -> x < v)) (output.ProbabilityBelow v).Value
            Assert.Equal(v + excess / (1.0 - p), (output.ExpectedShortfall p).Value, 1e-10)

[<Fact>]
let ``a run too long to keep every value still has the right quantiles and tails`` () =
    let output = (run 4_500_000L (Study.ofModel "u" (Dist.uniform 0.0 1.0))).["u"]

    for p in [ 1e-4; 0.3; 0.9; 0.9999 ] do
        Expect.estimates p (output.Quantile p)
        Expect.estimates (1.0 - p) (output.ProbabilityAbove p)
        Expect.estimates (0.5 + 0.5 * p) (output.ExpectedShortfall p)
        Assert.InRange((output.Quantile p).StandardError, 0.0, 1e-5)

[<Fact>]
let ``drivers come widest first, and the tail shares of a sum's parts add up to one`` () =
    let small, large = Uncertain.input "small" normal, Uncertain.input "large" (Dist.normal 5.0 4.0)
    let event = Uncertain.countInput "event" (Dist.bernoulli 0.05)
    let total = (run 20_000L (Study.create [ "total", small + large + 7.0 * event; "loss", 7.0 * event ])).["total"]

    Expect.equal [ "large"; "event"; "small" ] [ for driver in total.Drivers -> driver.Input.Name ]
    Expect.estimates 7.0 total.Drivers[1].Swing
    Expect.equal (0.0, 1.0) (total.Drivers[1].LowInput, total.Drivers[1].HighInput)
    Expect.close 1e-10 1.0 ([ "small"; "large"; "loss" ] |> List.sumBy (fun part -> total.TailShare(part, 0.9).Value))

[<Fact>]
let ``correlated inputs are flagged, and independent ones are not`` () =
    let pair = Uncertain.correlated [| [| 1.0; 0.7 |]; [| 0.7; 1.0 |] |] [ "a", normal; "b", normal ]
    let result =
        run 10_000L (Study.create [ "first", pair[0]; "sum", pair[0] + pair[1] + Uncertain.input "c" normal ])

    Expect.equal [ "a, b"; "a, b"; "c" ] [ for input in result.Inputs -> input.Group ]
    Expect.estimates 0.7 (result["first"].RankCorrelation "b")

    for driver in result["sum"].Drivers do
        Expect.equal (driver.Input.Name <> "c") driver.Input.IsDependent
        Expect.equal driver.Input.IsDependent (List.contains WarningKind.DependentInputs (kinds driver.Swing))

[<Fact>]
let ``any model of a number or a vector can be studied, and gains from the design`` () =
    let pair = Rand.map2 (fun x y -> [| x; x + y |]) normal normal
    let sum = (run 10_000L (Study.ofModel "sum" (Rand.map Array.last pair))).["sum"]
    let both = run 10_000L (Study.ofVector [ "x"; "sum" ] pair)

    for output in [ sum; both["sum"] ] do
        Expect.estimates (sqrt 2.0 * normalShortfall 0.9) (output.ExpectedShortfall 0.9)
        Assert.InRange(output.Mean.StandardError, 0.0, 0.3 * sqrt (2.0 / 10_000.0))

    Expect.estimates (sqrt 0.5) (both["x"].Correlation "sum")

[<Fact>]
let ``a study has the same bits on any number of threads, and from its own start`` () =
    let ofRows = Study.ofModel "gamma" (Dist.gamma 2.5 1.0 |> Rand.map sqrt)

    for study in [ fst (threeOutputs 3); Study.latinHypercube (fst weightedSum); ofRows ] do
        let bits (result: StudyResult) =
            [ for output in result.Outputs do
                  yield! output.Draws

                  for figure in [ output.Mean; output.Quantile 0.9; output.ExpectedShortfall 0.9 ] do
                      yield! [ figure.Value; figure.StandardError ] ]

        let model = study |> Study.retainedDraws 1234 |> Study.run 20_001L
        let first = Seeded.onThreads 1 -7L model
        Expect.equal (Nullable -7L) first.Seed
        Expect.equal (bits first) (bits (Seeded.onThreads 5 -7L model))
        Expect.equal (bits first) (bits (Rand.eval first.Start model))
        Assert.False((bits first = bits (Seeded.onThreads 1 8L model)))

[<Fact>]
let ``progress ends at the count of evaluations`` () =
    let reports = ResizeArray<RunProgress>()
    let execution =
        Execution.defaults |> Execution.progress (fun report -> lock reports (fun () -> reports.Add report))
    Study.run 5003L (fst weightedSum) |> Rand.evalWith execution (Rng.ofSeed 1) |> ignore
    Expect.equal (5003L, 1.0) ((Seq.last reports).Completed, (Seq.last reports).Fraction)

[<Fact>]
let ``cancellation stops a study within a replicate`` () =
    use source = new CancellationTokenSource()
    let calls = ref 0

    let cancelling (x: float) =
        if Interlocked.Increment &calls.contents = 5000 then source.Cancel()
        x

    let model =
        Study.create [ "x", Uncertain.input "z" normal |> Uncertain.map cancelling ]
        |> Study.run 100_000_000L
    let execution = Execution.defaults |> Execution.threads 1 |> Execution.cancellation source.Token
    Assert.ThrowsAny<OperationCanceledException>(fun () -> Rand.evalWith execution (Rng.ofSeed 1) model |> ignore)
    |> ignore
    Assert.InRange(calls.Value, 5000, 10_000)

[<Fact>]
let ``figures that rest on little say so`` () =
    let result = run 10_000L (Study.create [ "z", Uncertain.input "input" normal; "fixed", Uncertain.constant 3.0 ])
    let z, median = result["z"], result["z"].Quantile 0.5

    Expect.equal [] (kinds z.Mean)
    Expect.equal [ WarningKind.FewHits ] (kinds (z.Quantile 0.999))
    Assert.Contains(WarningKind.FewHits, kinds (z.ExpectedShortfall 0.999))
    Expect.equal [ WarningKind.NoHits ] (kinds (z.ProbabilityAbove 9.0))
    Expect.equal [ WarningKind.NoVariation ] (kinds result["fixed"].Mean)
    Assert.True(median.StandardError > 0.0)
    Assert.Contains("neighbouring evaluations", (Assert.Single median.Warnings).Message)

[<Fact>]
let ``bad input is refused by name`` () =
    let x, study = Uncertain.input "x" normal, fst weightedSum
    let result = run 200L study

    Expect.refused "outputs" (fun () -> Study.create [])
    Expect.refused "outputs" (fun () -> Study.create [ "a", x; "a", x ])
    Expect.refused "model" (fun () -> Study.ofModel "a" (VarianceReduction.antithetic normal))
    Expect.refused "names" (fun () -> Study.ofVector [] (Rand.array 2 normal))
    Expect.refused "evaluations" (fun () -> Study.run 1L study)
    Expect.refused "count" (fun () -> Study.retainedDraws 99 study)
    Expect.refused "budget" (fun () -> Study.runWithBudget (Budget.relativeError 0.01) study)
    Expect.refused "name" (fun () -> result["x"])
    Expect.refused "name" (fun () -> result["sum"].Correlation "nothing")
    Expect.refused "p" (fun () -> result["sum"].Quantile 1.0)
    Expect.refused "x" (fun () -> result["sum"].ProbabilityAbove nan)
    Expect.refused "p" (fun () -> Estimate.expectedShortfall 0.0 Budget.defaults normal)
    Expect.refused "model" (fun () ->
        Estimate.expectedShortfall 0.9 Budget.defaults (VarianceReduction.antithetic normal))

[<Fact>]
let ``an output that is not finite stops the run`` () =
    let x = Uncertain.input "x" normal
    let failure (output: Uncertain) =
        Assert.ThrowsAny<ArithmeticException>(fun () -> run 1000L (Study.create [ "bad", output ]) |> ignore).Message

    Assert.Contains("\"bad\"", failure (exp (1000.0 * x)))
    Assert.Contains("NaN", failure (sqrt x))

[<Fact>]
let ``a plain model's expected shortfall splits an atom, meets a target and warns of a thin tail`` () =
    let shortfall (p: float) (budget: Budget) (model: Rand<float>) =
        Estimate.expectedShortfall p budget model |> Seeded.eval 1L
    let loss = Dist.bernoulli 0.02 |> Rand.map (fun hit -> 100.0 * float hit)
    let aimed = shortfall 0.9 (Budget.relativeError 0.01) normal

    Expect.estimates 40.0 (shortfall 0.95 (Budget.samples 20_001L) loss)
    Expect.equal [ WarningKind.NoVariation ] (kinds (shortfall 0.99 (Budget.samples 20_000L) loss))
    Expect.equal [ WarningKind.FewHits ] (kinds (shortfall 0.99 (Budget.samples 1000L) normal))
    Expect.estimates (normalShortfall 0.9) aimed
    Assert.InRange(aimed.RelativeError, 0.007, 0.01)
