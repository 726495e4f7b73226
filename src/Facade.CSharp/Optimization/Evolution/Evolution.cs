namespace MonteCarlo.Fluent;

/// <summary>
/// The evolutionary loop: breed children, evaluate them on every core, and keep the best of them and the elites. A
/// step is a generation, and its spread is the range of its values.
/// </summary>
public static class Evolution
{
    /// <summary>A search with as many children as parents, and one elite.</summary>
    /// <param name="size">The points in each generation.</param>
    /// <param name="first">Draws a point of the first generation.</param>
    /// <param name="breed">Gives the model of one child of a generation.</param>
    public static Evolution<T> Create<T>(int size, Rand<T> first, Func<Population<T>, Rand<T>> breed) =>
        Core.Evolution.create(size, first, Functions.Of(breed));

    /// <summary>A genetic algorithm: each child is a mutation of a crossover of the winners of two tournaments of a given size.</summary>
    public static Evolution<T> Genetic<T>(
        int size, Rand<T> first, Func<T, T, Rand<T>> crossover, Func<T, Rand<T>> mutation, int tournament = 2) =>
        Core.Evolution.genetic(size, first, tournament, Functions.Of(crossover), Functions.Of(mutation));

    /// <summary>Lets this many of the best parents compete with the children, from none to all.</summary>
    public static Evolution<T> WithElites<T>(this Evolution<T> evolution, int count) => Core.Evolution.elites(count, evolution);

    /// <summary>Breeds this many children in each generation. With the elites they must be enough to fill the next.</summary>
    public static Evolution<T> WithChildren<T>(this Evolution<T> evolution, int count) =>
        Core.Evolution.children(count, evolution);

    /// <summary>Evolves until the rule holds.</summary>
    public static Rand<Optimum<T>> Optimize<T>(this Evolution<T> evolution, Objective<T> objective, Stop stop) =>
        Core.Evolution.optimize(stop, objective, evolution);
}
