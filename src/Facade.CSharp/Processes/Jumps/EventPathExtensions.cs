namespace MonteCarlo.Fluent;

/// <summary>
/// Summarises the paths of jump processes. A <c>quantity</c> is a function that turns a state into a number.
/// </summary>
public static class EventPathExtensions
{
    /// <summary>The minimum of a function of the state over the path.</summary>
    public static double Minimum<T>(this EventPath<T> path, Func<T, double> quantity) =>
        Core.EventPath.minimum(Functions.Of(quantity), path);

    /// <summary>The maximum of a function of the state over the path.</summary>
    public static double Maximum<T>(this EventPath<T> path, Func<T, double> quantity) =>
        Core.EventPath.maximum(Functions.Of(quantity), path);

    /// <summary>
    /// The time average of a function of the state: its integral over the path, divided by the horizon.
    /// </summary>
    public static double TimeAverage<T>(this EventPath<T> path, Func<T, double> quantity) =>
        Core.EventPath.timeAverage(Functions.Of(quantity), path);

    /// <summary>The first time at which a condition holds; infinite if it has not by the horizon.</summary>
    public static double FirstPassage<T>(this EventPath<T> path, Func<T, bool> reached) =>
        Core.EventPath.firstPassage(Functions.Of(reached), path);
}
