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
    /// A discrete-event system whose only random values are its delays. Use <c>CreateRandom</c> if the handler needs
    /// others.
    /// </summary>
    /// <param name="start">The initial state.</param>
    /// <param name="first">The event that happens at time 0.</param>
    /// <param name="handle">
    /// Takes the present step and an event, and returns a step with the new state and any newly scheduled events. It
    /// must have no side effects, and must not change the state in place.
    /// </param>
    /// <exception cref="ArgumentNullException">The handler is null.</exception>
    /// <example>
    /// <code language="csharp">
    /// // Count the failures of a part that is replaced at once.
    /// var life = Dist.Weibull(2, 10);
    /// var system = EventSystem.Create(-1, "install", (now, _) => now.WithState(now.State + 1).Schedule(life, "fail"));
    /// Console.WriteLine(system.ToJumpProcess().Last(horizon: 100).Eval(Rng.FromSeed(1)));
    /// </code>
    /// </example>
    public static EventSystem<TState, TEvent> Create<TState, TEvent>(
        TState start, TEvent first, Func<EventStep<TState, TEvent>, TEvent, EventStep<TState, TEvent>> handle) =>
        Core.EventSystem.create(start, first, Functions.Of(handle));

    /// <summary>
    /// A discrete-event system whose handler returns a model of the step, so that it can draw any random value, such as
    /// a demand or a route. The event <c>first</c> happens at time 0.
    /// </summary>
    public static EventSystem<TState, TEvent> CreateRandom<TState, TEvent>(
        TState start, TEvent first, Func<EventStep<TState, TEvent>, TEvent, Rand<EventStep<TState, TEvent>>> handle) =>
        Core.EventSystem.createRandom(start, first, Functions.Of(handle));

    /// <summary>
    /// Sets the greatest number of events in one run, beyond which the run throws. The default is 10 million.
    /// </summary>
    public static EventSystem<TState, TEvent> WithMaxEvents<TState, TEvent>(this EventSystem<TState, TEvent> system, long cap) =>
        Core.EventSystem.maxEvents(cap, system);

    /// <summary>
    /// The system's state over time as a jump process, with a jump at every event. Use it for paths, first passages and
    /// time averages. The system's limit on events still applies.
    /// </summary>
    public static JumpProcess<TState> ToJumpProcess<TState, TEvent>(this EventSystem<TState, TEvent> system) =>
        Core.EventSystem.toJumpProcess(system);

    /// <summary>
    /// A model of the values that <c>measure</c> returns for the events up to and including the horizon, in order. It
    /// receives each event and the system just before it, and returns null to skip the event.
    /// </summary>
    public static Rand<double[]> Observe<TState, TEvent>(
        this EventSystem<TState, TEvent> system, double horizon, Func<EventStep<TState, TEvent>, TEvent, double?> measure) =>
        Core.EventSystem.observe(horizon, Optional(measure), system);

    /// <summary>
    /// Estimates the long-run mean of a value of each event, such as a customer's wait, by batch means in constant
    /// memory. <c>measure</c> returns the value, or null to skip the event. The first <c>warmup</c> values are
    /// discarded, and the next <c>steps</c> are averaged.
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
