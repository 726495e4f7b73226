[<Xunit.Trait("Area", "Distributions")>]
module Properties.BasicSamplers

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<Literal>]
let private Count: int = 200_000

/// Draws singly, in one bulk, in short ragged bulks, and on a mirror.
let private everyWay (model: Rand<'T>) : 'T[] list =
    [ Seeded.singly Count model |> Seeded.eval 1L
      Rand.array Count model |> Seeded.eval 2L
      Rand.array 25 model |> Rand.array (Count / 25) |> Seeded.eval 3L |> Array.concat
      Rand.array (Count / 10) model |> Rand.eval (Rng.mirror (Rng.ofSeed 4L)) ]

/// Whether the right share of values lies at or under each of the distribution's quantiles.
let private follows (distribution: Univariate<'T>) (values: 'T[]) (under: 'T -> 'T -> bool) : bool =
    [ 0.002; 0.02; 0.1; 0.3; 0.5; 0.7; 0.9; 0.98; 0.998 ]
    |> List.forall (fun level ->
        let x = distribution.Quantile level
        let p = distribution.Cdf x

        values
        |> Array.averageBy (fun value -> if under value x then 1.0 else 0.0)
        |> Expect.isWithinFiveErrors p (sqrt (p * (1.0 - p) / float values.Length)))

[<Fact>]
let ``continuous distributions are followed by bulk and single draws`` () =
    for distribution, mean in
        [ Dist.uniform -1.0 3.0, 1.0
          Dist.normal 1.0 2.0, 1.0
          Dist.exponential 4.0, 0.25
          Dist.logNormal 1.0 0.5, exp 1.125 ] do
        Expect.close 1e-14 mean distribution.Mean

        for values in everyWay distribution do
            Assert.True(follows distribution values (fun a b -> a <= b), string distribution)
            Expect.mean mean values
            Expect.mean distribution.Variance (values |> Array.map (fun x -> (x - mean) * (x - mean)))

[<Fact>]
let ``counting distributions are followed by bulk and single draws`` () =
    for distribution, mean in [ Dist.bernoulli 0.3, 0.3; Dist.poisson 3.0, 3.0; Dist.poisson 40.0, 40.0 ] do
        for values in everyWay distribution do
            Assert.True(follows distribution values (fun a b -> a <= b), string distribution)
            Expect.mean mean (Array.map float values)

[<Fact>]
let ``a normal that is 3 percent too wide is noticed`` () =
    let values = Dist.normal 0.0 1.03 |> Rand.array Count |> Seeded.eval 1L
    Assert.False(follows (Dist.normal 0.0 1.0) values (fun a b -> a <= b))

[<Fact>]
let ``bulk normals are unrelated across lanes, pairs and tiles`` () =
    let z = Dist.normal 0.0 1.0 |> Rand.array Count |> Seeded.eval 1L

    for lag in [ 1; 4; 8; 16; 2048 ] do
        let products (f: float -> float) = Array.init (Count - lag) (fun i -> f z[i] * f z[i + lag])
        Expect.mean 0.0 (products id)
        Expect.mean 0.0 (products (fun x -> x * x - 1.0))

[<Fact>]
let ``single normals and exponentials have the right tails beyond the ziggurat`` () =
    let check (p: float) (event: Rand<bool>) =
        let found = Estimate.probability (Budget.samples 10_000_000L) event |> Seeded.eval 1L
        Expect.withinFiveErrors p (sqrt (p / 1e7)) found.Value

    check 6.334248366623984e-5 (Dist.normal 0.0 1.0 |> Rand.map (fun z -> abs z > 4.0))
    check (exp -9.0) (Dist.exponential 1.0 |> Rand.map (fun x -> x > 9.0))

[<Fact>]
let ``a uniform never reaches its upper end`` () =
    let ones = Rng.xoshiro256PlusPlus 0UL 1UL 1UL UInt64.MaxValue
    Expect.equal (Math.BitDecrement 1.0) (Rand.eval ones Rand.uniform)
    Assert.True(Rand.eval ones (Dist.uniform 1.0 2.0) < 2.0)

    for values in everyWay (Dist.uniform 1.0 (Math.BitIncrement 1.0)) do
        Expect.equal 1.0 (Array.max values)

    Expect.refused "upper" (fun () -> Dist.uniform -1.7e308 1.7e308)

[<Fact>]
let ``NaN is refused as a parameter and passed on by a cdf`` () =
    Expect.refused "lower" (fun () -> Dist.uniform nan 1.0)
    Expect.refused "upper" (fun () -> Dist.uniform 0.0 nan)
    Expect.refused "mean" (fun () -> Dist.normal nan 1.0)
    Expect.refused "sd" (fun () -> Dist.normal 0.0 nan)
    Expect.refused "mu" (fun () -> Dist.logNormal nan 1.0)
    Expect.refused "sigma" (fun () -> Dist.logNormal 0.0 nan)
    Expect.refused "rate" (fun () -> Dist.exponential nan)
    Expect.refused "p" (fun () -> Dist.bernoulli nan)
    Expect.refused "mean" (fun () -> Dist.poisson nan)
    Expect.refused "p" (fun () -> (Dist.poisson 3.0).Quantile nan)

    for distribution in [ Dist.uniform 0.0 1.0; Dist.normal 0.0 1.0; Dist.logNormal 0.0 1.0; Dist.exponential 1.0 ] do
        Expect.close 0.0 nan (distribution.Cdf nan)
        Expect.refused "p" (fun () -> distribution.Quantile nan)
