[<Xunit.Trait("Area", "Processes")>]
module Properties.SteadyStateLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

/// Its mean is 0 and its asymptotic variance 1 / (1 - memory)^2.
let private autoregression (memory: float) : MarkovChain<float> =
    MarkovChain.ofRecurrence 0.0 (Dist.normal 0.0 1.0) (fun x e -> memory * x + e)

let private isWarned (estimate: Estimate) : bool =
    estimate.Warnings |> Seq.exists (fun warning -> warning.Kind = WarningKind.CorrelatedBatches)

[<Law>]
let ``the transform gives the sums of the definition at every lag`` (seed: int64) (size: byte) =
    let n = int size + 2
    let series = Dist.normal 3.0 1.0 |> Rand.array n |> Seeded.eval seed
    let mean = Array.average series
    let direct (lag: int) =
        Seq.sum (Seq.init (n - lag) (fun t -> (series[t] - mean) * (series[t + lag] - mean))) / float n
    SteadyState.autocovariance (n - 1) series
    |> Array.iteri (fun lag value -> Assert.InRange(value - direct lag, -1e-12, 1e-12))

[<Fact>]
let ``the asymptotic variance of an autoregression is found, where the plain variance is not it`` () =
    // Over 50 runs of 20,000 values the estimator's bias, of order 1 / n, is far below the five standard errors.
    let runs = autoregression 0.5 |> MarkovChain.path 20_000 |> Rand.array 50 |> Seeded.eval 1L
    Expect.mean 4.0 (runs |> Array.map SteadyState.asymptoticVariance)
    let plain = RunningMoments.ofSeq (runs |> Array.map (fun run -> (RunningMoments.ofSeq run).Variance))
    Assert.False(Expect.isWithinFiveErrors 4.0 plain.StandardError plain.Mean)
    Expect.equal 0.0 (SteadyState.asymptoticVariance [ 0.1; 0.1; 0.1 ])

[<Fact>]
let ``long batches cover the mean, and short ones fail to and are warned of`` () =
    let covers (estimator: Rand<Estimate>) = Law.covers 0.95 0.0 estimator |> Law.samples 1000 |> Law.test 1e-6 1L
    let long = autoregression 0.5 |> SteadyState.ofChain 50L 4000L 10 id
    let short = autoregression 0.99 |> SteadyState.ofChain 500L 800L 50 id
    Assert.True((covers long).Holds)
    Assert.False((covers short).Holds)
    Assert.False(isWarned (Seeded.eval 1L long))
    Assert.True(isWarned (Seeded.eval 1L short))

[<Fact>]
let ``batch means in constant memory are those of the stored run`` () =
    let chain = autoregression 0.5
    let series = chain |> MarkovChain.path 1037 |> Seeded.eval 1L |> Array.skip 11
    let stored, folded =
        SteadyState.batchMeans 10 series, chain |> SteadyState.ofChain 10L 1027L 10 id |> Seeded.eval 1L
    let means = RunningMoments.ofSeq (series |> Array.skip 7 |> Array.chunkBySize 102 |> Array.map Array.average)

    for estimate in [ stored; folded ] do
        Expect.close 1e-10 means.Mean estimate.Value
        Expect.close 1e-10 means.StandardError estimate.StandardError

[<Fact>]
let ``batch means of a jump process split each stay between its batches`` () =
    let estimate =
        JumpProcess.renewal (Rand.constant 1.0)
        |> SteadyState.ofJumpProcess 0.5 3.0 2 float
        |> Seeded.eval 1L
    Expect.close 1e-14 1.5 estimate.Value
    Expect.close 1e-14 (5.0 / 6.0) estimate.StandardError

[<Fact>]
let ``a series that is short or not finite is refused`` () =
    Expect.refused "series" (fun () -> SteadyState.batchMeans 2 [ 1.0; 2.0 ])
    Expect.refused "series" (fun () -> SteadyState.asymptoticVariance [ 1.0; infinity ])
    Expect.refused "maxLag" (fun () -> SteadyState.autocovariance 2 [ 1.0; 2.0 ])

[<Fact>]
let ``the warnings of batch means speak of batches`` () =
    let warning (spike: float) =
        (SteadyState.batchMeans 30 [ for k in 1..240 -> if k = 99 then spike else 0.0 ]).Warnings[0]
    Expect.equal WarningKind.HeavyTail (warning 1.0).Kind
    Assert.StartsWith("A few of the 30 batches", (warning 1.0).Message)
    Assert.StartsWith("All 30 batches", (warning 0.0).Message)
