namespace MonteCarlo.Fluent;

/// <summary>Reads event paths. A measure turns a state into a number.</summary>
public static class EventPathExtensions
{
    /// <summary>The least measure of any value.</summary>
    public static double Minimum<T>(this EventPath<T> path, Func<T, double> quantity) =>
        Core.EventPath.minimum(Functions.Of(quantity), path);

    /// <summary>The greatest measure of any value.</summary>
    public static double Maximum<T>(this EventPath<T> path, Func<T, double> quantity) =>
        Core.EventPath.maximum(Functions.Of(quantity), path);

    /// <summary>The integral of the measure over time, divided by the horizon.</summary>
    public static double TimeAverage<T>(this EventPath<T> path, Func<T, double> quantity) =>
        Core.EventPath.timeAverage(Functions.Of(quantity), path);

    /// <summary>The first time at which a condition holds; infinite if it has not by the horizon.</summary>
    public static double FirstPassage<T>(this EventPath<T> path, Func<T, bool> reached) =>
        Core.EventPath.firstPassage(Functions.Of(reached), path);
}
