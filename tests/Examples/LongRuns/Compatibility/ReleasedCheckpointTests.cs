using System.Text.RegularExpressions;
using Examples.Api;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>A run that a release left unfinished goes on to the estimate that it gave, to the last bit.</summary>
[Trait("Area", "Checkpoint")]
public class ReleasedCheckpointTests
{
    private static readonly Dictionary<string, SavedRun> Runs =
        SavedRun.Families.Values.SelectMany(runs => runs).ToDictionary(run => run.Name);

    private static readonly Dictionary<string, SavedJob> Jobs = SavedJob.All.ToDictionary(job => job.Name);

    public static TheoryData<string, string> Names => InEachRelease(release => StoredCheckpoint.Of(release).Keys);

    public static TheoryData<string, string> ModelNames => InEachRelease(_ => SavedRun.Families["models"].Select(run => run.Name));

    public static TheoryData<string, string> JobNames => InEachRelease(release => StoredCheckpoint.Of(release, ".jobs").Keys);

    [ReleasedPlatformTheory]
    [MemberData(nameof(Names))]
    public void A_checkpoint_resumes_from_its_saved_work_to_the_released_estimate(string version, string name)
    {
        var (run, drawn) = (Runs[name], 0);

        AssertResumes(run.Observed(() => Interlocked.Increment(ref drawn)), Release.Of(version));

        // From version 2 of the format on, the checks of the model may repeat more than a short run has saved.
        var remaining = run.Samples - run.Saved;
        if (version == Release.First.Version)
            Assert.InRange(drawn, remaining + 1, remaining + SavedRun.Probed);
        if (version == Release.First.Version || run.Saved >= 4096)
            Assert.True(drawn < run.Samples, "The run started again.");
    }

    [ReleasedPlatformTheory]
    [MemberData(nameof(ModelNames))]
    public void A_checkpoint_resumes_with_nothing_between_the_model_and_the_estimator(string version, string name) =>
        AssertResumes(Runs[name], Release.Of(version));

    [ReleasedPlatformTheory]
    [MemberData(nameof(JobNames))]
    public void A_formula_a_chain_and_an_optimiser_resume_to_the_released_result(string version, string name)
    {
        using var folder = new Scratch();
        var (path, stored) = (folder.File("run"), StoredCheckpoint.Of(Release.Of(version), ".jobs")[name]);
        File.WriteAllText(path, stored.Text);

        Assert.Equal((stored.Value, stored.StandardError), Jobs[name].Finish(path));
    }

    [ReleasedPlatformTheory]
    [InlineData("the last bit of every draw")]
    [InlineData("the algorithm for single draws")]
    [InlineData("the algorithm for arrays")]
    [InlineData("the last bit of long arrays")]
    public void A_changed_sampler_is_refused(string change)
    {
        var normal = Dist.Normal(1, 3);
        SavedRun With(Rand<double> singles, Func<int, Rand<double>> arrays) =>
            Runs["normal"] with { Model = Draws.OfScalar(new Sampler(singles, arrays)) };
        var (asReleased, nudged) = (With(normal, _ => normal), new Nudged(normal));
        var changed = change switch
        {
            "the last bit of every draw" => With(nudged, _ => nudged),
            "the algorithm for single draws" => With(Rand.Uniform.Select(normal.Quantile), _ => normal),
            "the algorithm for arrays" => With(normal, _ => Rand.Create(normal.Sample)),
            _ => With(normal, length => length > 2048 ? nudged : normal),
        };

        AssertResumes(asReleased, Release.First);
        Assert.Contains("another model", Assert.Throws<CheckpointException>(() => AssertResumes(changed, Release.First)).Message);
    }

    [ReleasedPlatformTheory]
    [InlineData("antithetic on the schedule, at length")]
    public void A_checkpoint_with_no_budget_resumes_to_the_released_count_of_replications(string name)
    {
        using var folder = new Scratch();
        var (path, run) = (folder.File("run"), Runs[name]);
        File.WriteAllText(path, StoredCheckpoint.Of(Release.First)[name].Text);

        Assert.Equal(100_000, Simulation.Of(run.Model).WithRng(run.Rng).WithCheckpoint(path, name).Run().Samples);
    }

    [Fact]
    public void Every_run_has_a_stored_checkpoint()
    {
        Assert.Equal(Runs.Keys.Order(), StoredCheckpoint.Of(Release.Latest).Keys.Order());
        Assert.Equal(Jobs.Keys.Order(), StoredCheckpoint.Of(Release.Latest, ".jobs").Keys.Order());
    }

    [Theory]
    [InlineData("Dist", "", "normal")]
    [InlineData("RandomProcess", "RandomProcess.", "heston")]
    [InlineData("PoissonProcess", "PoissonProcess.", "compound")]
    public void Every_released_function_that_makes_a_sampler_has_a_stored_checkpoint(string module, string prefix, string example)
    {
        var released = Contract.Parse(Release.Latest.Read("MonteCarlo.Core.api")).ToHashSet();
        var type = typeof(MonteCarlo.FSharp.Dist).Assembly.GetType($"MonteCarlo.FSharp.{module}", throwOnError: true)!;
        var functions = type.GetMethods()
            .Where(method => released.Contains(new(type.FullName!, Signatures.Of(method))) && IsRandom(method.ReturnType))
            .Select(method => Regex.Replace(method.Name, @"^get_|\$W$", ""))
            // Every process on a grid is drawn through these two.
            .Except(["construction", "sample"])
            .ToList();
        var stored = StoredCheckpoint.Of(Release.Latest).Keys.Select(name => name.Split(' ')[0]);

        Assert.Contains(example, functions);
        Assert.Empty(functions.Select(name => prefix + name).Except(stored));
    }

    private static bool IsRandom(Type? type) =>
        type is not null && (type.Name is "Rand`1" or "RandomProcess`1" or "JumpProcess`1" || IsRandom(type.BaseType));

    private static TheoryData<string, string> InEachRelease(Func<Release, IEnumerable<string>> names)
    {
        var data = new TheoryData<string, string>();
        foreach (var release in Release.All)
        {
            foreach (var name in names(release))
                data.Add(release.Version, name);
        }

        return data;
    }

    private static void AssertResumes(SavedRun run, Release release)
    {
        using var folder = new Scratch();
        var (path, stored) = (folder.File("run"), StoredCheckpoint.Of(release)[run.Name]);
        File.WriteAllText(path, stored.Text);

        var resumed = run.Simulation.WithCheckpoint(path, run.Name).Run();

        Assert.Equal((stored.Value, stored.StandardError, run.Samples), (resumed.Value, resumed.StandardError, resumed.Samples));
    }

    /// <summary>Takes single draws from one sampler, and arrays from another that depends on their length.</summary>
    private sealed class Sampler(Rand<double> singles, Func<int, Rand<double>> arrays) : Rand<double>
    {
        public override double Sample(ref Rng rng) => singles.Sample(ref rng);

        public override void Fill(ref Rng rng, Span<double> values) => arrays(values.Length).Fill(ref rng, values);
    }

    /// <summary>Moves a single draw, or the first of an array, to the next double.</summary>
    private sealed class Nudged(Rand<double> sampler) : Rand<double>
    {
        public override double Sample(ref Rng rng) => Math.BitIncrement(sampler.Sample(ref rng));

        public override void Fill(ref Rng rng, Span<double> values)
        {
            sampler.Fill(ref rng, values);
            values[0] = Math.BitIncrement(values[0]);
        }
    }
}
