namespace MonteCarlo.Fluent;

/// <summary>
/// Monte Carlo integration. Each method gives a model whose mean is the integral; pass it to <c>Simulation.Of</c>.
/// </summary>
public static class Integral
{
    /// <summary>A model whose mean is the integral of a function between two finite bounds.</summary>
    public static Rand<double> OverInterval(double lower, double upper, Func<double, double> f) =>
        Core.Integral.overInterval(lower, upper, Functions.Of(f));

    /// <summary>A model whose mean is the integral of a function over a box.</summary>
    /// <param name="lower">The lower bound of each coordinate.</param>
    /// <param name="upper">The upper bound of each coordinate.</param>
    /// <param name="f">The integrand.</param>
    /// <exception cref="ArgumentException">
    /// The bounds are not finite or differ in length, or the volume is not a positive number that a double can hold.
    /// </exception>
    public static Rand<double> OverBox(IEnumerable<double> lower, IEnumerable<double> upper, Func<double[], double> f) =>
        Core.Integral.overBox(lower, upper, Functions.Of(f));

    /// <summary>
    /// A model whose mean is the integral of f over the support of a proposal, which may be unbounded. The proposal
    /// should resemble |f|, with tails that are no lighter.
    /// </summary>
    public static Rand<double> ByProposal<T>(Dist<T> proposal, Func<T, double> f) =>
        Core.Integral.byProposal(proposal, Functions.Of(f));

    /// <summary>A model whose mean is the volume of the part of a box where a condition is true.</summary>
    public static Rand<double> Volume(
        IEnumerable<double> lower, IEnumerable<double> upper, Func<double[], bool> contains) =>
        Core.Integral.volume(lower, upper, Functions.Of(contains));

    /// <summary>
    /// A model whose mean is the integral of f over a box, by the hit-or-miss method. A value of f outside 0 to
    /// <c>height</c> is an error.
    /// </summary>
    public static Rand<double> HitOrMiss(
        IEnumerable<double> lower, IEnumerable<double> upper, double height, Func<double[], double> f) =>
        Core.Integral.hitOrMiss(lower, upper, height, Functions.Of(f));
}
