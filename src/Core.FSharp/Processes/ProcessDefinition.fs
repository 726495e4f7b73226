namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// How a path is built from independent normal variates. Every construction gives the same distribution. `Bridge` and
/// `PrincipalComponents` put most of the variance into the first few variates, where quasi-random and stratified points
/// are most evenly spread.
type PathConstruction =
    /// In order of time, or by the process's own fast method. It is the default, except that under strata, a Latin
    /// hypercube or quasi-random points a Markov process on eight or more times uses the bridge.
    | StepByStep = 0
    /// The Brownian bridge construction: the last time first, then the middle one, then the middles of the halves.
    | Bridge = 1
    /// By the eigenvectors of the covariance matrix, largest first. A path of n times costs n^2 operations.
    | PrincipalComponents = 2

/// One run of a Markov process, which holds only its present state.
[<AbstractClass>]
type internal ProcessRun<'T>() =
    /// Moves on to the next time; the first call has `before` 0. A vector is overwritten by the next step.
    abstract Step: before: float * time: float * rng: byref<Rng> -> 'T

    /// A value that later steps leave alone.
    abstract Keep: value: 'T -> 'T

    default _.Keep(value: 'T) : 'T = value

/// What one kind of process can do.
[<AbstractClass>]
type internal ProcessDefinition<'T>() =
    /// The model of a path. The work that depends on the grid alone is done here, once.
    abstract On: grid: TimeGrid * construction: PathConstruction -> Rand<SamplePath<'T>>

    /// Refuses a grid on which the process is not defined.
    abstract CheckGrid: grid: TimeGrid -> unit

    default _.CheckGrid(_: TimeGrid) : unit = ()

    /// Whether the path is a function of normals, which a construction can rearrange.
    abstract HasConstructions: bool

    default _.HasConstructions: bool = true

/// A process that can also be run one step at a time.
[<AbstractClass>]
type internal MarkovProcess<'T>() =
    inherit ProcessDefinition<'T>()
    abstract Start: unit -> ProcessRun<'T>

    /// The start of a run over this grid. A process may do the work that depends on the grid alone here, once.
    abstract Runs: grid: TimeGrid -> Rand<ProcessRun<'T>>

    default this.Runs(_: TimeGrid) : Rand<ProcessRun<'T>> = Rand.define (Sampler(fun _ -> this.Start()))

    /// The model of a path, by one step after another.
    member this.SampleStepByStep(grid: TimeGrid) : Rand<SamplePath<'T>> =
        Rand.define (
            Sampler(fun rng ->
                let run = this.Start()
                let values = Array.zeroCreate<'T> grid.Count

                for k in 0 .. values.Length - 1 do
                    Rand.poll k &rng
                    values[k] <- run.Keep(run.Step(grid.Before k, grid.At k, &rng))

                SamplePath<'T>.Of(grid, values))
        )

/// Hands out the values of a path that was drawn whole.
[<Sealed>]
type internal StoredPathRun<'T>(values: 'T[]) =
    inherit ProcessRun<'T>()
    let mutable index = -1

    override _.Step(_: float, _: float, _: byref<Rng>) : 'T =
        index <- index + 1
        values[index]

/// A path that uses the Brownian bridge construction under a stratified or quasi-random design, and is otherwise built
/// step by step.
[<Sealed>]
type internal BridgedUnderDesign<'T>(stepwise: Rand<SamplePath<'T>>, bridged: Lazy<Rand<SamplePath<'T>>>) =
    inherit Rand<SamplePath<'T>>()

    override _.Sample(rng: byref<Rng>) : SamplePath<'T> =
        if rng.IsStructured && rng.View.IsDesign && not rng.IsFirstRevision then
            bridged.Value.Sample &rng
        else
            stepwise.Sample &rng

/// A random function of time, which starts at time 0. Sampling it on a grid gives a model of its path.
[<Sealed>]
type RandomProcess<'T> internal (definition: ProcessDefinition<'T>, chosen: PathConstruction voption) =
    let construction = ValueOption.defaultValue PathConstruction.StepByStep chosen

    internal new(definition: ProcessDefinition<'T>) = RandomProcess<'T>(definition, ValueNone)

    member internal _.Definition: ProcessDefinition<'T> = definition

    /// How the process's paths are built from normal variates.
    member _.Construction: PathConstruction = construction

    member internal _.On(grid: TimeGrid) : Rand<SamplePath<'T>> =
        grid.RequireWholePath TimeGrid.MaxStored
        definition.CheckGrid grid
        let path = definition.On(grid, construction)

        // The bridge costs a Markov process time in proportion to its steps, and a few steps gain little from it.
        if chosen.IsNone && definition.HasConstructions && definition :? MarkovProcess<'T> && grid.Count >= 8 then
            BridgedUnderDesign(path, lazy (definition.On(grid, PathConstruction.Bridge)))
        else
            path

    /// The start of a run over the grid: in constant memory where the process and its construction allow.
    member internal this.Runs(grid: TimeGrid) : Rand<ProcessRun<'T>> =
        match definition with
        | :? MarkovProcess<'T> as markov when construction = PathConstruction.StepByStep ->
            definition.CheckGrid grid
            markov.Runs grid
        | _ -> this.On grid |> Rand.map (fun path -> StoredPathRun path.Points :> ProcessRun<'T>)

/// Fills `result`, which starts as zeros, with the drift or diffusion of a vector equation at a time and state.
type VectorField = delegate of time: float * state: ReadOnlySpan<float> * result: Span<float> -> unit

/// One step of a fold over a vector process. The span is valid during the call only.
type VectorFolder<'S> = delegate of state: 'S * time: float * value: ReadOnlySpan<float> -> 'S
