using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MonteCarlo.Cluster;

/// <summary>A member of a cluster, which computes chunks of the models that it was given. It is an Orleans silo.</summary>
public sealed class ClusterWorker : IAsyncDisposable, IDisposable
{
    private IHost? host;

    private ClusterWorker(IHost host) => this.host = host;

    /// <summary>Joins the cluster, and works until it is disposed. Runs that are under way take it on.</summary>
    /// <exception cref="ClusterException">A port is taken, or the cluster cannot be reached.</exception>
    public static async Task<ClusterWorker> StartAsync(
        ClusterSettings settings, IEnumerable<ClusterModel> models, CancellationToken cancellationToken = default) =>
        new(await StartAsync(Hosts.Embedded(), settings, models, cancellationToken).ConfigureAwait(false));

    /// <summary>The whole of a worker program: joins the cluster, and leaves it on Ctrl+C, SIGTERM or cancellation.</summary>
    /// <exception cref="ClusterException">A port is taken, or the cluster cannot be reached.</exception>
    public static async Task RunAsync(
        ClusterSettings settings, IEnumerable<ClusterModel> models, CancellationToken cancellationToken = default)
    {
        using var host = await StartAsync(new HostBuilder(), settings, models, cancellationToken).ConfigureAwait(false);
        await host.WaitForShutdownAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Leaves the cluster. Other workers redo the chunks that it had in hand.</summary>
    public ValueTask DisposeAsync() => Interlocked.Exchange(ref host, null) is { } running ? Hosts.StopAsync(running) : default;

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static Task<IHost> StartAsync(
        IHostBuilder builder, ClusterSettings settings, IEnumerable<ClusterModel> models, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var topology = settings.Topology;
        var workerHost = new WorkerHost(models, topology.Threads);
        RequireFree(new IPEndPoint(topology.Address, topology.Own.Silo));
        RequireFree(new IPEndPoint(topology.Address, topology.Own.Gateway));
        return Hosts.StartAsync(
            builder.UseOrleans(topology.Configure).ConfigureServices(services => services.AddSingleton(_ => workerHost)),
            $"The worker at {topology.Address}, ports {topology.Own.Silo} and {topology.Own.Gateway}, could not start.",
            token);
    }

    // On Linux, Orleans would share a port with another worker and say nothing, and each would get half of the callers.
    private static void RequireFree(IPEndPoint end)
    {
        try
        {
            using var trial = new Socket(end.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            trial.Bind(end);
        }
        catch (SocketException error)
        {
            throw new ClusterException(
                $"A worker cannot listen at {end}: {error.Message}. Give each worker of a machine its own ports, with "
                + "ClusterSettings.WithPorts.",
                error);
        }
    }
}
