/// The product form in which short geometric Brownian paths are drawn on the default engine.
[<Xunit.Trait("Area", "Processes")>]
module Properties.GeometricBrownianProductLaws

open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private uneven count = TimeGrid.ofTimes [| for k in 1..count -> (float k / float count) ** 1.5 |]

[<Theory>]
[<InlineData(16, 0.05)>]
[<InlineData(17, 0.9)>]
[<InlineData(100, 0.2)>]
[<InlineData(512, 3.0)>]
let ``a path is the exponential of its own normals' running sum, and its mean is that of its values``
    (count: int)
    (volatility: float)
    =
    let grid, rows = uneven count, (count + 15) / 16 * 2
    let path = RandomProcess.geometricBrownian 7.0 0.1 volatility |> RandomProcess.sample grid |> Seeded.eval 3L
    let seed = Rand.map2 (fun first second -> PathSeed(first, second)) Rand.bits Rand.bits |> Seeded.eval 3L
    let normals = Dist.normal 0.0 1.0 |> Rand.array (8 * rows) |> Rand.eval seed.State
    let before = SamplePath.mean path
    let mutable wiener = 0.0

    for k in 0 .. count - 1 do
        wiener <- wiener + sqrt grid.Steps[k] * normals[k % rows * 8 + k / rows]
        let trend = (0.1 - volatility * volatility / 2.0) * grid.Points[k]
        Expect.close 1e-13 (7.0 * exp (trend + volatility * wiener)) path[k]

    Expect.close 1e-14 (Array.average (SamplePath.toArray path)) before
    Expect.equal before (SamplePath.mean path)

[<Fact>]
let ``a path whose products could overflow is drawn as a sum`` () =
    Assert.True((GeometricBrownian.tryGenerator (uneven 64) (Array.zeroCreate 64) 20.0 1.0).IsNone)
    Assert.True((GeometricBrownian.tryGenerator (uneven 64) (Array.zeroCreate 64) 0.2 1e305).IsNone)
