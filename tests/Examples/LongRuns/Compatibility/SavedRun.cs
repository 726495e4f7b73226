using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>
/// An estimate of a mean that the release left unfinished. Its name is the checkpoint's job. Neither may change, since
/// the stored file belongs to exactly this model.
/// </summary>
internal sealed record SavedRun(string Name, Rand<double> Model)
{
    /// <summary>The replications that a resumed run may repeat, to check that the model is the same.</summary>
    public const int Probed = 64;

    /// <summary>The runs of each stored file.</summary>
    public static IReadOnlyDictionary<string, SavedRun[]> Families { get; } = new Dictionary<string, SavedRun[]>
    {
        ["distributions"] = [.. SavedDistributions.All],
        ["processes"] = [.. SavedProcesses.All],
        ["models"] = [.. SavedModels.All],
        ["additions"] = [.. SavedAdditions.All],
    };

    /// <summary>The replications in the file. They end a chunk, and are more than the check repeats.</summary>
    public int Saved { get; init; } = 68;

    public int Samples { get; init; } = 80;

    public Rng Rng { get; init; } = Rng.FromSeed(1);

    public MeanSimulation<Estimate> Simulation => MonteCarlo.Fluent.Simulation.Of(Model).WithRng(Rng).WithSamples(Samples);

    /// <summary>The same run, with an action after each replication.</summary>
    public SavedRun Observed(Action action) => this with
    {
        Model = Model.Select(value =>
        {
            action();
            return value;
        }),
    };
}
