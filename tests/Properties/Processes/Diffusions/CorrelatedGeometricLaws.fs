[<Xunit.Trait("Area", "Processes")>]
module Properties.CorrelatedGeometricLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private grid: TimeGrid = TimeGrid.ofTimes [ 0.0; 0.1; 0.5; 2.0 ]

let private uniformCorrelation (size: int) (correlation: float) : float[][] =
    Array.init size (fun i -> Array.init size (fun j -> if i = j then 1.0 else correlation))

let private pair (correlation: float) : RandomProcess<float[]> =
    RandomProcess.correlatedGeometricBrownian
        [ 100.0; 50.0 ]
        [ 0.05; -0.02 ]
        [ 0.2; 0.4 ]
        (uniformCorrelation 2 correlation)

[<Theory;
  InlineData(PathConstruction.StepByStep);
  InlineData(PathConstruction.Bridge);
  InlineData(PathConstruction.PrincipalComponents)>]
let ``correlated prices have their means and covariances in every construction`` (construction: PathConstruction) =
    let model = pair -0.6 |> RandomProcess.construction construction |> RandomProcess.sample grid
    let paths = model |> Rand.array 20_000 |> Seeded.eval 1L
    Expect.equal [| 100.0; 50.0 |] (paths[0][0])
    Expect.mean (100.0 * exp 0.1) (paths |> Array.map (fun path -> path[3][0]))
    Expect.mean (50.0 * exp -0.04) (paths |> Array.map (fun path -> path[3][1]))
    let products = paths |> Array.map (fun path -> path[2][0] * path[3][1])
    let independent = 5000.0 * exp (0.025 - 0.04)
    Expect.mean (independent * exp (-0.6 * 0.2 * 0.4 * 0.5)) products
    Assert.ThrowsAny<exn>(fun () -> Expect.mean independent products) |> ignore

[<Theory; InlineData(1.0); InlineData(-1.0)>]
let ``perfectly correlated prices share one Wiener process`` (correlation: float) =
    let last = pair correlation |> RandomProcess.fold grid (fun _ _ prices -> prices) [||] |> Seeded.eval 1L
    let first = (log (last[0] / 100.0) - 2.0 * (0.05 - 0.02)) / 0.2
    Expect.close 1e-12 (correlation * first) ((log (last[1] / 50.0) - 2.0 * (-0.02 - 0.08)) / 0.4)

let private matches (row: ReferenceRow) (payoff: float[] -> float) (prices: RandomProcess<float[]>) : unit =
    let discount = exp (-row.Float "rate" * row.Float "maturity")

    prices
    |> RandomProcess.sample (TimeGrid.uniform (row.Float "maturity") 1)
    |> Rand.map (fun path -> discount * max 0.0 (payoff path[0]))
    |> VarianceReduction.sobol 1024
    |> Estimate.mean (Budget.samples 32L)
    |> Seeded.eval 2L
    |> Expect.estimates (row.Float "price")

[<ReferenceFact>]
let ``exchange options have their reference prices`` () =
    for row in Reference.rows "finance/exchange.csv" do
        let both (column: string) = [ row.Float $"{column}1"; row.Float $"{column}2" ]
        let drifts = both "dividend" |> List.map (fun dividend -> row.Float "rate" - dividend)

        uniformCorrelation 2 (row.Float "correlation")
        |> RandomProcess.correlatedGeometricBrownian (both "spot") drifts (both "vol")
        |> matches row (fun prices -> prices[0] - prices[1])

[<ReferenceFact>]
let ``geometric baskets have their reference prices`` () =
    for row in Reference.rows "finance/geometric_basket.csv" do
        let each (column: string) = (row.Text column).Split ' ' |> Array.map float
        let drifts = each "dividends" |> Array.map (fun dividend -> row.Float "rate" - dividend)
        let sign, strike = (if row.Text "type" = "call" then 1.0 else -1.0), row.Float "strike"

        uniformCorrelation (row.Int "assets") (row.Float "correlation")
        |> RandomProcess.correlatedGeometricBrownian (each "spots") drifts (each "vols")
        |> matches row (fun prices -> sign * (exp (Array.averageBy log prices) - strike))

[<Fact>]
let ``bad correlated prices are refused by name`` () =
    let ones = [ 1.0; 1.0; 1.0 ]
    let create (starts: float list) (drifts: float list) (volatilities: float list) (correlation: float[][]) () =
        RandomProcess.correlatedGeometricBrownian starts drifts volatilities correlation

    Expect.refused "starts" (create [ 1.0; 0.0; 1.0 ] ones ones (uniformCorrelation 3 0.0))
    Expect.refused "drifts" (create ones [ 1.0 ] ones (uniformCorrelation 3 0.0))
    Expect.refused "volatilities" (create ones ones [ 1.0; -1.0; 1.0 ] (uniformCorrelation 3 0.0))
    Expect.refused "correlation" (create ones ones ones (uniformCorrelation 2 0.0))
    Expect.refused "correlation" (create ones ones ones (uniformCorrelation 3 -0.6))
    Expect.refused "correlation" (create [ 1.0 ] [ 1.0 ] [ 1.0 ] [| [| 0.04 |] |])
