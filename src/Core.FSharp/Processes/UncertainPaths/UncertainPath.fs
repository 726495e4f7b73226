namespace MonteCarlo

open System.Collections
open System.Collections.Generic

/// A path on the scale on which its noise is additive: the log return of a price, and otherwise the value itself.
[<NoEquality; NoComparison>]
type internal AdditivePath =
    {
        /// For a price, its start, which multiplies the exponential of each value.
        Scale: Uncertain option
        /// The value at time 0.
        Origin: Uncertain
        Values: Uncertain[]
        /// The variance of each step, if the path between two times is a Brownian bridge, or nearly one.
        Variances: Uncertain[] option
    }

/// <summary>
/// The values of a random process at the times of a grid, as uncertain quantities. A function of the path, such as an
/// option's payoff, is then a formula, which estimators compute for hundreds of paths at a time.
/// </summary>
/// <remarks>
/// Within one run, every use of a path sees the same draw. Paths that are made by separate calls are independent.
/// </remarks>
[<Sealed>]
type UncertainPath internal (grid: TimeGrid, additive: AdditivePath) =
    let values: Uncertain[] =
        match additive.Scale with
        | Some start -> additive.Values |> Array.map (fun logReturn -> start * exp logReturn)
        | None -> additive.Values

    /// A path of which only the values are known.
    internal new(grid: TimeGrid, values: Uncertain[]) =
        UncertainPath(grid, { Scale = None; Origin = values[0]; Values = values; Variances = None })

    member internal _.Additive: AdditivePath = additive

    /// The times.
    member _.Grid: TimeGrid = grid

    /// The number of values.
    member _.Count: int = values.Length

    /// The value at the grid's time of this index.
    member _.Item
        with get (index: int): Uncertain =
            Require.within (nameof index) 0 (values.Length - 1) index
            values[index]

    /// The number of times and their range.
    override _.ToString() : string = $"An uncertain path at {grid}"

    interface IReadOnlyList<Uncertain> with
        member this.Count: int = this.Count

        member this.Item
            with get (index: int): Uncertain = this[index]

        member _.GetEnumerator() : IEnumerator<Uncertain> = (values :> seq<Uncertain>).GetEnumerator()
        member _.GetEnumerator() : IEnumerator = values.GetEnumerator()
