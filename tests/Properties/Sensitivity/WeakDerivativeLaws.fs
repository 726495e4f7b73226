[<Xunit.Trait("Area", "Sensitivity")>]
module Properties.WeakDerivativeLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private estimate (model: Rand<float>) = Estimate.mean (Budget.samples 20_000L) model |> Seeded.eval 1L

let private slopeOfCdf (point: float) (family: ScoreFamily<'T>) : float * Estimate =
    let distribution (at: float) = family.Law at :?> Univariate<'T>
    let level = (distribution point).Quantile 0.3
    let below (x: 'T) = Rand.constant (if x <= level then 1.0 else 0.0)
    let exact = ((distribution (point + 1e-5)).Cdf level - (distribution (point - 1e-5)).Cdf level) / 2e-5
    exact, estimate (Sensitivity.weakDerivative family below point)

[<Fact>]
let ``each weak derivative gives the slope of its cdf`` () =
    let continuous =
        [ Score.normalMean 2.0
          Score.normalSd -1.0
          Score.exponentialRate
          Score.gammaRate 0.4
          Score.gammaShape 3.0 ]

    for exact, found in
        List.map (slopeOfCdf 1.5) continuous @ List.map (slopeOfCdf 0.4) [ Score.poisson; Score.binomial 7 ] do
        Expect.estimates exact found
        Assert.Empty found.Warnings

[<Fact>]
let ``the parts of another family miss the slope`` () =
    let exact, found = slopeOfCdf 1.5 ((Score.gammaRate 2.0).WithWeak(WeakDerivatives.gammaRate 3.0))
    Assert.False(Expect.isWithinFiveErrors exact found.StandardError found.Value)

[<Fact>]
let ``noise in the performance cancels, also at the ends of the parameter's range`` () =
    let noisy (count: int) = Dist.normal (3.0 * float count) 10.0 :> Rand<float>

    for family, point in [ Score.bernoulli, 0.0; Score.bernoulli, 0.3; Score.bernoulli, 1.0; Score.poisson, 0.0 ] do
        Expect.close 1e-12 3.0 (Sensitivity.weakDerivative family noisy point |> Seeded.eval 1L)

[<Fact>]
let ``repeated draws follow the product rule, with less variance than the score function`` () =
    let family, longest = Score.repeated 3 Score.exponentialRate, Array.max >> Rand.constant
    let weak = estimate (Sensitivity.weakDerivative family longest 2.0)
    Expect.estimates (-11.0 / 24.0) weak
    Assert.True(weak.StandardError < 0.5 * (estimate (Sensitivity.scoreFunction 0.9 family longest 2.0)).StandardError)

[<Fact>]
let ``a family with no weak derivative and a point outside its range are refused`` () =
    Expect.refused "family" (fun () -> Sensitivity.weakDerivative (Score.weibullShape 1.0) Rand.constant 1.0)
    Expect.refused "point" (fun () -> Sensitivity.weakDerivative Score.exponentialRate Rand.constant 0.0)
    Expect.refused "point" (fun () -> Sensitivity.weakDerivative (Score.normalSd 0.0) Rand.constant 0.0)
    Expect.refused "point" (fun () -> Sensitivity.weakDerivative Score.bernoulli (float >> Rand.constant) 1.5)
