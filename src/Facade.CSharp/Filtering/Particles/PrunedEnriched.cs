namespace MonteCarlo.Fluent;

/// <summary>
/// The pruned-enriched Rosenbluth method (PERM), for any sequence of weighted steps. A tour grows one first draw depth
/// first, copying heavy states and dropping light ones at random. The tours are independent and their mean is unbiased.
/// </summary>
public static class PrunedEnriched
{
    /// <summary>
    /// So many tours of the first draw and at most a million further steps, which are numbered from 1. A step draws the
    /// next state with a factor for its weight, and must not change the state that it is given.
    /// </summary>
    public static Rand<PrunedEnrichedRun<T>> Run<T>(Rand<Weighted<T>> first, Func<int, T, Rand<Weighted<T>>> step, int steps, int tours) =>
        Core.PrunedEnriched.run(tours, steps, first, Functions.Of(step));
}
