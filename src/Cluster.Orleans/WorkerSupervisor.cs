using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;

namespace MonteCarlo.Cluster;

/// <summary>
/// Keeps a worker in its cluster. An Orleans silo joins once, and cannot come back after it has been declared dead or
/// the membership table has been lost. A worker holds nothing that cannot be computed again, so a new silo replaces it.
/// </summary>
/// <param name="topology">The worker's settings.</param>
/// <param name="models">The worker's models.</param>
/// <param name="onStopRequest">Called if a service within the silo asks the application to stop.</param>
internal sealed partial class WorkerSupervisor(Topology topology, ClusterModel[] models, Action onStopRequest) : IAsyncDisposable
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1), SlowJoin = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource end = new();
    private Task supervising = Task.CompletedTask;

    private string Subject => $"The worker at {topology.Address}, ports {topology.Own.Silo} and {topology.Own.Gateway},";

    public async Task StartAsync(CancellationToken token)
    {
        var silo = await JoinAsync(token).ConfigureAwait(false);
        supervising = Task.Run(() => SuperviseAsync(silo), CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        using (end)
        {
            await end.CancelAsync().ConfigureAwait(false);
            await supervising.ConfigureAwait(false);
        }
    }

    private async Task<IHost> JoinAsync(CancellationToken token)
    {
        var workerHost = new WorkerHost(models, topology.Threads);
        topology.RequireFreePorts();
        var builder = Hosts.Embedded().UseOrleans(silo =>
        {
            silo.Services.AddSingleton(_ => workerHost).AddSingleton<FatalErrors>();
            silo.Services.AddSingleton<IFatalErrorHandler>(services => services.GetRequiredService<FatalErrors>());
            topology.Configure(silo);
        });

        return await Hosts.StartAsync(builder, $"{Subject} could not start.", token, async (host, starting) =>
        {
            await starting.WaitAsync(SlowJoin, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!starting.IsCompleted && !token.IsCancellationRequested)
            {
                Warn(host, "is still joining. It must reach the list of members, and every worker on it whose heartbeat is "
                    + "recent. If this lasts, check their addresses and ports.");
            }
        }).ConfigureAwait(false);
    }

    private async Task SuperviseAsync(IHost first)
    {
        for (var silo = first; silo is not null; silo = await RejoinAsync())
        {
            if (await WatchAsync(silo) is not { } reason)
            {
                await Hosts.StopAsync(silo);
                return;
            }

            Warn(silo, $"{reason} It will join again.");
            await Hosts.AbortAsync(silo);
        }
    }

    /// <summary>Tries until it succeeds. Null if the worker is disposed first.</summary>
    private async Task<IHost?> RejoinAsync()
    {
        string? lastFailure = null;
        while (!end.IsCancellationRequested)
        {
            try
            {
                return await JoinAsync(end.Token);
            }
            catch (Exception error) when (error is ClusterException or OperationCanceledException)
            {
                if (!end.IsCancellationRequested && error.Message != lastFailure)
                    await Console.Error.WriteLineAsync($"{error.Message} It will keep trying.");

                lastFailure = error.Message;
                await Task.Delay(CheckInterval, end.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        return null;
    }

    /// <summary>Waits until the silo is no longer a member, and says why. Null if the worker is disposed first.</summary>
    private async Task<string?> WatchAsync(IHost silo)
    {
        var services = silo.Services;
        var (table, fatal) = (services.GetRequiredService<IMembershipTable>(), services.GetRequiredService<FatalErrors>());
        var address = services.GetRequiredService<ILocalSiloDetails>().SiloAddress;
        await using var _ = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(onStopRequest);
        const string Lost = "is missing from the list of members, as after a restart of Redis.";
        var version = 0;
        while (!end.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(CheckInterval, end.Token);
                if (fatal.First is { } error)
                    return $"has been dropped from the cluster, as after a long pause. Orleans says: {error}";

                var found = await table.ReadRowAsync(address, end.Token);
                if (found.Members is not [var (entry, _)])
                    return Lost;
                if (entry.Status == SiloStatus.Dead)
                    return "has been dropped from the cluster, as after a long pause.";
                if (found.Version.Version < version)
                    return "has found an older list of members, as after a restart of Redis from a snapshot.";

                version = found.Version.Version;
            }
            catch (RedisClusteringException)
            {
                // Redis has answered, and has no table.
                return Lost;
            }
            catch (Exception)
            {
                // The table is out of reach. Runs go on without it, and it may come back whole.
            }
        }

        return null;
    }

    /// <summary>To the worker's log if it has been given one, and otherwise to standard error.</summary>
    private void Warn(IHost silo, string message)
    {
        if (!silo.Services.GetServices<ILoggerProvider>().Any())
        {
            Console.Error.WriteLine($"{Subject} {message}");
            return;
        }

        var logger = silo.Services.GetRequiredService<ILogger<ClusterWorker>>();
        LogWarning(logger, Subject, message);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Worker} {Event}")]
    private static partial void LogWarning(ILogger logger, string worker, string @event);

    /// <summary>Replaces Orleans's handler, which ends the process with Environment.FailFast.</summary>
    private sealed class FatalErrors : IFatalErrorHandler
    {
        private string? first;

        public string? First => Volatile.Read(ref first);

        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            Interlocked.CompareExchange(ref first, $"{context} {exception?.Message}".Trim(), null);
    }
}
