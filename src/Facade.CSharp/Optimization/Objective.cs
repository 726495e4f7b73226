namespace MonteCarlo.Fluent;

/// <summary>
/// Makes objectives for the optimisers. Their functions may be called on several threads at once, and must not change
/// the point. To mark a point as infeasible, return positive infinity when minimising, or negative infinity when
/// maximising. NaN and the opposite infinity also reject the point, but cause a warning.
/// </summary>
public static class Objective
{
    /// <summary>The objective of minimising a deterministic function.</summary>
    public static Objective<T> Minimize<T>(Func<T, double> valueAt) => Core.Objective.minimize(Functions.Of(valueAt));

    /// <summary>The objective of maximising a deterministic function.</summary>
    public static Objective<T> Maximize<T>(Func<T, double> valueAt) => Core.Objective.maximize(Functions.Of(valueAt));

    /// <summary>The noisy objective of minimising the mean of a model that depends on the point.</summary>
    public static Objective<T> MinimizeMean<T>(Func<T, Rand<double>> model) =>
        Core.Objective.minimizeMean(Functions.Of(model));

    /// <summary>The noisy objective of maximising the mean of a model that depends on the point.</summary>
    public static Objective<T> MaximizeMean<T>(Func<T, Rand<double>> model) =>
        Core.Objective.maximizeMean(Functions.Of(model));

    /// <summary>
    /// Sets the number of runs of a noisy objective's model that are averaged in each evaluation. The default is 1.
    /// </summary>
    public static Objective<T> WithReplications<T>(this Objective<T> objective, int count) =>
        Core.Objective.replications(count, objective);

    /// <summary>
    /// Sets the number of new runs that estimate a noisy objective at the best point, from 2 to 10^8. The default is
    /// 1,000.
    /// </summary>
    public static Objective<T> WithFinalSamples<T>(this Objective<T> objective, int count) =>
        Core.Objective.finalSamples(count, objective);
}
