namespace MonteCarlo.Fluent;

/// <summary>Combines models, in LINQ query syntax or by method calls.</summary>
public static class RandQuery
{
    /// <summary>Applies a function to the model's value.</summary>
    public static Rand<TResult> Select<T, TResult>(this Rand<T> model, Func<T, TResult> selector)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(selector);
        return model is Formula<T> ? Core.Rand.map(Functions.Of(selector), model) : new Selected<T, TResult>(model, selector);
    }

    /// <summary>Draws from the model, then from the model that its value selects.</summary>
    public static Rand<TResult> SelectMany<T, TResult>(this Rand<T> model, Func<T, Rand<TResult>> selector) =>
        model.SelectMany(selector, static (_, second) => second);

    /// <summary>Draws from the model, then from the model that its value selects, and combines the two values.</summary>
    public static Rand<TResult> SelectMany<T, TNext, TResult>(
        this Rand<T> model, Func<T, Rand<TNext>> selector, Func<T, TNext, TResult> resultSelector)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(selector);
        ArgumentNullException.ThrowIfNull(resultSelector);
        return new Bound<T, TNext, TResult>(model, selector, resultSelector);
    }

    /// <summary>The model conditioned on a test: <see cref="RetryUntil"/> with its default cap.</summary>
    public static Rand<T> Where<T>(this Rand<T> model, Func<T, bool> accept) => model.RetryUntil(accept);

    /// <summary>Draws until a value is accepted: the model conditioned on the test.</summary>
    /// <remarks>A run with no success in <paramref name="maxAttempts"/> throws <see cref="InvalidOperationException"/>.</remarks>
    public static Rand<T> RetryUntil<T>(this Rand<T> model, Func<T, bool> accept, int maxAttempts = 1_000_000) =>
        Core.Rand.retryUntil(maxAttempts, Functions.Of(accept), model);

    /// <summary>Draws from two models in turn and pairs their values.</summary>
    public static Rand<(T1 First, T2 Second)> Zip<T1, T2>(this Rand<T1> first, Rand<T2> second) =>
        first.Zip(second, ValueTuple.Create);

    /// <summary>Draws from two models in turn and combines their values.</summary>
    public static Rand<TResult> Zip<T1, T2, TResult>(
        this Rand<T1> first, Rand<T2> second, Func<T1, T2, TResult> resultSelector) =>
        Core.Rand.map2(Functions.Of(resultSelector), first, second);

    /// <summary>An array of independent draws, by the model's vector kernel where it has one.</summary>
    public static Rand<T[]> Array<T>(this Rand<T> model, int count) => Core.Rand.array(count, model);

    /// <summary>
    /// Folds over independent draws without storing them. Every run begins from the same <paramref name="initial"/>, so
    /// the folder must return a new state and not change the old one.
    /// </summary>
    public static Rand<TState> Fold<T, TState>(
        this Rand<T> model, int count, TState initial, Func<TState, T, TState> folder) =>
        Core.Rand.fold(count, Functions.Of(folder), initial, model);

    /// <summary>An endless lazy sequence of independent draws. Every enumeration gives the same values.</summary>
    public static Rand<IEnumerable<T>> Infinite<T>(this Rand<T> model) => Core.Rand.infinite(model);

    // A query's clauses call the caller's delegates directly: going through the core's functions would double the calls.
    private sealed class Selected<T, TResult>(Rand<T> model, Func<T, TResult> selector) : Rand<TResult>
    {
        public override TResult Sample(ref Rng rng)
        {
            StackGuard.Check(ref rng);
            return selector(model.Sample(ref rng));
        }
    }

    private sealed class Bound<T, TNext, TResult>(
        Rand<T> model, Func<T, Rand<TNext>> selector, Func<T, TNext, TResult> resultSelector) : Rand<TResult>
    {
        public override TResult Sample(ref Rng rng)
        {
            StackGuard.Check(ref rng);
            var first = model.Sample(ref rng);
            return resultSelector(first, selector(first).Sample(ref rng));
        }
    }
}
