[<Xunit.Trait("Area", "Processes")>]
module Properties.ContinuousBarrierLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private cdf (x: float) : float = (Dist.normal 0.0 1.0).Cdf x

let private meanOf (value: SamplePath<float> -> float) (grid: TimeGrid) (source: RandomProcess<float>) : Estimate =
    RandomProcess.sample grid source
    |> Rand.map value
    |> VarianceReduction.sobol 1024
    |> Estimate.mean (Budget.samples 32L)
    |> Seeded.eval 1L

let private grids: TimeGrid list =
    [ TimeGrid.uniform 1.0 1; TimeGrid.ofTimes [ 0.0; 0.01; 0.6; 1.0 ]; TimeGrid.uniform 1.0 8 ]

/// The probability that drift t + volatility W(t) stays below a positive level until time 1, by reflection.
let private staysBelow (level: float) (drift: float) (volatility: float) : float =
    cdf ((level - drift) / volatility)
    - exp (2.0 * drift * level / (volatility * volatility)) * cdf ((-level - drift) / volatility)

[<Fact>]
let ``the mean survival probability is that of the reflection principle on any grid`` () =
    let motion = RandomProcess.brownian 2.0 0.3 1.5

    for grid in grids do
        Expect.estimates
            (staysBelow 1.0 0.3 1.5)
            (meanOf (ContinuousBarrier.upper 3.0 motion).SurvivalProbability grid motion)
        Expect.estimates
            (staysBelow 2.5 -0.3 1.5)
            (meanOf (ContinuousBarrier.lower -0.5 motion).SurvivalProbability grid motion)

    let discrete = meanOf (fun path -> if SamplePath.maximum path < 3.0 then 1.0 else 0.0) (List.last grids) motion
    Assert.False(Expect.isWithinFiveErrors (staysBelow 1.0 0.3 1.5) discrete.StandardError discrete.Value)

[<Fact>]
let ``a drift in proportion to the squared volatility is a change of time`` () =
    let volatility (t: float) = if t < 0.3 then 0.5 else 0.1
    let price = RandomProcess.timeDependentGeometricBrownian 100.0 (fun t -> 2.0 * pown (volatility t) 2) volatility
    let variance = 0.25 * 0.3 + 0.01 * 0.7

    for grid in grids do
        meanOf (ContinuousBarrier.upper 130.0 price).SurvivalProbability grid price
        |> Expect.estimates (staysBelow (log 1.3) (1.5 * variance) (sqrt variance))

[<Fact>]
let ``survival between two barriers agrees with the expansion in eigenfunctions`` () =
    for variance in [ 0.02; 0.3; 1.0; 4.0; 9.0; 11.0 ] do
        for before, after in [ 0.5, 0.5; 0.1, 0.3; 0.97, 0.9; 0.001, 0.002; 0.8, 0.45 ] do
            let term (n: int) =
                let k = Math.PI * float n
                2.0 * sin (k * before) * sin (k * after) * exp (-0.5 * k * k * variance)

            let expected = List.sumBy term [ 1..100 ] / (Dist.normal before (sqrt variance)).Density after
            let barrier = RandomProcess.brownian before 0.7 1.0 |> ContinuousBarrier.between 0.0 1.0
            let actual = barrier.SurvivalProbability(SamplePath.ofValues (TimeGrid.uniform variance 1) [ after ])
            Assert.InRange(actual - expected, -1e-13, 1e-13)

[<Fact>]
let ``a barrier is watched from time 0, and one that cannot be reached does nothing`` () =
    let price, still = RandomProcess.geometricBrownian 100.0 0.0 0.2, RandomProcess.geometricBrownian 100.0 0.1 0.0
    let path = SamplePath.ofValues (TimeGrid.uniform 1.0 2) [ 105.0; 110.0 ]
    let survival (barrier: ContinuousBarrier) = ContinuousBarrier.survivalProbability barrier path
    Expect.equal 0.0 (survival (ContinuousBarrier.lower 100.0 price))
    Expect.equal 0.0 (survival (ContinuousBarrier.upper 110.0 price))
    Expect.equal 0.0 (survival (ContinuousBarrier.upper 0.0 price))
    Expect.equal 1.0 (survival (ContinuousBarrier.lower 0.0 price))
    Expect.equal 1.0 (survival (ContinuousBarrier.between 99.0 111.0 still))
    Expect.equal
        (survival (ContinuousBarrier.upper 120.0 price))
        (survival (ContinuousBarrier.between -1.0 120.0 price))

[<ReferenceFact>]
let ``barrier options have their reference prices on one step`` () =
    for row in Reference.rows "finance/barrier.csv" do
        let rate, maturity, strike = row.Float "rate", row.Float "maturity", row.Float "strike"
        let price = RandomProcess.geometricBrownian (row.Float "spot") (rate - row.Float "dividend") (row.Float "vol")
        let kind = (row.Text "barrier_type").Split '_'
        let barrier =
            (if kind[0] = "down" then ContinuousBarrier.lower else ContinuousBarrier.upper) (row.Float "barrier") price
        let sign = if row.Text "type" = "call" then 1.0 else -1.0

        let payoff (path: SamplePath<float>) =
            let survival = barrier.SurvivalProbability path
            exp (-rate * maturity)
            * max 0.0 (sign * (path[0] - strike))
            * (if kind[1] = "out" then survival else 1.0 - survival)

        Expect.estimates (row.Float "price") (meanOf payoff (TimeGrid.uniform maturity 1) price)

[<Fact>]
let ``processes that are not Brownian bridges between their values are refused`` () =
    for source in
        [ RandomProcess.merton 100.0 0.0 0.2 1.0 0.0 0.1
          RandomProcess.ornsteinUhlenbeck 100.0 1.0 100.0 1.0
          RandomProcess.fractionalBrownian 0.7
          RandomProcess.brownianBridge 0.0 100.0 1.0 100.0 1.0 ] do
        Expect.refused "source" (fun () -> ContinuousBarrier.lower 90.0 source)

    let barrier = RandomProcess.geometricBrownian 100.0 0.0 0.2 |> ContinuousBarrier.upper 120.0
    Expect.refused "path" (fun () -> barrier.SurvivalProbability(SamplePath.ofValues (TimeGrid.uniform 1.0 1) [ -1.0 ]))
    Expect.refused "upper" (fun () -> ContinuousBarrier.between 1.0 1.0 RandomProcess.wiener)
