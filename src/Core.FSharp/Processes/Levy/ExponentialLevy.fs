namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// The price start * exp((drift - cumulant) t + X(t)), where X is a Levy process and the cumulant is log E exp X(1), so
/// that the price has the mean start * exp(drift t). See Cont and Tankov (2004), "Financial Modelling with Jump
/// Processes", chapters 4 and 6.
[<AbstractClass>]
type internal ExponentialLevyProcess(start: float, drift: float, cumulant: float) =
    inherit MarkovProcess<float>()
    member _.Initial: float = start
    member _.Drift: float = drift

    /// The slope in time that is added to X in the logarithm of the price.
    member _.Trend: float = drift - cumulant

    /// The change of X over a positive length of time. On a structured source it takes a fixed number of uniforms.
    abstract Increment: gap: float * rng: byref<Rng> -> float

    override _.HasConstructions: bool = false
    override this.Start() : ProcessRun<float> = ExponentialLevyRun this

    override this.On(grid: TimeGrid, _: PathConstruction) : Rand<SamplePath<float>> =
        let trends = grid.Points |> Array.map (fun time -> this.Trend * time)
        // Equal steps share one table of quantiles.
        let gaps = grid.EvenSteps

        Rand.define (
            Sampler(fun rng ->
                let values = GC.AllocateUninitializedArray<float> gaps.Length
                let mutable sum = 0.0

                for k in 0 .. gaps.Length - 1 do
                    Rand.poll k &rng
                    if gaps[k] > 0.0 then sum <- sum + this.Increment(gaps[k], &rng)
                    values[k] <- trends[k] + sum

                Lanes.map (ExpFunction start) (Span values)
                SamplePath<float>.Of(grid, values))
        )

and [<Sealed>] internal ExponentialLevyRun(definition: ExponentialLevyProcess) =
    inherit ProcessRun<float>()
    let mutable sum = 0.0

    override _.Step(before: float, time: float, rng: byref<Rng>) : float =
        if time > before then sum <- sum + definition.Increment(time - before, &rng)
        scaledExp definition.Initial (definition.Trend * time + sum)
