namespace MonteCarlo.Fluent;

/// <summary>The cross-entropy method: draw points from a family, fit the family to the best of them, and repeat.</summary>
public static class CrossEntropy
{
    /// <summary>The method over a family, which should begin wide enough to reach the optimum.</summary>
    public static CrossEntropy<T> Over<T>(Family<T> family) => Core.CrossEntropy.over(family);

    /// <summary>Sets the points drawn in each step, 1,000 by default.</summary>
    public static CrossEntropy<T> WithSamples<T>(this CrossEntropy<T> method, int count) => Core.CrossEntropy.samples(count, method);

    /// <summary>Sets the share of the points to which the family is fitted, 0.1 by default.</summary>
    public static CrossEntropy<T> WithElite<T>(this CrossEntropy<T> method, double share) => Core.CrossEntropy.elite(share, method);

    /// <summary>Sets the share of the way to its fit that a parameter moves in a step, 0.7 by default.</summary>
    public static CrossEntropy<T> WithSmoothing<T>(this CrossEntropy<T> method, double share) =>
        Core.CrossEntropy.smoothing(share, method);

    /// <summary>Sets that share for a normal family's standard deviations or covariance, 0.3 by default.</summary>
    public static CrossEntropy<T> WithSpreadSmoothing<T>(this CrossEntropy<T> method, double share) =>
        Core.CrossEntropy.spreadSmoothing(share, method);

    /// <summary>Begins again from the first family whenever this many steps in a row have not improved the worst value in the elite.</summary>
    public static CrossEntropy<T> RestartAfter<T>(this CrossEntropy<T> method, int steps) => Core.CrossEntropy.restartAfter(steps, method);

    /// <summary>Adds a constraint by rejection: a point that fails the test is drawn again, and is never evaluated.</summary>
    public static CrossEntropy<T> SubjectTo<T>(this CrossEntropy<T> method, Func<T, bool> holds) =>
        Core.CrossEntropy.subjectTo(Functions.Of(holds), method);

    /// <summary>Adds a constraint by penalty: where the function is positive, a point counts as that much worse and is never the answer.</summary>
    public static CrossEntropy<T> WithPenalty<T>(this CrossEntropy<T> method, Func<T, double> amount) =>
        Core.CrossEntropy.penalty(Functions.Of(amount), method);

    /// <summary>Runs until the rule holds.</summary>
    public static Rand<Optimum<T>> Optimize<T>(this CrossEntropy<T> method, Objective<T> objective, Stop stop) =>
        Core.CrossEntropy.optimize(stop, objective, method);
}
