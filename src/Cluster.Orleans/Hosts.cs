using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace MonteCarlo.Cluster;

/// <summary>Starts and stops the host of a worker or a client.</summary>
internal static class Hosts
{
    /// <summary>A host that leaves Ctrl+C and the other signals to the program that it is part of.</summary>
    public static IHostBuilder Embedded() =>
        new HostBuilder().ConfigureServices(services => services.AddSingleton<IHostLifetime, NoSignals>());

    /// <summary>Builds and starts a host. The observer is given it, and the task of its start, while that is under way.</summary>
    public static async Task<IHost> StartAsync(
        IHostBuilder builder, string failure, CancellationToken token, Func<IHost, Task, Task>? observer = null)
    {
        IHost? host = null;
        try
        {
            // Off the caller's context, since Orleans may block while it starts.
            host = await Task.Run(builder.Build, token).ConfigureAwait(false);
            var starting = host.StartAsync(token);
            if (observer is not null)
                await observer(host, starting).ConfigureAwait(false);

            await starting.ConfigureAwait(false);
            return host;
        }
        catch (Exception error)
        {
            if (host is not null)
                await DisposeAsync(host).ConfigureAwait(false);

            token.ThrowIfCancellationRequested();
            throw new ClusterException($"{failure} {error.GetBaseException().Message}", error);
        }
    }

    public static async ValueTask StopAsync(IHost host)
    {
        try
        {
            await host.StopAsync().ConfigureAwait(false);
        }
        finally
        {
            await DisposeAsync(host).ConfigureAwait(false);
        }
    }

    /// <summary>Stops a silo that is no longer a member, and so has nobody to hand its work to.</summary>
    public static async Task AbortAsync(IHost host)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        // A stopping silo retries each write of its status for as long as it would try to join, whatever the token
        // says. No write succeeds while Redis has no table, so make an empty one, and cut the retries short.
        host.Services.GetRequiredService<IOptions<ClusterMembershipOptions>>().Value.MaxJoinAttemptTime = TimeSpan.FromSeconds(0.5);
        await host.Services.GetRequiredService<IMembershipTable>().InitializeMembershipTableAsync(true, limit.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await host.StopAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await DisposeAsync(host).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static ValueTask DisposeAsync(IHost host) => ((IAsyncDisposable)host).DisposeAsync();

    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
