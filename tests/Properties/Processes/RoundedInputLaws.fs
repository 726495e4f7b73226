[<Xunit.Trait("Area", "Processes")>]
module Properties.RoundedInputLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private underZero: float = 1.0 - 0.9 - 0.1
let private overOne: float = 0.1 * 3.0 / 0.3

let private summed (count: int) (step: float) : TimeGrid =
    TimeGrid.ofTimes (Array.create count step |> Array.scan (+) 0.0 |> Array.tail)

[<Fact>]
let ``a probability or rate that is out of range by rounding stands for the end of the range`` () =
    Assert.True(underZero < 0.0 && overOne > 1.0)
    let chain (entry: float) =
        FiniteChain.ofMatrix [ [ 0.9 - entry; 0.1; entry ]; [ 0.2; 0.3; 0.5 ]; [ 0.5; 0.0; 0.5 ] ]
    let rates (entry: float) =
        RateMatrix.ofMatrix [ [ -1.0 - entry; 1.0; entry ]; [ 0.0; -1.0; 1.0 ]; [ 1.0; 0.0; -1.0 ] ]
    Expect.equal 0.0 ((chain underZero).Probability(0, 2))
    Expect.close 1e-14 (7.0 / 9.0) ((chain underZero).StationaryLaw()[0])
    Expect.close 1e-14 (1.0 / 3.0) ((rates underZero).StationaryLaw()[0])
    Expect.equal 0.0 ((Dist.tableLookup [ 0.9; 0.1; underZero ]).Density 2)
    Expect.equal 0.0 (Dist.bernoulli underZero).Mean
    Expect.equal 5.0 (Dist.binomial 5 overOne).Mean
    Expect.equal 1.0 (Dist.geometric overOne).Mean
    Expect.close 1e-12 1.0 (FitTest.chiSquared [ 0.9; 0.1; underZero ] [ 90L; 10L; 0L ]).PValue
    Expect.refused "transitions" (fun () -> chain -1e-10)
    Expect.refused "rates" (fun () -> rates -1e-10)
    Expect.refused "weights" (fun () -> Dist.tableLookup [ 0.9; 0.1; -1e-10 ])
    Expect.refused "p" (fun () -> Dist.bernoulli -1e-10)

[<Fact>]
let ``a variance that is negative by rounding stands for zero`` () =
    Expect.equal 1 (Dist.multivariateNormal [ 0.0; 0.0 ] [ [ 1.0; 1e-17 ]; [ 0.0; underZero ] ]).Rank
    Expect.refused "covariance" (fun () -> Dist.multivariateNormal [ 0.0; 0.0 ] [ [ 1.0; 0.0 ]; [ 0.0; -1e-10 ] ])

[<Fact>]
let ``a bridge ends at its last point on a grid that overshoots it by rounding`` () =
    let grid = summed 100 0.01
    Assert.True(grid.Horizon > 1.0)

    for bridge in
        [ RandomProcess.gaussian (fun _ -> 0.0) (fun s t -> s - s * t)
          RandomProcess.brownianBridge 0.0 0.0 1.0 0.0 1.0 ] do
        Expect.equal 0.0 (RandomProcess.sample grid bridge |> Seeded.eval 1L |> SamplePath.last)

    let path = RandomProcess.sample (summed 10 0.1) RandomProcess.wiener |> Seeded.eval 1L
    Expect.equal (SamplePath.last path) (SamplePath.interpolate 1.0 path)
    Expect.equal 0.0 (TimeGrid.ofTimes [ underZero; 1.0 ]).Times[0]

[<Fact>]
let ``a long grid made by adding steps is evenly spaced`` () =
    for source, expected in
        [ RandomProcess.fractionalBrownian 0.7, 0.1 ** 1.4
          RandomProcess.stationaryGaussian 0.0 (fun lag -> exp -lag), 2.0 * (1.0 - exp -0.1) ] do
        RandomProcess.sample (summed 5000 0.1) source
        |> Rand.map (fun path -> Seq.pairwise path |> Seq.averageBy (fun (a, b) -> (b - a) * (b - a)))
        |> Rand.array 100
        |> Seeded.eval 1L
        |> Expect.mean expected
