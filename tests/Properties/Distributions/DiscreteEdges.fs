[<Xunit.Trait("Area", "Distributions")>]
module Properties.DiscreteEdges

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private draws (distribution: Rand<'T>) : 'T[] =
    Array.append (Seeded.eval 1L (Rand.array 20_000 distribution)) (Seeded.eval 2L (Seeded.singly 20_000 distribution))

/// A plain engine that always gives this uniform.
let private forced (u: float) : Rng =
    let mutable rng = Rng.ofSeed 1L

    rng.Engine <-
        { new Engine() with
            member _.Name = "constant"
            member _.NextUniform(_: byref<Rng>) = u
            member _.NextBits(_: byref<Rng>) = uint64 (u * 2.0 ** 64.0) ||| 1UL
            member _.StepsPerWord = 1 }

    rng

let private nearlyOne: float = Math.BitDecrement 1.0

[<Fact>]
let ``huge counts keep their mean and their last bit`` () =
    for distribution in
        [ Dist.poisson64 1e15; Dist.binomial64 (1L <<< 50) 0.6; Dist.geometric64 1e-12; Dist.geometric64 1e-17 ] do
        let counts = draws distribution
        Expect.mean 0.0 (counts |> Array.map (fun k -> float k - distribution.Mean))
        Expect.mean distribution.Variance (counts |> Array.map (fun k -> pown (float k - distribution.Mean) 2))
        Expect.share 0.5 (counts |> Array.map (fun k -> k % 2L = 1L))

[<Fact>]
let ``a binomial survives a chance that is lost in 1 - p`` () =
    Expect.share 0.0996747 (draws (Dist.binomial64 (1L <<< 61) 1e-18) |> Array.map ((=) 0L))
    let misses = draws (Dist.binomial64 (1L <<< 61) nearlyOne) |> Array.map (fun k -> float ((1L <<< 61) - k))
    Expect.mean 256.0 misses

[<Fact>]
let ``inversion does not run off the end`` () =
    Expect.equal 17 (Rand.eval (forced nearlyOne) (Dist.binomial 100 0.01))
    let rare = Dist.binomial 16000000 3.1444753148558566e-10
    Expect.equal (rare.Quantile nearlyOne) (Rand.eval (forced nearlyOne) rare)
    Expect.equal (Array.create 64 17) (Rand.eval (forced nearlyOne) (Rand.array 64 (Dist.binomial 100 0.01)))

[<Fact>]
let ``degenerate distributions draw their one value`` () =
    for value, distribution in
        [ 1, Dist.geometric 1.0
          0, Dist.negativeBinomial 2.5 1.0
          1, Dist.zipf Int32.MaxValue 10000.0
          7, Dist.binomial 7 1.0
          0, Dist.poisson 0.0
          0, Dist.hypergeometric 0 0 0 ] do
        Expect.equal [| value |] (Array.distinct (draws distribution))

[<Fact>]
let ``moments and masses have their known values`` () =
    let failures, urn = Dist.negativeBinomial 2.0 0.25, Dist.hypergeometric 100 50 49
    Expect.equal (6.0, 24.0) (failures.Mean, failures.Variance)
    Expect.close 1e-14 0.0625 (failures.Density 0)
    Expect.equal [ 1..100 ] [ for k in 1..100 -> (Dist.uniformInteger 1 100).Quantile(float k / 100.0) ]
    Expect.close 1e-6 6.310606 urn.Variance
    Expect.close 1e-6 0.1553388 (urn.Density 24)
    Assert.All(draws (Dist.hypergeometric 57 44 18), fun k -> Assert.InRange(k, 5, 18))

[<Fact>]
let ``a zero weight is never chosen`` () =
    let weights = [ 0.0; 1.0; 0.0; 3.0; 0.0 ]

    for distribution: Rand<int> in
        [ Dist.tableLookup weights :> Rand<int>; Dist.alias weights; Dist.categorical [ 0..4 ] weights ] do
        Expect.equal [| 1; 3 |] (draws distribution |> Array.distinct |> Array.sort)
        Expect.share 0.25 (draws distribution |> Array.map ((=) 1))

        for u in [ 0.0; nearlyOne ] do
            Assert.Contains(Rand.eval (forced u) distribution, [ 1; 3 ])

[<Fact>]
let ``weights are normalised on any scale`` () =
    for weight in [ 1e308; 5e-324 ] do
        Expect.equal 0.5 ((Dist.alias [ weight; weight ]).Density 0)

    Expect.equal 9 (Rand.eval (forced nearlyOne) (Dist.tableLookup (List.replicate 10 0.1 @ [ 0.0; 0.0 ])))
    Expect.close 1e-7 0.5 ((Dist.tableLookup [ float 0.2f; float 0.3f; 0.5 ]).Density 2)

[<Fact>]
let ``equal values share their mass`` () =
    let words = Dist.categorical [ "a"; null; "a" ] [ 1.0; 2.0; 5.0 ]
    Expect.equal [ 0.75; 0.25; 0.0 ] (List.map words.Density [ "a"; null; "b" ])
    let data = Dist.empirical [ 3.0; 1.0; 3.0; 5.0 ]
    Expect.equal
        [ 0.5; 0.0; 0.75; 3.0; 3.0 ]
        [ data.Density 3.0; data.Density 2.0; data.Cdf 4.0; data.Quantile 0.75; data.Mean ]

[<Fact>]
let ``Best's gamma sampler refuses a shape of 1`` () = Expect.refused "shape" (fun () -> Textbook.gammaBest 1.0)

[<Fact>]
let ``each textbook algorithm follows its distribution`` () =
    let normal = Dist.normal 0.0 1.0

    [ for pairs in [ Textbook.boxMuller; Textbook.polar ] do
          for x, y in [ 1.0, 0.0; 0.0, 1.0; 0.6, 0.8 ] do
              Law.follows normal (pairs |> Rand.map (fun struct (a, b) -> x * a + y * b))
      Law.follows normal Textbook.normalByRejection
      Law.follows (Dist.cauchy 0.0 1.0) Textbook.cauchyByRatio
      for shape in [ 0.05; 0.5; 0.99 ] do
          Law.follows (Dist.gamma shape 1.0) (Textbook.gammaBest shape)
      for mean in [ 0.0; 3.0; 746.0 ] do
          Law.follows (Dist.poisson mean) (Textbook.poissonByProducts mean)
      for p in [ 0.0; 0.3; 1.0 ] do
          Law.follows (Dist.binomial 20 p) (Textbook.binomialByBernoulli 20 p)
          Law.follows (Dist.binomial 20 p) (Textbook.binomialByGaps 20 p) ]
    |> List.map (Law.samples 20_000)
    |> Law.all
    |> Law.check 1e-6 1L
