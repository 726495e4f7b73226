namespace MonteCarlo

/// A change to the event list that a handler has asked for.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal EventListChange<'E> =
    | Fixed of delay: float * next: 'E
    | Drawn of delays: Rand<float> * next: 'E
    | Cancel of matches: ('E -> bool)

/// A discrete-event system at one event: the clock, the state, and the changes to the event list so far. It is
/// immutable: a handler is given one, and returns another that it has made from it.
[<Sealed>]
type EventStep<'S, 'E> internal (time: float, state: 'S, changes: EventListChange<'E> list) =
    /// The time of the event.
    member _.Time: float = time

    /// The system's state.
    member _.State: 'S = state

    /// The latest is first.
    member internal _.Changes: EventListChange<'E> list = changes

    /// The state and the time, as text.
    override _.ToString() : string = $"EventStep({Require.show state} at time {Require.show time})"

namespace MonteCarlo.FSharp

open MonteCarlo

/// What the handler of an event can do. Changes to the event list are made, and delays drawn, in the order written.
[<RequireQualifiedAccess>]
module EventStep =
    let private add (change: EventListChange<'E>) (step: EventStep<'S, 'E>) : EventStep<'S, 'E> =
        Require.notNull (nameof step) step
        EventStep<'S, 'E>(step.Time, step.State, change :: step.Changes)

    /// Returns a step with a new state of the system.
    let withState (state: 'S) (step: EventStep<'S, 'E>) : EventStep<'S, 'E> =
        Require.notNull (nameof step) step
        EventStep<'S, 'E>(step.Time, state, step.Changes)

    /// Schedules an event after a delay that is drawn from a model. An event with an infinite delay never happens.
    let schedule (delay: Rand<float>) (next: 'E) (step: EventStep<'S, 'E>) : EventStep<'S, 'E> =
        Require.notNull (nameof delay) delay
        add (EventListChange.Drawn(delay, next)) step

    /// Schedules an event after a random delay if a condition holds. Otherwise no delay is drawn.
    let scheduleIf (condition: bool) (delay: Rand<float>) (next: 'E) (step: EventStep<'S, 'E>) : EventStep<'S, 'E> =
        Require.notNull (nameof delay) delay
        Require.notNull (nameof step) step
        if condition then schedule delay next step else step

    /// Schedules an event after a fixed delay, which may be 0. An event with an infinite delay never happens.
    let scheduleAfter (delay: float) (next: 'E) (step: EventStep<'S, 'E>) : EventStep<'S, 'E> =
        if not (delay >= 0.0) then Require.fail (nameof delay) "be at least 0" delay
        add (EventListChange.Fixed(delay, next)) step

    /// Removes every pending event that matches. It takes time in proportion to the length of the event list.
    let cancel (matches: 'E -> bool) (step: EventStep<'S, 'E>) : EventStep<'S, 'E> =
        Require.notNull (nameof matches) matches
        add (EventListChange.Cancel matches) step
