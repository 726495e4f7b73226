using System.Diagnostics;
using System.Text.Json;
using MonteCarlo.Cluster;
using StackExchange.Redis;

namespace Examples.LongRuns.ClusterFaults;

internal sealed class OwnRedisFactAttribute : FactAttribute
{
    public OwnRedisFactAttribute() => Skip = RedisServer.Absence;
}

/// <summary>A Redis server on loopback that belongs to one test, and saves nothing.</summary>
internal sealed class RedisServer : IDisposable
{
    private const string Program = "redis-server";

    private readonly Scratch folder = new();
    private readonly int port = Loopback.FreePort();
    private Process? process;

    /// <summary>Why these tests cannot run here, or null if they can.</summary>
    public static string? Absence { get; } =
        !OperatingSystem.IsWindows()
        && $"{Environment.GetEnvironmentVariable("PATH")}".Split(':').Any(path => File.Exists(Path.Combine(path, Program)))
            ? null
            : $"This test needs Unix signals, and {Program} on the path.";

    public string Address => $"127.0.0.1:{port}";

    public Task<ClusterConnection> ConnectAsync() => ClusterConnection.ConnectAsync(ClusterSettings.Redis(Address));

    public async Task StartAsync()
    {
        string[] arguments = ["--bind", "127.0.0.1", "--port", $"{port}", "--dir", folder.File(""), "--save", "", "--appendonly", "no"];
        process = Process.Start(new ProcessStartInfo(Program, arguments) { RedirectStandardOutput = true })!;
        // Its own log says that it is ready, since a ping might be answered by another server.
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(WorkerProcess.Patience) is { } line)
        {
            if (line.Contains("Ready to accept connections", StringComparison.Ordinal))
                return;
        }

        Assert.Fail($"{Program} did not start.");
    }

    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    /// <summary>Waits until the membership table has this many active workers.</summary>
    public Task ListsAsync(int workers) => CountsAsync(workers, IsActive);

    /// <summary>Waits until the membership table has this many workers, whatever their status.</summary>
    public Task HasRowsAsync(int workers) => CountsAsync(workers, row => row.Name != "Version");

    private async Task CountsAsync(int workers, Func<HashEntry, bool> counts)
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(Address);
        using var limit = new CancellationTokenSource(WorkerProcess.Patience);
        while ((await redis.GetDatabase().HashGetAllAsync("MonteCarlo/members/MonteCarlo")).Count(counts) != workers)
            await Task.Delay(200, limit.Token);
    }

    public void Dispose()
    {
        Kill();
        folder.Dispose();
    }

    private static bool IsActive(HashEntry row) =>
        row.Name != "Version" && JsonElement.Parse($"{row.Value}").GetProperty("Status").GetInt32() == (int)Orleans.Runtime.SiloStatus.Active;
}
