namespace MonteCarlo.Fluent;

/// <summary>Small random changes to an array, for annealing and for genetic algorithms. Each gives a new array.</summary>
public static class Mutation
{
    /// <summary>Exchanges two randomly chosen items of an array.</summary>
    public static Rand<T[]> Swap<T>(T[] items) => Core.Mutation.swap(items);

    /// <summary>Reverses a random segment of two or more items. In a tour this 2-opt move replaces two edges.</summary>
    public static Rand<T[]> TwoOpt<T>(T[] items) => Core.Mutation.twoOpt(items);

    /// <summary>
    /// A mutation that replaces each item, with probability <c>rate</c>, by a draw from <c>change</c> at that item.
    /// </summary>
    public static Func<T[], Rand<T[]>> Each<T>(double rate, Func<T, Rand<T>> change) =>
        Core.Mutation.each(rate, Functions.Of(change)).Invoke;

    /// <summary>
    /// A mutation that flips each bit with probability <c>rate</c>. The usual rate is 1 divided by the number of bits.
    /// </summary>
    public static Func<bool[], Rand<bool[]>> Flip(double rate) => Core.Mutation.flip(rate).Invoke;
}
