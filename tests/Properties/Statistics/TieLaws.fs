[<Xunit.Trait("Area", "Statistics")>]
module Properties.TieLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private poissonOnReals (mean: float) : Univariate<float> =
    Dist.weightedEmpirical [ 0.0 .. 40.0 ] [ for k in 0..40 -> (Dist.poisson mean).Density k ]

[<Fact>]
let ``tests of fit keep their level against a distribution with atoms, and reject a wrong one`` () =
    for test in [ FitTest.kolmogorovSmirnov; FitTest.andersonDarling ] do
        for mean in [ 0.2; 3.0; 15.0 ] do
            let distribution = poissonOnReals mean
            let pValue (source: Univariate<float>) =
                Rand.array 200 source |> Rand.map (fun xs -> (test distribution (Seq.ofArray xs)).PValue)
            // At a true level of 5%, more than 28 of 200 are rejected less than once in a million.
            let rejected = Rand.array 200 (pValue distribution) |> Seeded.eval 1L |> Array.filter (fun p -> p < 0.05)
            Assert.InRange(rejected.Length, 0, 28)
            Assert.True(Seeded.eval 2L (pValue (poissonOnReals (mean + sqrt mean))) < 0.05)

[<Fact>]
let ``the BCa interval counts means that differ by rounding as ties`` () =
    // The resampled means are binomial, and Efron's formula with half of the ties gives three of the larger value.
    for place, shift in [ 0, 0.0; 5, 0.0; 19, 0.0; 7, -0.13; 10, 1000.0 ] do
        let data = Array.init 20 (fun i -> shift + (if i = place then 0.7 else 0.1))
        Expect.close
            1e-9
            (shift + 0.25)
            ((Bootstrap.bca 100_000 Array.average data |> Seeded.eval 1L).Interval 0.95).Upper

[<Fact>]
let ``resamples with no statistic are left out with a warning, unless most have none`` () =
    let needing (distinct: int) (xs: float[]) = if (Array.distinct xs).Length < distinct then nan else Array.average xs

    for bootstrap in [ Bootstrap.percentile; Bootstrap.bca ] do
        let estimate = bootstrap 1000 (needing 2) (seq [ 1.0; 2.0; 4.0; 8.0 ]) |> Seeded.eval 1L
        let kinds = [ for warning in estimate.Warnings -> warning.Kind ]
        Expect.equal [ WarningKind.InvalidValues; WarningKind.SmallSample ] kinds
        Assert.InRange((estimate.Interval 0.95).Upper, 3.75, 8.0)
        Expect.withinFiveErrors (1000.0 / 64.0) (sqrt (1000.0 * 63.0) / 64.0) (float (1000L - estimate.Samples))

    Assert.Contains("resamples", Seeded.failure (Bootstrap.percentile 1000 (needing 4) [ 1.0; 2.0; 4.0; 8.0 ]))

[<Fact>]
let ``near ties have the bandwidth of exact ties, and a far outlier does not widen it`` () =
    let bandwidth (values: float list) = (Empirical.density values).Bandwidth

    for exact, rounded in [ 0.3, 0.1 + 0.2; 0.0, 0.1 + 0.2 - 0.3; -0.3, -0.1 - 0.2 ] do
        Expect.close
            1e-12
            (bandwidth [ exact; exact; exact; exact; 2.0 ])
            (bandwidth [ exact; exact; rounded; rounded; 2.0 ])

    Expect.equal (bandwidth (1e3 :: [ 1.0 .. 99.0 ])) (bandwidth (1e30 :: [ 1.0 .. 99.0 ]))
    Expect.refused "values" (fun () -> bandwidth [ 0.3; 0.1 + 0.2 ])
