namespace MonteCarlo.Fluent;

/// <summary>Makes models. The loops here take constant stack, however long they are.</summary>
public static class Rand
{
    /// <summary>A uniform random number strictly between 0 and 1.</summary>
    public static Rand<double> Uniform => Core.Rand.uniform;

    /// <summary>
    /// 64 random bits taken directly from the engine. Antithetic, stratified and quasi-random sampling do not change
    /// them.
    /// </summary>
    public static Rand<ulong> Bits => Core.Rand.bits;

    /// <summary>The raw integer from one step of the engine, as listed in published test vectors.</summary>
    public static Rand<ulong> Output => Core.Rand.output;

    /// <summary>An integer from 0 to <paramref name="bound"/> - 1, each equally likely.</summary>
    public static Rand<int> IntBelow(int bound) => Core.Rand.intBelow(bound);

    /// <summary>A model that is true with probability p.</summary>
    /// <param name="p">The probability, from 0 to 1.</param>
    /// <exception cref="ArgumentException">The probability is NaN or outside its range.</exception>
    public static Rand<bool> Chance(double p) => Core.Rand.chance(p);

    /// <summary>A model that always gives the same value, and uses no random numbers.</summary>
    public static Rand<T> Constant<T>(T value) => Core.Rand.constant(value);

    /// <summary>
    /// A model in direct style, for hot loops: <c>Rand.Create((ref Rng rng) => rng.NextUniform() +
    /// rng.Draw(distribution))</c>.
    /// </summary>
    public static Rand<T> Create<T>(Sampler<T> sampler) => Core.Rand.create(sampler);

    /// <summary>
    /// A model made from a pure function that takes a generator state, and returns a value and the next state.
    /// </summary>
    public static Rand<T> FromStateFunction<T>(Func<Rng, (T Value, Rng Next)> transition)
    {
        ArgumentNullException.ThrowIfNull(transition);
        return Core.Rand.ofStateFunction(Functions.Of((Rng rng) => transition(rng).ToTuple()));
    }

    /// <summary>
    /// A model made from code that draws from a <c>System.Random</c>. The generator is valid only during that call, so
    /// do not keep it.
    /// </summary>
    public static Rand<T> FromRandomFunction<T>(Func<Random, T> draw) => Core.Rand.ofRandomFunction(Functions.Of(draw));

    /// <summary>A model of an array with one draw from each of the models, in order.</summary>
    public static Rand<T[]> Sequence<T>(params IEnumerable<Rand<T>> models) => Core.Rand.sequence<Rand<T>, T>(models);

    /// <summary>Makes a model from each item, and gives an array with one draw from each, in order.</summary>
    public static Rand<TResult[]> Traverse<T, TResult>(IEnumerable<T> items, Func<T, Rand<TResult>> modelOf) =>
        Core.Rand.traverse<T, Rand<TResult>, TResult>(Functions.Of(modelOf), items);

    /// <summary>A model of the state after a fixed number of random steps. It uses constant stack space.</summary>
    /// <param name="start">The initial state.</param>
    /// <param name="count">The number of steps, 0 or more.</param>
    /// <param name="step">Gives the model of the next state from the current one.</param>
    /// <exception cref="ArgumentException">The count is negative.</exception>
    public static Rand<TState> Iterate<TState>(TState start, int count, Func<TState, Rand<TState>> step) =>
        Core.Rand.iterate(count, Functions.Of(step), start);

    /// <summary>
    /// A model that takes random steps until <c>finished</c> is true, and gives that state, which may be <c>start</c>
    /// itself. A run throws <c>InvalidOperationException</c> if it has not finished after <c>maxSteps</c> steps.
    /// </summary>
    /// <param name="start">The initial state.</param>
    /// <param name="finished">Whether to stop at a state.</param>
    /// <param name="step">Gives the model of the next state from the current one.</param>
    /// <param name="maxSteps">The greatest number of steps in one run, at least 1.</param>
    /// <exception cref="ArgumentException"><c>maxSteps</c> is less than 1.</exception>
    public static Rand<TState> IterateUntil<TState>(
        TState start, Func<TState, bool> finished, Func<TState, Rand<TState>> step, int maxSteps = 1_000_000) =>
        Core.Rand.iterateUntil(maxSteps, Functions.Of(finished), Functions.Of(step), start);
}
