namespace MonteCarlo

open System
open System.Collections.Generic

/// A path from time 0 to a horizon that is constant between its jumps, and takes the new value at each.
[<Sealed>]
type EventPath<'S> internal (horizon: float, times: float[], values: 'S[]) =
    /// The time at which the path ends.
    member _.Horizon: float = horizon

    /// The number of jumps.
    member _.JumpCount: int = times.Length

    /// The times of the jumps, in order.
    member _.JumpTimes: IReadOnlyList<float> = Array.AsReadOnly times

    /// The start, then the value after each jump.
    member _.Values: IReadOnlyList<'S> = Array.AsReadOnly values

    /// The value at the horizon.
    member _.Last: 'S = values[times.Length]

    /// The value at a time from 0 to the horizon.
    member _.At(time: float) : 'S =
        Require.within (nameof time) 0.0 horizon time
        values[Observations.countAtMost time times]

    member internal _.States: 'S[] = values

    /// When value i begins; the horizon for the index after the last.
    member internal _.Begins(i: int) : float =
        if i = 0 then 0.0
        elif i > times.Length then horizon
        else times[i - 1]

    /// The number of jumps and the horizon, as text.
    override _.ToString() : string = $"EventPath({times.Length} jumps by time {Require.show horizon})"

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Summarises the paths of jump processes. A `quantity` is a function that turns a state into a number.
[<RequireQualifiedAccess>]
module EventPath =
    /// The value at a time from 0 to the horizon.
    let at (time: float) (path: EventPath<'S>) : 'S =
        Require.notNull (nameof path) path
        path.At time

    /// The value at the horizon.
    let last (path: EventPath<'S>) : 'S =
        Require.notNull (nameof path) path
        path.Last

    let private measured (quantity: 'S -> float) (path: EventPath<'S>) : float[] =
        Require.notNull (nameof quantity) quantity
        Require.notNull (nameof path) path
        Array.map quantity path.States

    /// The minimum of a function of the state over the path.
    let minimum (quantity: 'S -> float) (path: EventPath<'S>) : float =
        measured quantity path |> Array.reduce (fun a b -> Math.Min(a, b))

    /// The maximum of a function of the state over the path.
    let maximum (quantity: 'S -> float) (path: EventPath<'S>) : float =
        measured quantity path |> Array.reduce (fun a b -> Math.Max(a, b))

    /// The time average of a function of the state: its integral over the path, divided by the horizon.
    let timeAverage (quantity: 'S -> float) (path: EventPath<'S>) : float =
        measured quantity path
        |> Array.mapi (fun i height -> height * ((path.Begins(i + 1) - path.Begins i) / path.Horizon))
        |> Array.sum

    /// The first time at which a condition holds; infinite if it has not by the horizon.
    let firstPassage (reached: 'S -> bool) (path: EventPath<'S>) : float =
        Require.notNull (nameof reached) reached
        Require.notNull (nameof path) path

        match Array.tryFindIndex reached path.States with
        | Some i -> path.Begins i
        | None -> infinity
