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

    override this.Step(before: float, time: float, rng: byref<Rng>) : 'T =
        Bulk.normals 0.0 (sqrt (time - before)) &rng (Span increments)
        this.Move(before, time, increments, 0)

module internal BlowUp =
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

    override _.Move(before: float, time: float, increments: float[], offset: int) : float =
        if time > before then
            let gap, noise = time - before, increments[offset]
            let bend = if slope.IsSome then 0.5 * slope.Value.Invoke(before, state) * (noise * noise - gap) else 0.0
            state <- state + drift.Invoke(before, state) * gap + diffusion.Invoke(before, state) * (noise + bend)
            if not (Double.IsFinite state) then raise (BlowUp.error before time state)

        state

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
                if not (Double.IsFinite state[i]) then raise (BlowUp.error before time state[i])

        state

/// The increments of independent Wiener processes over the steps of a grid, with those of one step side by side.
module internal Increments =
    let private stepwise (noises: int) (grid: TimeGrid) : Rand<float[]> =
        let spreads = Array.map sqrt grid.Steps

        Rand.define (
            Sampler(fun rng ->
                let increments = GC.AllocateUninitializedArray<float>(grid.Count * noises)
                Bulk.normals 0.0 1.0 &rng (Span increments)

                for k in 0 .. spreads.Length - 1 do
                    for i in k * noises .. (k + 1) * noises - 1 do
                        increments[i] <- increments[i] * spreads[k]

                increments)
        )

    /// The normals are dealt out in turn, so that every process has its share of the leading ones.
    let private mapped (noises: int) (count: int) (map: GaussianMap) : Rand<float[]> =
        Rand.define (
            Sampler(fun rng ->
                let normals = Array.zeroCreate<float>(map.Inputs * noises)
                let increments = Array.zeroCreate<float>(count * noises)
                let own, path = Array.zeroCreate<float> map.Inputs, Array.zeroCreate<float> count
                Bulk.normals 0.0 1.0 &rng (Span normals)

                for j in 0 .. noises - 1 do
                    for k in 0 .. own.Length - 1 do
                        own[k] <- normals[k * noises + j]

                    map.Apply(Span own, Span path)

                    for k in 0 .. count - 1 do
                        increments[k * noises + j] <- if k = 0 then path[0] else path[k] - path[k - 1]

                increments)
        )

    let over (noises: int) (construction: PathConstruction) (grid: TimeGrid) : Rand<float[]> =
        if grid.Count > Array.MaxLength / noises then
            Require.fail (nameof grid) $"have at most {Array.MaxLength / noises} times for a whole path" grid

        if construction = PathConstruction.StepByStep then
            stepwise noises grid
        else
            mapped noises grid.Count (BrownianProcess.Wiener.Map(grid, construction))

    /// The increments over a grid, from those over its halved steps.
    let coarsen (noises: int) (grid: TimeGrid) (fine: float[]) : float[] =
        let coarse = Array.zeroCreate<float>(grid.Count * noises)
        // Time 0 ends no step, so it was not halved.
        let zeros = if grid.At 0 = 0.0 then 1 else 0

        for k in zeros .. grid.Count - 1 do
            for j in 0 .. noises - 1 do
                let first = (2 * k - zeros) * noises + j
                coarse[k * noises + j] <- fine[first] + fine[first + noises]

        coarse

/// A process that is a scheme's function of Wiener increments.
[<Sealed>]
type internal SchemeProcess<'T>(noises: int, start: unit -> Scheme<'T>) =
    inherit MarkovProcess<'T>()

    let drive (grid: TimeGrid) (increments: float[]) : SamplePath<'T> =
        let scheme = start ()
        let values = Array.zeroCreate<'T> grid.Count
        let mutable before = 0.0

        for k in 0 .. values.Length - 1 do
            let time = grid.At k
            values[k] <- scheme.Keep(scheme.Move(before, time, increments, k * noises))
            before <- time

        SamplePath<'T>.Of(grid, values)

    override _.Start() : ProcessRun<'T> = start ()

    override _.On(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<'T>> =
        Increments.over noises construction grid |> Rand.map (drive grid)

    /// The paths on the halved grid and on the grid, from the same Wiener paths.
    member _.Coupled(grid: TimeGrid, construction: PathConstruction) : Rand<SamplePath<'T> * SamplePath<'T>> =
        grid.RequireWholePath(TimeGrid.MaxStored / 2)
        let halved = TimeGrid.halve grid

        Increments.over noises construction halved
        |> Rand.map (fun fine -> drive halved fine, drive grid (Increments.coarsen noises grid fine))
