namespace MonteCarlo.Fluent;

/// <summary>
/// Makes and reads uncertain paths. Each call that makes a path makes new, independent inputs. A parameter may be a
/// number, a named parameter or a random quantity, which keeps one value along the path.
/// </summary>
public static class UncertainPathExtensions
{
    extension(UncertainPath)
    {
        /// <summary>A path of given quantities, one for each time of the grid, such as the values of a basket of assets.</summary>
        public static UncertainPath FromValues(TimeGrid grid, params IEnumerable<Uncertain> values) =>
            Core.UncertainPath.ofValues(grid, values);

        /// <summary>
        /// The path of Brownian motion with drift, start + drift t + volatility W(t), simulated exactly on any grid.
        /// </summary>
        public static UncertainPath Brownian(TimeGrid grid, Uncertain start, Uncertain drift, Uncertain volatility) =>
            Core.UncertainPath.brownian(grid, start, drift, volatility);

        /// <summary>The solution of dS = drift S dt + volatility S dW, exact on any grid.</summary>
        /// <param name="grid">The times, of which there may be up to a million.</param>
        /// <param name="start">The positive value at time 0.</param>
        /// <param name="drift">The growth rate of the mean.</param>
        /// <param name="volatility">The standard deviation of the log return in unit time.</param>
        /// <exception cref="ArgumentException">A parameter that is not random is outside its domain.</exception>
        /// <example>
        /// <code language="csharp">
        /// var stock = UncertainPath.GeometricBrownian(TimeGrid.Uniform(1, 12), start: 100, drift: 0.05, volatility: 0.2);
        /// var asian = Math.Exp(-0.05) * Uncertain.Max(stock.Mean() - 100, 0);
        /// Console.WriteLine(Simulation.Of(asian).WithSamples(10_000).WithSeed(1).Run());
        /// </code>
        /// </example>
        public static UncertainPath GeometricBrownian(TimeGrid grid, Uncertain start, Uncertain drift, Uncertain volatility) =>
            Core.UncertainPath.geometricBrownian(grid, start, drift, volatility);

        /// <summary>Geometric Brownian motions whose Wiener processes are correlated, exact on any grid.</summary>
        /// <param name="grid">The times. All assets together may have up to a million values.</param>
        /// <param name="starts">The positive value of each asset at time 0.</param>
        /// <param name="drifts">The growth rate of each asset's mean.</param>
        /// <param name="volatilities">The volatility of each asset.</param>
        /// <param name="correlation">The fixed correlation matrix, by rows. It may be singular.</param>
        /// <exception cref="ArgumentException">The sizes differ, or a parameter is outside its domain.</exception>
        public static UncertainPath[] CorrelatedGeometricBrownian(
            TimeGrid grid,
            IEnumerable<Uncertain> starts,
            IEnumerable<Uncertain> drifts,
            IEnumerable<Uncertain> volatilities,
            double[][] correlation) =>
            Core.UncertainPath.correlatedGeometricBrownian(grid, starts, drifts, volatilities, correlation);

        /// <summary>
        /// Heston's model, as [price, variance]: dS = drift S dt + sqrt(V) S dB and dV = speed (level - V) dt +
        /// volatility sqrt(V) dW. It takes one step of Andersen's quadratic-exponential scheme to each time. The price
        /// has the exact mean, and its distribution has a bias that falls with the step: keep that well below 1 / speed.
        /// </summary>
        /// <param name="grid">The times, of which there may be up to 100,000.</param>
        /// <param name="start">The positive price at time 0.</param>
        /// <param name="drift">The growth rate of the price's mean.</param>
        /// <param name="correlation">The correlation of B and W.</param>
        /// <param name="variance">The variance at time 0.</param>
        /// <param name="speed">The variance's speed of mean reversion, which may be zero.</param>
        /// <param name="level">The variance's long-run mean.</param>
        /// <param name="volatility">The volatility of the variance, which may be zero.</param>
        /// <exception cref="ArgumentException">A parameter that is not random is outside its domain.</exception>
        public static UncertainPath[] Heston(
            TimeGrid grid,
            Uncertain start,
            Uncertain drift,
            Uncertain correlation,
            Uncertain variance,
            Uncertain speed,
            Uncertain level,
            Uncertain volatility) =>
            Core.UncertainPath.heston(grid, start, drift, correlation, variance, speed, level, volatility);

        /// <summary>
        /// Merton's jump diffusion, exact on any grid, with the parameters of <c>RandomProcess.Merton</c>. If the jump
        /// rate is random or a named parameter, the numbers of jumps are drawn one at a time, which is slower.
        /// </summary>
        public static UncertainPath Merton(
            TimeGrid grid,
            Uncertain start,
            Uncertain drift,
            Uncertain volatility,
            Uncertain jumpRate,
            Uncertain jumpMean,
            Uncertain jumpSd) =>
            Core.UncertainPath.merton(grid, start, drift, volatility, jumpRate, jumpMean, jumpSd);

        /// <summary>
        /// Euler's scheme for dX = drift(t, X) dt + diffusion(t, X) dW, with one step to each time of the grid. The two
        /// functions are called once for each step, when the path is made, and return formulas.
        /// </summary>
        public static UncertainPath Euler(
            TimeGrid grid,
            Uncertain start,
            Func<double, Uncertain, Uncertain> drift,
            Func<double, Uncertain, Uncertain> diffusion) =>
            Core.UncertainPath.euler(grid, start, Functions.Of(drift), Functions.Of(diffusion));
    }

    /// <summary>
    /// The path of any process at the times of a grid. Brownian, geometric Brownian and Ornstein-Uhlenbeck processes and
    /// the prices with jumps are computed in vector lanes. Any other process is drawn one path at a time.
    /// </summary>
    /// <param name="source">The process. The path has the distribution of its sampled paths.</param>
    /// <param name="grid">The times, of which there may be up to a million.</param>
    /// <exception cref="ArgumentException">The grid is too long, or the process is not defined on it.</exception>
    public static UncertainPath ToUncertainPath(this RandomProcess<double> source, TimeGrid grid) =>
        Core.UncertainPath.ofProcess(grid, source);

    /// <summary>
    /// One path for each coordinate of a vector process, all from the same draw. Heston's model gives the price and the
    /// variance by the scheme of <c>UncertainPath.Heston</c>, which is not the scheme of its sampled paths.
    /// </summary>
    /// <param name="source">The process.</param>
    /// <param name="grid">The times. All coordinates together may have up to a million values.</param>
    /// <exception cref="ArgumentException">The grid is too long, or the process is not defined on it.</exception>
    public static UncertainPath[] ToUncertainPaths(this RandomProcess<double[]> source, TimeGrid grid) =>
        Core.UncertainPath.ofVectorProcess(grid, source);

    /// <summary>The value at the last time.</summary>
    public static Uncertain Last(this UncertainPath path) => Core.UncertainPath.last(path);

    /// <summary>The arithmetic mean of the values at the grid's times.</summary>
    public static Uncertain Mean(this UncertainPath path) => Core.UncertainPath.mean(path);

    /// <summary>The geometric mean of the values at the grid's times, which must be positive.</summary>
    public static Uncertain GeometricMean(this UncertainPath path) => Core.UncertainPath.geometricMean(path);

    /// <summary>The least value at the grid's times.</summary>
    public static Uncertain Minimum(this UncertainPath path) => Core.UncertainPath.minimum(path);

    /// <summary>The greatest value at the grid's times.</summary>
    public static Uncertain Maximum(this UncertainPath path) => Core.UncertainPath.maximum(path);

    /// <summary>
    /// The probability that the process stayed above a level at all times from 0 to the last, given the path's values.
    /// Multiply a payoff by it for a down-and-out option, or by one minus it for a down-and-in option. It comes from the
    /// Brownian bridge, so it is exact for Brownian and geometric Brownian motion with constant coefficients, and
    /// otherwise improves as the steps shrink.
    /// </summary>
    /// <param name="path">Brownian or geometric Brownian motion, Heston's price, or a path from <c>UncertainPath.Euler</c>.</param>
    /// <param name="level">The barrier. A process that starts on or below it has touched it.</param>
    /// <exception cref="ArgumentException">The level is not finite, or the path is of another kind.</exception>
    public static Uncertain SurvivalProbabilityAbove(this UncertainPath path, Uncertain level) =>
        Core.UncertainPath.survivalProbabilityAbove(level, path);

    /// <summary>
    /// The probability that the process stayed below a level at all times from 0 to the last, given the path's values.
    /// Multiply a payoff by it for an up-and-out option. It comes from the Brownian bridge, so it is exact for Brownian
    /// and geometric Brownian motion with constant coefficients.
    /// </summary>
    public static Uncertain SurvivalProbabilityBelow(this UncertainPath path, Uncertain level) =>
        Core.UncertainPath.survivalProbabilityBelow(level, path);
}
