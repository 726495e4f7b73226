namespace MonteCarlo.Fluent;

/// <summary>
/// What the handler of an event can do. Each method gives a new step, which the handler must return for it to count.
/// Changes to the event list are made, and delays drawn, in the order written.
/// </summary>
public static class EventStepExtensions
{
    /// <summary>Returns a step with a new state of the system.</summary>
    public static EventStep<TState, TEvent> WithState<TState, TEvent>(this EventStep<TState, TEvent> step, TState state) =>
        Core.EventStep.withState(state, step);

    /// <summary>
    /// Schedules an event after a delay that is drawn from a model. An event with an infinite delay never happens.
    /// </summary>
    public static EventStep<TState, TEvent> Schedule<TState, TEvent>(
        this EventStep<TState, TEvent> step, Rand<double> delay, TEvent next) =>
        Core.EventStep.schedule(delay, next, step);

    /// <summary>Schedules an event after a random delay if a condition holds. Otherwise no delay is drawn.</summary>
    public static EventStep<TState, TEvent> ScheduleIf<TState, TEvent>(
        this EventStep<TState, TEvent> step, bool condition, Rand<double> delay, TEvent next) =>
        Core.EventStep.scheduleIf(condition, delay, next, step);

    /// <summary>
    /// Schedules an event after a fixed delay, which may be 0. An event with an infinite delay never happens.
    /// </summary>
    public static EventStep<TState, TEvent> ScheduleAfter<TState, TEvent>(
        this EventStep<TState, TEvent> step, double delay, TEvent next) =>
        Core.EventStep.scheduleAfter(delay, next, step);

    /// <summary>Removes every pending event that matches, in time proportional to the length of the event list.</summary>
    public static EventStep<TState, TEvent> Cancel<TState, TEvent>(
        this EventStep<TState, TEvent> step, Func<TEvent, bool> matches) =>
        Core.EventStep.cancel(Functions.Of(matches), step);
}
