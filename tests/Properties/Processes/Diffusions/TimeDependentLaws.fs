[<Xunit.Trait("Area", "Processes")>]
module Properties.TimeDependentLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private grid: TimeGrid = TimeGrid.ofTimes [ 0.0; 0.25; 0.7; 2.0 ]

/// The integral of a drift from 0 to the grid's last time.
let private integral (times: TimeGrid) (drift: float -> float) : float =
    RandomProcess.timeDependentBrownian 0.0 drift (fun _ -> 0.0)
    |> RandomProcess.sample times
    |> Seeded.eval 1L
    |> SamplePath.last

[<Fact>]
let ``a drift is integrated to ten digits, wherever it jumps`` () =
    let daily (day: int) = 1.0 + sin (float (day * day))

    for times in [ TimeGrid.uniform 2.0 1; grid; TimeGrid.uniform 2.0 730 ] do
        Expect.close 1e-10 (sin 2.0) (integral times cos)
        Expect.close 1e-10 (2.0 / 3.0 * 2.0 ** 1.5) (integral times sqrt)
        Expect.close 1e-10 (0.3 - 2.0 * 1.7) (integral times (fun t -> if t < 0.3 then 1.0 else -2.0))
        Expect.close 1e-10 2e-4 (integral times (fun t -> if t > 1.2345 && t < 1.2347 then 1.0 else 0.0))

    Expect.close 1e-10 (List.sumBy daily [ 0..729 ] / 365.0) (integral grid (fun t -> daily (int (365.0 * t))))

[<Theory;
  InlineData(PathConstruction.StepByStep);
  InlineData(PathConstruction.Bridge);
  InlineData(PathConstruction.PrincipalComponents)>]
let ``constant functions give the paths of constant coefficients`` (construction: PathConstruction) =
    let values (source: RandomProcess<float>) =
        let built = RandomProcess.construction construction source
        let rng = Rng.byInversion (Rng.ofSeed 1L)
        let folded = built |> RandomProcess.fold grid (fun seen _ value -> value :: seen) [] |> Rand.eval rng
        folded @ List.ofSeq (built |> RandomProcess.sample grid |> Rand.eval rng)

    for constant, varying in
        [ RandomProcess.brownian, RandomProcess.timeDependentBrownian
          RandomProcess.geometricBrownian, RandomProcess.timeDependentGeometricBrownian ] do
        List.iter2
            (Expect.close 1e-11)
            (values (constant 5.0 0.1 0.3))
            (values (varying 5.0 (fun _ -> 0.1) (fun _ -> 0.3)))

[<Fact>]
let ``the logarithm of a price has the integrated variance`` () =
    let price =
        RandomProcess.timeDependentGeometricBrownian 100.0 (fun t -> 0.1 * t) (fun t -> if t < 0.4 then 0.5 else 0.1)
    let paths = price |> RandomProcess.sample grid |> Rand.array 20_000 |> Seeded.eval 1L
    let variance = 0.25 * 0.4 + 0.01 * 1.6
    let squares = paths |> Array.map (fun path -> pown (log (path[3] / 100.0) - 0.2 + 0.5 * variance) 2)
    Expect.mean (100.0 * exp 0.2) (Array.map SamplePath.last paths)
    Expect.mean variance squares
    // Euler's scheme would hold the first volatility until time 0.7.
    Assert.ThrowsAny<exn>(fun () -> Expect.mean (0.25 * 0.7 + 0.01 * 1.3) squares) |> ignore

[<Fact>]
let ``a run without a grid takes the same steps as a fold, and integrates each once`` () =
    let calls = ref 0

    let drift (t: float) =
        calls.Value <- calls.Value + 1
        sin t

    let price = RandomProcess.timeDependentGeometricBrownian 100.0 drift (fun t -> if t < 0.4 then 0.5 else 0.1)
    let folded = price |> RandomProcess.fold grid (fun seen _ x -> seen @ [ x ]) [] |> Seeded.eval 1L

    let callsAfterRun () =
        let run = (price.Definition :?> MarkovProcess<float>).Start()
        let mutable rng = Rng.ofSeed 1L

        for k in 0 .. grid.Count - 1 do
            Expect.close 1e-11 folded[k] (run.Step(grid.Before k, grid.At k, &rng))

        calls.Value

    Expect.equal (callsAfterRun ()) (callsAfterRun ())

[<Fact>]
let ``the functions are integrated once for a grid`` () =
    let calls = ref 0

    let volatility (_: float) =
        calls.Value <- calls.Value + 1
        0.2

    let price = RandomProcess.timeDependentGeometricBrownian 100.0 (fun _ -> 0.0) volatility
    let paths = RandomProcess.sample grid price
    let once = calls.Value
    paths
    |> Rand.map (ContinuousBarrier.lower 80.0 price).SurvivalProbability
    |> Rand.array 10
    |> Seeded.eval 1L
    |> ignore
    price |> RandomProcess.fold grid (fun _ _ x -> x) 0.0 |> Rand.array 10 |> Seeded.eval 1L |> ignore
    Expect.equal once calls.Value

[<Fact>]
let ``bad values of the functions are refused by name`` () =
    let sample (drift: float -> float) (volatility: float -> float) () =
        RandomProcess.timeDependentBrownian 0.0 drift volatility |> RandomProcess.sample grid

    Expect.refused "drift" (sample (fun t -> Math.Sqrt(1.0 - t)) id)
    Expect.refused "volatility" (sample id (fun t -> 1.0 - t))
    Expect.refused "start" (fun () -> RandomProcess.timeDependentGeometricBrownian 0.0 id id)
