[<Xunit.Trait("Area", "Processes")>]
module Properties.GeometricBrownianLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

[<Fact>]
let ``the Asian calls have their known prices`` () =
    let price = Estimate.mean (Budget.samples 400_000L) >> Seeded.eval 1L
    let geometric = Problems.market |> Rand.map (SamplePath.toArray >> Array.averageBy log >> exp >> Problems.call)
    let arithmetic = price Problems.asianCall
    Expect.estimates Problems.asianCallPrice arithmetic
    Expect.estimates 5.620434431825 (price geometric)
    Assert.False(Expect.isWithinFiveErrors 5.620434431825 arithmetic.StandardError arithmetic.Value)

[<Theory; InlineData(3); InlineData(21)>]
let ``log returns on an uneven grid are independent with the right mean and variance`` (steps: int) =
    let times = Array.init (steps + 1) (fun k -> 0.01 * float (k * k))

    let paths =
        RandomProcess.geometricBrownian 50.0 0.1 0.6
        |> RandomProcess.sample (TimeGrid.ofTimes times)
        |> Rand.array 20_000
        |> Seeded.eval 1L

    let shocks (k: int) =
        let gap = times[k] - times[k - 1]
        paths
        |> Array.map (fun path -> (log (path[k] / path[k - 1]) - (0.1 - 0.18) * gap) / (0.6 * sqrt gap))

    Assert.True(paths |> Array.forall (fun path -> path[0] = 50.0))

    for k in [ 2; steps ] do
        Expect.mean 0.0 (shocks k)
        Expect.mean 1.0 (shocks k |> Array.map (fun z -> z * z))
        Expect.mean 0.0 (Array.map2 (*) (shocks k) (shocks (k - 1)))

[<Fact>]
let ``with no volatility the path grows at its drift`` () =
    let grid = TimeGrid.uniform 2.0 4
    let path = RandomProcess.geometricBrownian 3.0 0.5 0.0 |> RandomProcess.sample grid |> Seeded.eval 1L
    Expect.equal [ 0.5; 1.0; 1.5; 2.0 ] (List.ofSeq grid.Times)
    Expect.close 1e-15 (3.0 * exp 1.0) (SamplePath.last path)

[<Fact>]
let ``bad grids and parameters are refused by name`` () =
    Expect.refused "start" (fun () -> RandomProcess.geometricBrownian 0.0 0.0 1.0)
    Expect.refused "drift" (fun () -> RandomProcess.geometricBrownian 1.0 nan 1.0)
    Expect.refused "volatility" (fun () -> RandomProcess.geometricBrownian 1.0 0.0 -1.0)
    Expect.refused "horizon" (fun () -> TimeGrid.uniform nan 1)
    Expect.refused "steps" (fun () -> TimeGrid.uniform 1.0 0)

    for times in [ []; [ nan ]; [ -1.0 ]; [ 1.0; 1.0 ]; [ 1.0; infinity ] ] do
        Expect.refused "times" (fun () -> TimeGrid.ofTimes times)

[<Theory>]
[<InlineData 16>]
[<InlineData 70>]
[<InlineData 512>]
[<InlineData 513>]
let ``a path is the same however often it is read, and a short one spends two words of the state`` (steps: int) =
    let model = RandomProcess.geometricBrownian 1.0 0.5 1.0 |> RandomProcess.sample (TimeGrid.uniform 1.0 steps)
    let path, next = Rand.run (Rng.ofSeed 1L) model
    let draw (rng: Rng) = Rand.run rng (Rand.array steps (Dist.normal 0.0 1.0))
    let (first, second), afterWords = Rand.run (Rng.ofSeed 1L) (Rand.zip Rand.bits Rand.bits)
    let normals, expectedNext =
        if steps > 512 then draw (Rng.ofSeed 1L) else fst (draw (PathSeed(first, second).State)), afterWords
    let means = [ SamplePath.mean path; SamplePath.mean path ]
    Expect.equal [ means[1]; SamplePath.mean path ] means
    Expect.close 1e-13 (Seq.average path) means[0]
    // A short path pads its normals to whole blocks, which GeometricBrownianProductLaws follows.
    if steps % Bulk.Block = 0 || steps > 512 then
        Expect.close 1e-12 (exp (Array.sum normals / sqrt (float steps))) (SamplePath.last path)

    Expect.equal expectedNext next
