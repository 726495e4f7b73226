using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MonteCarlo.Cluster;

/// <summary>A client's connection to a cluster. Any number of runs may use it, even at the same time.</summary>
public sealed class ClusterConnection : IAsyncDisposable, IDisposable
{
    private readonly Link link;
    private IHost? host;

    private ClusterConnection(IHost host, TimeSpan patience)
    {
        this.host = host;
        link = new Link(host.Services.GetRequiredService<IClusterClient>(), patience, this);
    }

    internal bool IsDisposed => Volatile.Read(ref host) is null;

    /// <summary>Connects to a cluster, and waits for the first worker if none is running yet.</summary>
    /// <param name="settings">Where to find the cluster. Use the same settings as its workers.</param>
    /// <param name="cancellationToken">Cancels the attempt to connect.</param>
    /// <exception cref="ClusterException">No worker answered within the time set by <c>WithPatience</c>.</exception>
    public static async Task<ClusterConnection> ConnectAsync(
        ClusterSettings settings, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var (topology, clock) = (settings.Topology, Stopwatch.StartNew());
        var builder = Hosts.Embedded().UseOrleansClient(client => topology.Configure(
            client.UseConnectionRetryFilter(async (_, token) =>
            {
                await Task.Delay(TimeSpan.FromSeconds(0.25), token).ConfigureAwait(false);
                return clock.Elapsed < topology.Patience;
            })));
        var failure = $"No worker of the cluster \"{topology.Name}\" could be reached. Start one with the same settings.";
        return new(await Hosts.StartAsync(builder, failure, cancellationToken).ConfigureAwait(false), topology.Patience);
    }

    /// <summary>
    /// Makes an execution send the replications of a <see cref="ClusterModel"/>'s estimator to the workers. Its progress,
    /// cancellation and checkpoint work as they do locally, and the result has the same bits.
    /// </summary>
    public Execution Distribute(Execution execution) => LongRuns.onCluster(link, execution);

    /// <summary>Closes the connection. Runs that still use it throw.</summary>
    public ValueTask DisposeAsync() => Interlocked.Exchange(ref host, null) is { } running ? Hosts.StopAsync(running) : default;

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private sealed class Link(IGrainFactory grains, TimeSpan patience, ClusterConnection connection) : IRemote
    {
        public void Compute(RemoteRun run) => new Coordinator(grains, run, patience, connection).Run();
    }
}
