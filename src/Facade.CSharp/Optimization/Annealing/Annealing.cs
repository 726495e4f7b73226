namespace MonteCarlo.Fluent;

/// <summary>Simulated annealing: a random walk that accepts ever fewer moves for the worse. The answer is the best state seen.</summary>
public static class Annealing
{
    /// <summary>Looks for the least value of a function, by steps to a random neighbour.</summary>
    public static Rand<Optimum<T>> Minimize<T>(Func<T, double> valueAt, T start, Func<T, Rand<T>> step, Cooling cooling) =>
        Core.Annealing.minimize(cooling, Functions.Of(step), Functions.Of(valueAt), start);

    /// <summary>Looks for the greatest value of a function, by steps to a random neighbour.</summary>
    public static Rand<Optimum<T>> Maximize<T>(Func<T, double> valueAt, T start, Func<T, Rand<T>> step, Cooling cooling) =>
        Core.Annealing.maximize(cooling, Functions.Of(step), Functions.Of(valueAt), start);

    /// <summary>Anneals any objective with any move.</summary>
    public static Rand<Optimum<T>> Optimize<T>(Objective<T> objective, T start, Move<T> move, Cooling cooling) =>
        Core.Annealing.optimize(cooling, move, objective, start);

    /// <summary>
    /// A short closed tour, as an order of the cities from 0, given the distance from each row's city to each column's.
    /// It makes 2-opt moves from a random tour, and judges each in constant time if the distances are symmetric.
    /// </summary>
    public static Rand<Optimum<int[]>> ShortestTour(MatrixLike distances, Cooling cooling) =>
        Core.Annealing.shortestTourOf(cooling, distances);
}
