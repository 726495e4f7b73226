namespace MonteCarlo.Fluent;

/// <summary>
/// Derivatives of a model's mean with respect to a parameter. Each method returns a model whose mean is the derivative,
/// so estimators and variance reduction apply to it. A <c>Fit</c> method first tunes that model on separate pilot runs.
/// Pass either kind of result to <c>Simulation.Of</c>.
/// </summary>
public static class Sensitivity
{
    /// <summary>
    /// The forward finite difference between the point and one step above it, with common random numbers. Its bias is
    /// of the order of the step.
    /// </summary>
    public static Rand<double> ForwardDifference(Func<double, Rand<double>> model, double point, double step) =>
        Core.Sensitivity.forwardDifference(step, Functions.Of(model), point);

    /// <summary>
    /// The central finite difference of a model, with common random numbers. Its bias is of the order of the square of
    /// the step, and is not included in the standard error. The estimator warns if it finds that the bias is large
    /// compared with that error.
    /// </summary>
    /// <param name="model">Gives the model at a value of the parameter.</param>
    /// <param name="point">The value of the parameter at which to differentiate.</param>
    /// <param name="step">The distance from the point to each end of the difference.</param>
    /// <exception cref="ArgumentException">
    /// The point is not finite, or the step is not positive or is too small to change the point.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var slope = Sensitivity.CentralDifference(mean => Dist.Normal(mean, 1).Select(x => Math.Max(x, 0)), point: 0, step: 0.01);
    /// Console.WriteLine(Simulation.Of(slope).WithSamples(10_000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static Rand<double> CentralDifference(Func<double, Rand<double>> model, double point, double step) =>
        Core.Sensitivity.centralDifference(step, Functions.Of(model), point);

    /// <summary>
    /// The central finite difference from independent runs, without common random numbers. Its variance is of the order
    /// of 1 / step^2.
    /// </summary>
    public static Rand<double> IndependentDifference(Func<double, Rand<double>> model, double point, double step) =>
        Core.Sensitivity.independentDifference(step, Functions.Of(model), point);

    /// <summary>
    /// A forward finite difference with an automatic step. <c>largestStep</c> is halved, at most 20 times, until the
    /// estimated bias is below a quarter of the standard error expected from <c>samples</c> samples. Each of the
    /// <c>pilot</c> runs, at least 100, evaluates the model 20 times.
    /// </summary>
    public static Rand<Rand<double>> FitForwardDifference(
        Func<double, Rand<double>> model, double point, double largestStep, long samples = 100_000,
        int pilot = 2000) =>
        Core.Sensitivity.fitForwardDifference(pilot, samples, largestStep, Functions.Of(model), point);

    /// <summary>
    /// A central finite difference with an automatic step. <c>largestStep</c> is halved, at most 20 times, until the
    /// estimated bias is below a quarter of the standard error expected from <c>samples</c> samples. Each of the
    /// <c>pilot</c> runs, at least 100, evaluates the model 20 times.
    /// </summary>
    public static Rand<Rand<double>> FitCentralDifference(
        Func<double, Rand<double>> model, double point, double largestStep, long samples = 100_000,
        int pilot = 2000) =>
        Core.Sensitivity.fitCentralDifference(pilot, samples, largestStep, Functions.Of(model), point);

    /// <summary>
    /// The pathwise derivative (infinitesimal perturbation analysis), which differentiates each run automatically with
    /// its random numbers held fixed. The output must be continuous in the parameter: a kink is allowed, but a jump
    /// biases the result. The estimator warns if it finds jumps.
    /// </summary>
    /// <param name="model">
    /// Gives the model at a value of the parameter, which must enter only through <c>Dual</c> arithmetic.
    /// </param>
    /// <param name="point">The value of the parameter at which to differentiate.</param>
    /// <exception cref="ArgumentException">The point is not finite.</exception>
    public static Rand<double> Pathwise(Func<Dual, Rand<Dual>> model, double point) =>
        Core.Sensitivity.pathwise(Functions.Of(model), point);

    /// <summary>
    /// The pathwise derivative with respect to each of several parameters. It runs the model once for each, with common
    /// random numbers.
    /// </summary>
    public static Rand<double[]> PathwiseGradient(Func<Dual[], Rand<Dual>> model, IEnumerable<double> point) =>
        Core.Sensitivity.pathwiseGradient(Functions.Of(model), point);

    /// <summary>
    /// A pathwise derivative that you supply, as a function of the parameter and of random inputs whose distribution
    /// does not depend on it.
    /// </summary>
    public static Rand<double> PathwiseBy<T>(Rand<T> inputs, Func<double, T, double> derivative, double point) =>
        Core.Sensitivity.pathwiseBy(Functions.Of(derivative), inputs, point);

    /// <summary>
    /// The central difference minus the pathwise derivative, with common random numbers. Its mean is the contribution
    /// of jumps, which the pathwise method misses, plus the bias of the difference.
    /// </summary>
    public static Rand<double> PathwiseGap(Func<Dual, Rand<Dual>> model, double point, double step) =>
        Core.Sensitivity.pathwiseGap(step, Functions.Of(model), point);

    /// <summary>
    /// The derivative by the score function (likelihood ratio) method: a model of (performance - baseline) times the
    /// score of a draw from the family.
    /// </summary>
    /// <param name="family">The distribution to which the parameter belongs.</param>
    /// <param name="performance">
    /// Gives a model of the output for a draw. It may be discontinuous, but must depend on the parameter only through
    /// that draw.
    /// </param>
    /// <param name="point">The value of the parameter at which to differentiate.</param>
    /// <param name="baseline">
    /// A constant that does not change the mean. A value near the mean performance lowers the variance.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The baseline is not finite, the point is not valid for the family, or a custom family's score or support is
    /// invalid.
    /// </exception>
    public static Rand<double> ScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, double baseline = 0) =>
        Core.Sensitivity.scoreFunction(baseline, family, Functions.Of(performance), point);

    /// <summary>
    /// The derivative by the score function (likelihood ratio) method, for a performance that is a deterministic
    /// function of the draw. A baseline near the mean performance lowers the variance.
    /// </summary>
    public static Rand<double> ScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, double baseline = 0) =>
        ScoreFunction(family, Certain(performance), point, baseline);

    /// <summary>
    /// The second derivative by the score function (likelihood ratio) method. A baseline near the mean performance
    /// lowers the variance.
    /// </summary>
    public static Rand<double> SecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, double baseline = 0) =>
        Core.Sensitivity.secondScoreFunction(baseline, family, Functions.Of(performance), point);

    /// <summary>
    /// The second derivative by the score function method, for a performance that is a deterministic function of the
    /// draw.
    /// </summary>
    public static Rand<double> SecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, double baseline = 0) =>
        SecondScoreFunction(family, Certain(performance), point, baseline);

    /// <summary>
    /// The derivative by the score function method, with the baseline that minimises the variance, as estimated from at
    /// least 20 <c>pilot</c> runs.
    /// </summary>
    public static Rand<Rand<double>> FitScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, int pilot = 2000) =>
        Core.Sensitivity.fitScoreFunction(pilot, family, Functions.Of(performance), point);

    /// <summary>
    /// The derivative by the score function method with a fitted baseline, for a performance that is a deterministic
    /// function of the draw.
    /// </summary>
    public static Rand<Rand<double>> FitScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, int pilot = 2000) =>
        FitScoreFunction(family, Certain(performance), point, pilot);

    /// <summary>
    /// The second derivative by the score function method, with the baseline that minimises the variance, as estimated
    /// from at least 20 <c>pilot</c> runs.
    /// </summary>
    public static Rand<Rand<double>> FitSecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, int pilot = 2000) =>
        Core.Sensitivity.fitSecondScoreFunction(pilot, family, Functions.Of(performance), point);

    /// <summary>
    /// The second derivative by the score function method with a fitted baseline, for a performance that is a
    /// deterministic function of the draw.
    /// </summary>
    public static Rand<Rand<double>> FitSecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, int pilot = 2000) =>
        FitSecondScoreFunction(family, Certain(performance), point, pilot);

    /// <summary>
    /// The derivative at <c>point</c> by the score function method, from draws at the <c>reference</c> value with
    /// importance weights. It does not check the weights, as <c>Simulation.OfResponseCurve</c> does.
    /// </summary>
    public static Rand<double> WeightedScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double reference, double point,
        double baseline = 0) =>
        Core.Sensitivity.weightedScoreFunction(baseline, family, Functions.Of(performance), reference, point);

    /// <summary>
    /// The derivative at <c>point</c> from importance-weighted draws at the <c>reference</c> value, for a performance
    /// that is a deterministic function of the draw. It does not check the weights.
    /// </summary>
    public static Rand<double> WeightedScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double reference, double point, double baseline = 0) =>
        WeightedScoreFunction(family, Certain(performance), reference, point, baseline);

    /// <summary>
    /// The gradient with respect to a vector of parameters by the score function method, from one evaluation of the
    /// performance. Its mean can be estimated with covariances, or it can drive the Robbins-Monro method.
    /// </summary>
    public static Rand<double[]> ScoreGradient<T>(
        VectorScoreFamily<T> family, Func<T, Rand<double>> performance, IEnumerable<double> point, double baseline = 0) =>
        Core.Sensitivity.scoreGradient(baseline, family, Functions.Of(performance), point);

    /// <summary>
    /// The gradient by the score function method, for a performance that is a deterministic function of the draw.
    /// </summary>
    public static Rand<double[]> ScoreGradient<T>(
        VectorScoreFamily<T> family, Func<T, double> performance, IEnumerable<double> point, double baseline = 0) =>
        ScoreGradient(family, Certain(performance), point, baseline);

    /// <summary>
    /// The weak (measure-valued) derivative: a multiple of the difference between the performances at draws from the
    /// positive and negative parts of the distribution's derivative, with common random numbers.
    /// </summary>
    /// <param name="family">
    /// A normal, exponential, gamma, Poisson, Bernoulli or binomial family of <c>Score</c>, or repeated draws from one.
    /// The performance is evaluated twice for each draw.
    /// </param>
    /// <param name="performance">Gives a model of the output for a draw. It may be discontinuous.</param>
    /// <param name="point">
    /// The value of the parameter at which to differentiate. A probability of 0 or 1 and a Poisson mean of 0 are
    /// allowed.
    /// </param>
    /// <exception cref="ArgumentException">The family is not supported, or the point is not valid for it.</exception>
    public static Rand<double> WeakDerivative<T>(ScoreFamily<T> family, Func<T, Rand<double>> performance, double point) =>
        Core.Sensitivity.weakDerivative(family, Functions.Of(performance), point);

    /// <summary>
    /// The weak (measure-valued) derivative, for a performance that is a deterministic function of the draw.
    /// </summary>
    public static Rand<double> WeakDerivative<T>(ScoreFamily<T> family, Func<T, double> performance, double point) =>
        WeakDerivative(family, Certain(performance), point);

    internal static Func<T, Rand<double>> Certain<T>(Func<T, double> performance)
    {
        ArgumentNullException.ThrowIfNull(performance);
        return draw => Rand.Constant(performance(draw));
    }
}
