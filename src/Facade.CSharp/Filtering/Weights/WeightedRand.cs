namespace MonteCarlo.Fluent;

/// <summary>
/// Scoring and observing inside a query. From its first weighted clause on, a query is a <see cref="WeightedRand{T}"/>,
/// and a run of it stops as soon as its weight is 0. For a posterior mean, use <c>Simulation.OfSelfNormalized</c>.
/// </summary>
public static class WeightedRand
{
    /// <summary>Adds to the log weight, and gives what it added.</summary>
    public static WeightedRand<double> Score(double logFactor) => Core.WeightedRand.score(logFactor).Select(_ => logFactor);

    /// <summary>
    /// Conditions on an observation, by multiplying the weight by the distribution's density at that value, which it
    /// also returns.
    /// </summary>
    public static WeightedRand<T> Observe<T>(this Dist<T> law, T value) =>
        Core.WeightedRand.observe(law, value).Select(_ => value);

    /// <summary>Runs the model of each item in turn, for its weight alone, and gives the items.</summary>
    public static WeightedRand<IEnumerable<T>> ForEach<T, TIgnored>(IEnumerable<T> items, Func<T, WeightedRand<TIgnored>> modelOf) =>
        Core.WeightedRand.forEach(Functions.Of(modelOf), items).Select(_ => items);

    /// <summary>A model's draws, with a weight of 1.</summary>
    public static WeightedRand<T> FromRand<T>(Rand<T> model) => Core.WeightedRand.ofRand(model);

    /// <summary>
    /// Draws that bring their own weights, such as those of <c>Importance.Weigh(prior, proposal)</c>.
    /// </summary>
    public static WeightedRand<T> FromDraws<T>(Rand<Weighted<T>> draws) => Core.WeightedRand.ofDraws(draws);

    /// <summary>Applies a function to the model's value.</summary>
    public static WeightedRand<TResult> Select<T, TResult>(this WeightedRand<T> model, Func<T, TResult> selector) =>
        Core.WeightedRand.map(Functions.Of(selector), model);

    /// <summary>
    /// Gives a run a weight of 0 unless its value passes a test. Unlike a plain model, it does not draw again.
    /// </summary>
    public static WeightedRand<T> Where<T>(this WeightedRand<T> model, Func<T, bool> holds)
    {
        ArgumentNullException.ThrowIfNull(holds);
        return model.SelectMany(value => Core.WeightedRand.condition(holds(value)), static (value, _) => value);
    }

    /// <summary>Runs the model, then the weighted model that its value selects, and combines the two values.</summary>
    public static WeightedRand<TResult> SelectMany<T, TNext, TResult>(
        this WeightedRand<T> model, Func<T, WeightedRand<TNext>> selector, Func<T, TNext, TResult> resultSelector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        ArgumentNullException.ThrowIfNull(resultSelector);
        return Core.WeightedRand.bind(Functions.Of((T first) => selector(first).Select(next => resultSelector(first, next))), model);
    }

    /// <summary>
    /// Runs the model, then draws from the plain model that its value selects, and combines the two values.
    /// </summary>
    public static WeightedRand<TResult> SelectMany<T, TNext, TResult>(
        this WeightedRand<T> model, Func<T, Rand<TNext>> selector, Func<T, TNext, TResult> resultSelector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return model.SelectMany(first => FromRand(selector(first)), resultSelector);
    }

    /// <summary>
    /// Draws from a plain model, then runs the weighted model that its value selects, and combines the two values.
    /// </summary>
    public static WeightedRand<TResult> SelectMany<T, TNext, TResult>(
        this Rand<T> model, Func<T, WeightedRand<TNext>> selector, Func<T, TNext, TResult> resultSelector) =>
        FromRand(model).SelectMany(selector, resultSelector);
}
