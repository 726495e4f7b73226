namespace MonteCarlo.Fluent;

/// <summary>Makes and runs Markov chains. A step must return a new state and leave the old one unchanged.</summary>
public static class MarkovChain
{
    /// <summary>A Markov chain on any type of state, defined by a model of the next state.</summary>
    /// <param name="start">The state at step 0.</param>
    /// <param name="step">Gives a model of the next state. It must not change the present state in place.</param>
    /// <exception cref="ArgumentNullException">The step is null.</exception>
    /// <example>
    /// <code language="csharp">
    /// var chain = MarkovChain.Create(0.0, x => Dist.Normal(0.9 * x, 1));
    /// Console.WriteLine(string.Join(", ", chain.Path(steps: 5).Eval(Rng.FromSeed(1))));
    /// </code>
    /// </example>
    public static MarkovChain<T> Create<T>(T start, Func<T, Rand<T>> step) =>
        Core.MarkovChain.create(start, Functions.Of(step));

    /// <summary>The chain whose next state is update(state, e), for independent draws e of the noise.</summary>
    public static MarkovChain<T> FromRecurrence<T, TNoise>(T start, Rand<TNoise> noise, Func<T, TNoise, T> update) =>
        Core.MarkovChain.ofRecurrence(start, noise, Functions.Of(update));

    /// <summary>
    /// Simulates a finite chain from a given state. Each step uses one uniform variate and constant expected time.
    /// </summary>
    public static MarkovChain<int> StartingAt(this FiniteChain chain, int start) =>
        Core.MarkovChain.ofFinite(start, chain);

    /// <summary>
    /// Simulates a finite chain from an initial distribution, which gives the probability of each state.
    /// </summary>
    public static MarkovChain<int> StartingFrom(this FiniteChain chain, IEnumerable<double> initial) =>
        Core.MarkovChain.ofFiniteFrom(initial, chain);

    /// <summary>Gives a chain a random start: each run draws its state at step 0 from a model.</summary>
    public static MarkovChain<T> WithRandomStart<T>(this MarkovChain<T> chain, Rand<T> start) =>
        Core.MarkovChain.randomStart(start, chain);

    /// <summary>The walk on the integers that goes up by 1 with probability up, and otherwise down by 1.</summary>
    public static MarkovChain<long> WalkOnLine(int start, double up) => Core.MarkovChain.walkOnLine(start, up);

    /// <summary>
    /// The random walk on the corners of a hypercube of 1 to 64 dimensions. The state starts at 0, and each step flips
    /// one of its lowest <c>dimension</c> bits.
    /// </summary>
    public static MarkovChain<ulong> WalkOnHypercube(int dimension) => Core.MarkovChain.walkOnHypercube(dimension);

    /// <summary>
    /// A model of the chain's path: the initial state and the state after each step, which is steps + 1 values.
    /// </summary>
    public static Rand<T[]> Path<T>(this MarkovChain<T> chain, int steps) => Core.MarkovChain.path(steps, chain);

    /// <summary>
    /// A model of a fold over the state after each step, in constant memory. The initial state is not included.
    /// </summary>
    public static Rand<TTotal> Fold<T, TTotal>(
        this MarkovChain<T> chain, long steps, TTotal initial, Func<TTotal, T, TTotal> folder) =>
        Core.MarkovChain.fold(steps, Functions.Of(folder), initial, chain);

    /// <summary>A model of the state after this many steps, in constant memory.</summary>
    public static Rand<T> Last<T>(this MarkovChain<T> chain, long steps) => Core.MarkovChain.last(steps, chain);

    /// <summary>
    /// A model of the first step at which a condition holds, counting the initial state as step 0. It is infinity if
    /// the condition has not held by <c>maxSteps</c>.
    /// </summary>
    public static Rand<double> FirstPassage<T>(this MarkovChain<T> chain, long maxSteps, Func<T, bool> reached) =>
        Core.MarkovChain.firstPassage(maxSteps, Functions.Of(reached), chain);
}
