[<Xunit.Trait("Area", "Gradients")>]
module Properties.GradientDrawLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Differentiated

[<Fact>]
let ``the gradient of a draw is that of its distribution's mean`` () =
    let families: (float -> float -> Univariate<float>) list =
        [ Dist.normal; Dist.logNormal; Dist.gamma; Dist.beta; Dist.weibull; Dist.uniform; Dist.gammaOfMoments ]

    for family in families do
        let found = gradient 4000L (Uncertain.given2 family (Uncertain.parameter "a" 0.6) (Uncertain.parameter "b" 0.9))
        let slope (mean: float -> float) = (mean 1e-5 - mean -1e-5) / 2e-5

        for name, expected in
            [ "a", slope (fun h -> (family (0.6 + h) 0.9).Mean); "b", slope (fun h -> (family 0.6 (0.9 + h)).Mean) ] do
            Expect.withinFiveErrors expected (found[name].StandardError + 1e-7) found[name].Value

[<Fact>]
let ``the step of a draw's derivative suits any scale`` () =
    for mean, sd in [ 0.0, 1e-9; 1e-12, 1.0; 1e6, 1e-2; 0.0, 1e4 ] do
        Expect.close
            1e-4
            1.0
            (gradient 200L (theta mean |> Uncertain.given (fun m -> Dist.normal m sd))).["theta"].Value

[<Fact>]
let ``counts are differentiated by their score`` () =
    hasSlope 10_000L 7.0 ((theta 3.0 |> Uncertain.given Dist.poisson) ** 2.0)
    // Without a baseline the constant would drown the derivative.
    hasSlope 4000L 2.0 (1e6 + (2.0 * theta 0.2 |> Uncertain.given Dist.bernoulli))
    hasSlope 20_000L (exp -3.0 * 4.5) (Uncertain.indicator ((theta 3.0 |> Uncertain.given Dist.poisson) .> 2.0))
    // A Poisson count whose rate is a gamma draw.
    hasSlope
        10_000L
        1.0
        (theta 2.0 |> Uncertain.given (fun shape -> Dist.gamma shape 1.0) |> Uncertain.given Dist.poisson)

[<Fact>]
let ``a jump that a draw crosses is counted`` () =
    hasSlope 30_000L (exp -2.0) (Uncertain.indicator ((theta 2.0 |> Uncertain.given Dist.exponential) .< 1.0))

[<Fact>]
let ``a compound sum has derivatives by its count and its terms`` () =
    let count = Uncertain.parameter "rate" 4.0 |> Uncertain.given Dist.poisson
    let claim = Uncertain.parameter "scale" 2.0 * Uncertain.draw (Dist.exponential 1.0)
    let found = gradient 20_000L (Uncertain.compoundOf count (positive (claim - theta 1.0)))
    let tail = exp -0.5
    Expect.estimates (2.0 * tail) found["rate"]
    Expect.estimates (4.0 * 1.5 * tail) found["scale"]
    Expect.estimates (-4.0 * tail) found["theta"]

[<Fact>]
let ``a formula that is drawn as an input keeps its parameters`` () =
    let inner = theta 2.0 * z
    hasSlope 10_000L 8.0 ((inner - Array.head (Uncertain.inputs "copy" 1 inner)) ** 2.0)

[<Fact>]
let ``draws that have no derivative are refused`` () =
    isRefused "neither a continuous" (theta 1.0 |> Uncertain.given (fun x -> Rand.map ((*) x) Rand.uniform))
    isRefused "counts that are possible" (theta 5.0 |> Uncertain.given (fun n -> Dist.binomial (int n) 0.5))
    isRefused "edge of its range" (theta 0.0 |> Uncertain.given Dist.poisson)
    isRefused "behind Rand.map" (theta 1.0 + Uncertain.draw (theta 1.0 * z |> Rand.map abs))
    isRefused "moves the count" (Uncertain.compoundOf (theta 3.0) normal)
    isRefused "term of the sum" (Uncertain.compound (Dist.poisson 2.0) (Uncertain.indicator (z .< theta 0.0)))

[<Fact>]
let ``the mean of a price with jumps or stochastic volatility depends on its start and drift alone`` () =
    let grid, named = TimeGrid.uniform 1.0 4, Uncertain.parameter
    let start, drift = named "start" 1.0, named "drift" 0.0

    for path in
        [ UncertainPath.merton grid start drift (named "a" 0.2) (named "b" 1.0) (named "c" -0.1) (named "d" 0.2)
          UncertainPath.heston
              grid
              start
              drift
              (named "a" -0.5)
              (named "b" 0.04)
              (named "c" 1.5)
              (named "d" 0.04)
              (named "e" 0.5)
          |> Array.head ] do
        let found = gradient 10_000L (UncertainPath.last path)

        for name in found.Names do
            Expect.estimates (if name.Length > 1 then 1.0 else 0.0) found[name]
