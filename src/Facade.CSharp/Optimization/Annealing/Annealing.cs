namespace MonteCarlo.Fluent;

/// <summary>
/// Simulated annealing: a random search that accepts fewer moves to worse states as its temperature falls. The result
/// is the best state visited. For stopping rules, a step is one temperature, and the spread is that temperature.
/// </summary>
public static class Annealing
{
    /// <summary>Minimises a function by simulated annealing.</summary>
    /// <param name="valueAt">The function to minimise.</param>
    /// <param name="start">The initial state.</param>
    /// <param name="step">
    /// Gives a model of a random neighbour of a state. It must not change the state in place.
    /// </param>
    /// <param name="cooling">The schedule of temperatures.</param>
    /// <exception cref="ArgumentNullException">The cooling schedule or a function is null.</exception>
    /// <example>
    /// <code language="csharp">
    /// var search = Annealing.Minimize(x => x * x + 10 * Math.Sin(x), 5.0, x => Dist.Normal(x, 1), Cooling.Automatic(2000));
    /// Console.WriteLine(search.Eval(Rng.FromSeed(1)).Best);
    /// </code>
    /// </example>
    public static Rand<Optimum<T>> Minimize<T>(Func<T, double> valueAt, T start, Func<T, Rand<T>> step, Cooling cooling) =>
        Core.Annealing.minimize(cooling, Functions.Of(step), Functions.Of(valueAt), start);

    /// <summary>
    /// Maximises a function by simulated annealing. <c>step</c> gives a model of a random neighbour of a state.
    /// </summary>
    public static Rand<Optimum<T>> Maximize<T>(Func<T, double> valueAt, T start, Func<T, Rand<T>> step, Cooling cooling) =>
        Core.Annealing.maximize(cooling, Functions.Of(step), Functions.Of(valueAt), start);

    /// <summary>Optimises an exact or noisy objective by simulated annealing with any kind of move.</summary>
    /// <param name="objective">What to minimise or maximise.</param>
    /// <param name="start">The initial state.</param>
    /// <param name="move">How the next state is proposed.</param>
    /// <param name="cooling">The schedule of temperatures.</param>
    /// <exception cref="ArgumentException">
    /// The objective is noisy and the move is defined by its change or by an adaptive kernel, or the cooling is
    /// automatic and the move has a kernel for each temperature.
    /// </exception>
    public static Rand<Optimum<T>> Optimize<T>(Objective<T> objective, T start, Move<T> move, Cooling cooling) =>
        Core.Annealing.optimize(cooling, move, objective, start);

    /// <summary>
    /// Searches for a short travelling salesman tour by simulated annealing. Entry (i, j) of the matrix is the distance
    /// from city i to city j, and the result is a permutation of the cities, numbered from 0. It makes 2-opt moves from
    /// a random tour, and evaluates each in constant time if the distances are symmetric.
    /// </summary>
    public static Rand<Optimum<int[]>> ShortestTour(MatrixLike distances, Cooling cooling) =>
        Core.Annealing.shortestTourOf(cooling, distances);
}
