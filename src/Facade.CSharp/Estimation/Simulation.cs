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

    /// <summary>Estimates the mean of a model, in constant memory.</summary>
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

    /// <summary>Estimates the probability of an event, with an interval that is right for few hits or none.</summary>
    /// <remarks>With variance reduction it is the mean of the event's indicator, and the interval is Student's.</remarks>
    public static MeanSimulation<Estimate> Of(Rand<bool> model)
    {
        var indicator = model.Select(static hit => hit ? 1.0 : 0.0);
        return new(
            budget => Core.Estimate.probability(budget, model),
            (budget, method) => Core.Estimate.mean(budget, method(indicator)));
    }

    /// <summary>Estimates the means of a vector of 1 to 1,000 components, and their covariance.</summary>
    public static MeanSimulation<VectorEstimate> Of(Rand<double[]> model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(
            budget => Core.Estimate.means(budget, model),
            (budget, method) => Core.Estimate.means(budget, model.Componentwise(method)));
    }

    /// <summary>Estimates the mean of the first value over the mean of the second.</summary>
    public static MeanSimulation<Estimate> OfRatio(Rand<(double Numerator, double Denominator)> model)
    {
        var vector = model.Select(static pair => new[] { pair.Numerator, pair.Denominator });
        return new(
            budget => Core.Estimate.ratio(budget, model.Select(static pair => pair.ToTuple())),
            (budget, method) => Core.Estimate.ratio(
                budget, vector.Componentwise(method).Select(static both => Tuple.Create(both[0], both[1]))));
    }

    /// <summary>Estimates the <paramref name="p"/> quantile of a model. It stores every value.</summary>
    public static Simulation<Estimate> OfQuantile(Rand<double> model, double p) =>
        Using((budget, values) => Core.Estimate.quantile(p, budget, values), model);

    /// <summary>Estimates the <paramref name="p"/> quantile of a count.</summary>
    public static Simulation<Estimate> OfQuantile(Rand<int> model, double p) =>
        OfQuantile(model.Select(static count => (double)count), p);

    /// <summary>Estimates several quantiles from one run, in the order asked. A target applies to them all.</summary>
    public static Simulation<Estimate[]> OfQuantiles(Rand<double> model, params IEnumerable<double> ps)
    {
        ArgumentNullException.ThrowIfNull(ps);
        double[] copy = [.. ps];
        return Using((budget, values) => Core.Estimate.quantiles(copy, budget, values), model);
    }

    /// <summary>Estimates the mean of the highest share 1 - <paramref name="p"/> of a model's values. It stores every value.</summary>
    public static Simulation<Estimate> OfExpectedShortfall(Rand<double> model, double p) =>
        Using((budget, values) => Core.Estimate.expectedShortfall(p, budget, values), model);

    /// <summary>Estimates the mean of the highest share 1 - <paramref name="p"/> of a count's values.</summary>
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

    /// <summary>The estimator as a model, to nest in another. It keeps the budget and none of the other settings.</summary>
    public Rand<TResult> ToRand() => estimator(Settings.Budget);

    /// <summary>Runs it. The result depends on the seed and the budget, and never on the threads.</summary>
    /// <exception cref="ReplicationException">The model threw, or gave NaN.</exception>
    public TResult Run(CancellationToken cancellationToken = default) =>
        Core.Rand.evalWith(Settings.ToExecution(cancellationToken), Settings.Start(), ToRand());

    /// <summary>Gives what <see cref="Run"/> does, working on threads of its own.</summary>
    public Task<TResult> RunAsync(CancellationToken cancellationToken = default) =>
        RandEvaluation.Start(ToRand(), Settings.Start(), Settings.ToExecution(cancellationToken));

    /// <summary>
    /// Runs shard <paramref name="index"/> of <paramref name="count"/>, counted from 0, into the file that
    /// <c>WithCheckpoint</c> names. The budget is the whole run's count of samples. A shard that was stopped goes on.
    /// </summary>
    public void RunShard(int index, int count, CancellationToken cancellationToken = default) =>
        Core.Shard.run(index, count, Settings.ToExecution(cancellationToken), Settings.Seeded(), ToRand());

    /// <summary>Gives what <see cref="Run"/> would, from the files of all its shards in any order.</summary>
    /// <exception cref="CheckpointException">A shard is missing, repeated, unfinished or of another run.</exception>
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
