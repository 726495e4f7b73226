namespace MonteCarlo.Fluent;

/// <summary>Saves a run's progress to a file. A resumed run gives exactly the result of an uninterrupted one.</summary>
public static class Checkpoints
{
    /// <summary>
    /// Saves progress to a file at intervals, on cancellation or failure, and at the end. If the file exists, the run
    /// resumes from it, with the same budget or a tighter one. The simulation needs a seed.
    /// </summary>
    /// <param name="simulation">The simulation to save.</param>
    /// <param name="path">The checkpoint file, in a folder that exists.</param>
    /// <param name="job">A name for the run, which must match the name in an existing file.</param>
    /// <param name="interval">The time between saves. The default is a minute.</param>
    /// <remarks>
    /// If the file is damaged, has a newer format, or belongs to another job, seed or model, the run throws a
    /// <see cref="CheckpointException"/> and leaves the file unchanged.
    /// </remarks>
    /// <exception cref="ArgumentException">The path or the job name is blank, or the interval is negative.</exception>
    public static T WithCheckpoint<T>(this T simulation, string path, string job, TimeSpan? interval = null)
        where T : Simulation =>
        SimulationSettings.Change(
            simulation, settings => settings with { Plan = Saving(settings.Plan, path, job, interval), IsSaved = true });

    /// <summary>
    /// Evaluates a run that is not a <see cref="Simulation"/>, and saves its progress to a file or resumes from it. Use
    /// it for Markov chains, a cross-entropy or evolutionary optimiser, a multilevel estimate or a bootstrap.
    /// </summary>
    /// <param name="estimator">The run to evaluate.</param>
    /// <param name="rng">The generator, which must be the same at every start.</param>
    /// <param name="path">The checkpoint file, in a folder that exists.</param>
    /// <param name="job">A name for the run, which must match the name in an existing file.</param>
    /// <param name="interval">The time between saves. The default is a minute.</param>
    /// <param name="threads">The maximum number of threads. The default is every core.</param>
    /// <param name="progress">Receives progress reports.</param>
    /// <param name="cancellationToken">Stops the run, which then saves its progress.</param>
    /// <exception cref="CheckpointException">
    /// The file belongs to another run, is damaged or cannot be written.
    /// </exception>
    public static T EvalWithCheckpoint<T>(
        this Rand<T> estimator,
        Rng rng,
        string path,
        string job,
        TimeSpan? interval = null,
        int? threads = null,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Core.Rand.evalWith(
            Saving(RandEvaluation.Settings(threads, progress, cancellationToken), path, job, interval), rng, estimator);

    /// <summary>
    /// Tells the chains and optimisers in a model how to save values of type <c>TState</c> as text under
    /// <see cref="EvalWithCheckpoint"/>. Numbers, strings, and arrays, tuples and records of them need no serializer.
    /// </summary>
    /// <param name="model">The run whose states are saved.</param>
    /// <param name="serialize">
    /// Must give equal text for equal values. It may be called on several threads at once.
    /// </param>
    /// <param name="deserialize">Must restore the value exactly. It may be called on several threads at once.</param>
    public static Rand<T> WithSerializer<T, TState>(
        this Rand<T> model, Func<TState, string> serialize, Func<string, TState> deserialize) =>
        Core.Checkpoint.withSerializer(Functions.Of(serialize), Functions.Of(deserialize), model);

    private static Execution Saving(Execution execution, string path, string job, TimeSpan? interval) =>
        Core.Checkpoint.saveTo(path, job, interval is { } span ? Core.Checkpoint.every(span, execution) : execution);
}
