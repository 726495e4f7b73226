[<Xunit.Trait("Area", "Processes")>]
module Properties.SchemeLaws

open System
open Xunit
open MonteCarlo
open MonteCarlo.FSharp

let private euler: RandomProcess<float> = RandomProcess.euler 100.0 (fun _ x -> 0.05 * x) (fun _ x -> 0.2 * x)

let private milstein: RandomProcess<float> =
    RandomProcess.milstein 100.0 (fun _ x -> 0.05 * x) (fun _ x -> 0.2 * x) (fun _ _ -> 0.2)

/// The slope of the log of the mean error at time 1, from 32 steps to 256, and its standard error.
let private strongOrder (scheme: RandomProcess<float>) : float * float =
    let error (steps: int) =
        let last = RandomProcess.sample (TimeGrid.uniform 1.0 steps) >> Rand.map SamplePath.last

        VarianceReduction.difference (last scheme) (last (RandomProcess.geometricBrownian 100.0 0.05 0.2))
        |> Rand.map abs
        |> Estimate.mean (Budget.samples 4000L)
        |> Seeded.eval (int64 steps)

    let coarse, fine = error 32, error 256
    let spread = Double.Hypot(coarse.StandardError / coarse.Value, fine.StandardError / fine.Value)
    log (coarse.Value / fine.Value) / log 8.0, spread / log 8.0

[<Fact>]
let ``the strong order is a half for Euler and one for Milstein`` () =
    for scheme, right, wrong in [ euler, 0.5, 1.0; milstein, 1.0, 0.5 ] do
        let order, error = strongOrder scheme
        Expect.withinFiveErrors right error order
        Assert.False(Expect.isWithinFiveErrors wrong error order)

[<Fact>]
let ``coupled paths share their Wiener paths, by every construction`` () =
    let planar = RandomProcess.correlatedBrownian [ 0.0; 1.0 ] [ 1.0; 0.0 ] [ [ 1.0; 0.5 ]; [ 0.5; 1.0 ] ]

    for grid in [ TimeGrid.ofTimes [ 0.0; 0.3; 2.0 ]; TimeGrid.uniform 1.0 3 ] do
        for construction in Enum.GetValues<PathConstruction>() do
            let source = RandomProcess.construction construction planar
            let fine, coarse = RandomProcess.coupled grid source |> Seeded.eval 1L

            for k in 0..2 do
                for i in 0..1 do
                    let shared = fine |> SamplePath.map (Array.item i) |> SamplePath.interpolate grid.Times[k]
                    Assert.Equal(coarse[k][i], shared, 1e-13)

[<Fact>]
let ``a scheme reads its coefficients at the start of each step, in any dimension`` () =
    let grid = TimeGrid.ofTimes [ 0.5; 0.7; 2.0 ]
    let last (source: RandomProcess<'T>) = RandomProcess.sample grid source |> Seeded.eval 1L |> SamplePath.last
    Expect.close 1e-15 (0.5 * 0.2 + 0.7 * 1.3) (last (RandomProcess.euler 0.0 (fun t _ -> t) (fun _ _ -> 0.0)))
    let field (rate: float) = VectorField(fun _ x result -> result[0] <- rate * x[0])
    Expect.close
        1e-14
        (last euler)
        (RandomProcess.eulerVector [ 100.0 ] 1 (field 0.05) (field 0.2) |> last |> Array.head)

[<Fact>]
let ``multilevel meets its target on the European call, at a cost that grows as the inverse square`` () =
    let run (error: float) (scheme: RandomProcess<float>) =
        scheme
        |> RandomProcess.levels (TimeGrid.uniform 1.0 1) (SamplePath.last >> Problems.call)
        |> Multilevel.estimate error

    for scheme in [ euler; milstein ] do
        let squares = run 0.1 scheme |> Rand.map (fun result -> pown (result.Estimate.Value - 10.450583572186) 2)
        let meanSquare = squares |> Estimate.mean (Budget.samples 40L) |> Seeded.eval 1L
        Assert.True(meanSquare.Value < 0.01 + 5.0 * meanSquare.StandardError)

        // One level alone costs error^-3. Theory gives error^-2 here, times a squared logarithm for Euler.
        let loose, tight = run 0.08 scheme |> Seeded.eval 1L, run 0.01 scheme |> Seeded.eval 1L
        Assert.InRange(log (tight.Cost / loose.Cost) / log 8.0, 1.5, 2.5)
        Expect.withinFiveErrors 10.450583572186 0.01 tight.Estimate.Value

[<Fact>]
let ``a path that blows up names the time and suggests a smaller step`` () =
    let stiff = RandomProcess.euler 10.0 (fun _ x -> -x * x * x) (fun _ _ -> 0.0)
    let cubic = VectorField(fun _ x result -> result[0] <- -x[0] * x[0] * x[0])
    let vector = RandomProcess.eulerVector [ 10.0 ] 1 cubic (VectorField(fun _ _ _ -> ()))
    let run (steps: int) (source: RandomProcess<'T>) =
        RandomProcess.sample (TimeGrid.uniform 10.0 steps) source |> Seeded.eval 1L |> ignore

    for attempt in [ (fun () -> run 10 stiff); (fun () -> run 10 vector) ] do
        let error = Expect.raises<ArithmeticException> attempt
        Assert.Contains("at time 6,", error.Message)
        Assert.Contains("smaller step", error.Message)

    run 10_000 stiff
    Expect.refused "source" (fun () -> RandomProcess.coupled (TimeGrid.uniform 1.0 1) RandomProcess.wiener)
    Expect.refused "noises" (fun () -> RandomProcess.eulerVector [ 1.0 ] 0 cubic cubic)
