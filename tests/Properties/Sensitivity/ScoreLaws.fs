[<Xunit.Trait("Area", "Sensitivity")>]
module Properties.ScoreLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private estimate (model: Rand<float>) = Estimate.mean (Budget.samples 100_000L) model |> Seeded.eval 1L
let private itself (x: float) = Rand.constant x

/// The scores are the derivatives of the distribution's own log density, and both methods give those of a cdf.
let private checkFamily (point: float) (family: ScoreFamily<'T>) =
    let h = 1e-4
    let distribution (x: float) = family.Law x :?> Univariate<'T>
    let first (f: float -> float) = (f (point + h) - f (point - h)) / (2.0 * h)
    let second (f: float -> float) = (f (point + h) - 2.0 * f point + f (point - h)) / (h * h)
    let score, curvature = ScoreTerms.smooth family point

    for p in [ 0.05; 0.5; 0.95 ] do
        let x = (distribution point).Quantile p
        let logDensity (at: float) = (distribution at).LogDensity x
        // Truncation is of order h^2, and rounding of order 1e-15 / h^2.
        Assert.InRange(score x - first logDensity, -1e-5, 1e-5)
        Assert.InRange(curvature.Value x - second logDensity, -1e-4, 1e-4)

    let median = (distribution point).Quantile 0.5
    let below (x: 'T) = Rand.constant (if x <= median then 1.0 else 0.0)
    let cdf (at: float) = (distribution at).Cdf median
    Expect.estimates (first cdf) (estimate (Sensitivity.scoreFunction 0.3 family below point))
    let bend = estimate (Sensitivity.secondScoreFunction 0.3 family below point)
    Expect.withinFiveErrors (second cdf) (bend.StandardError + 1e-7) bend.Value

[<Fact>]
let ``each continuous family gives the first two derivatives of its cdf`` () =
    [ Score.exponentialRate
      Score.gammaRate 2.5
      Score.gammaShape 0.7
      Score.normalMean 2.0
      Score.normalSd -1.0
      Score.weibullShape 2.0
      Score.weibullScale 0.8 ]
    |> List.iter (checkFamily 1.5)

[<Fact>]
let ``each discrete family gives the first two derivatives of its cdf`` () =
    [ Score.bernoulli; Score.binomial 7; Score.geometric; Score.poisson ] |> List.iter (checkFamily 0.4)

[<Fact>]
let ``a wrong score misses the derivative`` () =
    // Score.create would refuse the wrong one.
    let family (factor: float) =
        let change (mean: float) = DistributionChange.Smooth((fun x -> factor * (x - mean)), None)
        ScoreFamily<float>((fun mean -> Dist.normal mean 1.0 :> Dist<float>), change)

    Expect.estimates 1.0 (estimate (Sensitivity.scoreFunction 0.0 (family 1.0) itself 0.0))
    let wrong = estimate (Sensitivity.scoreFunction 0.0 (family 1.1) itself 0.0)
    Assert.False(Expect.isWithinFiveErrors 1.0 wrong.StandardError wrong.Value)

[<Fact>]
let ``a fitted baseline removes the variance that an offset adds`` () =
    // With the best baseline the terms are z^2, of variance 2; with none they have variance 10,002.
    let family = Score.normalMean 1.0
    let fitted = estimate (Sensitivity.fitScoreFunction 2000 family itself 100.0 |> Seeded.eval 2L)
    Expect.estimates 1.0 fitted
    Assert.True(
        50.0 * fitted.StandardError < (estimate (Sensitivity.scoreFunction 0.0 family itself 100.0)).StandardError
    )
    let squared (x: float) = Rand.constant (x * x)
    Expect.estimates 2.0 (estimate (Sensitivity.fitSecondScoreFunction 2000 family squared 3.0 |> Seeded.eval 2L))

[<Fact>]
let ``the boundary term gives the slope in either end of a uniform`` () =
    // The mean square on (a, b) is (a^2 + ab + b^2) / 3.
    let squared (x: float) = Dist.normal (x * x) 1.0 :> Rand<float>
    Expect.estimates (7.0 / 3.0) (estimate (Sensitivity.scoreFunction 5.0 (Score.uniformUpper 1.0) squared 3.0))
    let fitted = Sensitivity.fitScoreFunction 100 (Score.uniformLower 3.0) squared 1.0 |> Seeded.eval 2L
    Expect.estimates (5.0 / 3.0) (estimate fitted)

[<Fact>]
let ``draws that share a parameter add their scores and boundary terms`` () =
    let largest (draws: float[]) = Rand.constant (Array.max draws)
    let waits = Score.repeated 3 Score.exponentialRate
    Expect.estimates (-11.0 / 24.0) (estimate (Sensitivity.scoreFunction 1.0 waits largest 2.0))
    Expect.estimates (11.0 / 24.0) (estimate (Sensitivity.secondScoreFunction 1.0 waits largest 2.0))
    Expect.estimates
        0.75
        (estimate (Sensitivity.scoreFunction 0.0 (Score.repeated 3 (Score.uniformUpper 0.0)) largest 2.0))

[<Fact>]
let ``the score function is refused where it would be wrong`` () =
    let count (k: int) = Rand.constant (float k)

    for family, point in [ Score.bernoulli, 0.0; Score.binomial 3, 1.0; Score.geometric, 1.0; Score.poisson, 0.0 ] do
        Expect.refused "point" (fun () -> Sensitivity.scoreFunction 0.0 family count point)

    let moving = Score.create (fun upper -> Dist.uniform 0.0 upper) (fun upper _ -> -1.0 / upper)
    let firstOnly = Score.create (fun rate -> Dist.exponential rate) (fun rate x -> 1.0 / rate - x)
    let uniform = Score.uniformUpper 0.0
    Expect.refused "law" (fun () -> Sensitivity.scoreFunction 0.0 moving itself 1.0)
    Expect.refused "family" (fun () -> Sensitivity.secondScoreFunction 0.0 firstOnly itself 1.0)
    Expect.refused "family" (fun () -> Sensitivity.secondScoreFunction 0.0 uniform itself 1.0)
    Expect.refused "family" (fun () -> Sensitivity.weightedScoreFunction 0.0 uniform itself 1.0 2.0)
    Expect.refused "baseline" (fun () -> Sensitivity.scoreFunction nan uniform itself 1.0)

let private curve (budget: Budget) (reference: float) (points: float list) =
    Sensitivity.responseCurve budget 1.0 Score.exponentialRate itself reference points

[<Fact>]
let ``one run gives the whole curve and its slope, on any number of threads`` () =
    let rates = [ 0.6; 1.0; 2.0 ]
    let run = curve (Budget.samples 50_000L) 0.5 rates
    let found = Seeded.onThreads 1 1L run

    for i, rate in List.indexed rates do
        Expect.estimates (1.0 / rate) found.Values[i]
        Expect.estimates (-1.0 / rate / rate) found.Slopes[i]

    Assert.Empty found.Warnings
    Expect.equal (List.ofSeq found.Slopes) (List.ofSeq (Seeded.onThreads 3 1L run).Slopes)
    Expect.estimates -0.25 (estimate (Sensitivity.weightedScoreFunction 1.0 Score.exponentialRate itself 0.5 2.0))

[<Fact>]
let ``a band holds the whole curve at its level, which separate intervals do not`` () =
    let rates, runs = [ 0.6; 1.0; 2.0; 4.0; 8.0 ], 600
    let curves = curve (Budget.samples 400L) 0.5 rates |> Rand.array runs |> Seeded.eval 1L
    let least = 0.8 - 5.0 * sqrt (0.8 * 0.2 / float runs)

    let coverage (truth: float -> float) (intervals: ResponseCurve -> seq<ConfidenceInterval>) =
        let holds (rate: float) (interval: ConfidenceInterval) =
            interval.Lower <= truth rate && truth rate <= interval.Upper

        curves
        |> Array.averageBy (fun found -> if Seq.forall2 holds rates (intervals found) then 1.0 else 0.0)

    Assert.True(coverage (fun rate -> 1.0 / rate) (fun found -> found.Band 0.8) >= least)
    Assert.True(coverage (fun rate -> -1.0 / rate / rate) (fun found -> found.SlopeBand 0.8) >= least)
    Assert.True(coverage (fun rate -> 1.0 / rate) (fun found -> found.Values |> Seq.map _.Interval(0.8)) < least)

[<Fact>]
let ``a curve warns at the points that its reference cannot reach`` () =
    let found = curve (Budget.samples 50_000L) 1.0 [ 1.2; 0.05 ] |> Seeded.eval 1L
    Assert.Empty found.Values[0].Warnings
    Assert.Contains(WarningKind.UnreliableWeights, found.Values[1].Warnings |> Seq.map _.Kind)
    Assert.Contains("Warning: At 0.05:", string found)

[<Fact>]
let ``a curve meets a target at every point, and refuses bad input`` () =
    let found = curve (Budget.relativeError 0.01) 0.5 [ 0.6; 3.0 ] |> Seeded.eval 1L
    Assert.True(found.Values |> Seq.forall (fun value -> value.RelativeError <= 0.01))
    let budget = Budget.samples 100L
    Expect.refused "points" (fun () -> curve budget 1.0 [])
    Expect.refused "points" (fun () -> curve budget 1.0 [ 1.0 .. 201.0 ])
    Expect.refused "reference" (fun () -> curve budget nan [ 1.0 ])
    let broken = Sensitivity.responseCurve budget 0.0 Score.exponentialRate (fun _ -> itself nan) 1.0 [ 1.0 ]
    Expect.raises<ReplicationException>(fun () -> Seeded.eval 1L broken |> ignore) |> ignore
