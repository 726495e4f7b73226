[<Xunit.Trait("Area", "Processes")>]
module Properties.GaussianProcessLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private uneven: TimeGrid = TimeGrid.ofTimes [ 0.0; 0.1; 0.15; 0.7; 1.0; 1.9 ]

/// Whether every mean and covariance of the rows is within five of the errors that a Gaussian distribution gives it.
let private hasMoments (mean: int -> float) (covariance: int -> int -> float) (rows: float[][]) : bool =
    let isNear (expected: float) (variance: float) (value: float[] -> float) =
        let error = sqrt (variance / float rows.Length) + 1e-12
        Expect.isWithinFiveErrors expected error (Array.averageBy value rows)

    let centre = Array.init rows[0].Length mean

    [ for j in 0 .. centre.Length - 1 do
          isNear centre[j] (covariance j j) (fun row -> row[j])

          for i in 0..j do
              let spread = covariance i i * covariance j j + pown (covariance i j) 2
              isNear (covariance i j) spread (fun row -> (row[i] - centre[i]) * (row[j] - centre[j])) ]
    |> List.forall id

let private follows (grid: TimeGrid) mean covariance (paths: Rand<float[]>) : bool =
    let times = Array.ofSeq grid.Times
    let rows = paths |> Rand.array 10_000 |> Seeded.eval 1L
    hasMoments (fun k -> mean times[k]) (fun i j -> covariance times[i] times[j]) rows

let private sampled (grid: TimeGrid) (source: RandomProcess<'T>) : Rand<'T[]> =
    RandomProcess.sample grid source |> Rand.map SamplePath.toArray

/// The values by each construction, and by a fold.
let private everyWay (grid: TimeGrid) (source: RandomProcess<'T>) : Rand<'T[]> list =
    [ for construction in Enum.GetValues<PathConstruction>() do
          source |> RandomProcess.construction construction |> sampled grid
      source |> RandomProcess.fold grid (fun seen _ value -> Array.append seen [| value |]) [||] ]

let private check (grid: TimeGrid) mean covariance (source: RandomProcess<float>) : unit =
    for paths in everyWay grid source do
        Assert.True(follows grid mean covariance paths)

let private zero (_: float) : float = 0.0

let private fractional (hurst: float) (s: float) (t: float) : float =
    0.5 * (s ** (2.0 * hurst) + t ** (2.0 * hurst) - (t - s) ** (2.0 * hurst))

[<Fact>]
let ``Brownian motions have their moments on an uneven grid, by every construction`` () =
    RandomProcess.wiener |> check uneven zero min
    RandomProcess.brownian 1.0 -2.0 3.0 |> check uneven (fun t -> 1.0 - 2.0 * t) (fun s _ -> 9.0 * s)
    RandomProcess.brownian 1.0 -2.0 0.0 |> check uneven (fun t -> 1.0 - 2.0 * t) (fun _ _ -> 0.0)

    for paths in RandomProcess.geometricBrownian 2.0 0.1 0.6 |> everyWay uneven do
        let logs = Rand.map (Array.map log) paths
        Assert.True(follows uneven (fun t -> log 2.0 - 0.08 * t) (fun s _ -> 0.36 * s) logs)

    Assert.False(follows uneven zero min (RandomProcess.brownian 0.0 0.0 1.1 |> sampled uneven))

[<Fact>]
let ``Ornstein-Uhlenbeck has its moments, also when described by them`` () =
    let mean (t: float) = 1.0 + 2.0 * exp (-1.5 * t)
    let covariance (s: float) (t: float) = 4.0 / 3.0 * (exp (-1.5 * (t - s)) - exp (-1.5 * (t + s)))
    RandomProcess.ornsteinUhlenbeck 3.0 1.5 1.0 2.0 |> check uneven mean covariance
    RandomProcess.gaussMarkov mean covariance |> check uneven mean covariance
    RandomProcess.gaussian mean covariance |> check uneven mean covariance
    let stationary (s: float) (t: float) = exp (s - t)
    RandomProcess.gaussMarkov sin stationary |> check uneven sin stationary

[<Theory; InlineData(0.5, 0.63212055882855768); InlineData(1e-12, 0.999999999999); InlineData(0.0, 1.0)>]
let ``an Ornstein-Uhlenbeck step keeps its variance as the speed vanishes`` (speed: float, variance: float) =
    let step = sampled (TimeGrid.uniform 1.0 1) >> Seeded.eval 1L >> Array.exactlyOne
    let ratio = step (RandomProcess.ornsteinUhlenbeck 0.0 speed 0.0 1.0) / step RandomProcess.wiener
    Expect.close 2e-15 variance (ratio * ratio)

[<Fact>]
let ``a bridge is pinned at its own end, not at the grid's`` () =
    let grid = TimeGrid.ofTimes [ 0.1; 0.25; 0.6 ]
    let covariance (s: float) (t: float) = s * (1.0 - t)
    RandomProcess.brownianBridge 0.0 0.0 1.0 0.0 1.0 |> check grid zero covariance
    let misprint (w: float[]) = w |> Array.mapi (fun k value -> value - grid.Times[k] * w[2])
    Assert.False(follows grid zero covariance (sampled grid RandomProcess.wiener |> Rand.map misprint))

    RandomProcess.brownianBridge 1.0 2.0 3.0 -4.0 2.0
    |> check (TimeGrid.ofTimes [ 1.0; 1.2; 2.5; 3.0 ]) (fun t -> 5.0 - 3.0 * t) (fun s t -> 2.0 * (s - 1.0) * (3.0 - t))

[<Fact>]
let ``a refined Wiener path keeps its points and is a Wiener path`` () =
    let coarse = RandomProcess.wiener |> RandomProcess.sample (TimeGrid.ofTimes [ 0.0; 0.5; 1.0; 2.0 ])

    for construction in Enum.GetValues<PathConstruction>() do
        let refine volatility = RandomProcess.refine volatility >> RandomProcess.construction construction
        let path = Seeded.eval 1L coarse
        Expect.equal path[2] (refine 1.0 path |> sampled uneven |> Seeded.eval 2L |> Array.item 4)
        Assert.True(follows uneven zero min (coarse |> Rand.bind (refine 1.0 >> sampled uneven)))
        Assert.False(follows uneven zero min (coarse |> Rand.bind (refine 0.0 >> sampled uneven)))

[<Fact>]
let ``a kernel whose matrix is singular to rounding works`` () =
    let kernel (s: float) (t: float) = exp (-0.5 * (t - s) * (t - s))
    let grid = TimeGrid.ofTimes [ for k in 1..200 -> 1e-4 * float (k * k) ]
    let picks = [| 0; 1; 50; 120; 199 |]
    let few = TimeGrid.ofTimes [ for k in picks -> grid.Times[k] ]

    for paths in RandomProcess.gaussian cos kernel |> everyWay grid |> List.take 3 do
        Assert.True(follows few cos kernel (paths |> Rand.map (fun values -> Array.map (Array.get values) picks)))

[<Theory; InlineData(0.1); InlineData(0.5); InlineData(0.9)>]
let ``fractional Brownian motion has its covariance on even and uneven grids`` (hurst: float) =
    for grid in [ uneven; TimeGrid.uniform 3.0 1; TimeGrid.uniform 3.0 5; TimeGrid.withZero (TimeGrid.uniform 3.0 4) ] do
        RandomProcess.fractionalBrownian hurst |> check grid zero (fractional hurst)

[<Fact>]
let ``stationary processes have their covariance, whether or not the shortest embedding fits`` () =
    for kernel in [ (fun lag -> exp -lag); (fun lag -> exp (-lag * lag)); cos ] do
        for grid in [ uneven; TimeGrid.uniform 1.5 6 ] do
            RandomProcess.stationaryGaussian 2.0 kernel |> check grid (fun _ -> 2.0) (fun s t -> kernel (t - s))

[<Fact>]
let ``embedding reaches grids that are too long to factor`` () =
    let count = 65_536
    let path =
        RandomProcess.fractionalBrownian 0.3
        |> sampled (TimeGrid.uniform (float count) count)
        |> Seeded.eval 1L
    let steps = Array.pairwise path |> Array.map (fun (a, b) -> b - a)
    // The squared correlations of this noise sum to less than 1.25, which bounds the variance of both averages.
    let error = sqrt (2.5 / float count)
    Expect.withinFiveErrors 1.0 error (steps |> Array.averageBy (fun x -> x * x))
    Expect.withinFiveErrors (2.0 ** -0.4 - 1.0) error (Array.pairwise steps |> Array.averageBy (fun (a, b) -> a * b))

let private checkPairs (mean: float -> float[]) (covariance: float -> float -> float list list) source : unit =
    let times = Array.ofSeq uneven.Times
    let entry (i: int) (j: int) = covariance times[i / 2] times[j / 2] |> List.item (i % 2) |> List.item (j % 2)

    for paths in everyWay uneven source do
        let rows = paths |> Rand.map (fun (values: float[][]) -> Array.concat values) |> Rand.array 5000
        Assert.True(hasMoments (fun i -> (mean times[i / 2])[i % 2]) entry (Seeded.eval 1L rows))

[<Theory; InlineData(-1.2); InlineData(2.0)>]
let ``correlated Brownian motion has its moments, also when singular`` (shared: float) =
    RandomProcess.correlatedBrownian [ 1.0; 2.0 ] [ 0.5; -1.0 ] [ [ 1.0; shared ]; [ shared; 4.0 ] ]
    |> checkPairs (fun t -> [| 1.0 + 0.5 * t; 2.0 - t |]) (fun s _ -> [ [ s; shared * s ]; [ shared * s; 4.0 * s ] ])

[<Fact>]
let ``a Wiener process and its integral are jointly Markov`` () =
    let mean (t: float) = [| 1.0; t |]
    let covariance (s: float) (t: float) = [ [ s; s * (t - s / 2.0) ]; [ s * s / 2.0; s * s * (3.0 * t - s) / 6.0 ] ]
    RandomProcess.gaussMarkovVector mean covariance |> checkPairs mean covariance

[<Fact>]
let ``the bridge and principal components make Sobol points pay`` () =
    let error (construction: PathConstruction) =
        RandomProcess.geometricBrownian 100.0 0.05 0.2
        |> RandomProcess.construction construction
        |> RandomProcess.sample (TimeGrid.uniform 1.0 64)
        |> Rand.map (SamplePath.mean >> Problems.call)
        |> VarianceReduction.sobol 1024
        |> Estimate.mean (Budget.samples 100L)
        |> Seeded.eval 1L
        |> fun price ->
            Expect.estimates Problems.asianCallPrice price
            price.StandardError

    // The log of a ratio of two errors from 100 replications has a standard error of about 0.1.
    let plain = error PathConstruction.StepByStep
    Assert.True(log (plain / error PathConstruction.Bridge) > 0.5)
    Assert.True(log (plain / error PathConstruction.PrincipalComponents) > 0.5)

[<Fact>]
let ``bad moments and grids are refused by name, with the time at fault`` () =
    let refusal (name: string) (text: string) (source: RandomProcess<'T>) =
        let error = Expect.raises<ArgumentException>(fun () -> RandomProcess.sample uneven source |> ignore)
        Expect.equal name error.ParamName
        Assert.Contains(text, error.Message)

    let overOne (s: float) (t: float) = if s = t then 1.0 else 2.0
    RandomProcess.brownianBridge 0.0 0.0 1.0 0.0 1.0 |> refusal "grid" "time 1.9"
    RandomProcess.gaussian (fun t -> sqrt (0.5 - t)) min |> refusal "mean" "time 0.7"
    RandomProcess.gaussian zero overOne |> refusal "covariance" "row"
    RandomProcess.gaussMarkov zero overOne |> refusal "covariance" "times 0 and 0.1"
    RandomProcess.gaussMarkovVector (fun _ -> [| 0.0 |]) (fun s t -> [ [ overOne s t ] ])
    |> refusal "covariance" "0.1"
    RandomProcess.stationaryGaussian 0.0 (fun _ -> nan) |> refusal "autocovariance" "lag 0"
    Expect.refused "grid" (fun () -> RandomProcess.gaussian zero min |> sampled (TimeGrid.uniform 1.0 5000))
    Expect.refused "hurst" (fun () -> RandomProcess.fractionalBrownian 1.0)
    Expect.refused "endTime" (fun () -> RandomProcess.brownianBridge 1.0 0.0 1.0 0.0 1.0)
    Expect.refused "speed" (fun () -> RandomProcess.ornsteinUhlenbeck 0.0 -1.0 0.0 1.0)
    Expect.refused "covariance" (fun () -> RandomProcess.correlatedBrownian [ 0.0 ] [ 0.0 ] [ [ -1.0 ] ])
    Expect.refused "construction" (fun () -> RandomProcess.construction (enum 7) RandomProcess.wiener)
