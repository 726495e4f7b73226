namespace MonteCarlo.Fluent;

/// <summary>Makes and runs Markov chains. A step must return a new state and leave the old one unchanged.</summary>
public static class MarkovChain
{
    /// <summary>The chain whose next state is drawn from a model of the present one.</summary>
    public static MarkovChain<T> Create<T>(T start, Func<T, Rand<T>> step) =>
        Core.MarkovChain.create(start, Functions.Of(step));

    /// <summary>The chain whose next state is update(state, e), for independent draws e of the noise.</summary>
    public static MarkovChain<T> FromRecurrence<T, TNoise>(T start, Rand<TNoise> noise, Func<T, TNoise, T> update) =>
        Core.MarkovChain.ofRecurrence(start, noise, Functions.Of(update));

    /// <summary>A finite chain from a state. Each step takes one uniform and constant expected time.</summary>
    public static MarkovChain<int> StartingAt(this FiniteChain chain, int start) =>
        Core.MarkovChain.ofFinite(start, chain);

    /// <summary>A finite chain from an initial distribution, which gives the probability of each state.</summary>
    public static MarkovChain<int> StartingFrom(this FiniteChain chain, IEnumerable<double> initial) =>
        Core.MarkovChain.ofFiniteFrom(initial, chain);

    /// <summary>The same chain, but each run draws its state at step 0 from a model.</summary>
    public static MarkovChain<T> WithRandomStart<T>(this MarkovChain<T> chain, Rand<T> start) =>
        Core.MarkovChain.randomStart(start, chain);

    /// <summary>The walk on the integers that goes up by 1 with probability up, and otherwise down by 1.</summary>
    public static MarkovChain<long> WalkOnLine(int start, double up) => Core.MarkovChain.walkOnLine(start, up);

    /// <summary>The walk from 0 on a cube of 1 to 64 dimensions. Each step flips one of that many low bits.</summary>
    public static MarkovChain<ulong> WalkOnHypercube(int dimension) => Core.MarkovChain.walkOnHypercube(dimension);

    /// <summary>The start and the state after each step: steps + 1 values.</summary>
    public static Rand<T[]> Path<T>(this MarkovChain<T> chain, int steps) => Core.MarkovChain.path(steps, chain);

    /// <summary>Folds over the state after each step, and not the start, in constant memory.</summary>
    public static Rand<TTotal> Fold<T, TTotal>(
        this MarkovChain<T> chain, long steps, TTotal initial, Func<TTotal, T, TTotal> folder) =>
        Core.MarkovChain.fold(steps, Functions.Of(folder), initial, chain);

    /// <summary>The state after so many steps, in constant memory.</summary>
    public static Rand<T> Last<T>(this MarkovChain<T> chain, long steps) => Core.MarkovChain.last(steps, chain);

    /// <summary>The first step, from 0, at which a condition holds; infinite if it has not by maxSteps.</summary>
    public static Rand<double> FirstPassage<T>(this MarkovChain<T> chain, long maxSteps, Func<T, bool> reached) =>
        Core.MarkovChain.firstPassage(maxSteps, Functions.Of(reached), chain);
}
