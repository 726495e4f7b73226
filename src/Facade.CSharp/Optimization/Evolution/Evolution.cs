namespace MonteCarlo.Fluent;

/// <summary>
/// Genetic and other evolutionary algorithms. Each generation breeds children, evaluates them in parallel, and keeps
/// the best of them and of the elite parents. For stopping rules, a step is a generation, and the spread is the range
/// of its values.
/// </summary>
public static class Evolution
{
    /// <summary>
    /// An evolutionary search with your own way of breeding. By default there are as many children as parents, and one
    /// elite parent.
    /// </summary>
    /// <param name="size">The points in each generation.</param>
    /// <param name="first">Draws a point of the first generation.</param>
    /// <param name="breed">Gives the model of one child of a generation.</param>
    public static Evolution<T> Create<T>(int size, Rand<T> first, Func<Population<T>, Rand<T>> breed) =>
        Core.Evolution.create(size, first, Functions.Of(breed));

    /// <summary>
    /// A genetic algorithm. Each child is made by choosing two parents by tournament selection, crossing them over and
    /// mutating the result.
    /// </summary>
    /// <param name="size">The number of points in each generation, from 1 to 10^8.</param>
    /// <param name="first">A model of one point of the initial generation.</param>
    /// <param name="crossover">Gives a model of a child of two parents.</param>
    /// <param name="mutation">Gives a model of a small change to a child.</param>
    /// <param name="tournament">The number of random points of which the best becomes a parent.</param>
    /// <exception cref="ArgumentException">
    /// The size is out of range, or the tournament has fewer than 1 point.
    /// </exception>
    public static Evolution<T> Genetic<T>(
        int size, Rand<T> first, Func<T, T, Rand<T>> crossover, Func<T, Rand<T>> mutation, int tournament = 2) =>
        Core.Evolution.genetic(size, first, tournament, Functions.Of(crossover), Functions.Of(mutation));

    /// <summary>
    /// Sets the number of the best parents that compete with the children. The default is 1. None gives a (mu, lambda)
    /// strategy, and all gives (mu + lambda).
    /// </summary>
    public static Evolution<T> WithElites<T>(this Evolution<T> evolution, int count) => Core.Evolution.elites(count, evolution);

    /// <summary>
    /// Sets the number of children in each generation. The children and the elite parents together must be enough to
    /// fill the next one.
    /// </summary>
    public static Evolution<T> WithChildren<T>(this Evolution<T> evolution, int count) =>
        Core.Evolution.children(count, evolution);

    /// <summary>
    /// Runs an evolutionary search until the stopping rule holds. Each generation is evaluated in parallel.
    /// </summary>
    public static Rand<Optimum<T>> Optimize<T>(this Evolution<T> evolution, Objective<T> objective, Stop stop) =>
        Core.Evolution.optimize(stop, objective, evolution);
}
