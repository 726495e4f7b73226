namespace MonteCarlo

open System
open System.Collections
open System.Collections.Generic
open System.Threading

/// The two words from which a short path is drawn. They are half a state, so that a path is a small object.
[<Struct; NoEquality; NoComparison>]
type internal PathSeed(first: uint64, second: uint64) =
    member _.State: Rng = Rng(first, second, ~~~first, ~~~second)

/// How to draw the values of a path.
[<AbstractClass>]
type internal PathGenerator<'T>(grid: TimeGrid) =
    member _.Grid: TimeGrid = grid
    abstract Draw: rng: byref<Rng> * values: Span<'T> -> unit

    /// The mean of the values that Draw gives from the seed's state, or NaN if it takes drawing them.
    abstract Mean: seed: PathSeed -> float

    default _.Mean(_: PathSeed) : float = nan

/// Values that are already known.
[<Sealed>]
type internal KnownValues<'T>(grid: TimeGrid, known: 'T[]) =
    inherit PathGenerator<'T>(grid)
    override _.Draw(_: byref<Rng>, values: Span<'T>) : unit = ReadOnlySpan(known).CopyTo values

/// One run of a process: its values at the times of a grid.
[<Sealed>]
type SamplePath<'T> =
    // Most paths are reduced to one number and dropped, and their arrays would be most of what a run allocates. So a
    // short one holds only its generator and seed at first, and gets its array if it is read again or value by value.
    val private generator: PathGenerator<'T>
    val mutable private values: 'T[]
    val private seed: PathSeed

    /// A path that is drawn when it is read.
    internal new(generator: PathGenerator<'T>, seed: PathSeed) = { generator = generator; values = null; seed = seed }

    internal new(generator: PathGenerator<'T>, values: 'T[]) =
        { generator = generator; values = values; seed = PathSeed() }

    /// A path that takes over this array.
    static member internal Of(grid: TimeGrid, values: 'T[]) : SamplePath<'T> =
        SamplePath<'T>(KnownValues(grid, values), values)

    /// The longest path that may put off its draw.
    static member inline internal MaxDeferred: int = 512

    /// Draws the values into a span, if this is the first reading of a path that has no array.
    member internal this.TryDrawOnce(target: Span<'T>) : bool =
        let isFirst = isNull this.values

        if isFirst then
            this.Redraw target
            // The mark may overwrite another thread's array, which is then drawn again with the same values.
            this.values <- Array.empty

        isFirst

    member internal this.MeanFromSeed: float = this.generator.Mean this.seed

    member private this.Redraw(target: Span<'T>) : unit =
        let mutable rng = this.seed.State
        this.generator.Draw(&rng, target)

    member internal this.Points: 'T[] =
        match Volatile.Read &this.values with
        | null
        | [||] ->
            let drawn = GC.AllocateUninitializedArray<'T> this.Count
            this.Redraw(Span drawn)
            Volatile.Write(&this.values, drawn)
            drawn
        | values -> values

    /// The times.
    member this.Grid: TimeGrid = this.generator.Grid

    /// The number of values.
    member this.Count: int = this.Grid.Count

    /// The value at the grid's time of this index.
    member this.Item
        with get (index: int): 'T =
            Require.within (nameof index) 0 (this.Count - 1) index
            this.Points[index]

    /// The values, without a copy.
    member this.AsSpan() : ReadOnlySpan<'T> = ReadOnlySpan this.Points

    interface IReadOnlyList<'T> with
        member this.Count: int = this.Count

        member this.Item
            with get (index: int): 'T = this[index]

        member this.GetEnumerator() : IEnumerator<'T> = (this.Points :> seq<'T>).GetEnumerator()
        member this.GetEnumerator() : IEnumerator = this.Points.GetEnumerator()

namespace MonteCarlo.FSharp

open System
open System.Runtime.CompilerServices
open Microsoft.FSharp.NativeInterop
open MonteCarlo

type internal Reducer = delegate of values: Span<float> -> float

/// Reads paths.
[<RequireQualifiedAccess>]
module SamplePath =
    /// Reduces a path's values, on the stack if they have not been drawn yet.
    let inline private reduce ([<InlineIfLambda>] summary: Reducer) (path: SamplePath<float>) : float =
        Require.notNull (nameof path) path
        // Vectors that straddle cache lines are slow to store and read back.
        let room = NativePtr.toNativeInt (NativePtr.stackalloc<float> 520)
        let buffer =
            Span<float>(((room + 63n) &&& -64n).ToPointer(), Math.Min(path.Count, SamplePath<float>.MaxDeferred))
        summary.Invoke(if path.TryDrawOnce buffer then buffer else Span path.Points)

    [<SkipLocalsInit>]
    let private meanOfValues (path: SamplePath<float>) : float =
        reduce (Reducer(fun values -> VectorSum.sum values / float values.Length)) path

    /// The arithmetic mean of the values at the grid's times.
    let mean (path: SamplePath<float>) : float =
        Require.notNull (nameof path) path
        let quick = path.MeanFromSeed
        if Double.IsNaN quick then meanOfValues path else quick

    /// The geometric mean of the values at the grid's times, which must be positive and finite.
    let geometricMean (path: SamplePath<float>) : float =
        Require.notNull (nameof path) path
        let logs = Array.copy path.Points

        for value in logs do
            Require.positive (nameof path) value

        Lanes.map (LogFunction 1.0) (Span logs)
        exp (VectorSum.sum (Span logs) / float logs.Length)

    /// The value at the last time.
    let last (path: SamplePath<'T>) : 'T =
        Require.notNull (nameof path) path
        path.Points[path.Count - 1]

    /// A new array of the values.
    let toArray (path: SamplePath<'T>) : 'T[] =
        Require.notNull (nameof path) path
        Array.copy path.Points

    /// The least value at the grid's times.
    [<SkipLocalsInit>]
    let minimum (path: SamplePath<float>) : float =
        reduce
            (Reducer(fun values ->
                let mutable least = infinity

                for value in values do
                    least <- Math.Min(least, value)

                least))
            path

    /// The greatest value at the grid's times.
    [<SkipLocalsInit>]
    let maximum (path: SamplePath<float>) : float =
        reduce
            (Reducer(fun values ->
                let mutable greatest = -infinity

                for value in values do
                    greatest <- Math.Max(greatest, value)

                greatest))
            path

    /// A path of given finite values, one for each time of the grid.
    let ofValues (grid: TimeGrid) (values: seq<float>) : SamplePath<float> =
        Require.notNull (nameof grid) grid
        let copy = Dense.vector (nameof values) values
        Dense.requireLength (nameof values) grid.Count copy
        SamplePath<float>.Of(grid, copy)

    /// The path of a function of each value, such as one coordinate of a vector.
    let map (mapping: 'T -> 'U) (path: SamplePath<'T>) : SamplePath<'U> =
        Require.notNull (nameof mapping) mapping
        Require.notNull (nameof path) path
        SamplePath<'U>.Of(path.Grid, Array.map mapping path.Points)

    /// The path of the states that `folder state time value` gives at the grid's times, such as the value with its running
    /// average or maximum. The folder must return a new state rather than change the old one.
    let scan (folder: 'S -> float -> 'T -> 'S) (initial: 'S) (path: SamplePath<'T>) : SamplePath<'S> =
        Require.notNull (nameof folder) folder
        Require.notNull (nameof path) path
        let step = OptimizedClosures.FSharpFunc<'S, float, 'T, 'S>.Adapt folder
        let values, states = path.Points, Array.zeroCreate<'S> path.Count

        for k in 0 .. states.Length - 1 do
            states[k] <- step.Invoke((if k = 0 then initial else states[k - 1]), path.Grid.At k, values[k])

        SamplePath<'S>.Of(path.Grid, states)

    /// The value at a time, by linear interpolation. The time must lie between the grid's first and last times.
    let interpolate (time: float) (path: SamplePath<float>) : float =
        Require.notNull (nameof path) path
        let grid, values = path.Grid, path.Points
        let time = Rounding.within (nameof time) (grid.At 0) grid.Horizon grid.Slack time
        let k = grid.Locate time

        if grid.At k = time then
            values[k]
        else
            Double.Lerp(values[k - 1], values[k], (time - grid.Before k) / (grid.At k - grid.Before k))

    /// The average over time of the interpolated path, from the grid's first time to its last: the trapezoidal rule.
    /// Sample on `TimeGrid.withZero grid` to average from time 0.
    let timeAverage (path: SamplePath<float>) : float =
        Require.notNull (nameof path) path
        let grid, values = path.Grid, path.Points
        let length = grid.Horizon - grid.At 0
        let mutable sum = 0.0

        for k in 1 .. values.Length - 1 do
            sum <- sum + 0.5 * (grid.At k - grid.Before k) / length * (values[k - 1] + values[k])

        if values.Length = 1 then values[0] else sum

    /// The first of the grid's times at which the value meets a condition, or infinity. A visit between two times
    /// is not seen.
    let firstPassage (reached: 'T -> bool) (path: SamplePath<'T>) : float =
        Require.notNull (nameof reached) reached
        Require.notNull (nameof path) path
        path.Points |> Array.tryFindIndex reached |> Option.map path.Grid.At |> Option.defaultValue infinity
