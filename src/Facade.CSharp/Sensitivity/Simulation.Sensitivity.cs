namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// The mean performance and its slope at up to 200 points, from one run at the reference value, with checks of the
    /// weights. The baseline applies to the slopes, and a target error to the means.
    /// </summary>
    public static Simulation<ResponseCurve> OfResponseCurve<T>(
        ScoreFamily<T> family, Func<T, Rand<double>> performance, double reference, IEnumerable<double> points,
        double baseline = 0)
    {
        ArgumentNullException.ThrowIfNull(points);
        var (function, grid) = (Functions.Of(performance), points.ToArray());
        return CheckedNow(new Simulation<ResponseCurve>(
            budget => Core.Sensitivity.responseCurve(budget, baseline, family, function, reference, grid)));
    }

    /// <summary>The same for a performance that draws nothing more.</summary>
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

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Simulation<ResponseEstimate> OfResponse<T>(
        VectorScoreFamily<T> family, Func<T, double> performance, IEnumerable<double> point, double baseline = 0) =>
        OfResponse(family, Sensitivity.Certain(performance), point, baseline);

    /// <summary>
    /// The mean performance, gradient and Hessian at each of some points, from one run at the reference, with checks of
    /// the importance weights. There may be 2,000 estimates in all.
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

    /// <summary>The same for a performance that draws nothing more.</summary>
    public static Simulation<IReadOnlyList<ResponseEstimate>> OfResponseSurface<T>(
        VectorScoreFamily<T> family, Func<T, double> performance, IEnumerable<double> reference,
        IEnumerable<IEnumerable<double>> points, double baseline = 0) =>
        OfResponseSurface(family, Sensitivity.Certain(performance), reference, points, baseline);

    // The core checks the arguments, and a mistake should show here and not at Run.
    private static Simulation<TResult> CheckedNow<TResult>(Simulation<TResult> simulation)
    {
        _ = simulation.ToRand();
        return simulation;
    }
}
