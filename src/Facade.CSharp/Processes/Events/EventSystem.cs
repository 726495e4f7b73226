using Microsoft.FSharp.Core;

namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and runs discrete-event systems. Events happen in order of time, and simultaneous ones in the order in which
/// they were scheduled. A run that passes its cap on events, or draws a negative delay, throws an
/// <see cref="InvalidOperationException"/>.
/// </summary>
public static class EventSystem
{
    /// <summary>
    /// The system that starts in a state, with one event at time 0. The handler must be pure. Only the delays that it
    /// schedules are random; <c>CreateRandom</c> takes a handler that draws other things too.
    /// </summary>
    public static EventSystem<TState, TEvent> Create<TState, TEvent>(
        TState start, TEvent first, Func<EventStep<TState, TEvent>, TEvent, EventStep<TState, TEvent>> handle) =>
        Core.EventSystem.create(start, first, Functions.Of(handle));

    /// <summary>The system whose handler gives a model, so that it can draw a demand, a route or anything else.</summary>
    public static EventSystem<TState, TEvent> CreateRandom<TState, TEvent>(
        TState start, TEvent first, Func<EventStep<TState, TEvent>, TEvent, Rand<EventStep<TState, TEvent>>> handle) =>
        Core.EventSystem.createRandom(start, first, Functions.Of(handle));

    /// <summary>The same system with another cap on the events of one run.</summary>
    public static EventSystem<TState, TEvent> WithMaxEvents<TState, TEvent>(this EventSystem<TState, TEvent> system, long cap) =>
        Core.EventSystem.maxEvents(cap, system);

    /// <summary>
    /// The state over time, with a jump at every event: for paths, first passages and time averages. The system's cap
    /// on events still holds.
    /// </summary>
    public static JumpProcess<TState> ToJumpProcess<TState, TEvent>(this EventSystem<TState, TEvent> system) =>
        Core.EventSystem.toJumpProcess(system);

    /// <summary>
    /// The values that a measure gives for the events up to and at a horizon, in order. It sees each event and the
    /// system just before it, and gives null to pass one over.
    /// </summary>
    public static Rand<double[]> Observe<TState, TEvent>(
        this EventSystem<TState, TEvent> system, double horizon, Func<EventStep<TState, TEvent>, TEvent, double?> measure) =>
        Core.EventSystem.observe(horizon, Optional(measure), system);

    /// <summary>
    /// The long-run mean of a measure of events, as the time that a customer waits, by batch means in constant memory.
    /// The measure gives null to pass an event over, and <c>warmup</c> and <c>steps</c> count its values.
    /// </summary>
    public static Rand<Estimate> BatchMeans<TState, TEvent>(
        this EventSystem<TState, TEvent> system,
        Func<EventStep<TState, TEvent>, TEvent, double?> measure,
        long warmup,
        long steps,
        int batches = 30) =>
        Core.EventSystem.batchMeans(warmup, steps, batches, Optional(measure), system);

    private static FSharpFunc<TStep, FSharpFunc<TEvent, FSharpOption<double>>> Optional<TStep, TEvent>(
        Func<TStep, TEvent, double?> measure)
    {
        ArgumentNullException.ThrowIfNull(measure);
        return Functions.Of((TStep step, TEvent next) => OptionModule.OfNullable(measure(step, next)));
    }
}
