namespace MonteCarlo.Fluent;

/// <summary>Small random changes to an array, for annealing and for genetic algorithms. Each gives a new array.</summary>
public static class Mutation
{
    /// <summary>Exchanges two items.</summary>
    public static Rand<T[]> Swap<T>(T[] items) => Core.Mutation.swap(items);

    /// <summary>Reverses a stretch of two or more items, which in a tour replaces two edges.</summary>
    public static Rand<T[]> TwoOpt<T>(T[] items) => Core.Mutation.twoOpt(items);

    /// <summary>Replaces each item, with a probability, by a draw that may depend on it.</summary>
    public static Func<T[], Rand<T[]>> Each<T>(double rate, Func<T, Rand<T>> change) =>
        Core.Mutation.each(rate, Functions.Of(change)).Invoke;

    /// <summary>Flips each bit with a probability. One over the length is the usual choice.</summary>
    public static Func<bool[], Rand<bool[]>> Flip(double rate) => Core.Mutation.flip(rate).Invoke;
}
