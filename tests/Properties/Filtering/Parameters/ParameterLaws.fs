[<Xunit.Trait("Area", "Filtering")>]
module Properties.ParameterLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// A level that starts at N(centre, spread^2), walks with the variance `level`, and is seen with the variance `error`.
type private LocalLevel(centre: float, spread: float, level: float, error: float) =
    member _.Model: StateSpace<float, float> =
        let noise = Dist.normal 0.0 (sqrt error)

        StateSpace.ofRecurrence (Dist.normal centre spread) (Dist.normal 0.0 (sqrt level)) (+) (fun x y ->
            noise.LogDensity(y - x))
        |> StateSpace.missingWhen Double.IsNaN

    member _.LogTransition (x: float) (next: float) : float = -0.5 * (next - x) * (next - x) / level

    member _.Kalman(data: float[]) : KalmanRun =
        let scalar (mean: float) (variance: float) = Dist.multivariateNormal [ mean ] [ [ variance ] ]

        LinearGaussian.create
            (scalar centre (spread * spread))
            [ [ 1.0 ] ]
            (scalar 0.0 level)
            [ [ 1.0 ] ]
            (scalar 0.0 error)
        |> Kalman.run (Array.map Array.singleton data)

let private flows () = Reference.rows "problems/nile.csv" |> Array.map (fun row -> row.Float "flow")
let private nile (level: float) = LocalLevel(1000.0, 1000.0, level, 15099.0)
let private small (level: float) = LocalLevel(0.0, 1.0, level, 0.5)
let private readings = [| 0.5; nan; 2.6; 2.9; 0.7; 1.5 |]
let private brief (draws: int) = Schedule.defaults |> Schedule.warmup 50 |> Schedule.draws draws

/// The log evidence, and the posterior means of the log of the level's variance and of the last state, from Kalman
/// filters on a grid of that log.
let private exact (logPrior: float -> float) (grid: float[]) (runAt: float -> KalmanRun) : float * float * float =
    let runs = grid |> Array.map (exp >> runAt)
    let weights = Array.map2 (fun x (run: KalmanRun) -> exp (logPrior x + run.LogLikelihood)) grid runs
    let mean (values: float[]) = Array.sum (Array.map2 (*) weights values) / Array.sum weights
    log (Array.sum weights * (grid[1] - grid[0])),
    mean grid,
    mean (runs |> Array.map (fun run -> (Seq.last run.Filtered).Mean[0]))

let private matchesSmoother (kalman: KalmanRun) (steps: int list) (draws: Draws<float[]>) : unit =
    for t in steps do
        let mean = kalman.Smoothed[t].Mean[0]
        Expect.estimates mean (draws |> Draws.mean (fun path -> path[t]))
        Expect.estimates
            (kalman.Smoothed[t].Covariance[0, 0])
            (draws |> Draws.mean (fun path -> pown (path[t] - mean) 2))

[<Fact>]
let ``particle Gibbs is exact with two particles and across a gap, and not with a wrong transition`` () =
    let truth = small 1.0
    let draws (stated: LocalLevel) =
        ParticleGibbs.smooth (brief 2000) 2 stated.LogTransition readings truth.Model |> Seeded.eval 1L
    matchesSmoother (truth.Kalman readings) [ 0; 1; 5 ] (draws truth)
    let wrong = draws (small 100.0) |> Draws.mean (fun path -> path[1])
    Assert.False(
        Expect.isWithinFiveErrors ((truth.Kalman readings).Smoothed[1].Mean[0]) wrong.StandardError wrong.Value
    )

[<ReferenceFact>]
let ``particle Gibbs matches the Kalman smoother on the Nile, and renews the first state`` () =
    let truth, data = nile 1469.1, flows ()
    let draws = ParticleGibbs.smooth (brief 250) 20 truth.LogTransition data truth.Model |> Seeded.eval 1L
    matchesSmoother (truth.Kalman data) [ 0; 28; 99 ] draws
    // Without ancestor sampling, 20 particles would hardly ever change the first of 100 states.
    Assert.True((draws |> Draws.toArray |> Array.distinctBy Array.head).Length > 200)

[<Fact>]
let ``particle Gibbs finds the posterior of a variance`` () =
    // The precision has a gamma prior, and so a gamma distribution given the path.
    let prior = Dist.gamma 3.0 2.0
    let update (_: float) (path: float[]) =
        Dist.gamma 5.5 (2.0 + 0.5 * (Array.pairwise path |> Array.sumBy (fun (a, b) -> pown (b - a) 2)))
    let at (precision: float) = small (1.0 / precision)
    let _, mean, _ =
        exact (fun x -> prior.LogDensity(exp -x) - x) [| -4.0 .. 0.1..6.0 |] (fun level ->
            (small level).Kalman readings)

    ParticleGibbs.sample (brief 1500) 5 prior update (fun p -> (at p).LogTransition) readings (fun p -> (at p).Model)
    |> Seeded.eval 1L
    |> Draws.mean (fun struct (precision, _) -> -(log precision))
    |> Expect.estimates mean

let private squared
    (parameters: int)
    (states: int)
    (prior: Univariate<float>)
    (data: float[])
    (at: float -> LocalLevel)
    =
    let settings = SmcSquared.ofParticles (Particles.ofCount parameters) (Particles.ofCount states)
    SmcSquared.sample settings (Dist.independent [ prior ]) data (fun p -> (at (exp p[0])).Model)

[<ReferenceFact>]
let ``SMC squared matches Kalman filters on the Nile`` () =
    let prior, data = Dist.normal 5.0 2.0, flows ()
    let evidence, mean, level = exact prior.LogDensity [| 0.0..0.25..12.0 |] (fun level -> (nile level).Kalman data)
    let run = squared 300 100 prior data nile |> Seeded.eval 1L
    let found = WeightedPopulation.mean Array.head run.Population
    Expect.estimates evidence run.LogEvidence
    Expect.estimates mean found
    Expect.estimates level (WeightedPopulation.mean id run.LastState)
    Assert.False(Expect.isWithinFiveErrors prior.Mean found.StandardError found.Value)
    Assert.NotEmpty run.AcceptanceRates
    Assert.Empty run.Warnings

[<Fact>]
let ``SMC squared is exact at each step with small filters, on any number of threads`` () =
    let prior = Dist.normal -1.0 2.0
    let model = squared 2000 8 prior readings small
    let run = Seeded.onThreads 1 1L model
    Assert.NotEmpty run.AcceptanceRates
    Expect.equal run.LogEvidence (Seeded.onThreads 3 1L model).LogEvidence

    for t in [ 2; 5 ] do
        let evidence, mean, _ =
            exact prior.LogDensity [| -11.0 .. 0.25..9.0 |] (fun level -> (small level).Kalman readings[..t])
        Expect.estimates evidence run.Populations[t].LogMeanWeight
        Expect.estimates mean (WeightedPopulation.mean Array.head run.Populations[t])

[<Fact>]
let ``SMC squared reports filters that are too small, a collapse and faulty likelihoods`` () =
    let kinds (states: int) (data: float[]) =
        Warned.kinds (squared 100 states (Dist.normal 0.0 1.0) data small |> Seeded.eval 1L).Warnings

    Assert.Contains(WarningKind.SlowMixing, kinds 1 (Array.replicate 4 readings |> Array.concat))
    Assert.Contains(WarningKind.Collapsed, kinds 5 [| 0.0; infinity; 0.0 |])
    let faulty =
        StateSpace.create Rand.uniform (fun _ -> Rand.uniform) (fun x (_: int) -> if x < 0.1 then nan else 0.0)
    let settings = SmcSquared.ofParticles (Particles.ofCount 50) (Particles.ofCount 20)
    let run =
        SmcSquared.sample settings (Dist.dirichlet [ 1.0; 1.0 ]) [| 0; 0 |] (fun _ -> faulty)
        |> Seeded.eval 1L
    Assert.Contains(WarningKind.InvalidValues, Warned.kinds run.Warnings)

[<Fact>]
let ``too few particles and bad paths are refused by name`` () =
    let truth = small 1.0
    let from (path: float[]) =
        ParticleGibbs.kernel 5 truth.LogTransition [| 0.0; 1.0 |] truth.Model
        |> Chain.sample (brief 10) (Rand.constant path)
        |> Seeded.eval 1L

    Expect.refused "count" (fun () -> ParticleGibbs.kernel 1 truth.LogTransition readings truth.Model)
    Expect.refused "start" (fun () -> from [| 0.0 |])
    Expect.refused "start" (fun () -> from [| 0.0; nan |])
