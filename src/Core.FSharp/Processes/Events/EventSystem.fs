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

    /// <summary>
    /// A discrete-event system whose only random values are its delays. Use <c>createRandom</c> if the handler needs
    /// others.
    /// </summary>
    /// <param name="start">The initial state.</param>
    /// <param name="first">The event that happens at time 0.</param>
    /// <param name="handle">
    /// Takes the present step and an event, and returns a step with the new state and any newly scheduled events. It
    /// must have no side effects, and must not change the state in place.
    /// </param>
    /// <exception cref="T:System.ArgumentNullException">The handler is null.</exception>
    /// <example>
    /// <code lang="fsharp">
    /// // Count the failures of a part that is replaced at once.
    /// let life = Dist.weibull 2.0 10.0
    /// let fail (now: EventStep&lt;int, string>) _ = now |> EventStep.withState (now.State + 1) |> EventStep.schedule life "fail"
    /// let failures = EventSystem.create -1 "install" fail |> EventSystem.toJumpProcess |> JumpProcess.last 100.0
    /// printfn "%d" (Rand.eval (Rng.ofSeed 1) failures)
    /// </code>
    /// </example>
    let create (start: 'S) (first: 'E) (handle: EventStep<'S, 'E> -> 'E -> EventStep<'S, 'E>) : EventSystem<'S, 'E> =
        Require.notNull (nameof handle) handle
        let adapted = OptimizedClosures.FSharpFunc<_, _, _>.Adapt handle
        let handling = EventHandling<'S, 'E>(fun step event _ -> adapted.Invoke(step, event))
        EventSystem<'S, 'E>(start, first, handling, DefaultCap)

    /// A discrete-event system whose handler returns a model of the step, so that it can draw any random value, such as
    /// a demand or a route. The event `first` happens at time 0.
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

    /// Sets the greatest number of events in one run, beyond which the run throws. The default is 10 million.
    let maxEvents (cap: int64) (system: EventSystem<'S, 'E>) : EventSystem<'S, 'E> =
        Require.atLeast (nameof cap) 1L cap
        Require.notNull (nameof system) system
        EventSystem<'S, 'E>(system.Start, system.First, system.Handle, cap)

    /// The system's state over time as a jump process, with a jump at every event. Use it for paths, first passages and
    /// time averages. The system's limit on events still applies.
    let toJumpProcess (system: EventSystem<'S, 'E>) : JumpProcess<'S> =
        Require.notNull (nameof system) system
        JumpProcess<'S>(fun _ -> EventRun<'S, 'E> system).WithCap Int64.MaxValue

    /// A model of the values that `measure` returns for the events up to and including the horizon, in order. It
    /// receives each event and the system just before it, and returns None to skip the event.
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

    /// Estimates the long-run mean of a value of each event, such as a customer's wait, by batch means in constant
    /// memory. `measure` returns the value, or None to skip the event. The first `warmup` values are discarded, and the
    /// next `steps` are averaged.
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
