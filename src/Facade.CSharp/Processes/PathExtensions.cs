namespace MonteCarlo.Fluent;

/// <summary>Makes grids and reads paths.</summary>
public static class PathExtensions
{
    extension(TimeGrid)
    {
        /// <summary>
        /// A grid of equal steps, with the times horizon * k / steps for k from 1 to steps. It does not include time 0.
        /// The times are not stored, so a long grid takes no extra memory.
        /// </summary>
        /// <param name="horizon">The last time.</param>
        /// <param name="steps">The number of steps, at least 1.</param>
        /// <exception cref="ArgumentException">
        /// The horizon is outside 1e-290 to 1e290, or the number of steps is out of range.
        /// </exception>
        public static TimeGrid Uniform(double horizon, int steps) => Core.TimeGrid.uniform(horizon, steps);

        /// <summary>A grid of the given times, which must be finite, increasing and not negative.</summary>
        public static TimeGrid FromTimes(params IEnumerable<double> times) => Core.TimeGrid.ofTimes(times);
    }

    /// <summary>The arithmetic mean of the values at the grid's times.</summary>
    public static double Mean(this SamplePath<double> path) => Core.SamplePath.mean(path);

    /// <summary>The geometric mean of the values at the grid's times, which must be positive and finite.</summary>
    public static double GeometricMean(this SamplePath<double> path) => Core.SamplePath.geometricMean(path);

    /// <summary>The value at the last time.</summary>
    public static T Last<T>(this SamplePath<T> path) => Core.SamplePath.last(path);

    /// <summary>The grid with time 0 added, so that a path on it includes its starting value.</summary>
    public static TimeGrid WithZero(this TimeGrid grid) => Core.TimeGrid.withZero(grid);

    /// <summary>
    /// The grid with a time added in the middle of each step, including the step from 0 to the first time.
    /// </summary>
    public static TimeGrid Halve(this TimeGrid grid) => Core.TimeGrid.halve(grid);

    /// <summary>A path of given finite values, one for each time of the grid.</summary>
    public static SamplePath<double> ToPath(this TimeGrid grid, params IEnumerable<double> values) =>
        Core.SamplePath.ofValues(grid, values);

    /// <summary>The least value at the grid's times.</summary>
    public static double Minimum(this SamplePath<double> path) => Core.SamplePath.minimum(path);

    /// <summary>The greatest value at the grid's times.</summary>
    public static double Maximum(this SamplePath<double> path) => Core.SamplePath.maximum(path);

    /// <summary>The path of a function of each value, such as one coordinate of a vector.</summary>
    public static SamplePath<TResult> Map<T, TResult>(this SamplePath<T> path, Func<T, TResult> mapping) =>
        Core.SamplePath.map(Functions.Of(mapping), path);

    /// <summary>
    /// The path of the states that folder(state, time, value) gives at the grid's times, such as the value with its
    /// running average or maximum. The folder must return a new state rather than change the old one.
    /// </summary>
    public static SamplePath<TState> Scan<T, TState>(
        this SamplePath<T> path, TState initial, Func<TState, double, T, TState> folder) =>
        Core.SamplePath.scan(Functions.Of(folder), initial, path);

    /// <summary>
    /// The value at a time, by linear interpolation. The time must lie between the grid's first and last times.
    /// </summary>
    public static double Interpolate(this SamplePath<double> path, double time) =>
        Core.SamplePath.interpolate(time, path);

    /// <summary>The average over time of the interpolated path, from the grid's first time to its last.</summary>
    public static double TimeAverage(this SamplePath<double> path) => Core.SamplePath.timeAverage(path);

    /// <summary>The first of the grid's times at which the value meets a condition, or infinity.</summary>
    public static double FirstPassage<T>(this SamplePath<T> path, Func<T, bool> reached) =>
        Core.SamplePath.firstPassage(Functions.Of(reached), path);
}
