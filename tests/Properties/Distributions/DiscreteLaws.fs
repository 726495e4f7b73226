[<Xunit.Trait("Area", "Distributions")>]
module Properties.DiscreteLaws

open System
open Xunit
open FsCheck
open FsCheck.FSharp
open MonteCarlo
open MonteCarlo.FSharp

let private pair (first: Arbitrary<'A>) (second: Arbitrary<'B>) : Arbitrary<'A * 'B> = Arb.zip (first, second)

[<Fact>]
let ``Bernoulli passes the suite`` () = Suite.check Arbitraries.Probability Dist.bernoulli

[<Fact>]
let ``Poisson passes the suite, and refuses bad parameters`` () =
    for mean in [ 1e16; 1e306; infinity; nan; -1.0 ] do
        Expect.refused "mean" (fun () -> Dist.poisson64 mean)

    Suite.check (Arbitraries.Positive(1e-20, 2e9)) Dist.poisson
    Suite.check (Arbitraries.Positive(1.0, 1e15)) Dist.poisson64

[<Fact>]
let ``binomial passes the suite, and refuses bad parameters`` () =
    Expect.refused "p" (fun () -> Dist.binomial 3 nan)
    Expect.refused "trials" (fun () -> Dist.binomial64 Int64.MaxValue 0.5)
    Suite.check (pair (Arbitraries.Count(0, Int32.MaxValue)) Arbitraries.Probability) ((<||) Dist.binomial)
    Suite.check (pair (Arbitraries.Positive(1.0, 2e15)) Arbitraries.Probability) (fun (n, p) ->
        Dist.binomial64 (int64 n) p)

[<Fact>]
let ``geometric passes the suite, and refuses bad parameters`` () =
    Expect.refused "p" (fun () -> Dist.geometric 1e-12)
    Expect.refused "p" (fun () -> Dist.geometric64 1e-20)
    Suite.check (Arbitraries.ProbabilityBetween(2e-8, 1.0)) Dist.geometric
    Suite.check (Arbitraries.ProbabilityBetween(2e-8, 1.0)) Dist.geometricFromZero
    Suite.check (Arbitraries.Positive(5e-18, 1.0)) Dist.geometric64
    Suite.checkBriefly (Arbitraries.Positive(5e-18, 1.0)) Dist.geometricFromZero64

[<Fact>]
let ``negative binomial passes the suite, and refuses bad parameters`` () =
    Expect.refused "p" (fun () -> Dist.negativeBinomial64 1e21 0.1)
    Suite.check (pair (Arbitraries.Positive(1e-10, 1e8)) (Arbitraries.ProbabilityBetween(1e-6, 1.0))) (fun (r, p) ->
        Dist.negativeBinomial64 r p)

    Suite.checkBriefly
        (pair (Arbitraries.Positive(1e-3, 1e4)) (Arbitraries.ProbabilityBetween(1e-3, 1.0)))
        ((<||) Dist.negativeBinomial)

[<Fact>]
let ``hypergeometric passes the suite, and refuses bad parameters`` () =
    Expect.refused "draws" (fun () -> Dist.hypergeometric 5 2 6)
    let shares = pair Arbitraries.Probability Arbitraries.Probability

    Suite.check (pair (Arbitraries.Count(0, Int32.MaxValue)) shares) (fun (n, (a, b)) ->
        Dist.hypergeometric n (int (a * float n)) (int (b * float n)))

[<Fact>]
let ``beta-binomial passes the suite, and refuses bad parameters`` () =
    Expect.refused "trials" (fun () -> Dist.betaBinomial -1 1.0 1.0)
    Expect.refused "a" (fun () -> Dist.betaBinomial 5 0.0 1.0)
    Expect.refused "b" (fun () -> Dist.betaBinomial 5 1.0 nan)
    Expect.close 1e-13 0.4 ((Dist.betaBinomial 3 2.0 1.0).Density 3)
    let shapes = Arbitraries.Positive(1e-3, 1e6)
    Suite.check (pair (Arbitraries.Count(0, 5000)) (pair shapes shapes)) (fun (n, (a, b)) -> Dist.betaBinomial n a b)

[<Fact>]
let ``uniform integers pass the suite, and refuse bad parameters`` () =
    Expect.refused "upper" (fun () -> Dist.uniformInteger 2 1)
    let ends = Arbitraries.Real(1.0, 9e18)
    Suite.check (pair ends ends) (fun (a, b) -> Dist.uniformInteger64 (int64 (min a b)) (int64 (max a b)))
    let counts = Arbitraries.Count(0, Int32.MaxValue)
    Suite.checkBriefly (pair counts counts) (fun (a, b) -> Dist.uniformInteger -a b)

[<Fact>]
let ``Zipf passes the suite, and refuses bad parameters`` () =
    Expect.refused "exponent" (fun () -> Dist.zipf 5 nan)
    Suite.check (pair (Arbitraries.Count(1, Int32.MaxValue)) (Arbitraries.Positive(1e-3, 1e4))) ((<||) Dist.zipf)

[<Fact>]
let ``zero-inflated distributions pass the suite, and refuse bad parameters`` () =
    Expect.refused "law" (fun () -> Dist.zeroInflated 0.5 (Dist.uniformInteger -1 1))
    Suite.check (pair Arbitraries.Probability (Arbitraries.Positive(1e-3, 1e4))) (fun (p, mean) ->
        Dist.zeroInflated p (Dist.poisson mean))

[<Fact>]
let ``distributions from weights pass the suite, and refuse bad parameters`` () =
    for weights in [ []; [ 0.0 ]; [ 1.0; -1.0 ]; [ nan ]; [ infinity ] ] do
        Expect.refused "weights" (fun () -> Dist.alias weights)
    Expect.refused "weights" (fun () -> Dist.categorical [ 'a' ] [ 1.0; 1.0 ])
    Expect.refused "values" (fun () -> Dist.empirical [ nan ])

    Suite.check (Arbitraries.Weights 200) Dist.tableLookup
    Suite.check (Arbitraries.Weights 200) Dist.alias
    Suite.check (Arbitraries.Weights 200) (fun w -> Dist.weightedEmpirical (Array.init w.Length (float >> sin)) w)
    Suite.checkBriefly (Arbitraries.Count(1, 200)) (fun n -> Dist.empirical [ for i in 1..n -> sin (float (i % 50)) ])

/// One distribution on each side of every switch between algorithms.
let private regimes: Univariate<int> list =
    [ for mean in [ 4.0; 10.0; 746.0; 2499.0; 2500.0; 604800.0 ] do
          Dist.poisson mean
      for n, p in [ 20, 0.3; 20, 0.5; 30, 0.9; 1600, 0.4; 10000, 0.5; 1000000, 0.997; 1000000000, 0.4 ] do
          Dist.binomial n p
      for n, k, draws in [ 100, 50, 49; 57, 44, 18; 1000, 3, 990; 2000000000, 700000000, 900000000 ] do
          Dist.hypergeometric n k draws
      for exponent in [ 0.0; 1.0; 1.0 + 1e-13; 2.5 ] do
          Dist.zipf 1000 exponent
      Dist.negativeBinomial 1000.0 0.5
      Dist.negativeBinomial 0.3 0.05
      Dist.uniformInteger -3 3
      Dist.uniformInteger Int32.MinValue Int32.MaxValue ]

[<Fact>]
let ``every algorithm passes the suite`` () = regimes |> List.map Suite.holds |> Law.all |> Law.check 1e-6 1L

[<Fact>]
let ``bulk counts follow their distribution over millions of draws`` () =
    for distribution in [ Dist.poisson 4.0; Dist.poisson 1000.0; Dist.poisson 2500.0; Dist.binomial 12000 0.7 ] do
        let draws = Seeded.eval 2L (Rand.array 2_000_000 distribution)

        for p in [ 1e-5; 0.001; 0.1; 0.3; 0.5; 0.7; 0.9; 0.999; 1.0 - 1e-5 ] do
            let k = distribution.Quantile p
            Expect.share (distribution.Cdf k) (draws |> Array.map (fun x -> x <= k))

[<Fact>]
let ``a count that is off by one fails the suite`` () =
    let wrong = Law.follows (Dist.geometric 0.1) (Dist.geometricFromZero 0.1)
    Expect.raises<LawException>(fun () -> Law.check 1e-6 1L wrong) |> ignore

[<Fact>]
let ``a bulk draw does not depend on earlier ones`` () =
    for distribution in regimes do
        let first = Seeded.eval 3L (Rand.array 70 distribution)
        Seeded.eval 4L (Rand.array 5000 distribution) |> ignore
        Expect.equal first (Seeded.eval 3L (Rand.array 70 distribution))

[<Fact>]
let ``tails by quadrature or Euler-Maclaurin are the sums of the masses`` () =
    let wide = Dist.hypergeometric 4000000 400000 150000

    for distribution, points in
        [ wide, [ 15000; 15100; 15550; 15700; 17000 ]; Dist.zipf 30000 1.7, [ 1; 20; 27; 500; 29990 ] ] do
        for k in points do
            let masses = [| for j in 30000 .. -1 .. k + 1 -> distribution.Density j |]
            Expect.close 1e-11 (Array.sum masses) (distribution.Survival k)

[<ReferenceFact>]
let ``the discrete distributions have their reference values`` () =
    Suite.matchesReference "poisson" (fun p -> Dist.poisson p["mean"])
    Suite.matchesReference "binomial" (fun p -> Dist.binomial64 (int64 p["n"]) p["p"])
    Suite.matchesReference "geometric" (fun p -> Dist.geometric64 p["p"])
    Suite.matchesReference "negative_binomial" (fun p -> Dist.negativeBinomial64 p["r"] p["p"])

    Suite.matchesReference "hypergeometric" (fun p ->
        Dist.hypergeometric (int p["population"]) (int p["successes"]) (int p["draws"]))
