[<Xunit.Trait("Area", "Processes")>]
module Properties.SquareRootLaws

open System
open System.Numerics
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private grid: TimeGrid = TimeGrid.ofTimes [ 0.0; 0.001; 0.3; 1.0 ]

[<Theory; InlineData(0.04, 0.04, 1.0); InlineData(0.3, 0.1, 0.2); InlineData(0.5, 0.0, 0.7); InlineData(0.0, 0.2, 0.7)>]
let ``the square-root process is never negative and has its moments`` (start: float, level: float, volatility: float) =
    let model = RandomProcess.coxIngersollRoss start 0.5 level volatility |> RandomProcess.sample grid
    let paths = model |> Rand.array 100_000 |> Seeded.eval 1L
    let mean (t: float) = level + (start - level) * exp (-0.5 * t)

    let variance (t: float) =
        let kept = exp (-0.5 * t)
        volatility * volatility * (1.0 - kept) * (2.0 * start * kept + level * (1.0 - kept))

    let products (i: int) (j: int) =
        let left, right = mean grid.Times[i], mean grid.Times[j]
        paths |> Array.map (fun path -> (path[i] - left) * (path[j] - right))

    Assert.True(paths |> Array.forall (fun path -> path[0] = start && SamplePath.minimum path >= 0.0))
    Expect.mean (mean 1.0) (Array.map SamplePath.last paths)
    Expect.mean (variance 1.0) (products 3 3)
    Expect.mean (variance 0.3 * exp -0.35) (products 2 3)
    let mirrored = model |> Rand.map SamplePath.last |> VarianceReduction.antithetic
    Expect.estimates (mean 1.0) (mirrored |> Estimate.mean (Budget.samples 4000L) |> Seeded.eval 1L)

[<Fact>]
let ``the exact scheme has the variance that a clipped Euler scheme misses`` () =
    let variance (source: RandomProcess<float>) =
        RandomProcess.sample grid source
        |> Rand.map (fun path -> pown (SamplePath.last path - 0.04) 2)
        |> Estimate.mean (Budget.samples 200_000L)
        |> Seeded.eval 1L

    Expect.estimates 0.0252848 (variance (RandomProcess.coxIngersollRoss 0.04 0.5 0.04 1.0))
    let clipped = variance (RandomProcess.euler 0.04 (fun _ x -> 0.5 * (0.04 - x)) (fun _ x -> sqrt (max x 0.0)))
    Assert.False(Expect.isWithinFiveErrors 0.0252848 clipped.StandardError clipped.Value)

[<Theory; InlineData(0.0); InlineData(1e-15); InlineData(1e-170)>]
let ``with no volatility to speak of the square-root process follows its mean`` (volatility: float) =
    for level in [ 0.0; 2.0 ] do
        let path = RandomProcess.coxIngersollRoss 1.0 0.5 level volatility |> RandomProcess.sample grid
        Expect.close 1e-13 (level + (1.0 - level) * exp -0.5) (Seeded.eval 1L path |> SamplePath.last)

/// The call struck at the start of 100, after a year at no interest, by a Fourier integral along Im u = -1/2. The
/// variance has start and level 0.04, speed 0.5 and volatility 1.
let private hestonCall (correlation: float) : float =
    let integrand (u: float) =
        let b = Complex(0.5 - 0.5 * correlation, -correlation * u)
        let d = Complex.Sqrt(b * b + Complex(u * u + 0.25, 0.0))
        let g, fading, one = (b - d) / (b + d), Complex.Exp(-d), Complex.One
        let fromLevel = b - d - 2.0 * Complex.Log((one - g * fading) / (one - g))
        let fromStart = (b - d) * (one - fading) / (one - g * fading)
        Complex.Exp(0.02 * fromLevel + 0.04 * fromStart).Real / (u * u + 0.25)

    100.0
    - 100.0 / Math.PI * 0.02 * (Seq.init 50_000 (fun k -> integrand (0.02 * (float k + 0.5))) |> Seq.sum)

[<Fact>]
let ``Heston's price stays positive, is a martingale and prices a call`` () =
    let paths =
        RandomProcess.coxIngersollRoss 0.04 0.5 0.04 1.0
        |> RandomProcess.heston 100.0 0.0 -0.9
        |> RandomProcess.sample (TimeGrid.uniform 1.0 50)
        |> Rand.map (SamplePath.map (fun state -> state[0]))
        |> Rand.array 40_000
        |> Seeded.eval 1L

    let calls = paths |> Array.map (fun path -> max 0.0 (SamplePath.last path - 100.0))
    Assert.True(paths |> Array.forall (fun path -> SamplePath.minimum path > 0.0))
    Expect.mean 100.0 (Array.map SamplePath.last paths)
    Expect.mean (hestonCall -0.9) calls
    Assert.ThrowsAny<exn>(Action(fun () -> Expect.mean (hestonCall 0.0) calls)) |> ignore

[<Fact>]
let ``under a variance that hardly moves, Heston's log price is Brownian however it is correlated`` () =
    // Steps of a quarter of 1 / speed lose a share (1/4)^2 / 12 of the variance, which is half a standard error.
    RandomProcess.coxIngersollRoss 0.04 2.0 0.04 1e-4
    |> RandomProcess.heston 1.0 0.0 -0.9
    |> RandomProcess.sample (TimeGrid.uniform 1.0 8)
    |> Rand.map (fun path -> pown (log (SamplePath.last path).[0] + 0.02) 2)
    |> Rand.array 20_000
    |> Seeded.eval 1L
    |> Expect.mean 0.04

[<Theory>]
[<InlineData(-0.9, 2.0, 1.0, 1)>]
[<InlineData(-0.7, 0.5, 1.0, 2)>]
[<InlineData(-1.0, 6.0, 0.3, 1)>]
[<InlineData(0.5, 6.0, 0.8, 1)>]
let ``Heston's forward is exact on coarse steps`` (correlation: float, speed: float, volatility: float, steps: int) =
    RandomProcess.coxIngersollRoss 0.09 speed 0.04 volatility
    |> RandomProcess.heston 100.0 0.03 correlation
    |> RandomProcess.sample (TimeGrid.uniform 5.0 steps)
    |> Rand.map (fun path -> (SamplePath.last path)[0])
    |> Estimate.mean (Budget.samples 200_000L)
    |> Seeded.eval 1L
    |> Expect.estimates (100.0 * exp 0.15)

[<Theory; InlineData(0.0); InlineData(1e-12)>]
let ``under a certain variance, Heston's log price is normal with the integrated variance`` (volatility: float) =
    let integrated = 0.04 + 0.05 * (1.0 - exp -2.0) / 2.0

    RandomProcess.coxIngersollRoss 0.09 2.0 0.04 volatility
    |> RandomProcess.heston 1.0 0.0 -0.7
    |> RandomProcess.sample (TimeGrid.uniform 1.0 2)
    |> Rand.map (fun path -> pown (log (SamplePath.last path).[0] + 0.5 * integrated) 2)
    |> Rand.array 20_000
    |> Seeded.eval 1L
    |> Expect.mean integrated

[<Fact>]
let ``bad square-root processes are refused by name`` () =
    let variance = RandomProcess.coxIngersollRoss 0.04 0.5 0.04 1.0
    Expect.refused "level" (fun () -> RandomProcess.coxIngersollRoss 0.04 0.5 -0.04 1.0)
    Expect.refused "correlation" (fun () -> RandomProcess.heston 100.0 0.0 nan variance)
    Expect.refused "variance" (fun () -> RandomProcess.heston 100.0 0.0 0.0 RandomProcess.wiener)
    Expect.refused "construction" (fun () -> RandomProcess.construction PathConstruction.Bridge variance)
