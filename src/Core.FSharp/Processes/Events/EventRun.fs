namespace MonteCarlo

open MonteCarlo.FSharp

/// A handler, which may draw from the state of the run.
type internal EventHandling<'S, 'E> =
    delegate of step: EventStep<'S, 'E> * event: 'E * rng: byref<Rng> -> EventStep<'S, 'E>

/// A discrete-event system: a state, a first event at time 0, and a handler that changes the state and schedules
/// further events. It is a pure value, and each run has its own clock and event list.
[<Sealed>]
type EventSystem<'S, 'E> internal (start: 'S, first: 'E, handle: EventHandling<'S, 'E>, maxEvents: int64) =
    /// The most events that one run may handle: 10 million unless it is changed.
    member _.MaxEvents: int64 = maxEvents

    member internal _.Start: 'S = start
    member internal _.First: 'E = first
    member internal _.Handle: EventHandling<'S, 'E> = handle

/// One run of a system, in which every event is a jump.
[<Sealed>]
type internal EventRun<'S, 'E>(system: EventSystem<'S, 'E>) =
    inherit JumpRun<'S>(system.Start)
    let events = EventList<'E>(system.First)
    let mutable handled = 0L

    member _.NextTime: float = events.NextTime

    /// Handles the next event, and gives the measure of it and of the system just before it.
    member this.Advance
        (now: float, measure: OptimizedClosures.FSharpFunc<EventStep<'S, 'E>, 'E, float option>, rng: byref<Rng>)
        : float option =
        if handled = system.MaxEvents then
            invalidOp (
                $"The system reached its cap of {Digits.count handled} events at time {Digits.significant 6 now}. "
                + "Events with no delay may be scheduling one another. If they are not, shorten the run or raise "
                + "the cap with EventSystem.maxEvents (in C#: WithMaxEvents)."
            )

        handled <- handled + 1L
        Rand.poll (int handled) &rng
        let event = events.Take()
        let before = EventStep<'S, 'E>(now, this.State, [])
        let measured = if isNull (box measure) then None else measure.Invoke(before, event)
        let after = system.Handle.Invoke(before, event, &rng)

        if isNull (box after) then
            invalidOp $"handle gave null for the event {Require.show event} at time {Require.show now}."

        this.State <- after.State
        events.Apply(now, after.Changes, &rng)
        measured

    override _.Wait(_: float, _: byref<Rng>) : float = events.NextTime

    override this.Fire(now: float, rng: byref<Rng>) : bool =
        this.Advance(now, Unchecked.defaultof<_>, &rng) |> ignore
        true

/// A run that moves from one measured value to the next, in place.
[<Sealed; AllowNullLiteral>]
type internal MeasuredRun<'S, 'E>(system: EventSystem<'S, 'E>, measure: EventStep<'S, 'E> -> 'E -> float option) =
    let run = EventRun<'S, 'E>(system)
    let adapted = OptimizedClosures.FSharpFunc<_, _, _>.Adapt measure
    let mutable count = 0L
    let mutable value = nan

    member _.Value: float = value

    member _.MoveNext(rng: byref<Rng>) : unit =
        let mutable measured = None

        while measured.IsNone do
            let now = run.NextTime

            if now = infinity then
                invalidOp (
                    $"The event list was empty after {Digits.count count} measured values. A system that stops has no "
                    + "steady state: use EventSystem.observe (in C#: Observe) and independent replications."
                )

            measured <- run.Advance(now, adapted, &rng)

        count <- count + 1L
        value <- measured.Value
