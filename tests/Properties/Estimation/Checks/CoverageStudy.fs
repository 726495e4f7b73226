/// The table of docs/warnings.md. MONTECARLO_COVERAGE_RUNS sets the runs of each row.
[<Xunit.Trait("Area", "Estimation")>]
module Properties.CoverageStudy

open System
open Xunit
open Xunit.Abstractions
open MonteCarlo
open MonteCarlo.FSharp

let private mean (samples: int64) : Rand<float> -> Rand<Estimate> = Estimate.mean (Budget.samples samples)
let private loss: Rand<float> = Dist.exponential 1.0
let private thousand: Budget = Budget.samples 1000L
let private toTarget: Rand<float> -> Rand<Estimate> =
    Estimate.mean (Budget.relativeError 0.1 |> Budget.atMost 50_000L)
let private larger: Rand<float> = Rand.map2 max Rand.uniform Rand.uniform

/// Each row's name, true value and estimator.
let private ordinary () : (string * float * Rand<Estimate>) list =
    [ "`mean` of 1,000 exponentials", 1.0, mean 1000L loss
      "`mean` of a lognormal, sigma 0.5, to 1%",
      exp 0.125,
      Estimate.mean (Budget.relativeError 0.01) (Dist.logNormal 0.0 0.5)
      "`means` of 1,000 pairs", 1.0, Estimate.means thousand (Rand.array 2 loss) |> Rand.map (fun all -> all[0])
      "`probability` of 5%, from 1,000", 0.05, Estimate.probability thousand (Rand.chance 0.05)
      "`ratio` of 1,000 dependent pairs", 2.0 / 3.0, Estimate.ratio thousand (Rand.map (fun u -> u * u, u) Rand.uniform)
      "`quantile` 0.9 of 1,000 exponentials", log 10.0, Estimate.quantile 0.9 thousand loss
      "500 antithetic pairs of exponentials", 1.0, mean 500L (VarianceReduction.antithetic loss)
      "20 Sobol sets of 64, the larger of two uniforms", 2.0 / 3.0, mean 20L (VarianceReduction.sobol 64 larger)
      "20 Latin hypercubes of 64, the same", 2.0 / 3.0, mean 20L (VarianceReduction.latinHypercube 64 larger)
      "20 Sobol sets of 256 exponentials", 1.0, mean 20L (VarianceReduction.sobol 256 loss)
      "`fitControl`, then 1,000 of exp(u)",
      Math.E - 1.0,
      Rand.map (fun u -> exp u, u) Rand.uniform
      |> VarianceReduction.fitControl 200 0.5
      |> Rand.bind (mean 1000L) ]

let private hard () : (string * float * Rand<Estimate>) list =
    let sets (model: Rand<float>) = mean 20L (VarianceReduction.sobol 256 model)

    [ "`mean` of 1,000 lognormals, sigma 2", exp 2.0, mean 1000L (Dist.logNormal 0.0 2.0)
      "`mean` of a lognormal, sigma 2, to 10% within 50,000", exp 2.0, toTarget (Dist.logNormal 0.0 2.0)
      "`mean` of a Pareto, shape 1.5, to 10% within 50,000", 3.0, toTarget (Dist.pareto 1.5 1.0)
      "20 Sobol sets of 256 lognormals, sigma 2", exp 2.0, sets (Dist.logNormal 0.0 2.0)
      "20 Sobol sets of 256 Paretos, shape 1.5", 3.0, sets (Dist.pareto 1.5 1.0) ]

type Study(output: ITestOutputHelper) =
    let runs =
        match Environment.GetEnvironmentVariable "MONTECARLO_COVERAGE_RUNS" with
        | null -> 200
        | text -> int text

    /// The most that a share of 5% can appear to be: five standard errors more.
    let allowed = 0.05 + 5.0 * sqrt (0.05 * 0.95 / float runs)

    /// The shares of runs that cover, that warn, and that do neither.
    let measure (name: string, truth: float, estimator: Rand<Estimate>) : float * float * float =
        let found = Array.init runs (fun seed -> Seeded.onThreads 1 (int64 seed) estimator)
        let share (test: Estimate -> bool) = float (Array.filter test found).Length / float runs
        let covers (estimate: Estimate) = (estimate.Interval 0.95).Contains truth
        let warns (estimate: Estimate) = estimate.Warnings.Count > 0
        let covered, warned, silent = share covers, share warns, share (fun e -> not (covers e || warns e))
        output.WriteLine $"| {name} | %.1f{100.0 * covered}%% | %.1f{100.0 * warned}%% | %.1f{100.0 * silent}%% |"
        covered, warned, silent

    [<Fact>]
    member _.``ordinary models are covered and quiet``() : unit =
        for covered, warned, _ in List.map measure (ordinary ()) do
            Assert.InRange(Math.Max(1.0 - covered, warned), 0.0, allowed)

    [<Fact>]
    member _.``heavy tails are covered or warned of``() : unit =
        for _, _, silent in List.map measure (hard ()) do
            Assert.InRange(silent, 0.0, allowed)
