namespace MonteCarlo.Fluent;

/// <summary>Makes and samples processes.</summary>
public static partial class RandomProcess
{
    /// <summary>The solution of dS = drift S dt + volatility S dW from a positive start, exact on any grid.</summary>
    public static RandomProcess<double> GeometricBrownian(double start, double drift, double volatility) =>
        Core.RandomProcess.geometricBrownian(start, drift, volatility);

    /// <summary>The model of a process's values at the grid's times.</summary>
    public static Rand<SamplePath<T>> Sample<T>(this RandomProcess<T> source, TimeGrid grid) =>
        Core.RandomProcess.sample(grid, source);

    /// <summary>The Wiener process W: standard Brownian motion from 0.</summary>
    public static RandomProcess<double> Wiener => Core.RandomProcess.wiener;

    /// <summary>start + drift t + volatility W(t), exact on any grid.</summary>
    public static RandomProcess<double> Brownian(double start, double drift, double volatility) =>
        Core.RandomProcess.brownian(start, drift, volatility);

    /// <summary>Brownian motion of a vector, with this covariance of the change in unit time.</summary>
    public static RandomProcess<double[]> CorrelatedBrownian(
        IEnumerable<double> start, IEnumerable<double> drift, MatrixLike covariance) =>
        MatrixProcesses.Brownian(start, drift, covariance);

    /// <summary>Brownian motion given its values at two times, exact on any grid between them.</summary>
    public static RandomProcess<double> BrownianBridge(
        double startTime, double startValue, double endTime, double endValue, double volatility = 1) =>
        Core.RandomProcess.brownianBridge(startTime, startValue, endTime, endValue, volatility);

    /// <summary>Brownian motion given that it passes through a path's points, between its first and last.</summary>
    public static RandomProcess<double> Refine(this SamplePath<double> path, double volatility) =>
        Core.RandomProcess.refine(volatility, path);

    /// <summary>The solution of dX = speed (level - X) dt + volatility dW, exact on any grid.</summary>
    public static RandomProcess<double> OrnsteinUhlenbeck(
        double start, double speed, double level, double volatility) =>
        Core.RandomProcess.ornsteinUhlenbeck(start, speed, level, volatility);

    /// <summary>The solution of dX = speed (level - X) dt + volatility sqrt(X) dW, exact on any grid.</summary>
    public static RandomProcess<double> CoxIngersollRoss(double start, double speed, double level, double volatility) =>
        Core.RandomProcess.coxIngersollRoss(start, speed, level, volatility);

    /// <summary>
    /// Heston's model, as [price, variance]. The variance is a <see cref="CoxIngersollRoss"/> process, and exact. The
    /// price is positive and has the exact mean. Its distribution has a bias that falls with the step: keep that well
    /// below 1 / speed.
    /// </summary>
    public static RandomProcess<double[]> Heston(
        double start, double drift, double correlation, RandomProcess<double> variance) =>
        Core.RandomProcess.heston(start, drift, correlation, variance);

    /// <summary>
    /// The Gaussian process with this mean at each time and covariance between times s &lt;= t. The matrix of a grid,
    /// of at most 4,096 times, is factored once, and may be singular or nearly so.
    /// </summary>
    public static RandomProcess<double> Gaussian(Func<double, double> mean, Func<double, double, double> covariance) =>
        Core.RandomProcess.gaussian(Functions.Of(mean), Functions.Of(covariance));

    /// <summary><see cref="Gaussian"/> in linear time, for a process that the caller knows to be Markov.</summary>
    public static RandomProcess<double> GaussMarkov(
        Func<double, double> mean, Func<double, double, double> covariance) =>
        Core.RandomProcess.gaussMarkov(Functions.Of(mean), Functions.Of(covariance));

    /// <summary>
    /// <see cref="GaussMarkov"/> for a vector. Entry (i, j) of covariance(s, t) is that of coordinate i at time s and
    /// coordinate j at time t, for s &lt;= t.
    /// </summary>
    public static RandomProcess<double[]> GaussMarkovVector(
        Func<double, double[]> mean, Func<double, double, MatrixLike> covariance) =>
        MatrixProcesses.GaussMarkov(Functions.Of(mean), Functions.Of(covariance));

    /// <summary>The stationary Gaussian process with this covariance at each lag; fast on even grids.</summary>
    public static RandomProcess<double> StationaryGaussian(double mean, Func<double, double> autocovariance) =>
        Core.RandomProcess.stationaryGaussian(mean, Functions.Of(autocovariance));

    /// <summary>Fractional Brownian motion from 0, with variance t^(2 hurst); fast on uniform grids.</summary>
    public static RandomProcess<double> FractionalBrownian(double hurst) =>
        Core.RandomProcess.fractionalBrownian(hurst);

    /// <summary>
    /// Euler's scheme for dX = drift(t, X) dt + diffusion(t, X) dW, with one step to each time of the grid. A path that
    /// stops being finite throws an <see cref="ArithmeticException"/> that names the time.
    /// </summary>
    public static RandomProcess<double> Euler(
        double start, Func<double, double, double> drift, Func<double, double, double> diffusion) =>
        Core.RandomProcess.euler(start, Functions.Of(drift), Functions.Of(diffusion));

    /// <summary>Milstein's scheme: <see cref="Euler"/> with slope(t, x), the diffusion's derivative in x.</summary>
    public static RandomProcess<double> Milstein(
        double start,
        Func<double, double, double> drift,
        Func<double, double, double> diffusion,
        Func<double, double, double> slope) =>
        Core.RandomProcess.milstein(start, Functions.Of(drift), Functions.Of(diffusion), Functions.Of(slope));

    /// <summary>
    /// Euler's scheme for a vector that is driven by this many independent Wiener processes. The diffusion fills a
    /// matrix by rows: entry i * noises + j is the weight of noise j in coordinate i.
    /// </summary>
    public static RandomProcess<double[]> EulerVector(
        IEnumerable<double> start, int noises, VectorField drift, VectorField diffusion) =>
        Core.RandomProcess.eulerVector(start, noises, drift, diffusion);

    /// <summary>The same process with its paths made in another way, so that quasi-random points gain more.</summary>
    public static RandomProcess<T> WithConstruction<T>(this RandomProcess<T> source, PathConstruction construction) =>
        Core.RandomProcess.construction(construction, source);

    /// <summary>
    /// Folds folder(state, time, value) over one run. A Markov process built step by step keeps no path, and a scalar
    /// one allocates nothing a step; any other draws its whole path first.
    /// </summary>
    public static Rand<TState> Fold<T, TState>(
        this RandomProcess<T> source, TimeGrid grid, TState initial, Func<TState, double, T, TState> folder) =>
        Core.RandomProcess.fold(grid, Functions.Of(folder), initial, source);

    /// <summary>A fold over a vector process, which lends each value as a span instead of copying it.</summary>
    public static Rand<TState> FoldVector<TState>(
        this RandomProcess<double[]> source, TimeGrid grid, TState initial, VectorFolder<TState> folder) =>
        Core.RandomProcess.foldVector(grid, folder, initial, source);

    /// <summary>A scheme's paths on the halved grid and on the grid, from the same Wiener paths.</summary>
    public static Rand<(SamplePath<T> Fine, SamplePath<T> Coarse)> Coupled<T>(
        this RandomProcess<T> source, TimeGrid grid) =>
        Core.RandomProcess.coupled(grid, source).Select(static pair => pair.ToValueTuple());

    /// <summary>
    /// The levels for a multilevel estimate of the mean of a function of a scheme's path. Level 0 is on the grid, and
    /// each later level halves the steps.
    /// </summary>
    public static Multilevel Levels<T>(
        this RandomProcess<T> source, TimeGrid grid, Func<SamplePath<T>, double> payoff) =>
        Core.RandomProcess.levels(grid, Functions.Of(payoff), source);
}
