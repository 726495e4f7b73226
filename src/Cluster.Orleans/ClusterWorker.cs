using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MonteCarlo.Cluster;

/// <summary>
/// A member of a cluster, which computes chunks of the models that it was given. It is an Orleans silo. If it is dropped
/// from the cluster, as after a long pause or a restart of Redis, it joins again by itself.
/// </summary>
public sealed class ClusterWorker : IAsyncDisposable, IDisposable
{
    private WorkerSupervisor? supervisor;

    private ClusterWorker(WorkerSupervisor supervisor) => this.supervisor = supervisor;

    /// <summary>
    /// Starts a worker, which joins the cluster and works until it is disposed. Runs in progress start to use it.
    /// </summary>
    /// <param name="settings">Where to find the cluster, and where to listen.</param>
    /// <param name="models">The models that the worker can run, with distinct names.</param>
    /// <param name="cancellationToken">Cancels the attempt to join.</param>
    /// <exception cref="ClusterException">A port is in use, or the cluster cannot be reached.</exception>
    public static Task<ClusterWorker> StartAsync(
        ClusterSettings settings, IEnumerable<ClusterModel> models, CancellationToken cancellationToken = default) =>
        JoinAsync(settings, models, () => { }, cancellationToken);

    /// <summary>Runs a worker until Ctrl+C, SIGTERM or cancellation. Use it as the main call of a worker program.</summary>
    /// <param name="settings">Where to find the cluster, and where to listen.</param>
    /// <param name="models">The models that the worker can run, with distinct names.</param>
    /// <param name="cancellationToken">Makes the worker leave the cluster.</param>
    /// <exception cref="ClusterException">A port is in use, or the cluster cannot be reached.</exception>
    public static async Task RunAsync(
        ClusterSettings settings, IEnumerable<ClusterModel> models, CancellationToken cancellationToken = default)
    {
        // This host only listens for signals, since it must outlast any one silo.
        using var host = await new HostBuilder().StartAsync(cancellationToken).ConfigureAwait(false);
        var lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, lifetime.ApplicationStopping);
        var worker = await JoinAsync(settings, models, lifetime.StopApplication, stopping.Token).ConfigureAwait(false);
        await using (worker.ConfigureAwait(false))
            await host.WaitForShutdownAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Leaves the cluster. Other workers recompute any chunks that this one had not finished.</summary>
    public ValueTask DisposeAsync() => Interlocked.Exchange(ref supervisor, null)?.DisposeAsync() ?? default;

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static async Task<ClusterWorker> JoinAsync(
        ClusterSettings settings, IEnumerable<ClusterModel> models, Action onStopRequest, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(settings);
        ArgumentNullException.ThrowIfNull(models);
        var supervisor = new WorkerSupervisor(settings.Topology, [.. models], onStopRequest);
        await supervisor.StartAsync(token).ConfigureAwait(false);
        return new(supervisor);
    }
}
