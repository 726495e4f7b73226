namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and samples random processes in continuous time, such as Brownian motion, price models and stochastic
/// differential equations.
/// </summary>
public static partial class RandomProcess
{
    /// <summary>Geometric Brownian motion, dS = drift S dt + volatility S dW, simulated exactly on any grid.</summary>
    /// <param name="start">The positive value at time 0.</param>
    /// <param name="drift">The growth rate of the mean, which is start exp(drift t).</param>
    /// <param name="volatility">The standard deviation of the log return in unit time.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is not finite, the start is not positive, or the volatility is negative or too large to square.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var paths = RandomProcess.GeometricBrownian(start: 100, drift: 0.05, volatility: 0.2).Sample(TimeGrid.Uniform(1, 12));
    /// var call = paths.Select(path => Math.Exp(-0.05) * Math.Max(path.Last() - 100, 0));
    /// Console.WriteLine(Simulation.Of(call).WithSamples(10_000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static RandomProcess<double> GeometricBrownian(double start, double drift, double volatility) =>
        Core.RandomProcess.geometricBrownian(start, drift, volatility);

    /// <summary>A model of the process's path at the times of a grid.</summary>
    /// <param name="source">The process.</param>
    /// <param name="grid">
    /// The times, of which there may be up to 10^8, or 4,096 if a covariance matrix has to be factored.
    /// </param>
    /// <exception cref="ArgumentException">The grid is too long, or the process is not defined on it.</exception>
    public static Rand<SamplePath<T>> Sample<T>(this RandomProcess<T> source, TimeGrid grid) =>
        Core.RandomProcess.sample(grid, source);

    /// <summary>The Wiener process W: standard Brownian motion from 0.</summary>
    public static RandomProcess<double> Wiener => Core.RandomProcess.wiener;

    /// <summary>Brownian motion with drift, start + drift t + volatility W(t), simulated exactly on any grid.</summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="drift">The mean change in unit time.</param>
    /// <param name="volatility">The standard deviation of the change in unit time.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is not finite, or the volatility is negative or too large to square.
    /// </exception>
    public static RandomProcess<double> Brownian(double start, double drift, double volatility) =>
        Core.RandomProcess.brownian(start, drift, volatility);

    /// <summary>Brownian motion of a vector, with this covariance of the change in unit time.</summary>
    public static RandomProcess<double[]> CorrelatedBrownian(
        IEnumerable<double> start, IEnumerable<double> drift, MatrixLike covariance) =>
        MatrixProcesses.Brownian(start, drift, covariance);

    /// <summary>
    /// A Brownian bridge: Brownian motion given its values at two times, simulated exactly on any grid between them.
    /// Neither time has to be on the grid.
    /// </summary>
    public static RandomProcess<double> BrownianBridge(
        double startTime, double startValue, double endTime, double endValue, double volatility = 1) =>
        Core.RandomProcess.brownianBridge(startTime, startValue, endTime, endValue, volatility);

    /// <summary>
    /// Brownian motion conditioned to pass through the points of a path. Sample it on a finer grid between the path's
    /// first and last times. A path that was drawn on a grid that includes time 0 can be refined from 0.
    /// </summary>
    public static RandomProcess<double> Refine(this SamplePath<double> path, double volatility) =>
        Core.RandomProcess.refine(volatility, path);

    /// <summary>
    /// The mean-reverting Ornstein-Uhlenbeck process, dX = speed (level - X) dt + volatility dW, simulated exactly on
    /// any grid.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="speed">The rate of mean reversion. A speed of 0 gives Brownian motion.</param>
    /// <param name="level">The long-run mean.</param>
    /// <param name="volatility">The coefficient of the noise.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is not finite, or the speed or the volatility is negative or too large.
    /// </exception>
    public static RandomProcess<double> OrnsteinUhlenbeck(
        double start, double speed, double level, double volatility) =>
        Core.RandomProcess.ornsteinUhlenbeck(start, speed, level, volatility);

    /// <summary>
    /// The Cox-Ingersoll-Ross process, dX = speed (level - X) dt + volatility sqrt(X) dW, simulated exactly on any
    /// grid. It is never negative, even if it can reach zero.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="speed">The rate of mean reversion.</param>
    /// <param name="level">The long-run mean.</param>
    /// <param name="volatility">The coefficient of sqrt(X) dW.</param>
    /// <exception cref="ArgumentException">A parameter is negative or not finite.</exception>
    public static RandomProcess<double> CoxIngersollRoss(double start, double speed, double level, double volatility) =>
        Core.RandomProcess.coxIngersollRoss(start, speed, level, volatility);

    /// <summary>
    /// Heston's stochastic volatility model, dS = drift S dt + sqrt(V) S dB, as a vector of the price S and the
    /// variance V. The variance is simulated exactly. The price is positive and has the exact mean, but its
    /// distribution has a bias that falls with the step. Keep the step well below 1 / speed of the variance.
    /// </summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the price's mean.</param>
    /// <param name="correlation">The correlation of B with the Wiener process that drives the variance.</param>
    /// <param name="variance">A Cox-Ingersoll-Ross process.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is out of range, or the variance is another kind of process.
    /// </exception>
    public static RandomProcess<double[]> Heston(
        double start, double drift, double correlation, RandomProcess<double> variance) =>
        Core.RandomProcess.heston(start, drift, correlation, variance);

    /// <summary>
    /// The Gaussian process with this mean at each time and covariance between times s &lt;= t. The matrix of a grid,
    /// of at most 4,096 times, is factored once, and may be singular or nearly so.
    /// </summary>
    public static RandomProcess<double> Gaussian(Func<double, double> mean, Func<double, double, double> covariance) =>
        Core.RandomProcess.gaussian(Functions.Of(mean), Functions.Of(covariance));

    /// <summary>
    /// A Gauss-Markov process, given its mean at each time and its covariance between times s &lt;= t. A path takes
    /// linear time, because only the covariances of neighbouring times are read. The Markov property is assumed and not
    /// checked.
    /// </summary>
    public static RandomProcess<double> GaussMarkov(
        Func<double, double> mean, Func<double, double, double> covariance) =>
        Core.RandomProcess.gaussMarkov(Functions.Of(mean), Functions.Of(covariance));

    /// <summary>
    /// A Gauss-Markov process of vectors. Entry (i, j) of the covariance matrix for times s &lt;= t is the covariance
    /// of coordinate i at time s and coordinate j at time t. The Markov property is assumed and not checked.
    /// </summary>
    public static RandomProcess<double[]> GaussMarkovVector(
        Func<double, double[]> mean, Func<double, double, MatrixLike> covariance) =>
        MatrixProcesses.GaussMarkov(Functions.Of(mean), Functions.Of(covariance));

    /// <summary>
    /// A stationary Gaussian process, given its covariance at each lag from 0 up. On evenly spaced times a path takes n
    /// log n operations, by circulant embedding. On other grids, or if no embedding up to 16 times the shortest is
    /// positive semi-definite, the covariance matrix is factored, which allows at most 4,096 times.
    /// </summary>
    public static RandomProcess<double> StationaryGaussian(double mean, Func<double, double> autocovariance) =>
        Core.RandomProcess.stationaryGaussian(mean, Functions.Of(autocovariance));

    /// <summary>
    /// Fractional Brownian motion from 0, with variance t^(2 hurst), for a Hurst exponent strictly between 0 and 1. On
    /// a uniform grid a path takes n log n operations, by circulant embedding. On other grids the covariance matrix is
    /// factored, which allows at most 4,096 times.
    /// </summary>
    public static RandomProcess<double> FractionalBrownian(double hurst) =>
        Core.RandomProcess.fractionalBrownian(hurst);

    /// <summary>
    /// The Euler-Maruyama scheme for the Ito equation dX = drift(t, X) dt + diffusion(t, X) dW. It takes one step to
    /// each time of the grid, and has strong order 1/2.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="drift">The drift at a time and state.</param>
    /// <param name="diffusion">The coefficient of dW at a time and state.</param>
    /// <exception cref="ArgumentException">The start is not finite.</exception>
    /// <exception cref="ArithmeticException">When the process runs: the path becomes infinite or NaN.</exception>
    public static RandomProcess<double> Euler(
        double start, Func<double, double, double> drift, Func<double, double, double> diffusion) =>
        Core.RandomProcess.euler(start, Functions.Of(drift), Functions.Of(diffusion));

    /// <summary>
    /// The Milstein scheme for the Ito equation dX = drift(t, X) dt + diffusion(t, X) dW, which has strong order 1.
    /// <c>slope</c> is the derivative of the diffusion with respect to the state, at a time and state.
    /// </summary>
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

    /// <summary>
    /// Sets how the process's paths are built from normal variates, which can make quasi-random points more effective.
    /// The distribution is unchanged. For an equation or correlated Brownian motion, it applies to each driving Wiener
    /// process. A nearly singular covariance matrix is factored with the largest remaining variance first, under both
    /// <c>StepByStep</c> and <c>Bridge</c>. Square-root processes and processes with jumps allow only
    /// <c>StepByStep</c>.
    /// </summary>
    public static RandomProcess<T> WithConstruction<T>(this RandomProcess<T> source, PathConstruction construction) =>
        Core.RandomProcess.construction(construction, source);

    /// <summary>
    /// A model of a fold over each time and value of one path. <c>folder</c> takes the state of the fold, the time and
    /// the value. A Markov process that is built step by step stores no path, and a scalar one allocates nothing in a
    /// step. Any other process draws its whole path first. The path has the same distribution as a sampled one, but may
    /// differ for the same seed.
    /// </summary>
    public static Rand<TState> Fold<T, TState>(
        this RandomProcess<T> source, TimeGrid grid, TState initial, Func<TState, double, T, TState> folder) =>
        Core.RandomProcess.fold(grid, Functions.Of(folder), initial, source);

    /// <summary>
    /// A model of a fold over each time and value of one path of a vector process. Each value is passed as a span,
    /// which is valid only during the call, instead of being copied.
    /// </summary>
    public static Rand<TState> FoldVector<TState>(
        this RandomProcess<double[]> source, TimeGrid grid, TState initial, VectorFolder<TState> folder) =>
        Core.RandomProcess.foldVector(grid, folder, initial, source);

    /// <summary>
    /// A model of a fine and a coarse path of an Euler or Milstein scheme, driven by the same Wiener paths. The coarse
    /// path is on the grid, and the fine one on the grid with its steps halved.
    /// </summary>
    public static Rand<(SamplePath<T> Fine, SamplePath<T> Coarse)> Coupled<T>(
        this RandomProcess<T> source, TimeGrid grid) =>
        Core.RandomProcess.coupled(grid, source).Select(static pair => pair.ToValueTuple());

    /// <summary>
    /// The levels of a multilevel Monte Carlo estimate of the mean of a function of an Euler or Milstein scheme's path.
    /// Level 0 uses the grid, and each later level halves the steps. The cost of a sample is its number of fine and
    /// coarse steps.
    /// </summary>
    public static Multilevel Levels<T>(
        this RandomProcess<T> source, TimeGrid grid, Func<SamplePath<T>, double> payoff) =>
        Core.RandomProcess.levels(grid, Functions.Of(payoff), source);
}
