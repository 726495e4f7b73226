namespace MonteCarlo.Fluent;

/// <summary>
/// Crossover operators for genetic algorithms. Each makes a new array from two parents of the same length.
/// </summary>
public static class Crossover
{
    /// <summary>
    /// One-point crossover: the child has the first parent's items up to a random position, and the second's after it.
    /// If there are two or more items, each parent gives at least one.
    /// </summary>
    public static Rand<T[]> OnePoint<T>(T[] first, T[] second) => Core.Crossover.onePoint(first, second);

    /// <summary>Uniform crossover: each item of the child comes from either parent with equal probability.</summary>
    public static Rand<T[]> Uniform<T>(T[] first, T[] second) => Core.Crossover.uniform(first, second);

    /// <summary>
    /// Order crossover for two permutations of the same distinct items. A random segment of the first parent stays in
    /// place, and the other items fill the remaining positions in the order of the second.
    /// </summary>
    public static Rand<T[]> Order<T>(T[] first, T[] second) => Core.Crossover.order(first, second);
}
