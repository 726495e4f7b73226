using System.Diagnostics;
using System.Globalization;
using MonteCarlo.Cluster;

namespace Examples.LongRuns.ClusterFaults;

/// <summary>A worker in a process of its own, with the models of <see cref="FaultModels"/>.</summary>
internal sealed class WorkerProcess : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Child child;
    private readonly int port = Loopback.FreePort();

    /// <param name="redis">The cluster's server.</param>
    /// <param name="kind">"embedded" in a program, a whole "program", or embedded with "stale" models.</param>
    /// <param name="environment">Variables for its process.</param>
    public WorkerProcess(RedisServer redis, string kind = "embedded", params (string, string)[] environment) =>
        child = new(["member", redis.Address, $"{port}", $"{Loopback.FreePort()}", kind], environment);

    /// <summary>How an error names it.</summary>
    public string Name => $"The worker at 127.0.0.1:{port} ";

    public static async Task ServeAsync(string[] arguments)
    {
        Console.SetError(Console.Out);
        var ports = arguments[1..3].Select(port => int.Parse(port, CultureInfo.InvariantCulture)).ToArray();
        var settings = ClusterSettings.Redis(arguments[0]).WithPorts(ports[0], ports[1]).WithThreads(1);
        var models = FaultModels.OnWorker(isStale: arguments[3] == "stale");
        if (arguments[3] == "program")
        {
            await ClusterWorker.RunAsync(settings, models);
            Console.WriteLine("left");
            return;
        }

        await using var worker = await ClusterWorker.StartAsync(settings, models);
        Console.WriteLine("ready");
        await Task.Delay(Timeout.Infinite);
    }

    /// <summary>Reads its output up to a line that holds this text.</summary>
    public async Task SaysAsync(string text)
    {
        var lines = new List<string>();
        while (await child.ReadLineAsync() is { } line)
        {
            if (line.Contains(text, StringComparison.Ordinal))
                return;
            lines.Add(line);
        }

        Assert.Fail($"The worker ended without saying \"{text}\". It said: {string.Join('\n', lines)}");
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {child.Id}"]);
        await kill.WaitForExitAsync();
        Assert.Equal(0, kill.ExitCode);
    }

    public void Kill() => child.Kill();

    public void Dispose() => child.Dispose();
}
