namespace MonteCarlo.Fluent;

/// <summary>Makes a child from two parents of the same length. Each gives a new array.</summary>
public static class Crossover
{
    /// <summary>The first parent's items up to a random cut, and the second's after it.</summary>
    public static Rand<T[]> OnePoint<T>(T[] first, T[] second) => Core.Crossover.onePoint(first, second);

    /// <summary>Each item from either parent with equal chances.</summary>
    public static Rand<T[]> Uniform<T>(T[] first, T[] second) => Core.Crossover.uniform(first, second);

    /// <summary>
    /// For two orders of the same distinct items: a random stretch of the first stays in place, and the other items
    /// fill in around it in the order of the second.
    /// </summary>
    public static Rand<T[]> Order<T>(T[] first, T[] second) => Core.Crossover.order(first, second);
}
