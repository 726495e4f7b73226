[<Xunit.Trait("Area", "Gradients")>]
module Properties.HessianLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp
open Properties.Differentiated

let private hessian (samples: int64) (names: string list) (formula: Uncertain) : HessianEstimate =
    formula |> Uncertain.hessian (Budget.samples samples) names |> Seeded.eval 1L

[<ReferenceFact>]
let ``calls and digital calls have the Greeks of Black and Scholes`` () =
    for row in Reference.rows "finance/greeks.csv" do
        let found = hessian 200_000L [ "spot" ] (european (row.Text "type" <> "call") row.Float)
        Expect.estimates (row.Float "price") found.Gradient.Value
        Expect.estimates (row.Float "gamma") found["spot", "spot"]
        Expect.estimates -(row.Float "theta") found.Gradient["maturity"]

        for name, greek in [ "spot", "delta"; "vol", "vega"; "rate", "rho" ] do
            Expect.estimates (row.Float greek) found.Gradient[name]

[<Fact>]
let ``a call has the gamma, vanna and volga that its corner gives`` () =
    let found = hessian 100_000L [ "spot"; "vol" ] (european false atTheMoney)
    let d1, d2 = 0.35, 0.15
    let gamma = found["spot", "spot"]
    Expect.estimates (normal.Density d1 / 20.0) gamma
    Assert.False(Expect.isWithinFiveErrors 0.0 gamma.StandardError gamma.Value)
    Expect.estimates (-(normal.Density d1) * d2 / 0.2) found["vol", "spot"]
    Expect.estimates (100.0 * normal.Density d1 * d1 * d2 / 0.2) found["vol", "vol"]
    Expect.equal found["spot", "vol"] found["vol", "spot"]
    Assert.Empty found.Warnings

[<Fact>]
let ``second derivatives pass through smooth steps and through draws`` () =
    let second (samples: int64) (formula: Uncertain) = (hessian samples [ "theta" ] formula)["theta", "theta"]
    Expect.close 1e-6 (exp 2.0) (second 10L (exp (theta 2.0))).Value
    Expect.estimates 2.0 (second 2000L ((theta 2.0 |> Uncertain.given (Dist.normal 0.0)) ** 2.0))
    Expect.estimates 2.0 (second 10_000L ((theta 3.0 |> Uncertain.given Dist.poisson) ** 2.0))

[<Fact>]
let ``names are checked`` () =
    for names in [ []; [ "vega" ]; [ "theta"; "theta" ] ] do
        Expect.refused "names" (fun () -> hessian 10L names (theta 1.0 * z))

    Expect.refused "second" (fun () -> (hessian 10L [ "theta" ] (theta 1.0 * z))["theta", "vega"])
