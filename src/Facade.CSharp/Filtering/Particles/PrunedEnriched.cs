namespace MonteCarlo.Fluent;

/// <summary>
/// The pruned-enriched Rosenbluth method (PERM), for any sequence of weighted steps. A tour grows one first draw depth
/// first, copying heavy states and dropping light ones at random. The tours are independent and their mean is unbiased.
/// </summary>
public static class PrunedEnriched
{
    /// <summary>
    /// Runs independent tours of the pruned-enriched Rosenbluth method (PERM). Each makes the first draw and up to a
    /// million further steps, numbered from 1. A step draws the next state with an incremental weight, and must not
    /// modify the state that it is given.
    /// </summary>
    public static Rand<PrunedEnrichedRun<T>> Run<T>(Rand<Weighted<T>> first, Func<int, T, Rand<Weighted<T>>> step, int steps, int tours) =>
        Core.PrunedEnriched.run(tours, steps, first, Functions.Of(step));
}
