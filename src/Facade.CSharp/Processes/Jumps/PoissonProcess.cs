namespace MonteCarlo.Fluent;

/// <summary>Poisson processes. Those in time count their events, whose times are a path's JumpTimes.</summary>
public static class PoissonProcess
{
    /// <summary>The process of a constant rate, by exponential gaps.</summary>
    public static JumpProcess<int> Homogeneous(double rate) => Core.PoissonProcess.homogeneous(rate);

    /// <summary>The process of a rate that varies with time. A rate seen above the bound is an error.</summary>
    public static JumpProcess<int> ByThinning(double bound, Func<double, double> rate) =>
        Core.PoissonProcess.byThinning(bound, Functions.Of(rate));

    /// <summary>
    /// Thinning with a bound for each piece of time. The increasing breaks cut time into one more piece than their
    /// number: the first starts at 0 and the last has no end. The rate is taken to be 0 where its bound is.
    /// </summary>
    public static JumpProcess<int> ByPiecewiseThinning(
        IEnumerable<double> breaks, IEnumerable<double> bounds, Func<double, double> rate) =>
        Core.PoissonProcess.byPiecewiseThinning(breaks, bounds, Functions.Of(rate));

    /// <summary>The process from the inverse of its cumulative rate, which is infinite beyond the total.</summary>
    public static JumpProcess<int> ByInversion(Func<double, double> inverse) =>
        Core.PoissonProcess.byInversion(Functions.Of(inverse));

    /// <summary>The process from its continuous cumulative rate, by bisection: up to 64 calls an event.</summary>
    public static JumpProcess<int> FromCumulativeRate(Func<double, double> cumulative) =>
        Core.PoissonProcess.ofCumulativeRate(Functions.Of(cumulative));

    /// <summary>The running sum of independent sizes, which arrive at a constant rate.</summary>
    public static JumpProcess<double> Compound(double rate, Rand<double> sizes) =>
        Core.PoissonProcess.compound(rate, sizes);

    /// <summary>The points of a process in any space: a Poisson number with this mean, located independently.</summary>
    public static Rand<T[]> Spatial<T>(double mean, Rand<T> location) => Core.PoissonProcess.spatial(mean, location);

    /// <summary>The points in a box, with a constant mean number per unit volume.</summary>
    public static Rand<double[][]> InBox(double intensity, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Core.PoissonProcess.inBox(intensity, lower, upper);

    /// <summary>The points in a box for an intensity that varies. One seen above the bound is an error.</summary>
    public static Rand<double[][]> InBoxByThinning(
        double bound, Func<double[], double> intensity, IEnumerable<double> lower, IEnumerable<double> upper) =>
        Core.PoissonProcess.inBoxByThinning(bound, Functions.Of(intensity), lower, upper);

    /// <summary>The path given its number of events, whose times have a density in proportion to the rate.</summary>
    public static Rand<EventPath<int>> GivenCount(int count, Rand<double> times, double horizon) =>
        Core.PoissonProcess.givenCount(count, times, horizon);

    /// <summary>A Poisson number of events with this mean, at times with a density in proportion to the rate.</summary>
    public static Rand<EventPath<int>> ByCount(double mean, Rand<double> times, double horizon) =>
        Core.PoissonProcess.byCount(mean, times, horizon);

    /// <summary>The path of a constant rate, as a Poisson number of sorted uniform times.</summary>
    public static Rand<EventPath<int>> ByOrderStatistics(double rate, double horizon) =>
        Core.PoissonProcess.byOrderStatistics(rate, horizon);
}
