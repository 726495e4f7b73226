namespace MonteCarlo

open System.Collections
open System.Collections.Generic

/// The times at which a process is observed: finite, increasing, and not before 0, where every process starts.
[<Sealed>]
type TimeGrid private (listed: float[], horizon: float, steps: int, count: int) =
    internal new(times: float[]) = TimeGrid(times, times[times.Length - 1], 0, times.Length)

    /// The last `count` of the times horizon * k / steps, which are computed when they are asked for.
    internal new(horizon: float, steps: int, count: int) = TimeGrid(null, horizon, steps, count)

    /// The number of times.
    member _.Count: int = count

    member internal _.At(index: int) : float =
        if not (isNull listed) then listed[index]
        elif index = count - 1 then horizon
        else horizon * float (index + 1 + (steps - count)) / float steps

    /// The times, in order.
    member this.Times: IReadOnlyList<float> =
        let times = Seq.init count this.At

        { new IReadOnlyList<float> with
            member _.Count: int = count

            member _.Item
                with get (index: int): float =
                    Require.within (nameof index) 0 (count - 1) index
                    this.At index

            member _.GetEnumerator() : IEnumerator<float> = times.GetEnumerator()
            member _.GetEnumerator() : IEnumerator = times.GetEnumerator() }

    /// The last time.
    member _.Horizon: float = horizon

    /// The number of equal steps of a uniform grid, and 0 for a grid of listed times.
    member internal _.UniformSteps: int = steps

    /// The most times of a path that is kept whole. Its tables, of several numbers a time, are made with the model.
    static member internal MaxStored: int = 100_000_000

    member internal this.RequireWholePath(most: int) : unit =
        if count > most then
            Require.fail "grid" $"have at most {most} times for a whole path (folding a Markov process keeps none)" this

    member internal this.Points: float[] = if isNull listed then Array.init count this.At else listed

    /// The time before that of this index, which for the first is 0.
    member internal this.Before(index: int) : float = if index = 0 then 0.0 else this.At(index - 1)

    /// The gap before each time; the first is measured from 0.
    member internal this.Steps: float[] = Array.init count (fun k -> this.At k - this.Before k)

    /// `Steps`, with the steps of a uniform grid, which differ by rounding, made equal.
    member internal this.EvenSteps: float[] =
        this.Steps |> Array.map (fun gap -> if steps > 0 && gap > 0.0 then horizon / float steps else gap)

    /// How far a time may be from one of the grid's by rounding, if they were made by adding steps.
    member internal _.Slack: float = Rounding.ofSum count * horizon

    /// The index of the first time that is not before this one, which must not be after the last.
    member internal this.Locate(time: float) : int =
        let mutable low = 0
        let mutable high = count - 1

        while low < high do
            let middle = low + (high - low) / 2
            if this.At middle < time then low <- middle + 1 else high <- middle

        low

    /// The number of times and their range.
    override this.ToString() : string = $"{count} times from {Require.show (this.At 0)} to {Require.show horizon}"

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes grids of times.
[<RequireQualifiedAccess>]
module TimeGrid =
    /// A grid of the given times, which must be finite, increasing and not negative.
    let ofTimes (times: seq<float>) : TimeGrid =
        Require.notNull (nameof times) times
        let points = Array.ofSeq times
        if points.Length = 0 then
            Require.fail (nameof times) "hold at least one time" "empty"

        // A start that is below 0 by a rounding error of the last time stands for 0.
        let slack = Rounding.ofSum points.Length * Array.last points
        if points[0] < 0.0 && points[0] >= -slack then points[0] <- 0.0

        for k in 0 .. points.Length - 1 do
            if not (points[k] < infinity && (if k = 0 then points[k] >= 0.0 else points[k] > points[k - 1])) then
                Require.fail
                    (nameof times)
                    "be finite, increasing and not negative"
                    $"{Require.show points[k]} at index {k}"

        TimeGrid points

    /// <summary>
    /// A grid of equal steps, with the times horizon * k / steps for k from 1 to steps. It does not include time 0. The
    /// times are not stored, so a long grid takes no extra memory.
    /// </summary>
    /// <param name="horizon">The last time.</param>
    /// <param name="steps">The number of steps, at least 1.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The horizon is outside 1e-290 to 1e290, or the number of steps is out of range.
    /// </exception>
    let uniform (horizon: float) (steps: int) : TimeGrid =
        Require.within (nameof horizon) 1e-290 1e290 horizon
        Require.length (nameof steps) 1 steps
        TimeGrid(horizon, steps, steps)

    /// The grid with time 0 added, so that a path on it includes its starting value.
    let withZero (grid: TimeGrid) : TimeGrid =
        Require.notNull (nameof grid) grid

        if grid.At 0 = 0.0 then grid
        elif grid.UniformSteps > 0 then TimeGrid(grid.Horizon, grid.UniformSteps, grid.Count + 1)
        else TimeGrid(Array.append [| 0.0 |] grid.Points)

    /// The grid with a time added in the middle of each step, including the step from 0 to the first time.
    let halve (grid: TimeGrid) : TimeGrid =
        Require.notNull (nameof grid) grid

        if grid.Count > Array.MaxLength / 2 then
            Require.fail (nameof grid) $"have at most {Array.MaxLength / 2} times to be halved" grid

        let middle (k: int) =
            let time = grid.Before k + 0.5 * (grid.At k - grid.Before k)

            if not (grid.Before k < time && time < grid.At k) then
                Require.fail (nameof grid) "have room inside each step" $"too fine at time {Require.show (grid.At k)}"

            time

        if grid.UniformSteps > 0 then
            TimeGrid(grid.Horizon, 2 * grid.UniformSteps, grid.Count + grid.UniformSteps)
        else
            TimeGrid
                [| for k in 0 .. grid.Count - 1 do
                       if grid.At k > 0.0 then middle k
                       grid.At k |]
