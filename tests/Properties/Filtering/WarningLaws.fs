[<Xunit.Trait("Area", "Filtering")>]
module Properties.ParticleWarningLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private normal: Univariate<float> = Dist.normal 0.0 1.0

/// How many of the runs have a warning.
let private warned (runs: int) (model: Rand<Estimate>) : int =
    Rand.array runs model
    |> Seeded.eval 1L
    |> Array.filter (fun found -> found.Warnings.Count > 0)
    |> Array.length

[<Fact>]
let ``weights of infinite variance warn, and bounded ones do not`` () =
    let secondMoment (sd: float) =
        let proposal = Dist.normal 0.0 sd
        let logWeight (x: float) = normal.LogDensity x - proposal.LogDensity x

        Rand.array 2000 proposal
        |> Rand.map (fun xs -> WeightedPopulation.create xs (Array.map logWeight xs))
        |> Rand.map (WeightedPopulation.mean (fun x -> x * x))

    Assert.InRange(warned 100 (secondMoment 0.5), 90, 100)
    Assert.InRange(warned 100 (secondMoment 1.5), 0, 5)

[<Fact>]
let ``a filter that lags behind a trend warns, and one that follows its data does not`` () =
    let filter (particles: Particles) (series: float[]) =
        StateSpace.ofLaws normal (fun x -> Dist.normal x 0.1) (fun x -> Dist.normal x 1.0)
        |> ParticleFilter.run particles series

    let lastMean (run: FilterRun<float>) = WeightedPopulation.mean id (Seq.last run.Populations)
    let particles = Particles.ofCount 1000
    let lagging = filter particles (Array.init 30 (fun t -> 0.13 * float t))
    Assert.InRange(warned 50 (Rand.map lastMean lagging), 45, 50)
    Assert.InRange(warned 50 (lagging |> Rand.map _.LogLikelihood), 45, 50)
    let noise = Rand.array 50 normal |> Seeded.eval 2L

    for settings in [ particles; Particles.threshold 1.0 particles ] do
        Assert.InRange(warned 50 (filter settings noise |> Rand.map lastMean), 0, 5)

[<Fact>]
let ``tempering with too few moves warns, and more moves cure it`` () =
    let noise = Dist.normal 4.0 0.5
    let prior = Dist.independent (List.replicate 10 normal)

    let evidence (moves: int) =
        let settings = Tempering.ofParticles (Particles.ofCount 500) |> Tempering.moves moves
        Tempering.sample settings prior (Array.sumBy noise.LogDensity) (Kernel.randomWalk RandomWalk.defaults)
        |> Rand.map _.LogEvidence
        |> Seeded.eval 1L

    Assert.Contains(WarningKind.SlowMixing, Warned.kinds (evidence 10).Warnings)
    let cured = evidence 50
    Assert.Empty cured.Warnings
    Expect.estimates (10.0 * (Dist.normal 0.0 (sqrt 1.25)).LogDensity 4.0) cured
