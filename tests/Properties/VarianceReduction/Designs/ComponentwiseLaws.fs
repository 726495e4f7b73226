[<Xunit.Trait("Area", "VarianceReduction")>]
module Properties.ComponentwiseLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private vector = Rand.map2 (fun x y -> [| x; x * y; exp y |]) (Dist.exponential 2.0) (Dist.normal 0.0 1.0)

let private methods: (Rand<float> -> Rand<float>) list =
    [ id
      VarianceReduction.antithetic
      VarianceReduction.stratified [ 3; 2 ]
      VarianceReduction.latinHypercube 7
      VarianceReduction.halton 9
      VarianceReduction.lattice 16
      VarianceReduction.antithetic >> VarianceReduction.sobol 8
      VarianceReduction.sobol 8 >> VarianceReduction.antithetic ]

[<Fact>]
let ``each component is what the method gives for that component alone`` () =
    for method, seed in List.allPairs methods [ 1L .. 5L ] do
        let together = VarianceReduction.componentwise method vector |> Seeded.eval seed

        for i in 0..2 do
            Expect.close 1e-9 (vector |> Rand.map (Array.item i) |> method |> Seeded.eval seed) together[i]

[<Fact>]
let ``componentwise models nest, and give the same bits on any threads`` () =
    let estimator =
        vector
        |> VarianceReduction.componentwise VarianceReduction.antithetic
        |> VarianceReduction.componentwise (VarianceReduction.sobol 16)
        |> Estimate.means (Budget.samples 500L)

    let found = Seeded.onThreads 4 1L estimator
    Expect.equal (Seeded.onThreads 1 1L estimator).Values found.Values
    [ 0.5; 0.0; exp 0.5 ] |> List.iteri (fun i truth -> Expect.estimates truth found[i])

[<Fact>]
let ``a method that is not an even average of the model's runs is refused`` () =
    let others: (Rand<float> -> Rand<float>) list =
        [ Rand.map sqrt
          Rand.map sqrt >> VarianceReduction.antithetic
          Strata.ofUniforms [ 2 ] >> Strata.allocate [ 1; 3 ]
          fun _ -> VarianceReduction.antithetic Rand.uniform ]

    for method in others do
        Expect.refused "method" (fun () -> VarianceReduction.componentwise method vector)

[<Fact>]
let ``vectors of different lengths are an error`` () =
    let ragged = Rand.uniform |> Rand.map (fun u -> Array.create (if u < 0.5 then 1 else 2) u)
    let paired = VarianceReduction.componentwise VarianceReduction.antithetic ragged
    let error = Expect.raises<InvalidOperationException>(fun () -> Seeded.eval 1L paired |> ignore)
    Assert.Contains("components after one of", error.Message)

[<Fact>]
let ``the quantile of an average of runs is refused`` () =
    for method in List.tail methods do
        Expect.refused "model" (fun () -> Estimate.quantile 0.9 (Budget.samples 100L) (method Rand.uniform))
