namespace Properties

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<Trait("Area", "Distributions")>]
module DerivedLaws =
    let private normal = Dist.normal 0.0 1.0
    let private holds distribution = Suite.holds distribution |> Law.check 1e-6 1L

    /// The same distribution in a form that has no closed-form tilt.
    let private disguised (distribution: Univariate<'T>) = Dist.orderStatistic 1 1 distribution

    let private continuous =
        Map
            [ "central cut", fun () -> Dist.truncate -1.0 2.0 normal
              "cut at 1000 sd", fun () -> Dist.truncate 1000.0 infinity normal
              "cut at -35 sd", fun () -> Dist.truncate -36.0 -35.0 normal
              "narrow cut", fun () -> Dist.truncate 1.0 1.000000001 normal
              "far gamma", fun () -> Dist.truncate 2000.0 infinity (Dist.gamma 3.0 1.0)
              "cut with a pole", fun () -> Dist.truncate 0.0 0.5 (Dist.gamma 0.1 1.0)
              "reflected", fun () -> Dist.locationScale 3.0 -2.0 (Dist.gamma 2.0 1.0)
              "reciprocal", fun () -> Dist.reciprocal (Dist.gamma 3.0 1.0)
              "two-sided reciprocal", fun () -> Dist.reciprocal (Dist.normal 1.0 1.0)
              "mapped", fun () -> Dist.mapMonotone exp log exp normal
              "mixture", fun () -> Dist.mixture [ 1.0; 0.0; 3.0 ] [ normal; normal; Dist.gamma 50.0 2.0 ]
              "mixture with a gap", fun () -> Dist.mixture [ 1.0; 2.0 ] [ Dist.uniform 0.0 1.0; Dist.uniform 2.0 3.0 ]
              "largest of a million", fun () -> Dist.orderStatistic 1_000_000 1_000_000 normal
              "third of ten", fun () -> Dist.orderStatistic 3 10 (Dist.exponential 2.0)
              "tilted uniform", fun () -> Dist.tilt 3.0 (Dist.uniform 0.0 1.0) ]

    let private counts =
        Map
            [ "without zero", fun () -> Dist.truncate 1 Int32.MaxValue (Dist.poisson 0.5)
              "far tail", fun () -> Dist.truncate 10_000 10_100 (Dist.poisson 100.0)
              "one point", fun () -> Dist.truncate 4 4 (Dist.poisson 1.0)
              "mixture", fun () -> Dist.mixture [ 1.0; 1.0 ] [ Dist.poisson 2.0; Dist.binomial 100 0.5 ]
              "second of five", fun () -> Dist.orderStatistic 2 5 (Dist.poisson 6.0)
              "tilted", fun () -> Dist.tilt 0.7 (Dist.truncate 2 40 (Dist.poisson 6.0)) ]

    let continuousNames = TheoryData<string>(continuous.Keys)
    let countNames = TheoryData<string>(counts.Keys)

    [<Theory; MemberData(nameof continuousNames)>]
    let ``a derived continuous distribution passes the suite`` (name: string) = holds (continuous[name]())

    [<Theory; MemberData(nameof countNames)>]
    let ``a derived count distribution passes the suite`` (name: string) = holds (counts[name]())

    [<Fact>]
    let ``a normal cut anywhere passes the suite`` () =
        let cuts = FsCheck.FSharp.Arb.zip (Arbitraries.Real(-1000.0, 1000.0), Arbitraries.Positive(1e-6, 1e3))
        Suite.check cuts (fun (lower, width) -> Dist.truncate lower (lower + width) normal)

    [<Fact>]
    let ``a narrow cut of a huge 64-bit count is nearly uniform`` () =
        let distribution = Dist.truncate 1_000_000_000_000L 1_000_000_000_009L (Dist.poisson64 1e12)
        Expect.close 1e-9 0.3 (distribution.Cdf 1_000_000_000_002L)
        Expect.close 1e-9 8.25 distribution.Variance

    [<Fact>]
    let ``an empirical distribution is cut and tilted point by point`` () =
        let distribution = Dist.empirical [ 0.0; 1.0; 2.0 ]
        Expect.close 1e-15 1.5 (Dist.truncate 1.0 2.0 distribution).Mean
        Expect.close 1e-14 (10.0 / 7.0) (Dist.tilt (log 2.0) distribution).Mean

    [<Fact>]
    let ``clamping is not truncation`` () =
        let clamped = normal |> Rand.map (fun x -> Math.Clamp(x, -1.0, 2.0))
        Assert.False((Law.follows (Dist.truncate -1.0 2.0 normal) clamped |> Law.test 1e-6 1L).Holds)

    [<ReferenceFact>]
    let ``the truncated normal matches the reference`` () =
        Suite.matchesReference "truncated_normal" (fun p ->
            Dist.normal p["mean"] p["sd"] |> Dist.truncate p["lower"] p["upper"])

    [<Theory>]
    [<InlineData(10.0, 11.0, 10.098068374933019, 9.4207719023364951e-3)>]
    [<InlineData(-11.0, -10.0, -10.098068374933019, 9.4207719023364951e-3)>]
    [<InlineData(38.0, Double.PositiveInfinity, 38.026279466575869, 6.8965975346625887e-4)>]
    [<InlineData(100.0, 115.0, 100.00999800099926, 9.994004994826345e-5)>]
    let ``a normal cut far out has its exact moments`` (lower: float, upper: float, mean: float, variance: float) =
        let distribution = Dist.truncate lower upper normal
        let draws = Seeded.eval 1L (Rand.array 10_000 distribution)
        Expect.close 1e-13 mean distribution.Mean
        Expect.close 1e-10 variance distribution.Variance
        Expect.mean mean draws
        Assert.All(draws, fun x -> Assert.InRange(x, lower, upper))

    [<Theory>]
    [<InlineData(1e6, 1.0, 0.0, 1000.0, 1.0020030039989819e-12)>]
    [<InlineData(3.0, 10.0, 7.0, 8.0, 0.083297130072635109)>]
    [<InlineData(0.0, 1.0, 1.0, 1.000000001, 8.3333347123395737e-20)>]
    [<InlineData(0.0, 1.0, 0.0, Double.PositiveInfinity, 0.36338022763241866)>]
    let ``a truncated variance does not cancel`` (mean: float, sd: float, lower: float, upper: float, variance: float) =
        Expect.close 1e-10 variance (Dist.normal mean sd |> Dist.truncate lower upper).Variance

    [<Fact>]
    let ``numerical moments are right, and infinite where they diverge`` () =
        let inverted (shape: float) = Dist.reciprocal (Dist.gamma shape 1.0)
        Expect.close 1e-10 0.25 (inverted 3.0).Variance
        Expect.close 1e-7 100.0 (inverted 1.01).Mean
        Expect.equal infinity (inverted 2.0).Variance
        Expect.equal infinity (inverted 1.0).Mean
        Expect.close 0.0 nan (Dist.reciprocal normal).Mean
        Expect.close 1e-8 1e10 (disguised (Dist.poisson64 1e10)).Variance

    [<Fact>]
    let ``an order statistic is the sorted draw of that rank`` () =
        let sorted (distribution: Univariate<'T>) =
            Rand.array 5 distribution |> Rand.map (fun draws -> (Array.sort draws)[1])
        let test property = (property |> Law.samples 20_000 |> Law.test 1e-6 1L).Holds
        Assert.True(test (Law.follows (Dist.orderStatistic 2 5 normal) (sorted normal)))
        Assert.True(test (Law.follows (Dist.orderStatistic 2 5 (Dist.poisson 3.0)) (sorted (Dist.poisson 3.0))))
        Assert.False(test (Law.follows (Dist.orderStatistic 3 5 normal) (sorted normal)))

    let private tiltsAlike (theta: float) (distribution: Univariate<'T>) =
        let exact, numerical = Dist.tilt theta distribution, Dist.tilt theta (disguised distribution)
        let x = exact.Quantile 0.3
        Expect.close 1e-9 (Dist.cumulant theta distribution) (Dist.cumulant theta (disguised distribution))
        Expect.close 1e-9 exact.Mean numerical.Mean
        Expect.close 1e-8 exact.Variance numerical.Variance
        Expect.close 1e-9 (exact.Cdf x) (numerical.Cdf x)

    [<Fact>]
    let ``closed-form and numerical tilts agree`` () =
        for theta in [ -2.0; 0.4 ] do
            tiltsAlike (50.0 * theta) (Dist.normal 1.0 2.0)
            tiltsAlike theta (Dist.gamma 0.5 0.5)
            tiltsAlike theta (Dist.locationScale 1.0 -0.25 (Dist.exponential 1.0))
            tiltsAlike theta (Dist.mixture [ 1.0; 2.0 ] [ normal; Dist.gamma 3.0 1.0 ])
            tiltsAlike theta (Dist.inverseGaussian 1.0 2.0)
            tiltsAlike theta (Dist.geometric 0.5)
            tiltsAlike theta (Dist.negativeBinomial64 2.5 0.6)
            tiltsAlike theta (Dist.bernoulli 0.2)
            tiltsAlike theta (Dist.binomial 40 0.3)
            tiltsAlike theta (Dist.poisson64 1000.0)

    [<Fact>]
    let ``a divergent tilt has an infinite cumulant and no distribution`` () =
        for theta, distribution in
            [ 2.0, Dist.exponential 2.0; 2.0, disguised (Dist.exponential 2.0); 1e-6, Dist.logNormal 0.0 1.0 ] do
            Expect.equal infinity (Dist.cumulant theta distribution)
            Expect.refused "theta" (fun () -> Dist.tilt theta distribution)

    [<Fact>]
    let ``bad input is refused by name`` () =
        Expect.refused "lower" (fun () -> Dist.truncate nan 1.0 normal)
        Expect.refused "upper" (fun () -> Dist.truncate 0.0 nan normal)
        Expect.refused "upper" (fun () -> Dist.truncate 1.0 1.0 normal)
        Expect.refused "upper" (fun () -> Dist.truncate -3 -1 (Dist.poisson 1.0))
        Expect.refused "upper" (fun () -> Dist.truncate 1.2 1.8 (continuous["mixture with a gap"]()))
        Expect.refused "scale" (fun () -> Dist.locationScale 0.0 0.0 normal)
        Expect.refused "forward" (fun () -> Dist.mapMonotone (fun x -> x * x) sqrt ((*) 2.0) normal)
        Expect.refused "inverse" (fun () -> Dist.mapMonotone exp sqrt exp normal)
        Expect.refused "laws" (fun () -> Dist.mixture [ 1.0; 1.0 ] [ normal ])
        Expect.refused "rank" (fun () -> Dist.orderStatistic 0 3 normal)
        Expect.refused "theta" (fun () -> Dist.tilt 30.0 (Dist.poisson 1.0))
