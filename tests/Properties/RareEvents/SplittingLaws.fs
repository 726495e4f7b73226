[<Xunit.Trait("Area", "RareEvents")>]
module Properties.SplittingLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private quick: Splitting = Splitting.defaults |> Splitting.particles 500 |> Splitting.runs 30
let private normal: Univariate<float> = Dist.normal 0.0 1.0
let private exponential: Univariate<float> = Dist.exponential 1.0
let private once: Splitting = quick |> Splitting.moves 1 |> Splitting.warmup 0
let private kinds (found: SplittingEstimate<'S>) : WarningKind list = Warned.kinds found.Estimate.Warnings

/// An exact draw of an exponential variate above a level.
let private afresh (level: float) : Kernel<float> = Kernel.ofStep (fun _ -> exponential |> Rand.map ((+) level))

[<Fact>]
let ``any kernel finds a normal tail`` () =
    for kernelOf in [ Kernel.scalarRandomWalk 1.0; Kernel.slice 1.0 ] do
        let found = Splitting.probability quick 5.0 id kernelOf normal |> Seeded.eval 1L
        Expect.estimates 2.866515718792e-7 found.Estimate
        Assert.InRange(found.Estimate.RelativeError, 0.0, 0.1)
        Expect.equal ([], 5.0) (kinds found, Seq.last found.Levels)
        Assert.InRange(Seq.min found.Particles, 5.0, 5.2)

[<Fact>]
let ``the threads leave no trace`` () =
    let run = Splitting.probability (Splitting.particles 50 quick) 3.0 id (Kernel.scalarRandomWalk 1.0) normal
    Expect.equal (Seeded.onThreads 1 1L run).Estimate (Seeded.onThreads 3 1L run).Estimate

[<Fact>]
let ``intervals cover, and a kernel for the wrong distribution misses`` () =
    let small = once |> Splitting.particles 200 |> Splitting.runs 8

    Splitting.probabilityWith small 10.0 id afresh exponential
    |> Rand.map (fun found -> found.Estimate.Lower <= exp -10.0 && exp -10.0 <= found.Estimate.Upper)
    |> Rand.array 300
    |> Seeded.eval 1L
    |> Expect.share 0.95

    let wrong =
        (Splitting.probabilityWith once 10.0 id (fun level -> afresh (level + 0.1)) exponential
         |> Seeded.eval 1L)
            .Estimate
    Assert.False(Expect.isWithinFiveErrors (exp -10.0) wrong.StandardError wrong.Value)

[<Fact>]
let ``tied scores keep the estimate right`` () =
    let distribution = Dist.poisson 2.0
    let above (level: float) = Dist.truncate (int (ceil level)) 1000 distribution
    let kernelAt (level: float) = Kernel.conditional (fun k _ -> k) (let cut = above level in fun _ -> cut)
    Expect.estimates
        (distribution.Survival 14)
        (Splitting.probabilityWith once 15.0 float kernelAt distribution |> Seeded.eval 1L).Estimate

[<Fact>]
let ``an event that is not rare takes one level`` () =
    let found = Splitting.probability quick 0.0 id (Kernel.slice 1.0) normal |> Seeded.eval 1L
    Expect.estimates 0.5 found.Estimate
    Expect.equal [ 0.0 ] (List.ofSeq found.Levels)

[<Fact>]
let ``a probability below the doubles is kept as its logarithm, and uneven runs warn`` () =
    let few = once |> Splitting.particles 100 |> Splitting.runs 10
    let found = Splitting.probabilityWith few 800.0 id afresh exponential |> Seeded.eval 1L
    // Each of 800 / log 5 levels adds a variance of 4 / particles to a run's logarithm.
    Expect.withinFiveErrors -800.0 (sqrt (800.0 / log 5.0 * 0.04)) found.LogProbability
    Expect.equal [ WarningKind.UnevenRuns; WarningKind.Underflow ] (kinds found)

[<Fact>]
let ``stalls, faulty kernels and NaN fail clearly, and bad settings are refused`` () =
    let run (splitting: Splitting) (score: float -> float) (kernelAt: float -> Kernel<float>) =
        Splitting.probabilityWith splitting 30.0 score kernelAt exponential

    Assert.Contains("stalled at 4, short of 30", Seeded.failure (run once (min 4.0) afresh))
    Assert.Contains("after 3 levels", Seeded.failure (run (Splitting.maxLevels 3 once) id afresh))
    Assert.Contains("must keep the score", Seeded.failure (run once id (fun _ -> afresh 0.0)))
    Assert.Contains("NaN", Seeded.failure (run once (fun x -> log (x - 1.0)) afresh))
    Expect.refused "level" (fun () -> Splitting.probability quick nan id (Kernel.slice 1.0) normal)
    Expect.refused "count" (fun () -> Splitting.runs 1 quick)
    Expect.refused "count" (fun () -> Splitting.particles 9 quick)
    Expect.refused "share" (fun () -> Splitting.elite 1.0 quick)

[<Fact>]
let ``a random walk on a heavy tail warns, and a walk on its logarithm is right`` () =
    let settings = Splitting.runs 8 Splitting.defaults
    let walk = Kernel.scalarRandomWalk 1.0
    let direct = Dist.pareto 1.5 1.0 |> Splitting.probability settings 1e4 id walk |> Seeded.eval 1L
    Assert.Contains(WarningKind.SlowMixing, kinds direct)
    let byLogs = Dist.exponential 1.5 |> Splitting.probability settings 1e4 exp walk |> Seeded.eval 1L
    Expect.estimates 1e-6 byLogs.Estimate
    Assert.Empty(kinds byLogs)

[<Fact>]
let ``two runs of a slow kernel warn, whether or not they agree`` () =
    let run =
        Dist.independent (List.replicate 6 (Dist.logNormal 0.0 0.6))
        |> Splitting.probability (Splitting.runs 2 quick) 24.0 Array.sum (Kernel.randomWalk RandomWalk.defaults)

    for seed in 1L .. 5L do
        Assert.NotEmpty(kinds (Seeded.eval seed run))

[<Fact>]
let ``runs that are too skewed for their number warn`` () =
    let run (runs: int) =
        Splitting.probabilityWith (once |> Splitting.particles 50 |> Splitting.runs runs) 12.0 id afresh exponential

    Expect.equal [ WarningKind.UnevenRuns ] (kinds (Seeded.eval 1L (run 2)))
    Assert.Empty(kinds (Seeded.eval 1L (run 100)))
