namespace MonteCarlo.Fluent;

/// <summary>
/// An immutable description of a run: what to estimate, how well, and from which seed. Start with <c>Simulation.Of</c>.
/// Unless told otherwise it makes 100,000 evaluations on every core, from a new seed each time it is run.
/// </summary>
public abstract partial class Simulation
{
    private protected Simulation()
    {
    }

    internal RunSettings Settings { get; private protected set; } = new(Budget.Default);

    /// <summary>Estimates the mean of a model, with Student's t interval, in constant memory.</summary>
    /// <param name="model">The model whose mean is wanted.</param>
    /// <example>
    /// <code language="csharp">
    /// Estimate mean = Simulation.Of(Dist.LogNormal(0, 0.5)).UntilRelativeError(0.01).WithSeed(1).Run();
    /// Console.WriteLine($"{mean.Value} with standard error {mean.StandardError}");
    /// </code>
    /// </example>
    public static MeanSimulation<Estimate> Of(Rand<double> model) => Of(Rand.Constant(Checked(model)));

    /// <summary>Runs a pilot, such as that of <see cref="VarianceReduction.FitControl"/>, and estimates the mean of the model that it gives.</summary>
    public static MeanSimulation<Estimate> Of(Rand<Rand<double>> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(
            budget => model.SelectMany(tuned => Core.Estimate.mean(budget, tuned)),
            (budget, method) => model.SelectMany(tuned => Core.Estimate.mean(budget, method(tuned))));
    }

    /// <summary>Estimates the mean of a count.</summary>
    public static MeanSimulation<Estimate> Of(Rand<int> model) => Of(model.Select(static count => (double)count));

    /// <summary>Estimates the mean of a 64-bit count.</summary>
    public static MeanSimulation<Estimate> Of(Rand<long> model) => Of(model.Select(static count => (double)count));

    /// <summary>
    /// Estimates the probability of an event. The Clopper-Pearson interval is valid even if the event occurs rarely or
    /// never.
    /// </summary>
    /// <param name="model">A model that is true when the event occurs.</param>
    /// <remarks>
    /// With variance reduction it estimates the mean of the event's indicator, with Student's t interval.
    /// </remarks>
    /// <example>
    /// <code language="csharp">
    /// Rand&lt;bool> exceeds = Dist.Normal(0, 1).Select(z => z > 2);
    /// Console.WriteLine(Simulation.Of(exceeds).WithSamples(10_000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static MeanSimulation<Estimate> Of(Rand<bool> model)
    {
        var indicator = model.Select(static hit => hit ? 1.0 : 0.0);
        return new(
            budget => Core.Estimate.probability(budget, model),
            (budget, method) => Core.Estimate.mean(budget, method(indicator)));
    }

    /// <summary>
    /// Estimates the means of the components of a random vector, and the covariance of those estimates.
    /// </summary>
    /// <param name="model">
    /// A model that returns a new array of the same length each time, with 1 to 1,000 components.
    /// </param>
    public static MeanSimulation<VectorEstimate> Of(Rand<double[]> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(
            budget => Core.Estimate.means(budget, model),
            (budget, method) => Core.Estimate.means(budget, model.Componentwise(method)));
    }

    /// <summary>Estimates the ratio of two means, with a standard error from the delta method.</summary>
    /// <param name="model">A model of the numerator and the denominator.</param>
    public static MeanSimulation<Estimate> OfRatio(Rand<(double Numerator, double Denominator)> model)
    {
        var vector = model.Select(static pair => new[] { pair.Numerator, pair.Denominator });
        return new(
            budget => Core.Estimate.ratio(budget, model.Select(static pair => pair.ToTuple())),
            (budget, method) => Core.Estimate.ratio(
                budget, vector.Componentwise(method).Select(static both => Tuple.Create(both[0], both[1]))));
    }

    /// <summary>
    /// Estimates a quantile, such as the value at risk, with an interval that is valid for any distribution. It stores
    /// every value.
    /// </summary>
    /// <param name="model">The model, without variance reduction, which would change its quantiles.</param>
    /// <param name="p">The probability of a value at or below the quantile.</param>
    /// <exception cref="ArgumentException">
    /// <c>p</c> is not strictly between 0 and 1, or the model is antithetic, stratified or quasi-random.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// Console.WriteLine(Simulation.OfQuantile(Dist.LogNormal(0, 1), 0.95).WithSamples(10_000).WithSeed(1).Run());
    /// </code>
    /// </example>
    public static Simulation<Estimate> OfQuantile(Rand<double> model, double p) =>
        Using((budget, values) => Core.Estimate.quantile(p, budget, values), model);

    /// <summary>Estimates the <paramref name="p"/> quantile of a count.</summary>
    public static Simulation<Estimate> OfQuantile(Rand<int> model, double p) =>
        OfQuantile(model.Select(static count => (double)count), p);

    /// <summary>
    /// Estimates several quantiles from one run, in the order given. A target error applies to each of them.
    /// </summary>
    public static Simulation<Estimate[]> OfQuantiles(Rand<double> model, params IEnumerable<double> ps)
    {
        ArgumentNullException.ThrowIfNull(ps);
        double[] copy = [.. ps];
        return Using((budget, values) => Core.Estimate.quantiles(copy, budget, values), model);
    }

    /// <summary>
    /// Estimates the expected shortfall, also called the conditional or tail value at risk: the mean of the highest
    /// fraction 1 - p of a model's values. It stores every value.
    /// </summary>
    /// <param name="model">The model, without variance reduction. For the lower tail, negate it.</param>
    /// <param name="p">The probability below the tail, such as 0.99.</param>
    /// <exception cref="ArgumentException">
    /// <c>p</c> is not strictly between 0 and 1, or the model is antithetic, stratified or quasi-random.
    /// </exception>
    public static Simulation<Estimate> OfExpectedShortfall(Rand<double> model, double p) =>
        Using((budget, values) => Core.Estimate.expectedShortfall(p, budget, values), model);

    /// <summary>
    /// Estimates the expected shortfall of a count: the mean of the highest fraction 1 - p of its values.
    /// </summary>
    public static Simulation<Estimate> OfExpectedShortfall(Rand<int> model, double p) =>
        OfExpectedShortfall(model.Select(static count => (double)count), p);

    internal Simulation With(RunSettings settings)
    {
        var copy = (Simulation)MemberwiseClone();
        copy.Settings = settings;
        return copy;
    }

    private static Rand<T> Checked<T>(Rand<T> model) => model ?? throw new ArgumentNullException(nameof(model));

    private static Simulation<TResult> Using<T, TResult>(Func<Budget, Rand<T>, Rand<TResult>> estimator, Rand<T> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var simulation = new Simulation<TResult>(budget => estimator(budget, model));
        // The core checks the arguments, and a mistake should show here and not at Run.
        _ = simulation.ToRand();
        return simulation;
    }
}

/// <summary>A simulation that gives a <typeparamref name="TResult"/>.</summary>
public class Simulation<TResult> : Simulation
{
    private readonly Func<Budget, Rand<TResult>> estimator;

    internal Simulation(Func<Budget, Rand<TResult>> estimator) => this.estimator = estimator;

    /// <summary>
    /// Returns the estimator as a model, which can be nested in another. It keeps the budget, but none of the other
    /// settings.
    /// </summary>
    public Rand<TResult> ToRand() => estimator(Settings.Budget);

    /// <summary>
    /// Runs the simulation. The result depends on the seed and the budget, but not on the number of threads.
    /// </summary>
    /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ReplicationException">
    /// The model threw, or gave a value that the estimator cannot use, such as NaN.
    /// </exception>
    /// <exception cref="CheckpointException">
    /// The checkpoint file belongs to another run, is damaged or cannot be written.
    /// </exception>
    public TResult Run(CancellationToken cancellationToken = default) =>
        Core.Rand.evalWith(Settings.ToExecution(cancellationToken), Settings.Start(), ToRand());

    /// <summary>Runs the simulation on background threads, with the same result as <see cref="Run"/>.</summary>
    public Task<TResult> RunAsync(CancellationToken cancellationToken = default) =>
        RandEvaluation.Start(ToRand(), Settings.Start(), Settings.ToExecution(cancellationToken));

    /// <summary>
    /// Runs one shard of the simulation and saves it to the file named by <c>WithCheckpoint</c>. The budget is the
    /// number of samples of the whole run. A shard that was interrupted resumes from its file.
    /// </summary>
    /// <param name="index">The shard to run, counted from 0.</param>
    /// <param name="count">The number of shards.</param>
    /// <param name="cancellationToken">Stops the run, which then saves its progress.</param>
    /// <exception cref="ArgumentException">
    /// The index is out of range, there is no checkpoint file, or the budget is a target error.
    /// </exception>
    /// <exception cref="InvalidOperationException">The simulation has no seed.</exception>
    public void RunShard(int index, int count, CancellationToken cancellationToken = default) =>
        Core.Shard.run(index, count, Settings.ToExecution(cancellationToken), Settings.Seeded(), ToRand());

    /// <summary>Merges the files of all the shards into the result that <see cref="Run"/> would give.</summary>
    /// <param name="paths">The files, in any order.</param>
    /// <param name="job">The job name that the shards were given.</param>
    /// <param name="cancellationToken">Stops the merge.</param>
    /// <exception cref="CheckpointException">A shard is missing, repeated, unfinished or from another run.</exception>
    public TResult MergeShards(IEnumerable<string> paths, string job, CancellationToken cancellationToken = default) =>
        Core.Shard.merge(paths, job, Settings.ToExecution(cancellationToken), Settings.Seeded(), ToRand());
}

internal sealed record RunSettings(
    Budget Budget, Rng? Rng = null, int? Threads = null, IProgress<RunProgress>? Progress = null)
{
    /// <summary>Holds the checkpoint and the cluster.</summary>
    public Execution Plan { get; init; } = Core.Execution.defaults;

    public bool IsSaved { get; init; }

    public Execution ToExecution(CancellationToken token) => RandEvaluation.Settings(Threads, Progress, token, Plan);

    public Rng Start() => IsSaved ? Seeded() : Rng ?? Core.Rng.ofEntropy();

    public Rng Seeded() => Rng ?? throw new InvalidOperationException(
        "Checkpoints and shards need the same seed at every start. Call WithSeed or WithRng.");
}
