namespace MonteCarlo.Fluent;

/// <summary>The cross-entropy method: draw points from a family, fit the family to the best of them, and repeat.</summary>
public static class CrossEntropy
{
    /// <summary>
    /// Settings for the cross-entropy method over a family of distributions, which should start wide enough to cover
    /// the optimum.
    /// </summary>
    public static CrossEntropy<T> Over<T>(Family<T> family) => Core.CrossEntropy.over(family);

    /// <summary>Sets the number of points drawn in each step, from 4 to 10^8. The default is 1,000.</summary>
    public static CrossEntropy<T> WithSamples<T>(this CrossEntropy<T> method, int count) => Core.CrossEntropy.samples(count, method);

    /// <summary>
    /// Sets the fraction of the best points, called the elite, to which the family is fitted. The default is 0.1, and
    /// the elite has at least two points.
    /// </summary>
    public static CrossEntropy<T> WithElite<T>(this CrossEntropy<T> method, double share) => Core.CrossEntropy.elite(share, method);

    /// <summary>
    /// Sets the weight of each new fit against the previous parameters, above 0 and at most 1. The default is 0.7.
    /// </summary>
    public static CrossEntropy<T> WithSmoothing<T>(this CrossEntropy<T> method, double share) =>
        Core.CrossEntropy.smoothing(share, method);

    /// <summary>
    /// Sets the weight of each new fit for a normal family's standard deviations or covariance. The default is 0.3.
    /// Lower it if the distribution shrinks before it reaches the optimum.
    /// </summary>
    public static CrossEntropy<T> WithSpreadSmoothing<T>(this CrossEntropy<T> method, double share) =>
        Core.CrossEntropy.spreadSmoothing(share, method);

    /// <summary>
    /// Restarts from the initial distribution whenever this many steps in a row have not improved the worst value in
    /// the elite. The result is the best over all starts, so stop at a target or after a number of steps or
    /// evaluations.
    /// </summary>
    public static CrossEntropy<T> RestartAfter<T>(this CrossEntropy<T> method, int steps) => Core.CrossEntropy.restartAfter(steps, method);

    /// <summary>Adds a constraint by rejection: a point that fails the test is drawn again, and is never evaluated.</summary>
    public static CrossEntropy<T> SubjectTo<T>(this CrossEntropy<T> method, Func<T, bool> holds) =>
        Core.CrossEntropy.subjectTo(Functions.Of(holds), method);

    /// <summary>
    /// Adds a constraint as a penalty. A point at which the function is positive ranks as worse by that amount, and is
    /// never the result.
    /// </summary>
    public static CrossEntropy<T> WithPenalty<T>(this CrossEntropy<T> method, Func<T, double> amount) =>
        Core.CrossEntropy.penalty(Functions.Of(amount), method);

    /// <summary>
    /// Optimises by the cross-entropy method. For stopping rules, the spread is the largest standard deviation of a
    /// coordinate. For a discrete family it is the largest probability that a choice differs from its most likely
    /// value, and for your own family the largest change of a parameter.
    /// </summary>
    /// <param name="method">The family and the settings.</param>
    /// <param name="objective">What to minimise or maximise.</param>
    /// <param name="stop">When to stop.</param>
    /// <exception cref="InvalidOperationException">
    /// When the model runs: the search ends with no feasible point, or 100,000 draws in a row violate a constraint.
    /// </exception>
    public static Rand<Optimum<T>> Optimize<T>(this CrossEntropy<T> method, Objective<T> objective, Stop stop) =>
        Core.CrossEntropy.optimize(stop, objective, method);
}
