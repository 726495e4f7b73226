namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Makes and runs discrete-event systems. Events happen in order of time, and simultaneous ones in the order in which
/// they were scheduled. A run that passes its cap on events, or draws a negative delay, raises an
/// `InvalidOperationException`.
[<RequireQualifiedAccess>]
module EventSystem =
    [<Literal>]
    let private DefaultCap: int64 = 10_000_000L

    /// The system that starts in a state, with one event at time 0. The handler must be pure. Only the delays that it
    /// schedules are random; `createRandom` takes a handler that draws other things too.
    let create (start: 'S) (first: 'E) (handle: EventStep<'S, 'E> -> 'E -> EventStep<'S, 'E>) : EventSystem<'S, 'E> =
        Require.notNull (nameof handle) handle
        let adapted = OptimizedClosures.FSharpFunc<_, _, _>.Adapt handle
        let handling = EventHandling<'S, 'E>(fun step event _ -> adapted.Invoke(step, event))
        EventSystem<'S, 'E>(start, first, handling, DefaultCap)

    /// The same from a handler that gives a model, so that it can draw a demand, a route or anything else.
    let createRandom
        (start: 'S)
        (first: 'E)
        (handle: EventStep<'S, 'E> -> 'E -> Rand<EventStep<'S, 'E>>)
        : EventSystem<'S, 'E> =
        Require.notNull (nameof handle) handle
        let adapted = OptimizedClosures.FSharpFunc<_, _, _>.Adapt handle

        let handling =
            EventHandling<'S, 'E>(fun step event rng ->
                let model = adapted.Invoke(step, event)
                if isNull (box model) then Unchecked.defaultof<_> else model.Sample &rng)

        EventSystem<'S, 'E>(start, first, handling, DefaultCap)

    /// The same system with another cap on the events of one run.
    let maxEvents (cap: int64) (system: EventSystem<'S, 'E>) : EventSystem<'S, 'E> =
        Require.atLeast (nameof cap) 1L cap
        Require.notNull (nameof system) system
        EventSystem<'S, 'E>(system.Start, system.First, system.Handle, cap)

    /// The state over time, with a jump at every event: for paths, time averages, first passages and
    /// `SteadyState.ofJumpProcess`. The system's cap on events still holds.
    let toJumpProcess (system: EventSystem<'S, 'E>) : JumpProcess<'S> =
        Require.notNull (nameof system) system
        JumpProcess<'S>(fun _ -> EventRun<'S, 'E> system).WithCap Int64.MaxValue

    /// The values that a measure gives for the events up to and at a horizon, in order. It sees each event and the
    /// system just before it, and gives None to pass one over.
    let observe
        (horizon: float)
        (measure: EventStep<'S, 'E> -> 'E -> float option)
        (system: EventSystem<'S, 'E>)
        : Rand<float[]> =
        Require.positive (nameof horizon) horizon
        Require.notNull (nameof measure) measure
        Require.notNull (nameof system) system
        let adapted = OptimizedClosures.FSharpFunc<_, _, _>.Adapt measure

        Rand.define (
            Sampler(fun rng ->
                let run = EventRun<'S, 'E> system
                let values = ResizeArray<float>()

                while run.NextTime <= horizon do
                    match run.Advance(run.NextTime, adapted, &rng) with
                    | Some value -> values.Add value
                    | None -> ()

                values.ToArray())
        )

    /// The long-run mean of such a measure, as the time that a customer waits, by batch means in constant memory. The
    /// first `warmup` values are dropped, and the next `steps` are used as `SteadyState.ofChain` uses them.
    let batchMeans
        (warmup: int64)
        (steps: int64)
        (batches: int)
        (measure: EventStep<'S, 'E> -> 'E -> float option)
        (system: EventSystem<'S, 'E>)
        : Rand<Estimate> =
        Require.notNull (nameof measure) measure
        Require.notNull (nameof system) system

        // The chain starts from null, so that each draw of the estimate makes a run of its own.
        let next (earlier: MeasuredRun<'S, 'E>) =
            Rand.define (
                Sampler(fun rng ->
                    let run = if isNull earlier then MeasuredRun<'S, 'E>(system, measure) else earlier
                    run.MoveNext &rng
                    run)
            )

        MarkovChain.create null next |> SteadyState.ofChain warmup steps batches (fun run -> run.Value)
