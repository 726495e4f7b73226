using System.Diagnostics;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.ClusterFaults;

/// <summary>
/// Outages of Redis and of worker processes. They mostly wait for Orleans's timers, so the first test starts all three,
/// each with a server and workers of its own.
/// </summary>
public sealed class Outages : IAsyncLifetime
{
    private readonly Lazy<Task[]> all = new(() => [Task.Run(RestartRedisAsync), Task.Run(StallAsync), Task.Run(CrashAsync)]);

    public Task RedisRestart => all.Value[0];

    public Task Stall => all.Value[1];

    public Task Crash => all.Value[2];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (all.IsValueCreated)
            await Task.WhenAll(all.Value).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task RestartRedisAsync()
    {
        using var redis = new RedisServer();
        await redis.StartAsync();
        using WorkerProcess embedded = new(redis), program = new(redis, "program");
        await embedded.SaysAsync("ready");
        await redis.ListsAsync(workers: 2);
        await using var before = await redis.ConnectAsync();
        await AssertAllWorkAsync(before, run: 1, embedded, program);

        redis.Kill();
        await AssertAllWorkAsync(before, run: 2);
        await redis.StartAsync();

        await Task.WhenAll(embedded.SaysAsync("It will join again."), program.SaysAsync("It will join again."));
        await redis.ListsAsync(workers: 2);
        await using var after = await redis.ConnectAsync();
        await AssertAllWorkAsync(after, run: 3, embedded, program);
        await AssertAllWorkAsync(before, run: 4);
        await program.SignalAsync("TERM");
        await program.SaysAsync("left");
    }

    private static async Task StallAsync()
    {
        using var redis = new RedisServer();
        await redis.StartAsync();
        using WorkerProcess stalled = new(redis), other = new(redis);
        await Task.WhenAll(stalled.SaysAsync("ready"), other.SaysAsync("ready"));
        await using var cluster = await redis.ConnectAsync();

        var running = AssertAllWorkAsync(cluster, run: 1);
        await stalled.SaysAsync("run 1");
        await stalled.SignalAsync("STOP");
        await redis.ListsAsync(workers: 1);
        await stalled.SignalAsync("CONT");

        await stalled.SaysAsync("It will join again.");
        await running;
        await redis.ListsAsync(workers: 2);
        await AssertAllWorkAsync(cluster, run: 2, stalled, other);
    }

    private static async Task CrashAsync()
    {
        using var redis = new RedisServer();
        await redis.StartAsync();
        using WorkerProcess first = new(redis), second = new(redis);
        await Task.WhenAll(first.SaysAsync("ready"), second.SaysAsync("ready"));
        first.Kill();
        second.Kill();

        using var next = new WorkerProcess(redis);
        await redis.HasRowsAsync(workers: 3);
        var clock = Stopwatch.StartNew();
        await next.SaysAsync("ready");

        // The clock leaves out the start of the process. Orleans's default heartbeats stay recent for 90 seconds.
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 45);
        await using var cluster = await redis.ConnectAsync();
        await AssertAllWorkAsync(cluster, run: 1, next);
    }

    private static async Task AssertAllWorkAsync(ClusterConnection cluster, int run, params WorkerProcess[] workers)
    {
        var simulation = FaultModels.Marked(_ => { }).Simulate(run);

        Assert.Equal(simulation.Run(), await simulation.OnCluster(cluster).RunAsync());
        await Task.WhenAll(workers.Select(worker => worker.SaysAsync($"run {run}")));
    }
}

[Trait("Area", "Cluster")]
public class OutageTests(Outages outages) : IClassFixture<Outages>
{
    [OwnRedisFact]
    public Task Workers_join_again_when_Redis_restarts_empty_and_old_and_new_clients_find_them() => outages.RedisRestart;

    [OwnRedisFact]
    public Task A_worker_that_stalls_until_it_is_voted_dead_spares_its_program_and_joins_again() => outages.Stall;

    [OwnRedisFact]
    public Task A_new_worker_joins_soon_after_all_the_others_have_crashed() => outages.Crash;
}
