module Properties.Studies.CoverageLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties

/// A figure's name, its exact value, and how to read it from a result.
type Figure = string * float * (StudyResult -> Estimate)

let private normal = Dist.normal 0.0 1.0
let private poisson = Dist.poisson 4.0

let normalShortfall (p: float) : float = normal.Density(normal.Quantile p) / (1.0 - p)
let logNormalShortfall (p: float) : float = exp 0.5 * normal.Cdf(1.0 - normal.Quantile p) / (1.0 - p)

let poissonShortfall (p: float) : float =
    let v = poisson.Quantile p
    float v + List.sumBy (fun k -> (1.0 - poisson.Cdf k) / (1.0 - p)) [ v..60 ]

let private figuresOf (name: string) (mean, sd) quantile shortfall (target, chance) : Figure list =
    let figure (label: string) (truth: float) (read: StudyOutput -> Estimate) : Figure =
        $"{name}: {label}", truth, fun result -> read result[name]

    [ figure "mean" mean _.Mean
      figure "sd" sd _.StandardDeviation
      for p in [ 0.1; 0.5; 0.95 ] do
          figure $"quantile {p}" (quantile p) (fun output -> output.Quantile p)
      figure "shortfall" (shortfall 0.95) (fun output -> output.ExpectedShortfall 0.95)
      figure "chance" chance (fun output -> output.ProbabilityAbove target) ]

/// A standard normal, a standard lognormal and a Poisson output, each made of this many inputs.
let threeOutputs (inputs: int) : Study * Figure list =
    let z = Uncertain.sum (Uncertain.inputs "z" inputs normal) / sqrt (float inputs)
    let count = Uncertain.sum (Uncertain.countInputs "n" inputs (Dist.poisson (4.0 / float inputs)))
    let tail, e = 1.0 - normal.Cdf 1.2, exp 1.0

    Study.create [ "normal", z; "lognormal", exp z; "Poisson", count ],
    figuresOf "normal" (0.0, 1.0) (fun p -> normal.Quantile p) normalShortfall (1.2, tail)
    @ figuresOf
        "lognormal"
        (sqrt e, sqrt (e * e - e))
        (fun p -> exp (normal.Quantile p))
        logNormalShortfall
        (exp 1.2, tail)
    @ figuresOf "Poisson" (4.0, 2.0) (fun p -> float (poisson.Quantile p)) poissonShortfall (6.0, 1.0 - poisson.Cdf 6)

/// The sum 3 x + 4 y of standard normals, whose correlation with x is 0.6.
let weightedSum: Study * Figure list =
    let x, y = Uncertain.input "x" normal, Uncertain.input "y" normal
    let driver (result: StudyResult) = result["sum"].Drivers |> Seq.find (fun each -> each.Input.Name = "x")

    Study.create [ "sum", 3.0 * x + 4.0 * y; "part", 3.0 * x ],
    [ "correlation", 0.6, (fun result -> result["sum"].Correlation "part")
      "correlation with an input", 0.8, (fun result -> result["sum"].Correlation "y")
      "rank correlation", 6.0 / System.Math.PI * asin 0.3, (fun result -> (driver result).RankCorrelation)
      "mean when low", -3.0 * normalShortfall 0.9, (fun result -> (driver result).MeanWhenLow)
      "mean when high", 3.0 * normalShortfall 0.9, (fun result -> (driver result).MeanWhenHigh)
      "swing", 6.0 * normalShortfall 0.9, (fun result -> (driver result).Swing)
      "tail mean", 1.8 * normalShortfall 0.9, (fun result -> result["sum"].TailMean("part", 0.9))
      "tail share", 0.36, (fun result -> result["sum"].TailShare("part", 0.9))
      "lower shortfall", -5.0 * normalShortfall 0.9, (fun result -> result["sum"].ExpectedShortfallBelow 0.1) ]

/// Each figure's name, its exact value, and its estimates from independent runs.
let repeated
    (runs: int)
    (evaluations: int64)
    (study: Study, figures: Figure list)
    : (string * float * Estimate[]) list =
    let rows =
        Study.run evaluations study
        |> Rand.map (fun result -> [| for _, _, read in figures -> read result |])
        |> Rand.array runs
        |> Seeded.onThreads 1 1L

    figures |> List.mapi (fun j (name, truth, _) -> name, truth, rows |> Array.map (fun row -> row[j]))

let covers (level: float) (truth: float) (estimate: Estimate) : bool =
    let interval = estimate.Interval level
    interval.Lower <= truth && truth <= interval.Upper

let private coversAsStated (level: float) (truth: float) (estimates: Estimate[]) : bool =
    let share = estimates |> Array.averageBy (fun estimate -> if covers level truth estimate then 1.0 else 0.0)
    Expect.isWithinFiveErrors 0.8 (sqrt (0.8 * 0.2 / float estimates.Length)) share

// At a level of 80%, a few hundred runs can tell an interval that is too wide as well as one that is too narrow.
[<Fact>]
let ``the intervals of a study cover as often as they say`` () =
    for name, truth, estimates in repeated 200 2000L (threeOutputs 4) @ repeated 200 2000L weightedSum do
        if name.StartsWith "Poisson: quantile" then
            Assert.True(
                estimates |> Array.forall (fun each -> each.Warnings.Count > 0 && covers 0.9999 truth each),
                name
            )
        elif name = "lognormal: sd" then
            Assert.All(estimates, fun each -> Assert.NotEmpty each.Warnings)
        else
            Assert.True(coversAsStated 0.8 truth estimates, name)
            Assert.False(coversAsStated 0.4 truth estimates, name)

[<Fact>]
let ``the interval of a plain model's expected shortfall covers as often as it says`` () =
    for model, truth in
        [ normal :> Rand<float>, normalShortfall 0.95
          Dist.logNormal 0.0 1.0, logNormalShortfall 0.95
          Rand.map float poisson, poissonShortfall 0.95 ] do
        let estimates =
            Estimate.expectedShortfall 0.95 (Budget.samples 2000L) model
            |> Rand.array 300
            |> Seeded.onThreads 1 1L

        Assert.True(coversAsStated 0.8 truth estimates)
        Assert.False(coversAsStated 0.4 truth estimates)
