[<Xunit.Trait("Area", "Filtering")>]
module Properties.SequentialSamplerLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private standard = Dist.normal 0.0 1.0

// A normal mean with a N(0, 100) prior, seen five times through unit noise.
let private data = [ 2.1; 3.4; 1.7; 2.9; 2.4 ]
let private prior = Dist.normal 0.0 10.0
let private logLikelihood (mean: float) = data |> List.sumBy (fun y -> standard.LogDensity(y - mean))
let private posterior = Dist.normal (12.5 / 5.01) (1.0 / sqrt 5.01)
let private evidence = prior.LogDensity 0.0 + logLikelihood 0.0 - posterior.LogDensity 0.0
let private settings (count: int) = Tempering.ofParticles (Particles.ofCount count)

let private observed =
    weighted {
        let! mean = prior

        for y in data do
            do! WeightedRand.observe (Dist.normal mean 1.0) y

        return mean
    }

[<Fact>]
let ``a weighted model gives a conjugate model's posterior mean and evidence`` () =
    let budget = Budget.samples 50_000L
    Expect.estimates posterior.Mean (Importance.selfNormalized budget id observed |> Seeded.eval 1L).Estimate
    Expect.estimates evidence (WeightedRand.logEvidence budget observed |> Seeded.eval 1L)

[<Theory; InlineData(-5000.0); InlineData 5000.0>]
let ``the evidence meets its target also beyond the range of a double`` (shift: float) =
    let model = WeightedRand.score shift |> WeightedRand.bind (fun () -> observed)
    let found = WeightedRand.logEvidence (Budget.relativeError 0.03) model |> Seeded.eval 1L
    Expect.estimates (evidence + shift) found
    Assert.InRange(found.StandardError, 0.0, 0.03)
    Assert.Empty found.Warnings

[<Law>]
let ``weighted models obey the monad laws`` (seed: int64) =
    let f (x: float) = WeightedRand.ofDraws (Importance.weigh standard (Dist.normal x 2.0))
    let g (x: float) = WeightedRand.score -(abs x) |> WeightedRand.map (fun () -> x + 1.0)
    let run (model: WeightedRand<float>) = let draw = Seeded.eval seed model in draw.Value, draw.LogWeight
    Expect.equal (run (f 1.0)) (run (WeightedRand.constant 1.0 |> WeightedRand.bind f))
    Expect.equal (run observed) (run (observed |> WeightedRand.bind WeightedRand.constant))
    Expect.equal
        (run (observed |> WeightedRand.bind f |> WeightedRand.bind g))
        (run (observed |> WeightedRand.bind (f >> WeightedRand.bind g)))

[<Fact>]
let ``a run stops at a weight of 0, and its loops take constant stack`` () =
    let guarded =
        weighted {
            let! sd = standard
            do! WeightedRand.condition (sd > 0.0)
            return! Dist.normal 0.0 sd
        }

    Expect.estimates (log 0.5) (WeightedRand.logEvidence (Budget.samples 4000L) guarded |> Seeded.eval 1L)

    let long =
        weighted {
            let left = ref 100_000

            while left.Value > 0 do
                left.Value <- left.Value - 1
                do! WeightedRand.score 1.0

            for _ in 1..100_000 do
                do! WeightedRand.score 2.0
        }

    Expect.equal 300_000.0 (Seeded.eval 1L long).LogWeight
    let never = WeightedRand.logEvidence (Budget.samples 100L) (WeightedRand.condition false) |> Seeded.eval 1L
    Expect.equal (-infinity, [ WarningKind.NoHits ]) (never.Value, Warned.kinds never.Warnings)

[<Fact>]
let ``a NaN score is an error in an estimator and a counted rejection among particles`` () =
    let faulty =
        weighted {
            let! x = standard
            do! WeightedRand.score (log x)
            return x
        }

    Expect.raises<ReplicationException>(fun () ->
        WeightedRand.logEvidence (Budget.samples 100L) faulty |> Seeded.eval 1L |> ignore)
    |> ignore
    let population = Smc.run (Particles.ofCount 2000) 0 faulty (fun _ x -> WeightedRand.constant x) |> Seeded.eval 1L
    Expect.equal [ WarningKind.InvalidValues ] (Warned.kinds population.Warnings)
    Expect.estimates (standard.LogDensity 0.0) population.LogMeanWeight

[<Fact>]
let ``sequential sampling counts the words with no two ones together, without bias`` () =
    // Of the 1,024 binary words of ten letters, 144 qualify.
    let letter (last: int) =
        weighted {
            let! next = Rand.intBelow 2
            do! WeightedRand.condition (last + next < 2)
            do! WeightedRand.score (log 2.0)
            return next
        }

    for scheme, threshold in Seq.allPairs (Enum.GetValues<Resampling>()) [ 0.0; 0.7; 1.0 ] do
        let particles = Particles.ofCount 4 |> Particles.resampling scheme |> Particles.threshold threshold
        let runs = Smc.run particles 9 (letter 0) (fun _ last -> letter last) |> Rand.array 1500 |> Seeded.eval 1L
        Expect.mean 144.0 (runs |> Array.map (fun population -> exp population.LogMeanWeight.Value))

    let particles = Particles.ofCount 1000
    let run steps = Smc.run particles steps (letter 0) (fun _ last -> letter last)
    let stepwise = run 0 |> Rand.bind (Rand.iterate 9 (Smc.step particles letter))
    Expect.equal (Seeded.eval 1L (run 9)).LogMeanWeight (Seeded.eval 1L stepwise).LogMeanWeight

[<Fact>]
let ``the rise in the power is found at any scale`` () =
    Expect.close 1e-13 1.3169578969248167e-15 (TemperingStages.increment 0.75 1.0 [| 0.0; -1e15 |])
    Expect.close 1e-6 0.1260597 (TemperingStages.increment 0.875 1.0 [| 0.0; 0.0; 0.0; -10.0 |])
    Expect.equal 0.25 (TemperingStages.increment 0.9 0.25 [| -infinity; nan; -3.0; -3.0 |])

[<Fact>]
let ``tempering gives a conjugate model's evidence and posterior with any kernel`` () =
    for kernelOf in [ Kernel.scalarRandomWalk 1e-3; Kernel.slice 1.0 ] do
        let sampler = Tempering.sample (settings 4000) prior logLikelihood kernelOf
        let run = Seeded.onThreads 1 1L sampler
        Expect.estimates evidence run.LogEvidence
        Expect.estimates posterior.Mean (WeightedPopulation.mean id run.Population)
        Expect.estimates
            posterior.Variance
            (WeightedPopulation.mean (fun x -> pown (x - posterior.Mean) 2) run.Population)
        Expect.equal (1.0, []) (Seq.last run.Powers, Warned.kinds run.Warnings)
        Expect.equal run.LogEvidence (Seeded.onThreads 4 1L sampler).LogEvidence

[<Fact>]
let ``tempering takes a gradient kernel, and weighs two distant modes`` () =
    let logLikelihood (x: float[]) = -50.0 * Array.sumBy (fun c -> c * c) x

    let kernelAt (power: float) =
        Target.withGradient (fun x gradient ->
            x |> Array.iteri (fun i c -> gradient[i] <- -(1.0 + 100.0 * power) * c)
            (0.01 + power) * logLikelihood x)
        |> Kernel.nuts

    let run = Tempering.sampleWith (settings 1000 |> Tempering.moves 2) (Rand.array 4 standard) logLikelihood kernelAt
    Expect.estimates (-2.0 * log 101.0) (Seeded.eval 1L run).LogEvidence
    let modes = Dist.mixtureOfDists [ 0.2; 0.8 ] [ Dist.normal -10.0 0.1; Dist.normal 10.0 0.1 ]
    let split =
        Tempering.sample (settings 4000) prior modes.LogDensity (Kernel.scalarRandomWalk 1.0)
        |> Seeded.eval 1L
    Expect.estimates 0.2 (WeightedPopulation.mean (fun x -> if x < 0.0 then 1.0 else 0.0) split.Population)

[<Fact>]
let ``tempering reports a collapse and a kernel that is stuck, and caps its stages`` () =
    let sample options likelihood =
        Tempering.sample options prior likelihood (Kernel.scalarRandomWalk 1e6) |> Seeded.eval 1L
    let dead = sample (settings 100) (fun _ -> -infinity)
    Expect.equal (-infinity, [ WarningKind.Collapsed ]) (dead.LogEvidence.Value, Warned.kinds dead.Warnings)
    Assert.Contains(
        WarningKind.LowAcceptance,
        Warned.kinds (sample (settings 100 |> Tempering.warmup 0) logLikelihood).Warnings
    )
    let error =
        Expect.raises<InvalidOperationException>(fun () ->
            sample (settings 100 |> Tempering.maxStages 1) logLikelihood |> ignore)
    Assert.Contains("maxStages", error.Message)
    Expect.refused "particles" (fun () -> Particles.ofCount 10 |> Particles.threshold 1.0 |> Tempering.ofParticles)
    Expect.refused "moves" (fun () -> settings 10 |> Tempering.moves 0)

[<Fact>]
let ``a particle marginal chain is exact with three particles, with a proposal or any kernel`` () =
    // A unit random walk from N(start, 1), seen through unit noise: the start and the data are jointly normal.
    let series = [| 1.5; 0.7; 2.2 |]
    let covariance (i: int) (j: int) = 1.0 + float (min i j) + (if i = j && i > 0 then 1.0 else 0.0)
    let exact =
        (Dist.multivariateNormal (Array.zeroCreate 4) (Array2D.init 4 4 covariance)).Conditional([ 1..3 ], series)
    let runs = ref 0

    let estimate (start: float) =
        Threading.Interlocked.Increment &runs.contents |> ignore

        StateSpace.ofLaws (Dist.normal start 1.0) (fun x -> Dist.normal x 1.0) (fun x -> Dist.normal x 1.0)
        |> ParticleFilter.logLikelihood 3 series

    let schedule = Schedule.defaults |> Schedule.draws 9000
    let target = Target.ofDist standard
    let classic =
        ParticleMarginal.metropolis schedule standard target estimate (Proposal.symmetric (fun x -> Dist.normal x 1.5))
    let first = Seeded.onThreads 1 1L classic
    // One filter for each step, and a few for the check that the proposal leaves its argument alone.
    Assert.InRange(runs.Value, 4 * 10_001, 4 * 10_101)
    Expect.equal (Draws.toArray first) (Draws.toArray (Seeded.onThreads 3 1L classic))

    for draws in
        [ first
          ParticleMarginal.sample schedule standard target estimate (Kernel.scalarRandomWalk 1.0)
          |> Seeded.eval 1L ] do
        Expect.estimates exact.Mean[0] (Draws.mean id draws)
        Expect.estimates exact.Covariance[0, 0] (Draws.mean (fun x -> pown (x - exact.Mean[0]) 2) draws)

[<Fact>]
let ``a particle marginal chain runs no filter outside the prior's support`` () =
    let estimate (sd: float) = Rand.constant ((Dist.normal 0.0 sd).LogDensity 0.1)
    let distribution = Dist.uniform 0.01 1.0
    let draws =
        ParticleMarginal.sample
            Schedule.defaults
            distribution
            (Target.ofDist distribution)
            estimate
            (Kernel.scalarRandomWalk 5.0)
    Assert.InRange(Seeded.eval 1L draws |> Draws.toArray |> Array.min, 0.01, 1.0)
