using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Examples.LongRuns.Compatibility;
using MonteCarlo;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;
using static Examples.LongRuns.ClusterFaults.FaultModels;

namespace Examples.LongRuns.ClusterFaults;

/// <summary>Two worker processes and a Redis server. One worker has another model of the losses.</summary>
public sealed class MixedWorkers : IAsyncLifetime, IDisposable
{
    private readonly RedisServer redis = new();
    private WorkerProcess? current, stale;

    public ClusterConnection Cluster { get; private set; } = null!;

    public string StaleName => stale!.Name;

    public async Task InitializeAsync()
    {
        if (RedisServer.Absence is not null)
            return;

        await redis.StartAsync();
        (current, stale) = (new(redis), new(redis, "stale"));
        await Task.WhenAll(current.SaysAsync("ready"), stale.SaysAsync("ready"));
        Cluster = await redis.ConnectAsync();
    }

    public Task DisposeAsync() => Cluster?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    public void Dispose()
    {
        current?.Dispose();
        stale?.Dispose();
        redis.Dispose();
    }
}

/// <summary>Workers compute the client's model, with its parameters and its revision of the samplers, or the run fails.</summary>
[Trait("Area", "Cluster")]
public class AgreementTests(MixedWorkers workers) : IClassFixture<MixedWorkers>
{
    [OwnRedisFact]
    public void Parameters_reach_the_workers_whole_or_are_refused()
    {
        var policy = new Policy { Share = 0.5 };
        var direct = Simulation.Of(Dist.LogNormal(0, 1).Select(policy.Pays)).WithSeed(1);

        Assert.Equal(direct.Run(), Payment.Simulate(policy).WithSeed(1).OnCluster(workers.Cluster).Run());
        Answers.IsRefused("parameters", () => Payment.Simulate(new() { Share = 0.5, Excess = 2 }).OnCluster(workers.Cluster).Run());
    }

    [OwnRedisFact]
    public void A_worker_with_another_model_is_named() =>
        Assert.StartsWith(workers.StaleName, Refusal(Losses(mu: 0).Simulate(1).WithSamples(2_000_000_000)));

    [OwnRedisFact]
    public void Workers_that_all_have_another_model_are_refused()
    {
        Assert.Contains("replication 0 gives another value", Refusal(Losses(mu: 0.25).Simulate(1).WithSamples(2)));
        Assert.Contains("replication 0 gives another value", Refusal(Losses(mu: 1e-12).Simulate(1).WithSamples(2)));
    }

    [OwnRedisFact]
    public void Models_that_differ_only_in_a_rare_event_are_told_apart()
    {
        Simulation<Estimate>[] runs =
        [
            Exceedance(3.9).Simulate(0), Exceedance(4.1).Simulate(0), Catastrophe("with", 1e-4, 1001).Simulate(0),
            Catastrophe("with", 0, 0).Simulate(0), Catastrophe("without", 1e-4, 1000).Simulate(0), Failing(0).Simulate(0),
        ];

        Assert.All(runs, run => Refusal(run.WithSamples(5_000_000)));
        Refusal(Weighted(3.001).Simulate(0).WithSamples(5_000_000));
    }

    [OwnRedisFact]
    public void The_same_models_with_rare_events_have_the_local_bits()
    {
        Simulation<Estimate>[] runs = [Exceedance(4).Simulate(0), Catastrophe("with", 1e-4, 1000).Simulate(0)];
        var weighted = Weighted(3).Simulate(0).WithSamples(1_000_000).WithSeed(1);

        foreach (var run in runs.Select(run => run.WithSamples(2_000_000).WithSeed(1)))
            Assert.Equal(run.Run(), run.OnCluster(workers.Cluster).Run());
        Assert.Equal(weighted.Run().Estimate, weighted.OnCluster(workers.Cluster).Run().Estimate);
    }

    [OwnRedisFact]
    public void One_event_is_checked_also_after_the_time_for_routine_checks_is_spent()
    {
        const int Samples = 3_000_000;
        var (last, seen, made) = (0.0, 0, 0);
        // The checks of purity replay earlier replications after the last one.
        Simulation.Of(Rand.Uniform.Select(u => ++seen == Samples ? last = u : u)).WithSamples(Samples).WithSeed(1).WithThreads(1).Run();
        // The client would need 30 seconds for the whole run.
        var slow = Late(size: 2000, watch: () =>
        {
            if (++made % 1000 == 0)
                Thread.Sleep(10);
        });

        Assert.Contains("give other values", Refusal(slow.Simulate(last).WithSamples(Samples + 100_000)));
        Assert.InRange(made, 1, Samples / 5);
    }

    [OwnRedisFact]
    public void Workers_are_compared_with_one_another_if_the_client_cannot_run_the_model()
    {
        var withoutData = Rand.Uniform.Watched(() => throw new FileNotFoundException());
        Simulation<Estimate> Run(string name) =>
            ClusterModel.FromSimulation(name, "1", (double _) => Simulation.Of(withoutData)).Simulate(1).WithSeed(1);

        Assert.Equal(Late(1000).Simulate(1).WithSeed(1).Run(), Run("late").OnCluster(workers.Cluster).Run());
        Assert.Contains("differently from another worker", Refusal(Run("losses").WithSamples(2_000_000_000)));
    }

    [OwnRedisFact]
    public async Task A_worker_whose_math_library_rounds_otherwise_may_differ_by_rounding_only()
    {
        using var redis = new RedisServer();
        await redis.StartAsync();
        // On x64, glibc then takes the forms of exp and log that have no fused multiply-add.
        using var worker = new WorkerProcess(redis, "embedded", ("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2"));
        await worker.SaysAsync("ready");
        await using var cluster = await redis.ConnectAsync();
        Simulation<Estimate> Run(double mu) => Losses(mu).Simulate(1).WithSamples(1_000_000).WithSeed(1);

        Assert.Equal(Run(0).Run().Value, (await Run(0).OnCluster(cluster).RunAsync()).Value, 1e-12);
        await Assert.ThrowsAsync<ClusterException>(() => Run(1e-4).OnCluster(cluster).RunAsync());
    }

    [OwnRedisFact]
    public void A_checkpoint_of_the_release_resumes_on_the_workers_under_the_first_revision()
    {
        const string Job = "mean of a normal";
        using var folder = new Scratch();
        var (path, stored, run) = (folder.File("run"), StoredCheckpoint.Of(Release.First)[Job], Released.Simulate(6000));
        File.WriteAllText(path, stored.Text);
        Estimate Resume() => run.WithCheckpoint(path, Job).OnCluster(workers.Cluster).Run();

        if (ReleasedPlatform.Mismatch is null)
            Assert.Equal(stored.Value, Resume().Value);
        Assert.Equal(run.Run(), run.OnCluster(workers.Cluster).Run());
    }

    [OwnRedisFact]
    public void A_pilot_runs_on_the_workers_under_the_revision_of_the_checkpoint()
    {
        using var folder = new Scratch();
        var (path, asFirst) = (folder.File("run"), Piloted(Rand.Constant(0.0)));
        asFirst.Simulate(100).WithCheckpoint(path, "job").Run();
        var text = Regex.Replace(File.ReadAllText(path).Split("sha256 ")[0], @"(?m)^samplers \d+$", "samplers 1");
        File.WriteAllText(path, $"{text}sha256 {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}\n");
        var run = Piloted(Revision).Simulate(5000);

        Assert.Equal(asFirst.Simulate(5000).Run(), run.WithCheckpoint(path, "job").OnCluster(workers.Cluster).Run());
        Assert.NotEqual(asFirst.Simulate(5000).Run(), run.OnCluster(workers.Cluster).Run());
    }

    private string Refusal<T>(Simulation<T> run)
    {
        var message = Assert.Throws<ClusterException>(() => run.WithSeed(1).OnCluster(workers.Cluster).Run()).Message;
        Assert.Matches(@"^The worker at 127\.0\.0\.1:\d+ defines the model ""\w+"" differently", message);
        return message;
    }
}
