namespace MonteCarlo.Fluent;

/// <summary>Lets a run survive a restart, with the bits of an unbroken run.</summary>
public static class Checkpoints
{
    /// <summary>
    /// Saves progress to a file: at intervals, on cancellation or failure, and at the end. If the file exists the run
    /// goes on from it, to the same budget or a tighter one. The simulation needs a seed.
    /// </summary>
    /// <param name="simulation">What to run.</param>
    /// <param name="path">The file, in a folder that exists.</param>
    /// <param name="job">A name for the run, which must match the file's.</param>
    /// <param name="interval">The time between saves; a minute by default.</param>
    /// <remarks>
    /// A file that is damaged, or is of another job, seed, model or a newer version, makes the run throw a
    /// <see cref="CheckpointException"/> and is left as it is.
    /// </remarks>
    public static T WithCheckpoint<T>(this T simulation, string path, string job, TimeSpan? interval = null)
        where T : Simulation =>
        SimulationSettings.Change(
            simulation, settings => settings with { Plan = Saving(settings.Plan, path, job, interval), IsSaved = true });

    /// <summary>
    /// <see cref="RandEvaluation.Eval"/> with a checkpoint as in <see cref="WithCheckpoint"/>, for a run that is no
    /// <see cref="Simulation"/>: chains, a cross-entropy or evolutionary optimiser, a multilevel run or a bootstrap.
    /// </summary>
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
    /// The same model, whose chains and optimisers save values of type <typeparamref name="TState"/> as text under
    /// <see cref="EvalWithCheckpoint"/>. Numbers, strings, and arrays, tuples and records of them need no such functions.
    /// </summary>
    /// <param name="model">What to run.</param>
    /// <param name="serialize">Gives equal text for equal values. It may be called on several threads at once.</param>
    /// <param name="deserialize">Gives back the value exactly. It may be called on several threads at once.</param>
    public static Rand<T> WithSerializer<T, TState>(
        this Rand<T> model, Func<TState, string> serialize, Func<string, TState> deserialize) =>
        Core.Checkpoint.withSerializer(Functions.Of(serialize), Functions.Of(deserialize), model);

    private static Execution Saving(Execution execution, string path, string job, TimeSpan? interval) =>
        Core.Checkpoint.saveTo(path, job, interval is { } span ? Core.Checkpoint.every(span, execution) : execution);
}
