namespace MonteCarlo.Fluent;

/// <summary>Runs a model once.</summary>
public static class RandEvaluation
{
    /// <summary>
    /// Runs a model, and returns its value and the next generator state. Pass that state to the next run to get fresh
    /// draws.
    /// </summary>
    /// <param name="model">The model to run.</param>
    /// <param name="rng">The generator state to start from.</param>
    /// <exception cref="ArgumentException">
    /// The state is the default value of <c>Rng</c>, which was not made from a seed.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// var (first, next) = Rand.Uniform.Run(Rng.FromSeed(1));
    /// Console.WriteLine($"{first} then {Rand.Uniform.Eval(next)}");
    /// </code>
    /// </example>
    public static (T Value, Rng Next) Run<T>(this Rand<T> model, Rng rng) => Core.Rand.run(rng, model).ToValueTuple();

    /// <summary>
    /// Runs a model and returns its value. The same state always gives the same value, whatever the optional arguments.
    /// </summary>
    /// <param name="model">What to run.</param>
    /// <param name="rng">The state to start from.</param>
    /// <param name="threads">The most threads that estimators in the model use; every core by default.</param>
    /// <param name="progress">Receives reports in order, about twenty a second, from any of the run's threads.</param>
    /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    public static T Eval<T>(
        this Rand<T> model,
        Rng rng,
        int? threads = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        threads is null && progress is null && !cancellationToken.CanBeCanceled
            ? Core.Rand.eval(rng, model)
            : Core.Rand.evalWith(Settings(threads, progress, cancellationToken), rng, model);

    /// <summary>
    /// Runs a model on a thread of its own, and returns a task with the value that <c>Eval</c> would give.
    /// </summary>
    public static Task<T> EvalAsync<T>(
        this Rand<T> model,
        Rng rng,
        int? threads = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Start(model, rng, Settings(threads, progress, cancellationToken));
    }

    /// <summary>Fills a span with the draws that <see cref="RandQuery.Array"/> gives, and returns the state after them.</summary>
    public static Rng Fill<T>(this Rand<T> model, Rng rng, Span<T> values) => Core.Rand.fill(rng, values, model);

    /// <summary>Draws one value from a model, with a seed taken from a <c>Random</c>, which is advanced.</summary>
    public static T Draw<T>(this Random random, Rand<T> model) => Core.Rand.eval(Core.Rng.ofRandom(random), model);

    internal static Task<T> Start<T>(Rand<T> model, Rng rng, Execution execution) =>
        Task.Factory.StartNew(
            () => Core.Rand.evalWith(execution, rng, model),
            execution.Cancellation,
            TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
            TaskScheduler.Default);

    internal static Execution Settings(
        int? threads, IProgress<RunProgress>? progress, CancellationToken token, Execution? plan = null)
    {
        var execution = Core.Execution.cancellation(token, plan ?? Core.Execution.defaults);
        try
        {
            execution = threads is { } count ? Core.Execution.threads(count, execution) : execution;
        }
        catch (ArgumentException cause)
        {
            throw new ArgumentException($"threads must be between 1 and 4096, but is {threads}.", nameof(threads), cause);
        }

        return progress is null ? execution : Core.Execution.reportTo(progress, execution);
    }
}
