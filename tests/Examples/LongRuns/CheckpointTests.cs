using System.Globalization;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns;

[Trait("Area", "Checkpoint")]
public class CheckpointTests
{
    private static MeanSimulation<Estimate> Bridge => Simulation.Of(Models.Bridge).WithSeed(1);

    /// <summary>
    /// It saves after every chunk, so that most kills land in the middle of a save. The first report may be of restored
    /// work, and the second comes before its save, so it speaks from the third on.
    /// </summary>
    internal static void RunUntilKilled(string path)
    {
        var reports = 0;
        var speaker = new Reports(_ =>
        {
            if (++reports > 2)
                Console.WriteLine("working");
        });

        Bridge.WithSamples(long.MaxValue).WithCheckpoint(path, "bridge", TimeSpan.Zero).WithProgress(speaker).Run();
    }

    internal static long SavedChunks(string path) => long.Parse(
        File.ReadLines(path).Select(line => line.Split(' ')).Single(words => words[0] == "chunks")[1],
        CultureInfo.InvariantCulture);

    [Fact]
    public async Task A_run_killed_twenty_times_at_random_moments_resumes_to_the_identical_estimate()
    {
        using var folder = new Scratch();
        var path = folder.File("bridge.checkpoint");
        var saved = new List<long>();

        foreach (var delay in Dist.Uniform(0, 80).Array(20).Eval(Rng.FromSeed(1)))
        {
            using var child = new Child("checkpoint", path);
            await child.SaysAsync("working");
            await Task.Delay(TimeSpan.FromMilliseconds(delay));
            child.Kill();
            saved.Add(SavedChunks(path));
        }

        var whole = Bridge.WithSamples(4096 * saved[^1] + 1);
        Assert.Equal(saved.Order(), saved);
        Assert.True(saved[^1] > saved[0]);
        Assert.Equal(whole.Run(), whole.WithCheckpoint(path, "bridge").Run());
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    [Fact]
    public async Task The_bridge_is_extended_to_a_tighter_target()
    {
        using var folder = new Scratch();
        var saved = Bridge.WithCheckpoint(folder.File("run"), "bridge").Antithetic();

        var rough = saved.UntilRelativeError(1e-3).Run();
        var fine = await saved.UntilRelativeError(3e-4).RunAsync();

        fine.Matches(Models.BridgeMean);
        Assert.True(fine.Samples > rough.Samples);
        Assert.Equal(Bridge.Antithetic().UntilRelativeError(3e-4).Run(), fine);
        Assert.Throws<CheckpointException>(() => saved.UntilRelativeError(1e-3).Run());
        Assert.Equal(fine, saved.UntilRelativeError(3e-4).ToRand().EvalWithCheckpoint(Rng.FromSeed(1), folder.File("run"), "bridge"));
    }

    [Fact]
    public void The_bridge_is_merged_from_shards()
    {
        using var folder = new Scratch();
        string[] paths = [folder.File("0"), folder.File("1"), folder.File("2")];

        foreach (var (index, path) in paths.Index())
            Bridge.WithCheckpoint(path, "bridge").RunShard(index, paths.Length);

        Assert.Equal(Bridge.Run(), Bridge.MergeShards(paths, "bridge"));
        Assert.Throws<CheckpointException>(() => Bridge.MergeShards(paths[1..], "bridge"));
    }

    [Fact]
    public void A_run_with_no_seed_or_no_file_is_refused()
    {
        using var folder = new Scratch();
        var unseeded = Simulation.Of(Models.Bridge).WithCheckpoint(folder.File("run"), "bridge");

        Assert.Contains("WithSeed", Assert.Throws<InvalidOperationException>(() => unseeded.Run()).Message);
        Assert.Contains("WithCheckpoint", Assert.Throws<ArgumentException>(() => Bridge.RunShard(0, 2)).Message);
        Answers.IsRefused("job", () => Bridge.WithCheckpoint("run", ""));
    }
}
