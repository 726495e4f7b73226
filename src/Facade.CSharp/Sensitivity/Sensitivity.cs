namespace MonteCarlo.Fluent;

/// <summary>
/// Derivatives of a model's mean in a parameter. Each is itself a model, whose mean is the derivative: pass it to
/// <c>Simulation.Of</c>.
/// </summary>
public static class Sensitivity
{
    /// <summary>
    /// The slope from the point to one step above it, on common random numbers. Its bias is of the order of the step.
    /// </summary>
    public static Rand<double> ForwardDifference(Func<double, Rand<double>> model, double point, double step) =>
        Core.Sensitivity.forwardDifference(step, Functions.Of(model), point);

    /// <summary>
    /// The slope from one step below the point to one above, on common random numbers. Its bias is of the order of the
    /// square of the step, and is not part of an estimate's standard error.
    /// </summary>
    public static Rand<double> CentralDifference(Func<double, Rand<double>> model, double point, double step) =>
        Core.Sensitivity.centralDifference(step, Functions.Of(model), point);

    /// <summary>
    /// A central difference on independent runs. Its variance grows as one over the square of the step.
    /// </summary>
    public static Rand<double> IndependentDifference(Func<double, Rand<double>> model, double point, double step) =>
        Core.Sensitivity.independentDifference(step, Functions.Of(model), point);

    /// <summary>
    /// A forward difference whose step is halved until a pilot judges its bias to be under a quarter of the standard
    /// error of a run of this many samples. Each pilot run runs the model 20 times.
    /// </summary>
    public static Rand<Rand<double>> FitForwardDifference(
        Func<double, Rand<double>> model, double point, double largestStep, long samples = 100_000,
        int pilot = 2000) =>
        Core.Sensitivity.fitForwardDifference(pilot, samples, largestStep, Functions.Of(model), point);

    /// <summary>
    /// A central difference whose step is halved until a pilot judges its bias to be under a quarter of the standard
    /// error of a run of this many samples. Each pilot run runs the model 20 times.
    /// </summary>
    public static Rand<Rand<double>> FitCentralDifference(
        Func<double, Rand<double>> model, double point, double largestStep, long samples = 100_000,
        int pilot = 2000) =>
        Core.Sensitivity.fitCentralDifference(pilot, samples, largestStep, Functions.Of(model), point);

    /// <summary>
    /// The derivative of each run with its random numbers held fixed, by automatic differentiation. The parameter must
    /// enter through Dual arithmetic alone, and each run must be continuous in it: a jump is missed.
    /// </summary>
    public static Rand<double> Pathwise(Func<Dual, Rand<Dual>> model, double point) =>
        Core.Sensitivity.pathwise(Functions.Of(model), point);

    /// <summary>The pathwise derivative in each of several parameters, on common random numbers.</summary>
    public static Rand<double[]> PathwiseGradient(Func<Dual[], Rand<Dual>> model, IEnumerable<double> point) =>
        Core.Sensitivity.pathwiseGradient(Functions.Of(model), point);

    /// <summary>
    /// A supplied pathwise derivative, given the parameter and inputs whose distribution is free of it.
    /// </summary>
    public static Rand<double> PathwiseBy<T>(Rand<T> inputs, Func<double, T, double> derivative, double point) =>
        Core.Sensitivity.pathwiseBy(Functions.Of(derivative), inputs, point);

    /// <summary>
    /// The central difference less the pathwise derivative. Its mean is what the pathwise method misses at jumps, plus
    /// the bias of the difference.
    /// </summary>
    public static Rand<double> PathwiseGap(Func<Dual, Rand<Dual>> model, double point, double step) =>
        Core.Sensitivity.pathwiseGap(step, Functions.Of(model), point);

    /// <summary>
    /// The score function method: (performance - baseline) times the score of a draw from the family. The performance
    /// may jump, but must depend on the parameter only through that draw.
    /// </summary>
    public static Rand<double> ScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, double baseline = 0) =>
        Core.Sensitivity.scoreFunction(baseline, family, Functions.Of(performance), point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<double> ScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, double baseline = 0) =>
        ScoreFunction(family, Certain(performance), point, baseline);

    /// <summary>The score function method for the second derivative.</summary>
    public static Rand<double> SecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, double baseline = 0) =>
        Core.Sensitivity.secondScoreFunction(baseline, family, Functions.Of(performance), point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<double> SecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, double baseline = 0) =>
        SecondScoreFunction(family, Certain(performance), point, baseline);

    /// <summary>The score function method with the baseline of least variance, fitted on a pilot.</summary>
    public static Rand<Rand<double>> FitScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, int pilot = 2000) =>
        Core.Sensitivity.fitScoreFunction(pilot, family, Functions.Of(performance), point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<Rand<double>> FitScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, int pilot = 2000) =>
        FitScoreFunction(family, Certain(performance), point, pilot);

    /// <summary>The second derivative with the baseline of least variance, fitted on a pilot.</summary>
    public static Rand<Rand<double>> FitSecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double point, int pilot = 2000) =>
        Core.Sensitivity.fitSecondScoreFunction(pilot, family, Functions.Of(performance), point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<Rand<double>> FitSecondScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double point, int pilot = 2000) =>
        FitSecondScoreFunction(family, Certain(performance), point, pilot);

    /// <summary>
    /// The score function method at the point, from draws at the reference value. It carries no check of the weights;
    /// Simulation.OfResponseCurve does.
    /// </summary>
    public static Rand<double> WeightedScoreFunction<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double reference, double point,
        double baseline = 0) =>
        Core.Sensitivity.weightedScoreFunction(baseline, family, Functions.Of(performance), reference, point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<double> WeightedScoreFunction<T>(
        ScoreFamily<T> family, Func<T, double> performance, double reference, double point, double baseline = 0) =>
        WeightedScoreFunction(family, Certain(performance), reference, point, baseline);

    /// <summary>The score function method in each of a vector of parameters, from one run of the performance.</summary>
    public static Rand<double[]> ScoreGradient<T>(
        VectorScoreFamily<T> family, Func<T, Rand<double>> performance, IEnumerable<double> point, double baseline = 0) =>
        Core.Sensitivity.scoreGradient(baseline, family, Functions.Of(performance), point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<double[]> ScoreGradient<T>(
        VectorScoreFamily<T> family, Func<T, double> performance, IEnumerable<double> point, double baseline = 0) =>
        ScoreGradient(family, Certain(performance), point, baseline);

    /// <summary>
    /// The weak (measure-valued) derivative, from two runs of the performance on common random numbers. It serves the
    /// normal, exponential, gamma, Poisson, Bernoulli and binomial families of Score, and repeated draws from them.
    /// </summary>
    public static Rand<double> WeakDerivative<T>(ScoreFamily<T> family, Func<T, Rand<double>> performance, double point) =>
        Core.Sensitivity.weakDerivative(family, Functions.Of(performance), point);

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Rand<double> WeakDerivative<T>(ScoreFamily<T> family, Func<T, double> performance, double point) =>
        WeakDerivative(family, Certain(performance), point);

    internal static Func<T, Rand<double>> Certain<T>(Func<T, double> performance)
    {
        ArgumentNullException.ThrowIfNull(performance);
        return draw => Rand.Constant(performance(draw));
    }
}
