namespace MonteCarlo.Fluent;

/// <summary>Makes models. The loops here take constant stack, however long they are.</summary>
public static class Rand
{
    /// <summary>A uniform strictly between 0 and 1.</summary>
    public static Rand<double> Uniform => Core.Rand.uniform;

    /// <summary>
    /// 64 random bits straight from the engine. A mirror or other structured source does not change them.
    /// </summary>
    public static Rand<ulong> Bits => Core.Rand.bits;

    /// <summary>One step of the engine, as its raw integer: the number that published test vectors list.</summary>
    public static Rand<ulong> Output => Core.Rand.output;

    /// <summary>An integer from 0 to <paramref name="bound"/> - 1, each equally likely.</summary>
    public static Rand<int> IntBelow(int bound) => Core.Rand.intBelow(bound);

    /// <summary>True with probability <paramref name="p"/>.</summary>
    public static Rand<bool> Chance(double p) => Core.Rand.chance(p);

    /// <summary>Always the same value. It draws nothing.</summary>
    public static Rand<T> Constant<T>(T value) => Core.Rand.constant(value);

    /// <summary>
    /// A model in direct style, for hot loops: <c>Rand.Create((ref Rng rng) => rng.NextUniform() +
    /// rng.Draw(distribution))</c>.
    /// </summary>
    public static Rand<T> Create<T>(Sampler<T> sampler) => Core.Rand.create(sampler);

    /// <summary>A model from a pure function of the state.</summary>
    public static Rand<T> FromStateFunction<T>(Func<Rng, (T Value, Rng Next)> transition)
    {
        ArgumentNullException.ThrowIfNull(transition);
        return Core.Rand.ofStateFunction(Functions.Of((Rng rng) => transition(rng).ToTuple()));
    }

    /// <summary>
    /// A model from code that draws from a <see cref="Random"/>, which is good for that one call only.
    /// </summary>
    public static Rand<T> FromRandomFunction<T>(Func<Random, T> draw) => Core.Rand.ofRandomFunction(Functions.Of(draw));

    /// <summary>Draws from each model in turn.</summary>
    public static Rand<T[]> Sequence<T>(params IEnumerable<Rand<T>> models) => Core.Rand.sequence<Rand<T>, T>(models);

    /// <summary>Draws from the model of each item in turn.</summary>
    public static Rand<TResult[]> Traverse<T, TResult>(IEnumerable<T> items, Func<T, Rand<TResult>> modelOf) =>
        Core.Rand.traverse<T, Rand<TResult>, TResult>(Functions.Of(modelOf), items);

    /// <summary>The state after <paramref name="count"/> random steps.</summary>
    public static Rand<TState> Iterate<TState>(TState start, int count, Func<TState, Rand<TState>> step) =>
        Core.Rand.iterate(count, Functions.Of(step), start);

    /// <summary>
    /// Takes random steps until the state is finished, which <paramref name="start"/> may already be.
    /// </summary>
    /// <remarks>
    /// A run that is not finished after <paramref name="maxSteps"/> throws <see cref="InvalidOperationException"/>.
    /// </remarks>
    public static Rand<TState> IterateUntil<TState>(
        TState start, Func<TState, bool> finished, Func<TState, Rand<TState>> step, int maxSteps = 1_000_000) =>
        Core.Rand.iterateUntil(maxSteps, Functions.Of(finished), Functions.Of(step), start);
}
