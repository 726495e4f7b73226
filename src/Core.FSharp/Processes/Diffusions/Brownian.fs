namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The model of a path whose generator makes one bulk draw, of a normal for each time, and cannot fail. A short path
/// on the default engine is drawn later, by the second generator.
[<Sealed>]
type internal GaussianDrivenPath(generator: PathGenerator<float>, deferred: PathGenerator<float>) =
    inherit Rand<SamplePath<float>>()
    let count = generator.Grid.Count

    override _.Sample(rng: byref<Rng>) : SamplePath<float> =
        if Bulk.applies &rng count && count <= SamplePath<float>.MaxDeferred then
            let first = rng.NextXoshiro()
            let seed = PathSeed(first, rng.NextXoshiro())
            SamplePath(deferred, seed)
        else
            let values = GC.AllocateUninitializedArray<float> count
            generator.Draw(&rng, Span values)
            SamplePath(generator, values)

/// Brownian motion step by step, in vector kernels; with a scale, that times its exponential.
[<Sealed>]
type internal BrownianGenerator(trend: float[], volatility: float, scale: float voption, grid: TimeGrid) =
    inherit PathGenerator<float>(grid)
    let spread = grid.Steps |> Array.map (fun step -> volatility * sqrt step)

    override _.Draw(rng: byref<Rng>, values: Span<float>) : unit =
        Bulk.normals 0.0 1.0 &rng values
        VectorScan.walk trend spread values
        if scale.IsSome then Lanes.map (ExpFunction scale.Value) values

/// trend(t) + volatility W(t); with a scale, that times its exponential.
[<Sealed>]
type internal BrownianProcess(trend: float -> float, volatility: float, scale: float voption) =
    inherit GaussMarkovProcess()
    static member Wiener: BrownianProcess = BrownianProcess((fun _ -> 0.0), 1.0, ValueNone)
    member _.Scale: float voption = scale
    override _.Mean(time: float) : float = trend time
    override _.Variance(time: float) : float = volatility * time * volatility
    override this.Transition(before: float, time: float) : GaussianTransition =
        GaussianTransition(1.0, this.Variance(time - before))
    override _.Observe(value: float) : float = if scale.IsSome then scaledExp scale.Value value else value

    override this.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<float>> =
        let observe (values: float[]) =
            if scale.IsSome then Lanes.map (ExpFunction scale.Value) (Span values)
            SamplePath<float>.Of(grid, values)

        if construction = PathConstruction.StepByStep then
            let trends = Array.map trend grid.Points
            let generator: PathGenerator<float> = BrownianGenerator(trends, volatility, scale, grid)
            let asProduct = scale |> ValueOption.bind (GeometricBrownian.tryGenerator grid trends volatility)
            GaussianDrivenPath(generator, ValueOption.defaultValue generator asProduct)
        else
            this.Values(grid, construction) |> Rand.map observe

/// Brownian motion that passes through the points of a path: an independent bridge between each two.
[<Sealed>]
type internal BrownianBridgeProcess(points: SamplePath<float>, volatility: float) =
    inherit GaussMarkovProcess()
    let known = points.Grid

    /// A time may be outside the points' by rounding.
    let inside (time: float) : float = Math.Clamp(time, known.At 0, known.Horizon)

    override _.CheckGrid(grid: TimeGrid) : unit =
        for time in [ grid.At 0; grid.Horizon ] do
            if abs (time - inside time) > Math.Max(grid.Slack, known.Slack) then
                Require.fail
                    (nameof grid)
                    $"lie within the given points' times, {Require.show (known.At 0)} to {Require.show known.Horizon}"
                    $"outside them at time {Require.show time}"

    override _.Mean(time: float) : float = SamplePath.interpolate (inside time) points
    override this.Variance(time: float) : float = this.Transition(0.0, time).Variance

    override _.Transition(before: float, time: float) : GaussianTransition =
        let before, time = Math.Min(before, known.Horizon), inside time
        let next = known.Locate time
        let origin = Math.Max(before, known.Before next)
        let left = if known.At next = time then 0.0 else (known.At next - time) / (known.At next - origin)
        GaussianTransition(
            (if before > known.Before next then left else 0.0),
            volatility * (time - origin) * left * volatility
        )
