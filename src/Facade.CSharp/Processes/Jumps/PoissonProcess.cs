namespace MonteCarlo.Fluent;

/// <summary>
/// Poisson processes in time and in space. The state of a process in time is its number of events, and a path's
/// <c>JumpTimes</c> are their times.
/// </summary>
public static class PoissonProcess
{
    /// <summary>A Poisson process with a constant rate, simulated by exponential times between events.</summary>
    /// <param name="rate">The mean number of events in unit time.</param>
    /// <exception cref="ArgumentException">The rate is negative or not finite.</exception>
    /// <example>
    /// <code language="csharp">
    /// var path = PoissonProcess.Homogeneous(rate: 2).Path(horizon: 10).Eval(Rng.FromSeed(1));
    /// Console.WriteLine($"{path.Last} events, {path.At(5)} of them by time 5");
    /// </code>
    /// </example>
    public static JumpProcess<int> Homogeneous(double rate) => Core.PoissonProcess.homogeneous(rate);

    /// <summary>A non-homogeneous Poisson process, simulated by thinning.</summary>
    /// <param name="bound">An upper bound on the rate at all times.</param>
    /// <param name="rate">The rate at each time.</param>
    /// <exception cref="ArgumentException">The bound is not positive and finite.</exception>
    /// <exception cref="InvalidOperationException">
    /// When the process runs: the rate at a candidate event is negative, NaN or above the bound.
    /// </exception>
    public static JumpProcess<int> ByThinning(double bound, Func<double, double> rate) =>
        Core.PoissonProcess.byThinning(bound, Functions.Of(rate));

    /// <summary>
    /// A non-homogeneous Poisson process, simulated by thinning with a separate bound on each interval. The increasing
    /// <c>breaks</c> divide time into intervals, of which the first starts at 0 and the last has no end, so there is
    /// one more bound than breaks. The rate is taken to be 0 where its bound is 0.
    /// </summary>
    public static JumpProcess<int> ByPiecewiseThinning(
        IEnumerable<double> breaks, IEnumerable<double> bounds, Func<double, double> rate) =>
        Core.PoissonProcess.byPiecewiseThinning(breaks, bounds, Functions.Of(rate));

    /// <summary>
    /// A non-homogeneous Poisson process, given the inverse of its cumulative rate. <c>inverse</c> returns the time by
    /// which a given number of events is expected, or infinity if there is no such time.
    /// </summary>
    public static JumpProcess<int> ByInversion(Func<double, double> inverse) =>
        Core.PoissonProcess.byInversion(Functions.Of(inverse));

    /// <summary>
    /// A non-homogeneous Poisson process, given its cumulative rate, which must be continuous and never decrease. It is
    /// inverted by bisection, with up to 64 calls for each event.
    /// </summary>
    public static JumpProcess<int> FromCumulativeRate(Func<double, double> cumulative) =>
        Core.PoissonProcess.ofCumulativeRate(Functions.Of(cumulative));

    /// <summary>
    /// A compound Poisson process: the running sum of independent amounts that arrive at a constant rate, such as
    /// insurance claims.
    /// </summary>
    /// <param name="rate">The mean number of arrivals in unit time.</param>
    /// <param name="sizes">A model of one amount.</param>
    /// <exception cref="ArgumentException">The rate is negative or not finite.</exception>
    public static JumpProcess<double> Compound(double rate, Rand<double> sizes) =>
        Core.PoissonProcess.compound(rate, sizes);

    /// <summary>
    /// A model of a Poisson point process in any space: a Poisson number of points with this mean, each drawn
    /// independently from <c>location</c>.
    /// </summary>
    public static Rand<T[]> Spatial<T>(double mean, Rand<T> location) => Core.PoissonProcess.spatial(mean, location);

    /// <summary>
    /// A model of a homogeneous Poisson point process in a box. The intensity is the mean number of points in unit
    /// volume.
    /// </summary>
    public static Rand<double[][]> InBox(double intensity, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Core.PoissonProcess.inBox(intensity, lower, upper);

    /// <summary>
    /// A model of a Poisson point process in a box with an intensity that varies, simulated by thinning. A run throws
    /// if the intensity at a candidate point is above the bound.
    /// </summary>
    public static Rand<double[][]> InBoxByThinning(
        double bound, Func<double[], double> intensity, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Core.PoissonProcess.inBoxByThinning(bound, Functions.Of(intensity), lower, upper);

    /// <summary>
    /// A model of a Poisson process's path given its number of events. The event times are drawn independently from
    /// <c>times</c>, whose density should be proportional to the rate.
    /// </summary>
    public static Rand<EventPath<int>> GivenCount(int count, Rand<double> times, double horizon) =>
        Core.PoissonProcess.givenCount(count, times, horizon);

    /// <summary>
    /// A model of a Poisson process's path, which draws a Poisson number of events with this mean. Their times are
    /// drawn independently from <c>times</c>, whose density should be proportional to the rate.
    /// </summary>
    public static Rand<EventPath<int>> ByCount(double mean, Rand<double> times, double horizon) =>
        Core.PoissonProcess.byCount(mean, times, horizon);

    /// <summary>
    /// A model of a homogeneous Poisson process's path, drawn as a Poisson number of sorted uniform times.
    /// </summary>
    public static Rand<EventPath<int>> ByOrderStatistics(double rate, double horizon) =>
        Core.PoissonProcess.byOrderStatistics(rate, horizon);
}
