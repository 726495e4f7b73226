namespace Properties

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<Trait("Area", "Distributions")>]
module DescribedLaws =
    let private normal = Dist.normal 0.0 1.0
    let private bell (x: float) = exp (-0.5 * x * x)
    let private follows distribution sampler =
        (Law.follows distribution sampler |> Law.samples 40_000 |> Law.test 1e-6 1L).Holds
    let private throws (sampler: Rand<'T>) = Seeded.failure (Rand.array 1000 sampler)

    let private matches (tolerance: float) (exact: Univariate<float>) (distribution: Univariate<float>) =
        for p in [ 1e-4; 0.1; 0.6; 0.999 ] do
            let x = exact.Quantile p
            Expect.close tolerance x (distribution.Quantile p)
            Expect.close tolerance p (distribution.Cdf x)
            Expect.close tolerance (exact.Density x) (distribution.Density x)

        Expect.close tolerance exact.Mean distribution.Mean
        Expect.close tolerance exact.Variance distribution.Variance
        Assert.True(follows exact distribution)

    [<Fact>]
    let ``a density gives its distribution, at any place and scale`` () =
        matches 1e-10 (Dist.gamma 3.0 1.0) (Dist.ofDensity 0.0 infinity (fun x -> x * x * exp -x))
        matches 1e-10 (Dist.gamma 0.2 1e9) (Dist.ofDensity 0.0 infinity (fun x -> x ** -0.8 * exp (-1e9 * x)))
        matches 1e-7 (Dist.beta 0.5 0.5) (Dist.ofDensity 0.0 1.0 (fun x -> 1.0 / sqrt (x * (1.0 - x))))
        matches 1e-8 (Dist.normal 1e6 1.0) (Dist.ofLogDensity -infinity infinity (fun x -> -0.5 * pown (x - 1e6) 2))
        matches 1e-9 (Dist.uniform 1.1 2.3) (Dist.ofDensity 0.0 5.0 (fun x -> if x > 1.1 && x < 2.3 then 7.0 else 0.0))

    [<Fact>]
    let ``a distribution from a density with two peaks passes the suite`` () =
        let distribution = Dist.ofDensity -infinity infinity (fun x -> bell (x + 20.0) + 3.0 * bell (x - 50.0))
        Expect.close 1e-11 32.5 distribution.Mean
        Suite.holds distribution |> Law.check 1e-6 1L

    [<Fact>]
    let ``a heavy-tailed density has no mean`` () =
        let distribution = Dist.ofDensity -infinity infinity (fun x -> 1.0 / (1.0 + x * x))
        Expect.close 1e-11 0.75 (distribution.Cdf 1.0)
        Expect.close 0.0 nan distribution.Mean

    [<Fact>]
    let ``a cdf or a quantile function gives its distribution`` () =
        matches 1e-6 (Dist.exponential 2.0) (Dist.ofCdf 0.0 infinity (fun x -> 1.0 - exp (-2.0 * x)))
        matches 1e-6 (Dist.exponential 2.0) (Dist.ofQuantile (fun p -> -log(1.0 - p) / 2.0))

    [<Fact>]
    let ``rejection draws from the target at the predicted rate`` () =
        let sampler = Dist.rejection 0.5 (Dist.exponential 1.0) (fun x -> -0.5 * x * x)
        Assert.True(follows (Dist.truncate 0.0 infinity normal) sampler)
        Assert.False(follows (Dist.exponential 1.0) sampler)
        Expect.mean (sqrt (Math.PI / 2.0 / Math.E)) (Seeded.eval 1L (Rand.array 40_000 sampler.Acceptance))
        let counts = Dist.binomial 4 0.5
        Assert.True(follows counts (Dist.rejection 1.0 (Dist.poisson 2.0) counts.LogDensity))

    [<Fact>]
    let ``ratio of uniforms and thinning draw from their distributions`` () =
        let reach = sqrt (2.0 / Math.E)
        Assert.True(follows normal (Dist.ratioOfUniforms 1.0 -reach reach bell))
        Assert.True(follows (Dist.gamma 2.0 1.0) (Dist.ofHazard 1.0 (fun t -> t / (1.0 + t))))

    [<Fact>]
    let ``a violated bound is reported and a hopeless sampler stops`` () =
        Assert.Contains("logBound", throws (Dist.rejection 0.4 (Dist.exponential 1.0) (fun x -> -0.5 * x * x)))
        Assert.Contains("vMax", throws (Dist.ratioOfUniforms 1.0 -1.0 0.7 bell))
        Assert.Contains("violated", throws (Dist.ofHazard 1.0 id))
        Assert.Contains("in a row", throws (Dist.rejection 0.0 normal (fun _ -> -infinity)))

    [<Fact>]
    let ``custom distributions of any type mix`` () =
        let always (word: string) = Dist.create (fun x -> if x = word then 0.0 else -infinity) (Rand.constant word)
        let distribution = Dist.mixtureOfDists [ 1.0; 3.0 ] [ always "a"; always "b" ]
        Expect.close 1e-15 0.75 (distribution.Density "b")
        Expect.share 0.75 (Seeded.eval 1L (Rand.array 10_000 distribution) |> Array.map ((=) "b"))

    [<Fact>]
    let ``a function that describes no distribution is refused`` () =
        Expect.refused "density" (fun () -> Dist.ofDensity 0.0 1.0 (fun _ -> 0.0))
        Expect.refused "density" (fun () -> Dist.ofDensity 0.0 1.0 (fun _ -> nan))
        Expect.refused "density" (fun () -> Dist.ofDensity 0.0 1.0 (fun x -> 1.0 / x))
        Expect.refused "density" (fun () -> Dist.ofDensity 1.0 infinity (fun x -> 1.0 / x))
        Expect.refused "density" (fun () -> Dist.ofDensity 0.0 6.0 sin)
        Expect.refused "upper" (fun () -> Dist.ofDensity 1.0 0.0 bell)
        Expect.refused "cdf" (fun () -> Dist.ofCdf 0.0 1.0 (fun x -> 0.5 * x))
        Expect.refused "quantile" (fun () -> Dist.ofQuantile (fun p -> -p))
