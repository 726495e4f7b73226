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

    /// <summary>
    /// A model conditioned on a predicate, by rejection. It is <c>RetryUntil</c> with at most a million attempts.
    /// </summary>
    public static Rand<T> Where<T>(this Rand<T> model, Func<T, bool> accept) => model.RetryUntil(accept);

    /// <summary>
    /// A model conditioned on a predicate, by rejection: it draws until a value is accepted. A run throws
    /// <c>InvalidOperationException</c> if none is accepted in <c>maxAttempts</c> attempts.
    /// </summary>
    /// <param name="model">The model to draw from.</param>
    /// <param name="accept">Whether a value is accepted.</param>
    /// <param name="maxAttempts">The greatest number of draws in one run, at least 1.</param>
    /// <exception cref="ArgumentException"><c>maxAttempts</c> is less than 1.</exception>
    public static Rand<T> RetryUntil<T>(this Rand<T> model, Func<T, bool> accept, int maxAttempts = 1_000_000) =>
        Core.Rand.retryUntil(maxAttempts, Functions.Of(accept), model);

    /// <summary>Draws from two models in turn and pairs their values.</summary>
    public static Rand<(T1 First, T2 Second)> Zip<T1, T2>(this Rand<T1> first, Rand<T2> second) =>
        first.Zip(second, ValueTuple.Create);

    /// <summary>Draws from two models in turn and combines their values.</summary>
    public static Rand<TResult> Zip<T1, T2, TResult>(
        this Rand<T1> first, Rand<T2> second, Func<T1, T2, TResult> resultSelector) =>
        Core.Rand.map2(Functions.Of(resultSelector), first, second);

    /// <summary>
    /// A model of an array of independent draws. It uses vectorised sampling where the model has it, so the values need
    /// not equal those of repeated single draws.
    /// </summary>
    /// <param name="model">The model to draw from.</param>
    /// <param name="count">The number of draws, 0 or more.</param>
    /// <exception cref="ArgumentException">The count is negative or too large for an array.</exception>
    /// <example>
    /// <code language="csharp">
    /// int[] rolls = Dist.UniformInteger(1, 6).Array(5).Eval(Rng.FromSeed(1));
    /// Console.WriteLine(string.Join(" ", rolls));
    /// </code>
    /// </example>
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
