namespace MonteCarlo.Fluent;

public static partial class RandomProcess
{
    /// <summary>Geometric Brownian motions whose Wiener processes are correlated, exact on any grid.</summary>
    /// <param name="starts">The positive value of each coordinate at time 0.</param>
    /// <param name="drifts">The growth rate of each coordinate's mean.</param>
    /// <param name="volatilities">The volatility of each coordinate.</param>
    /// <param name="correlation">The correlation matrix of the Wiener processes, which may be singular.</param>
    /// <exception cref="ArgumentException">
    /// A value is out of range, the sizes differ, or the matrix is not a correlation matrix.
    /// </exception>
    public static RandomProcess<double[]> CorrelatedGeometricBrownian(
        IEnumerable<double> starts, IEnumerable<double> drifts, IEnumerable<double> volatilities, MatrixLike correlation) =>
        MatrixProcesses.GeometricBrownian(starts, drifts, volatilities, correlation);

    /// <summary>
    /// The solution of dX = drift(t) dt + volatility(t) dW, exact on any grid. The functions are integrated numerically,
    /// once for each grid, and may jump at any time.
    /// </summary>
    /// <param name="start">The value at time 0.</param>
    /// <param name="drift">The drift at each time, which must be finite.</param>
    /// <param name="volatility">The volatility at each time, which must be finite and not negative.</param>
    /// <exception cref="ArgumentException">
    /// The start is not finite. The values of the functions are checked when the process is given a grid.
    /// </exception>
    public static RandomProcess<double> TimeDependentBrownian(
        double start, Func<double, double> drift, Func<double, double> volatility) =>
        Core.RandomProcess.timeDependentBrownian(start, Functions.Of(drift), Functions.Of(volatility));

    /// <summary>
    /// The solution of dS = drift(t) S dt + volatility(t) S dW, exact on any grid. The functions are integrated
    /// numerically, once for each grid, and may jump at any time.
    /// </summary>
    /// <param name="start">The positive value at time 0.</param>
    /// <param name="drift">The drift at each time, which must be finite.</param>
    /// <param name="volatility">The instantaneous volatility at each time, which must be finite and not negative.</param>
    /// <exception cref="ArgumentException">
    /// The start is not positive. The values of the functions are checked when the process is given a grid.
    /// </exception>
    public static RandomProcess<double> TimeDependentGeometricBrownian(
        double start, Func<double, double> drift, Func<double, double> volatility) =>
        Core.RandomProcess.timeDependentGeometricBrownian(start, Functions.Of(drift), Functions.Of(volatility));

    /// <summary>Merton's jump diffusion: geometric Brownian motion with lognormal jumps, exact on any grid.</summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the mean, which is start exp(drift t) whatever the jumps are.</param>
    /// <param name="volatility">The volatility between jumps.</param>
    /// <param name="jumpRate">The mean number of jumps in unit time.</param>
    /// <param name="jumpMean">The mean of a jump in the logarithm of the price.</param>
    /// <param name="jumpSd">The standard deviation of a jump in the logarithm of the price.</param>
    /// <exception cref="ArgumentException">A parameter is out of range.</exception>
    /// <example>
    /// <code language="csharp">
    /// var stock = RandomProcess.Merton(100, drift: 0.05, volatility: 0.2, jumpRate: 0.5, jumpMean: -0.1, jumpSd: 0.15);
    /// Console.WriteLine(stock.Sample(TimeGrid.Uniform(1, 12)).Eval(Rng.FromSeed(1)).Minimum());
    /// </code>
    /// </example>
    public static RandomProcess<double> Merton(
        double start, double drift, double volatility, double jumpRate, double jumpMean, double jumpSd) =>
        Core.RandomProcess.merton(start, drift, volatility, jumpRate, jumpMean, jumpSd);

    /// <summary>Kou's jump diffusion, whose jumps in the logarithm are double exponential, exact on any grid.</summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the mean, which is start exp(drift t) whatever the jumps are.</param>
    /// <param name="volatility">The volatility between jumps.</param>
    /// <param name="jumpRate">The mean number of jumps in unit time.</param>
    /// <param name="upProbability">The probability that a jump is upward.</param>
    /// <param name="etaUp">The reciprocal of the mean size of an upward jump in the logarithm.</param>
    /// <param name="etaDown">The reciprocal of the mean size of a downward jump in the logarithm.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is out of range, or <paramref name="etaUp"/> is not above 1, so that the price has no mean.
    /// </exception>
    public static RandomProcess<double> Kou(
        double start, double drift, double volatility, double jumpRate, double upProbability, double etaUp, double etaDown) =>
        Core.RandomProcess.kou(start, drift, volatility, jumpRate, upProbability, etaUp, etaDown);

    /// <summary>
    /// A price in the variance gamma model, exact on any grid. Its logarithm is a trend plus theta G(t) + sigma W(G(t)),
    /// where G is a gamma process of mean t.
    /// </summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the mean, which is start exp(drift t).</param>
    /// <param name="sigma">The volatility of the subordinated Brownian motion.</param>
    /// <param name="nu">The variance of G(1), which must be positive.</param>
    /// <param name="theta">The drift of the subordinated Brownian motion, which sets the skewness.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is out of range, or nu (theta + sigma^2 / 2) is not below 1, so that the price has no mean.
    /// </exception>
    public static RandomProcess<double> VarianceGamma(double start, double drift, double sigma, double nu, double theta) =>
        Core.RandomProcess.varianceGamma(start, drift, sigma, nu, theta);

    /// <summary>A price in the normal inverse Gaussian model, exact on any grid.</summary>
    /// <param name="start">The positive price at time 0.</param>
    /// <param name="drift">The growth rate of the mean, which is start exp(drift t).</param>
    /// <param name="alpha">The steepness of the tails of the logarithm.</param>
    /// <param name="beta">The asymmetry, which must be above -alpha.</param>
    /// <param name="delta">The scale of the logarithm's change in unit time.</param>
    /// <exception cref="ArgumentException">
    /// A parameter is out of range, or <paramref name="beta"/> is above alpha - 1, so that the price has no mean.
    /// </exception>
    public static RandomProcess<double> NormalInverseGaussian(
        double start, double drift, double alpha, double beta, double delta) =>
        Core.RandomProcess.normalInverseGaussian(start, drift, alpha, beta, delta);

    /// <summary>A continuously monitored barrier that the process has to stay above.</summary>
    /// <param name="source">Brownian or geometric Brownian motion, whose coefficients may depend on time.</param>
    /// <param name="level">The barrier. A process that starts on or below it has touched it.</param>
    /// <exception cref="ArgumentException">The level is not finite, or the process is of another kind.</exception>
    /// <example>
    /// <code language="csharp">
    /// var stock = RandomProcess.GeometricBrownian(start: 100, drift: 0.05, volatility: 0.2);
    /// var path = stock.Sample(TimeGrid.Uniform(1, 4)).Eval(Rng.FromSeed(1));
    /// Console.WriteLine(stock.LowerBarrier(90).SurvivalProbability(path));
    /// </code>
    /// </example>
    public static ContinuousBarrier LowerBarrier(this RandomProcess<double> source, double level) =>
        Core.ContinuousBarrier.lower(level, source);

    /// <summary>A continuously monitored barrier that the process has to stay below.</summary>
    /// <param name="source">Brownian or geometric Brownian motion, whose coefficients may depend on time.</param>
    /// <param name="level">The barrier. A process that starts on or above it has touched it.</param>
    /// <exception cref="ArgumentException">The level is not finite, or the process is of another kind.</exception>
    public static ContinuousBarrier UpperBarrier(this RandomProcess<double> source, double level) =>
        Core.ContinuousBarrier.upper(level, source);

    /// <summary>Two continuously monitored barriers that the process has to stay between.</summary>
    /// <param name="source">Brownian or geometric Brownian motion, whose coefficients may depend on time.</param>
    /// <param name="lower">The lower barrier.</param>
    /// <param name="upper">The upper barrier.</param>
    /// <exception cref="ArgumentException">
    /// The levels are not finite and in order, or the process is of another kind.
    /// </exception>
    public static ContinuousBarrier DoubleBarrier(this RandomProcess<double> source, double lower, double upper) =>
        Core.ContinuousBarrier.between(lower, upper, source);
}
