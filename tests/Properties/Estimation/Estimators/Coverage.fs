[<Xunit.Trait("Area", "Estimation")>]
module Properties.Coverage

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// At this many runs five standard errors of a 95% share are 0.8%, so a right method stays within 94 to 96%.
[<Literal>]
let private Runs: int = 20_000

let private coverage (runs: int) (level: float) (truth: float) (estimator: Rand<Estimate>) : float =
    let covers = estimator |> Rand.map (fun estimate -> estimate.Interval(level).Contains truth)
    (Estimate.probability (Budget.samples (int64 runs)) covers |> Seeded.eval 1L).Value

let private isNominal (truth: float) (estimator: Rand<Estimate>) : unit =
    Assert.InRange(coverage Runs 0.95 truth estimator, 0.94, 0.96)

let private isAtLeastNominal (truth: float) (estimator: Rand<Estimate>) : unit =
    Assert.InRange(coverage 4000 0.95 truth estimator, 0.95 - 5.0 * sqrt (0.95 * 0.05 / 4000.0), 1.0)

[<Fact>]
let ``the interval of a mean covers 94 to 96 percent of the time`` () =
    isNominal Problems.bridgeMean (Estimate.mean (Budget.samples 200L) Problems.bridge)
    isNominal 1.0 (Estimate.mean (Budget.samples 3L) (Dist.normal 1.0 2.0))

[<Fact>]
let ``the interval of an adaptive mean covers 94 to 96 percent of the time`` () =
    isNominal Problems.bridgeMean (Estimate.mean (Budget.relativeError 0.012) Problems.bridge)

[<Fact>]
let ``the interval of a ratio of dependent values covers 94 to 96 percent of the time`` () =
    isNominal (2.0 / 3.0) (Estimate.ratio (Budget.samples 200L) (Rand.uniform |> Rand.map (fun u -> u * u, u)))

[<Theory; InlineData(0.001); InlineData(0.02); InlineData(0.5); InlineData(0.99)>]
let ``the interval of a probability covers at least 95 percent of the time`` (p: float) =
    isAtLeastNominal p (Estimate.probability (Budget.samples 60L) (Rand.chance p))

[<Theory; InlineData(0.02); InlineData(0.5); InlineData(0.9)>]
let ``the interval of a quantile covers at least 95 percent of the time`` (p: float) =
    isAtLeastNominal (-log(1.0 - p)) (Estimate.quantile p (Budget.samples 100L) (Dist.exponential 1.0))

[<Fact>]
let ``an interval that is too narrow is noticed`` () =
    Assert.True(coverage Runs 0.92 1.0 (Estimate.mean (Budget.samples 3L) (Dist.normal 1.0 2.0)) < 0.94)
