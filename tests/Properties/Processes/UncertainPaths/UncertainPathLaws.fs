[<Xunit.Trait("Area", "Processes")>]
module Properties.UncertainPathLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private grid: TimeGrid = TimeGrid.ofTimes [ 0.0; 0.1; 0.35; 1.0 ]
let private c: float -> Uncertain = Uncertain.constant

let private mean (samples: int64) (model: Rand<float>) : Estimate =
    model |> Estimate.mean (Budget.samples samples) |> Seeded.eval 1L

let private agree (first: Estimate) (second: Estimate) : bool =
    let error = sqrt (first.StandardError ** 2.0 + second.StandardError ** 2.0)
    abs (first.Value - second.Value) <= 5.0 * error + 1e-12

/// Compares points of the joint characteristic function of some values, drawn by columns, by rows and in mirrored pairs.
let private sameDistribution (sampled: Rand<float[]>) (quantities: Uncertain[]) : bool =
    let draws = sampled |> Rand.array 8000 |> Seeded.eval 2L

    [ 0.3; 1.0 ]
    |> List.forall (fun frequency ->
        let weights = quantities |> Array.mapi (fun i _ -> frequency * (if i % 3 = 2 then -1.0 else 2.0))
        let formula =
            cos (1.0 + Uncertain.sum (Array.map2 (fun (w: float) (x: Uncertain) -> w * x) weights quantities))
        let values = draws |> Array.map (fun draw -> cos (1.0 + Array.sum (Array.map2 (*) weights draw)))
        let expected = Array.average values
        let error = sqrt (Array.averageBy (fun value -> pown (value - expected) 2) values / float values.Length)

        [ mean 8000L formula
          mean 2000L (formula |> Rand.bind Rand.constant)
          mean 1000L (VarianceReduction.antithetic formula) ]
        |> List.forall (fun found ->
            abs (found.Value - expected) <= 5.0 * sqrt (error * error + found.StandardError ** 2.0)))

let private follows (source: RandomProcess<float>) (path: UncertainPath) : bool =
    sameDistribution (RandomProcess.sample grid source |> Rand.map SamplePath.toArray) (Array.ofSeq path)

let private followAll (source: RandomProcess<float[]>) (paths: UncertainPath[]) : bool =
    let sampled = RandomProcess.sample grid source |> Rand.map (Array.transpose >> Array.concat)
    sameDistribution sampled (Array.collect Array.ofSeq paths)

[<Fact>]
let ``the uncertain path of a process has the distribution of its sampled paths`` () =
    let sources =
        [ RandomProcess.brownian 1.0 -0.5 0.6
          RandomProcess.geometricBrownian 1.0 0.3 0.5
          RandomProcess.geometricBrownian 1.0 0.3 0.5 |> RandomProcess.construction PathConstruction.Bridge
          RandomProcess.ornsteinUhlenbeck 1.0 2.0 -0.5 0.8
          RandomProcess.ornsteinUhlenbeck 1.0 2.0 -0.5 0.8
          |> RandomProcess.construction PathConstruction.PrincipalComponents
          RandomProcess.timeDependentBrownian 1.0 (fun t -> -t) (fun t -> 1.0 - t)
          RandomProcess.timeDependentGeometricBrownian 1.5 (fun t -> -t) (fun t -> 1.0 - t)
          RandomProcess.merton 1.0 0.1 0.2 2.0 -0.2 0.3
          RandomProcess.kou 1.0 0.1 0.2 3.0 0.3 5.0 2.0
          RandomProcess.varianceGamma 1.0 0.1 0.4 0.5 -0.4
          RandomProcess.normalInverseGaussian 1.0 0.1 3.0 -1.5 0.7
          RandomProcess.fractionalBrownian 0.8 ]

    for index, source in List.indexed sources do
        Assert.True(follows source (UncertainPath.ofProcess grid source), $"Process {index}")

    Assert.False(follows sources[1] (UncertainPath.ofProcess grid (RandomProcess.geometricBrownian 1.0 0.3 0.6)))

[<Fact>]
let ``the coordinates of a vector process have their joint distribution`` () =
    let assets (rho: float) =
        RandomProcess.correlatedGeometricBrownian [ 1.0; 0.5 ] [ 0.1; -0.2 ] [ 0.3; 0.7 ] [ [ 1.0; rho ]; [ rho; 1.0 ] ]

    let covariance = [ [ 0.0; 0.0; 0.0 ]; [ 0.0; 0.1; 0.2 ]; [ 0.0; 0.2; 0.4 ] ]
    let singular = RandomProcess.correlatedBrownian [ 1.0; 0.0; 2.0 ] [ 0.3; 0.0; -1.0 ] covariance
    let rotation = VectorField(fun _ state rates -> rates[0] <- state[1])
    let noise = VectorField(fun _ _ loadings -> loadings[1] <- 0.5)

    for source in
        [ assets -0.7
          assets 1.0 |> RandomProcess.construction PathConstruction.PrincipalComponents
          singular
          singular |> RandomProcess.construction PathConstruction.Bridge
          RandomProcess.eulerVector [ 0.0; 1.0 ] 1 rotation noise ] do
        Assert.True(followAll source (UncertainPath.ofVectorProcess grid source))

    Assert.False(followAll (assets -0.7) (UncertainPath.ofVectorProcess grid (assets 0.0)))

[<Fact>]
let ``a path with named parameters has the distribution of the process with their values`` () =
    let p = Uncertain.parameter
    Assert.True(
        follows (RandomProcess.brownian 1.0 -0.5 0.6) (UncertainPath.brownian grid (p "x" 1.0) (c -0.5) (p "s" 0.6))
    )

    UncertainPath.merton grid (c 1.0) (c 0.1) (c 0.2) (p "rate" 2.0) (p "mean" -0.2) (p "sd" 0.3)
    |> follows (RandomProcess.merton 1.0 0.1 0.2 2.0 -0.2 0.3)
    |> Assert.True

    UncertainPath.euler grid (c 1.0) (fun t x -> t - p "speed" 2.0 * x) (fun t x -> (1.0 - t) * cos x)
    |> follows (RandomProcess.euler 1.0 (fun t x -> t - 2.0 * x) (fun t x -> (1.0 - t) * cos x))
    |> Assert.True

[<Fact>]
let ``a random parameter keeps one value along the path, and stops the run outside its domain`` () =
    let path = UncertainPath.brownian grid (c 0.0) (c 0.0) (Uncertain.input "volatility" (Dist.uniform 0.0 1.0))
    // Independent volatilities in the two parts would give 0.35 * 0.65 / 9.
    Expect.estimates (0.35 * 0.65 / 5.0) (mean 100_000L ((path[2] * (path[3] - path[2])) ** 2.0))
    let bad =
        UncertainPath.geometricBrownian grid (c 1.0) (c 0.0) (Uncertain.input "volatility" (Dist.normal 0.2 1.0))
    let error = Expect.raises<ReplicationException>(fun () -> mean 1000L (UncertainPath.last bad) |> ignore)
    Assert.Contains("sqrt(volatility)", error.InnerException.Message)

[<Fact>]
let ``a summary of an uncertain path is that of its values`` () =
    let price = UncertainPath.geometricBrownian grid (c 100.0) (c 0.1) (c 0.5)

    for path in [ price; UncertainPath.ofValues grid price ] do
        for summary, ofValues in
            [ UncertainPath.last, SamplePath.last
              UncertainPath.mean, SamplePath.mean
              UncertainPath.geometricMean, SamplePath.geometricMean
              UncertainPath.minimum, SamplePath.minimum
              UncertainPath.maximum, SamplePath.maximum ] do
            for row in Uncertain.together [ summary path; yield! path ] |> Rand.array 20 |> Seeded.eval 1L do
                Expect.close 1e-13 (ofValues (SamplePath.ofValues grid row[1..])) row[0]

[<Fact>]
let ``on Sobol points a path gains as much as with the bridge`` () =
    let times = TimeGrid.uniform 1.0 32

    let error (call: Uncertain) =
        (mean 30L (VarianceReduction.sobol 256 (Uncertain.max (call - 1.0) Uncertain.Zero))).StandardError

    let single = UncertainPath.geometricBrownian times (c 1.0) (c 0.0) (c 0.2)
    let assets =
        RandomProcess.correlatedGeometricBrownian [ 1.0; 1.0 ] [ 0.0; 0.0 ] [ 0.2; 0.2 ] [ [ 1.0; 0.0 ]; [ 0.0; 1.0 ] ]
    let bridged = assets |> RandomProcess.construction PathConstruction.Bridge |> UncertainPath.ofVectorProcess times
    // Independent points give errors of 0.0015 and 0.0010.
    Assert.InRange(error (UncertainPath.last single), 0.0, 0.0002)
    Assert.InRange(error (Uncertain.mean (Array.map UncertainPath.last bridged)), 0.0, 0.0002)

[<Fact>]
let ``the probability of surviving a barrier is that of the sampled path`` () =
    for source in
        [ RandomProcess.geometricBrownian 1.0 0.1 0.3
          RandomProcess.brownian 1.0 0.1 0.3
          RandomProcess.brownian 1.0 -0.5 0.0
          RandomProcess.timeDependentGeometricBrownian 1.0 (fun t -> t) (fun t -> 0.5 * t) ] do
        let path = UncertainPath.ofProcess grid source

        for level in [ -1.0; 0.0; 0.8; 1.0; 1.3 ] do
            for formula, barrier in
                [ UncertainPath.survivalProbabilityAbove (c level) path, ContinuousBarrier.lower level source
                  UncertainPath.survivalProbabilityBelow (c level) path, ContinuousBarrier.upper level source ] do
                for row in Uncertain.together [ formula; yield! path ] |> Rand.array 20 |> Seeded.eval 1L do
                    Assert.Equal(barrier.SurvivalProbability(SamplePath.ofValues grid row[1..]), row[0], 1e-11)

[<Fact>]
let ``every diffusion with a constant volatility survives a barrier as the reflection principle says`` () =
    let expected = 2.0 * (Dist.normal 0.0 1.0).Cdf 0.5 - 1.0
    let scheme = UncertainPath.euler grid (c 0.0) (fun _ _ -> c 0.0) (fun _ _ -> c 2.0)
    let pair = RandomProcess.correlatedBrownian [ 5.0; 0.0 ] [ 1.0; 0.0 ] [ [ 1.0; 1.0 ]; [ 1.0; 4.0 ] ]
    let heston = UncertainPath.heston grid (c 1.0) (c 2.0) (c 0.5) (c 4.0) (c 0.0) (c 0.0) (c 0.0)

    for level, path in [ 1.0, scheme; 1.0, (UncertainPath.ofVectorProcess grid pair)[1]; Math.E, heston[0] ] do
        let continuous = mean 20_000L (UncertainPath.survivalProbabilityBelow (c level) path)
        Expect.estimates expected continuous
        Assert.False(agree continuous (mean 20_000L (Uncertain.indicator (UncertainPath.maximum path .< level))))

[<ReferenceFact>]
let ``barrier options have their reference prices`` () =
    for row in Reference.rows "finance/barrier.csv" do
        let value (column: string) = c (row.Float column)
        let times = TimeGrid.uniform (row.Float "maturity") 3
        let path = UncertainPath.geometricBrownian times (value "spot") (value "rate" - value "dividend") (value "vol")
        let gain = (if row.Text "type" = "call" then 1.0 else -1.0) * (UncertainPath.last path - value "strike")
        let kind = (row.Text "barrier_type").Split '_'
        let side =
            if kind[0] = "down" then
                UncertainPath.survivalProbabilityAbove
            else
                UncertainPath.survivalProbabilityBelow
        let survival = side (value "barrier") path
        let paid = (if kind[1] = "out" then survival else 1.0 - survival) * Uncertain.max gain Uncertain.Zero
        Expect.estimates (row.Float "price") (mean 500_000L (exp (-value "rate" * value "maturity") * paid))

[<Fact>]
let ``bad uncertain paths are refused by name`` () =
    let one, identity = Uncertain.One, [| [| 1.0; 0.0 |]; [| 0.0; 1.0 |] |]
    let jumping = UncertainPath.merton grid one one one one one one
    Expect.refused "volatility" (fun () -> UncertainPath.brownian grid one one (-Uncertain.parameter "s" 0.2))
    Expect.refused "start" (fun () -> UncertainPath.geometricBrownian grid Uncertain.Zero one one)
    Expect.refused "grid" (fun () -> UncertainPath.ofProcess (TimeGrid.uniform 1.0 2_000_000) RandomProcess.wiener)
    Expect.refused "drifts" (fun () ->
        UncertainPath.correlatedGeometricBrownian grid [ one; one ] [ one ] [ one; one ] identity)
    Expect.refused "correlation" (fun () ->
        UncertainPath.correlatedGeometricBrownian grid [ one ] [ one ] [ one ] identity)
    Expect.refused "correlation" (fun () -> UncertainPath.heston grid one one (c 1.5) one one one one)
    Expect.refused "jumpRate" (fun () -> UncertainPath.merton grid one one one (c 1e12) one one)
    Expect.refused "values" (fun () -> UncertainPath.ofValues grid [ one ])
    Expect.refused "path" (fun () -> UncertainPath.survivalProbabilityAbove one jumping)
    Expect.refused "index" (fun () -> jumping[4])
