namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// Estimates the mean performance and its derivative at several values of a parameter, by importance sampling from
    /// one run at a reference value. It warns of unreliable weights. A target error applies to the means.
    /// </summary>
    /// <param name="family">The distribution to which the parameter belongs.</param>
    /// <param name="performance">Gives a model of the output for a draw.</param>
    /// <param name="reference">
    /// The value at which to sample. Its distribution should be wider than those at the points.
    /// </param>
    /// <param name="points">From 1 to 200 values of the parameter.</param>
    /// <param name="baseline">
    /// A constant that is subtracted from the performance for the derivatives. A value near its mean lowers their
    /// variance.
    /// </param>
    /// <exception cref="ArgumentException">
    /// There are no points or too many, a value is not valid for the family, or its support depends on the parameter.
    /// </exception>
    public static Simulation<ResponseCurve> OfResponseCurve<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double reference, IEnumerable<double> points,
        double baseline = 0)
    {
        ArgumentNullException.ThrowIfNull(points);
        var (function, grid) = (Functions.Of(performance), points.ToArray());
        return CheckedNow(new Simulation<ResponseCurve>(
            budget => Core.Sensitivity.responseCurve(budget, baseline, family, function, reference, grid)));
    }

    /// <summary>
    /// Estimates the mean performance and its derivative at up to 200 values of a parameter from one run at a reference
    /// value, for a performance that is a deterministic function of the draw.
    /// </summary>
    public static Simulation<ResponseCurve> OfResponseCurve<T>(
        ScoreFamily<T> family, Func<T, double> performance, double reference, IEnumerable<double> points,
        double baseline = 0) =>
        OfResponseCurve(family, Sensitivity.Certain(performance), reference, points, baseline);

    /// <summary>
    /// The mean performance with its gradient and Hessian in a vector of parameters, from one run of the score function
    /// method. The baseline applies to the derivatives, and a target error to the mean.
    /// </summary>
    public static Simulation<ResponseEstimate> OfResponse<T>(
        VectorScoreFamily<T> family, Func<T, Rand<double>> performance, IEnumerable<double> point, double baseline = 0)
    {
        ArgumentNullException.ThrowIfNull(point);
        var (function, copy) = (Functions.Of(performance), point.ToArray());
        return CheckedNow(new Simulation<ResponseEstimate>(
            budget => Core.Sensitivity.response(budget, baseline, family, function, copy)));
    }

    /// <summary>
    /// Estimates the mean performance with its gradient and Hessian by the score function method, for a performance
    /// that is a deterministic function of the draw.
    /// </summary>
    public static Simulation<ResponseEstimate> OfResponse<T>(
        VectorScoreFamily<T> family, Func<T, double> performance, IEnumerable<double> point, double baseline = 0) =>
        OfResponse(family, Sensitivity.Certain(performance), point, baseline);

    /// <summary>
    /// Estimates the mean performance with its gradient and Hessian at several points, by importance sampling from one
    /// run at the reference point. It warns of unreliable weights. Choose a reference whose distribution is wider than
    /// the others. There may be 2,000 estimates in all, which allows 333 points of two parameters, or 95 of five.
    /// </summary>
    public static Simulation<IReadOnlyList<ResponseEstimate>> OfResponseSurface<T>(
        VectorScoreFamily<T> family, Func<T, Rand<double>> performance, IEnumerable<double> reference,
        IEnumerable<IEnumerable<double>> points, double baseline = 0)
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(points);
        var (function, origin) = (Functions.Of(performance), reference.ToArray());
        double[][] grid = [.. points.Select(point => point?.ToArray() ?? throw new ArgumentNullException(nameof(points)))];
        return CheckedNow(new Simulation<IReadOnlyList<ResponseEstimate>>(
            budget => Core.Sensitivity.responseSurface(budget, baseline, family, function, origin, grid)));
    }

    /// <summary>
    /// Estimates the mean performance with its gradient and Hessian at several points from one run at the reference
    /// point, for a performance that is a deterministic function of the draw.
    /// </summary>
    public static Simulation<IReadOnlyList<ResponseEstimate>> OfResponseSurface<T>(
        VectorScoreFamily<T> family, Func<T, double> performance, IEnumerable<double> reference,
        IEnumerable<IEnumerable<double>> points, double baseline = 0) =>
        OfResponseSurface(family, Sensitivity.Certain(performance), reference, points, baseline);

    /// <summary>
    /// The mean of a formula and its derivatives by all of its named parameters, from one reverse sweep. Jumps that a
    /// parameter moves are smoothed by a kernel, whose bias the result states. A target error applies to the mean.
    /// </summary>
    /// <param name="quantity">A formula with at least one parameter. For a probability, use <c>Uncertain.Indicator</c>.</param>
    /// <exception cref="ArgumentException">
    /// The formula has no parameter, or a parameter reaches a step that has no derivative. Some such steps are found
    /// only when the simulation runs.
    /// </exception>
    public static Simulation<GradientEstimate> OfGradient(Uncertain quantity) =>
        CheckedNow(new Simulation<GradientEstimate>(budget => Core.Uncertain.gradient(budget, quantity)));

    /// <summary>
    /// The second derivatives of a formula's mean by some of its parameters, and its gradient. They are central
    /// differences of the gradient, whose bias the result states. A target error applies to the mean.
    /// </summary>
    /// <param name="quantity">The formula.</param>
    /// <param name="names">The names of 1 to 50 parameters. Each costs four more gradients.</param>
    /// <exception cref="ArgumentException">
    /// A name is not that of a parameter, or a parameter reaches a step that has no derivative.
    /// </exception>
    public static Simulation<HessianEstimate> OfHessian(Uncertain quantity, params IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] copy = [.. names];
        return CheckedNow(new Simulation<HessianEstimate>(budget => Core.Uncertain.hessian(budget, copy, quantity)));
    }

    // The core checks the arguments, and a mistake should show here and not at Run.
    private static Simulation<TResult> CheckedNow<TResult>(Simulation<TResult> simulation)
    {
        _ = simulation.ToRand();
        return simulation;
    }
}
