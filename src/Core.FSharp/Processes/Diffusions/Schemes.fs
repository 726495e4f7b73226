namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// One run of a scheme that is driven by the increments of independent Wiener processes.
[<AbstractClass>]
type internal Scheme<'T>(noises: int) =
    inherit ProcessRun<'T>()
    let increments = Array.zeroCreate<float> noises

    /// Moves by the increments that start at this offset.
    abstract Move: before: float * time: float * increments: float[] * offset: int -> 'T

    /// Moves through a whole grid, and keeps each value.
    abstract Drive: grid: TimeGrid * increments: float[] * values: 'T[] -> unit

    default this.Drive(grid: TimeGrid, increments: float[], values: 'T[]) : unit =
        for k in 0 .. values.Length - 1 do
            values[k] <- this.Keep(this.Move(grid.Before k, grid.At k, increments, k * noises))

    override this.Step(before: float, time: float, rng: byref<Rng>) : 'T =
        Bulk.normals 0.0 (sqrt (time - before)) &rng (Span increments)
        this.Move(before, time, increments, 0)

module internal NonFinitePath =
    let error (before: float) (time: float) (value: float) : exn =
        ArithmeticException(
            $"The path became {Require.show value} at time {Require.show time}, after a step of "
            + $"{Require.show (time - before)}. Use a smaller step, and check that the drift and diffusion are finite "
            + "wherever the path can go."
        )

/// Euler's scheme, and with the diffusion's derivative in the state, Milstein's.
[<Sealed>]
type internal ScalarScheme
    (
        start: float,
        drift: OptimizedClosures.FSharpFunc<float, float, float>,
        diffusion: OptimizedClosures.FSharpFunc<float, float, float>,
        slope: OptimizedClosures.FSharpFunc<float, float, float> voption
    ) =
    inherit Scheme<float>(1)
    let mutable state = start

    member inline private _.Next(value: float, before: float, time: float, noise: float) : float =
        if time > before then
            let gap = time - before
            let milsteinTerm =
                if slope.IsSome then 0.5 * slope.Value.Invoke(before, value) * (noise * noise - gap) else 0.0
            let next =
                value + drift.Invoke(before, value) * gap + diffusion.Invoke(before, value) * (noise + milsteinTerm)
            if Double.IsFinite next then next else raise (NonFinitePath.error before time next)
        else
            value

    override this.Move(before: float, time: float, increments: float[], offset: int) : float =
        state <- this.Next(state, before, time, increments[offset])
        state

    // Each step waits for the last, so the value is kept out of memory.
    override this.Drive(grid: TimeGrid, increments: float[], values: float[]) : unit =
        let mutable value = state
        let mutable before = 0.0

        for k in 0 .. values.Length - 1 do
            let time = grid.At k
            value <- this.Next(value, before, time, increments[k])
            values[k] <- value
            before <- time

/// Euler's scheme for a vector. The diffusion is a matrix by rows, with a column for each noise.
[<Sealed>]
type internal VectorScheme(start: float[], noises: int, drift: VectorField, diffusion: VectorField) =
    inherit Scheme<float[]>(noises)
    let state = Array.copy start
    let rates = Array.zeroCreate<float> start.Length
    let loadings = Array.zeroCreate<float>(start.Length * noises)

    override _.Keep(value: float[]) : float[] = Array.copy value

    override _.Move(before: float, time: float, increments: float[], offset: int) : float[] =
        if time > before then
            Span(rates).Clear()
            Span(loadings).Clear()
            drift.Invoke(before, ReadOnlySpan state, Span rates)
            diffusion.Invoke(before, ReadOnlySpan state, Span loadings)

            for i in 0 .. state.Length - 1 do
                let mutable change = rates[i] * (time - before)

                for j in 0 .. noises - 1 do
                    change <- fma loadings[i * noises + j] increments[offset + j] change

                state[i] <- state[i] + change
                if not (Double.IsFinite state[i]) then
                    raise (NonFinitePath.error before time state[i])

        state

/// Brownian motion of a vector. The factor is that of the covariance of its change in unit time.
[<NoEquality; NoComparison>]
type internal VectorBrownian = { Initial: float[]; Drifts: float[]; Factor: CovarianceFactor }

/// A process that is a scheme's function of Wiener increments.
[<Sealed>]
type internal SchemeProcess<'T>(noises: int, start: unit -> Scheme<'T>, brownian: VectorBrownian option) =
    inherit MarkovProcess<'T>()

    let drive (grid: TimeGrid) (increments: float[]) : SamplePath<'T> =
        let values = Array.zeroCreate<'T> grid.Count
        start().Drive(grid, increments, values)
        SamplePath<'T>.Of(grid, values)

    new(noises: int, start: unit -> Scheme<'T>) = SchemeProcess<'T>(noises, start, None)

    /// The process, if it is Brownian motion of a vector.
    member _.Brownian: VectorBrownian option = brownian

    override _.Start() : ProcessRun<'T> = start ()

    override _.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<'T>> =
        WienerIncrements.over noises construction grid |> Rand.map (drive grid)

    /// The paths on the halved grid and on the grid, from the same Wiener paths.
    member _.Coupled(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<'T> * SamplePath<'T>> =
        grid.RequireWholePath(TimeGrid.MaxStored / 2)
        let halved = TimeGrid.halve grid

        WienerIncrements.over noises construction halved
        |> Rand.map (fun fine -> drive halved fine, drive grid (WienerIncrements.coarsen noises grid fine))
