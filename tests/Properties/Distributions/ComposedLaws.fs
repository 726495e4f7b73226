/// Distributions from distributions and from functions, over random parents and parameters.
[<Xunit.Trait("Area", "Distributions")>]
module Properties.ComposedLaws

open System
open Xunit
open FsCheck
open FsCheck.FSharp
open MonteCarlo
open MonteCarlo.FSharp

let private pair (first: Arbitrary<'A>) (second: Arbitrary<'B>) : Arbitrary<'A * 'B> = Arb.zip (first, second)
let private place = Arbitraries.Real(-100.0, 100.0)
let private size = Arbitraries.Positive(1e-2, 1e2)
let private shape = Arbitraries.Positive(0.3, 30.0)
let private chance = Arbitraries.ProbabilityBetween(0.01, 0.99)
let private slope = Arbitraries.Real(-3.0, 3.0)

let private among (distributions: Gen<Univariate<'T>> list) : Arbitrary<Univariate<'T>> =
    Arb.fromGen (Gen.oneof distributions)
let private family make (first: Arbitrary<'A>) (second: Arbitrary<'B>) = Gen.map2 make first.Generator second.Generator

let private continuous: Arbitrary<Univariate<float>> =
    among
        [ family Dist.normal place size
          family Dist.gamma shape size
          family Dist.beta shape shape
          family Dist.logistic place size
          family Dist.weibull shape size
          family Dist.cauchy place size ]

let private count: Arbitrary<Univariate<int>> =
    among
        [ Gen.map Dist.poisson size.Generator
          family Dist.binomial (Arbitraries.Count(1, 1000)) chance
          family Dist.negativeBinomial shape (Arbitraries.ProbabilityBetween(0.1, 0.99)) ]

/// The distribution between two of its own quantiles, which are at least a hundredth of its upper tail apart.
let private cut (distribution: Univariate<'T>, (tail: float, kept: float)) : Univariate<'T> =
    Dist.truncate (distribution.InverseSurvival tail) (distribution.InverseSurvival(tail * kept)) distribution

let private truncations (parents: Arbitrary<Univariate<'T>>) = pair parents (pair chance chance)

let private mixed (parents: Arbitrary<Univariate<'T>>) : Arbitrary<float[] * Univariate<'T>[]> =
    pair (Arbitraries.Weights 4) (Arb.fromGen (Gen.arrayOfLength 4 parents.Generator))

let private mix (weights: float[], distributions: Univariate<'T>[]) =
    Dist.mixture weights (Array.take weights.Length distributions)
let private ranks (parents: Arbitrary<Univariate<'T>>) = pair parents (pair (Arbitraries.Count(1, 10_000)) chance)

let private ranked (distribution: Univariate<'T>, (draws: int, share: float)) : Univariate<'T> =
    Dist.orderStatistic (1 + int (share * float draws)) draws distribution

/// A tilt by so many inverse standard deviations.
let private tilted (distribution: Univariate<'T>, by: float) : Univariate<'T> =
    Dist.tilt (by / distribution.StandardDeviation) distribution

/// A cdf or a quantile function cannot resolve an upper tail under 1e-16, so these have an upper end.
let private rising = pair size shape

let private suites: Map<string, unit -> unit> =
    let check (parameters: Arbitrary<'P>) (make: 'P -> Univariate<float>) () = Suite.checkBriefly parameters make
    let checkCount (parameters: Arbitrary<'P>) (make: 'P -> Univariate<int>) () = Suite.checkBriefly parameters make

    Map
        [ "truncation", check (truncations continuous) cut
          "truncation of counts", checkCount (truncations count) cut
          "location and scale",
          check (pair continuous (pair place slope)) (fun (distribution, (location, sign)) ->
              Dist.locationScale location (Math.CopySign(exp sign, sign)) distribution)
          "reciprocal", check (among [ family Dist.gamma shape size; family Dist.beta shape shape ]) Dist.reciprocal
          // With zero too far out, the suite cannot see the tail that leaves the reciprocal without a mean.
          "reciprocal across zero", check (pair slope size) (fun (z, sd) -> Dist.reciprocal (Dist.normal (z * sd) sd))
          // Under a shape of 1 the parent's far quantiles underflow, and no map can bring their digits back.
          "monotone map",
          check (pair (pair (Arbitraries.Positive(1.0, 30.0)) size) slope) (fun ((a, rate), sign) ->
              let power = Math.CopySign(0.5 + abs sign / 2.0, sign)

              Dist.gamma a rate
              |> Dist.mapMonotone (fun x -> x ** power) (fun y -> y ** (1.0 / power)) (fun x ->
                  power * x ** (power - 1.0)))
          "mixture", check (mixed continuous) mix
          "mixture of counts", checkCount (mixed count) mix
          "order statistic", check (ranks continuous) ranked
          "order statistic of counts", checkCount (ranks count) ranked
          "tilt in closed form",
          check
              (pair (among [ family Dist.normal place size; family Dist.gamma shape size ]) slope)
              (fun (distribution, by) -> tilted (distribution, by / 6.0))
          "numerical tilt",
          check
              (pair (among [ family Dist.logistic place size; family Dist.beta shape shape ]) slope)
              (fun (distribution, by) -> tilted (distribution, by / 2.0))
          "tilt of counts",
          checkCount (pair (truncations count) slope) (fun (parent, theta) -> Dist.tilt theta (cut parent))
          "density",
          check (pair shape size) (fun (a, rate) ->
              Dist.ofDensity 0.0 infinity (fun x -> exp ((a - 1.0) * log x - rate * x)))
          "log density",
          check (pair place size) (fun (mean, sd) ->
              Dist.ofLogDensity -infinity infinity (fun x -> -0.5 * pown ((x - mean) / sd) 2))
          "cdf", check rising (fun (top, power) -> Dist.ofCdf 0.0 top (fun x -> (x / top) ** power))
          "quantile", check rising (fun (top, power) -> Dist.ofQuantile (fun p -> top * p ** (1.0 / power))) ]

let names: TheoryData<string> = TheoryData<string> suites.Keys

[<Theory; MemberData(nameof names)>]
let ``each way to make a distribution passes the suite over random parameters`` (name: string) = suites[name]()
