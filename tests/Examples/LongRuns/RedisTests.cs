using System.Globalization;
using MonteCarlo;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;

namespace Examples.LongRuns;

public sealed class RedisFactAttribute : FactAttribute
{
    public RedisFactAttribute()
    {
        if (string.IsNullOrEmpty(RedisTests.Server))
            Skip = "MONTECARLO_REDIS names no Redis server. Use .ci/with-redis dotnet test.";
    }
}

[Trait("Area", "Cluster")]
public class RedisTests
{
    internal static string? Server => Environment.GetEnvironmentVariable("MONTECARLO_REDIS");

    /// <summary>A worker says when it first works on a run. The doomed one then hangs, with chunks in hand, in run 2.</summary>
    internal static async Task ServeAsync(string[] arguments)
    {
        var ports = arguments[1..3].Select(port => int.Parse(port, CultureInfo.InvariantCulture)).ToArray();
        var settings = ClusterSettings.Redis(Server!, arguments[0]).WithPorts(ports[0], ports[1]).WithThreads(1);
        var (current, made) = (0, 0);
        var model = Bridge(run =>
        {
            if (run != current)
                Console.WriteLine($"run {run}");

            (current, made) = (run, run == current ? made + 1 : 0);
            if (run == 2 && made == 100 && arguments[3] == "doomed")
            {
                Console.WriteLine("hanging");
                Thread.Sleep(Timeout.Infinite);
            }

            Thread.Sleep(2);
        });
        await using var worker = await ClusterWorker.StartAsync(settings, [model]);
        Console.WriteLine("ready");
        await Task.Delay(Timeout.Infinite);
    }

    [RedisFact]
    public async Task Two_worker_processes_give_the_local_bits_also_when_one_is_killed()
    {
        var name = $"test-{Guid.NewGuid():N}";
        Child Start(string fate) => new("worker", name, $"{Loopback.FreePort()}", $"{Loopback.FreePort()}", fate);
        using var doomed = Start("doomed");
        using var survivor = Start("survivor");
        await Task.WhenAll(doomed.SaysAsync("ready"), survivor.SaysAsync("ready"));
        await using var cluster = await ClusterConnection.ConnectAsync(ClusterSettings.Redis(Server!, name));
        Simulation<Estimate> Run(int run) => Bridge(_ => { }).Simulate(run).WithSamples(2001).WithSeed(run);

        Assert.Equal(Run(1).Run(), await Run(1).OnCluster(cluster).RunAsync());
        await Task.WhenAll(doomed.SaysAsync("run 1"), survivor.SaysAsync("run 1"));

        var running = Run(2).OnCluster(cluster).RunAsync();
        await doomed.SaysAsync("run 2");
        await doomed.SaysAsync("hanging");
        doomed.Kill();
        Assert.Equal(Run(2).Run(), await running);
    }

    private static ClusterModel<int, Estimate> Bridge(Action<int> watch) =>
        ClusterModel.FromSimulation("bridge", "1", (int run) => Simulation.Of(Models.Bridge.Watched(() => watch(run))));
}
