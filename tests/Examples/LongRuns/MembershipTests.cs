using System.Net;
using System.Net.NetworkInformation;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;
using Orleans.Hosting;

namespace Examples.LongRuns;

/// <summary>Workers that come, go, stall and fail. Each test has a cluster of its own.</summary>
[Trait("Area", "Cluster")]
public class MembershipTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task A_worker_joins_a_run_under_way_and_leaves_it_with_chunks_in_hand()
    {
        var settings = Loopback.NewCluster();
        using Gate first = new(), second = new();
        await using var founder = await ClusterWorker.StartAsync(settings, [Watching.Bridge(first.Pass)]);
        await using var cluster = await ClusterConnection.ConnectAsync(settings);
        var bridge = Watching.Bridge().Simulate(10_000);

        var running = bridge.OnCluster(cluster).RunAsync();
        await first.Reached;
        await using (await ClusterWorker.StartAsync(settings.OnFreePorts(), [Watching.Bridge(second.Pass)]))
            await second.Reached;
        first.Open();

        Assert.Equal(bridge.Run(), await running);
    }

    [Fact]
    public async Task A_chunk_may_outlast_the_time_out_of_a_call_and_is_run_once()
    {
        var (settings, made) = (Loopback.NewCluster(), 0);
        var slow = Watching.Bridge(() => Thread.Sleep(TimeSpan.FromSeconds(made++ == 0 ? 11 : 0)));
        await using var worker = await ClusterWorker.StartAsync(settings, [slow]);
        await using var cluster = await ClusterConnection.ConnectAsync(settings);
        var bridge = Watching.Bridge().Simulate(9);

        Assert.Equal(bridge.Run(), await bridge.OnCluster(cluster).RunAsync());
        Assert.Equal(9, made);
    }

    [Fact]
    public async Task Cancelling_frees_the_worker_for_the_next_run()
    {
        var (settings, isEndless) = (Loopback.NewCluster(), true);
        using var source = new CancellationTokenSource();
        static ClusterModel<int, MonteCarlo.Estimate> Endless(Action watch) => ClusterModel.FromSimulation("endless", "1", (int _) =>
            Simulation.Of(Simulation.Of(Rand.Uniform.Watched(watch)).WithSamples(long.MaxValue).ToRand().Select(inner => inner.Value)));
        var endless = Endless(() =>
        {
            if (Interlocked.Exchange(ref isEndless, false))
                source.Cancel();
        });
        await using var worker = await ClusterWorker.StartAsync(settings, [endless, Watching.Bridge()]);
        await using var cluster = await ClusterConnection.ConnectAsync(settings);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Endless(() => { }).Simulate(0).OnCluster(cluster).RunAsync(source.Token));

        var next = Watching.Bridge().Simulate(9);
        Assert.Equal(next.Run(), await next.OnCluster(cluster).RunAsync().WaitAsync(Patience / 2));
    }

    [Fact]
    public async Task Lost_replies_are_counted_once_and_chunks_that_are_always_lost_end_the_run()
    {
        var (calls, isHopeless) = (0, false);
        var settings = Loopback.NewCluster().ConfigureWorker(silo => silo.AddIncomingGrainCallFilter(async call =>
        {
            await call.Invoke();
            // Chunks below 64 are also asked for to check the model, and the first of those replies is lost too.
            var isCounted = call.MethodName == "Compute" && (calls == 0 || (long)call.Request.GetArgument(0)! >= 64);
            if ((isCounted && ++calls is 1 or 2 or 4) || (call.MethodName == "Compute" && isHopeless))
                throw new IOException("The reply was lost.");
        }));
        await using var worker = await ClusterWorker.StartAsync(settings, [Watching.Bridge()]);
        await using var cluster = await ClusterConnection.ConnectAsync(settings);
        var bridge = Watching.Bridge().Simulate(20_000);

        Assert.Equal(bridge.Run(), await bridge.OnCluster(cluster).RunAsync());
        Assert.True(calls > 4);

        isHopeless = true;
        var error = await Assert.ThrowsAsync<ClusterException>(() => bridge.OnCluster(cluster).RunAsync());
        Assert.StartsWith("Replications 0 to 0 were lost 5 times", error.Message);
    }

    [Fact]
    public async Task A_client_with_no_workers_gives_up_when_its_patience_ends()
    {
        var settings = Loopback.NewCluster().WithPatience(TimeSpan.FromSeconds(1));
        var worker = await ClusterWorker.StartAsync(settings, [Watching.Bridge()]);
        var cluster = await ClusterConnection.ConnectAsync(settings);
        var bridge = Watching.Bridge().Simulate(9).OnCluster(cluster);
        await worker.DisposeAsync();

        Assert.StartsWith("No worker has answered", (await Assert.ThrowsAsync<ClusterException>(() => bridge.RunAsync())).Message);
        await Assert.ThrowsAsync<ClusterException>(() => ClusterConnection.ConnectAsync(settings));
        await cluster.DisposeAsync();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => bridge.RunAsync());
    }

    [Fact]
    public async Task A_worker_that_is_slow_to_join_says_so()
    {
        var log = new WarningLog("is still joining");
        var settings = Loopback.NewCluster().ConfigureWorker(silo => silo
            .ConfigureLogging(logging => logging.AddProvider(log))
            .AddStartupTask((_, token) => log.Seen.WaitAsync(Patience, token)));

        await using var worker = await ClusterWorker.StartAsync(settings, [Watching.Bridge()]);

        Assert.StartsWith("The worker at 127.0.0.1, ports", await log.Seen);
    }

    [Fact]
    public async Task A_worker_listens_on_loopback_only_and_says_when_its_port_is_taken()
    {
        int[] ports = [Loopback.FreePort(), Loopback.FreePort()];
        var settings = ClusterSettings.Localhost(ports[0], ports[1]);
        await using var worker = await ClusterWorker.StartAsync(settings, [Watching.Bridge()]);

        var listening = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => ports.Contains(end.Port));

        Assert.Equal([IPAddress.Loopback, IPAddress.Loopback], listening.Select(end => end.Address));
        var error = await Assert.ThrowsAsync<ClusterException>(() => ClusterWorker.StartAsync(settings, [Watching.Bridge()]));
        Assert.Contains($"{ports[0]}", error.Message);
    }

    [Fact]
    public async Task With_TLS_only_holders_of_the_certificate_get_in()
    {
        using X509Certificate2 own = Certificate(), other = Certificate();
        var plain = Loopback.NewCluster();
        var (settings, hasty) = (plain.WithTls(own), plain.WithPatience(TimeSpan.FromSeconds(0.5)));
        await using var first = await ClusterWorker.StartAsync(settings, [Watching.Bridge()]);
        await using var second = await ClusterWorker.StartAsync(settings.OnFreePorts(), [Watching.Bridge()]);
        await using var cluster = await ClusterConnection.ConnectAsync(settings);
        var bridge = Watching.Bridge().Simulate(10_000);

        // This client accepts the workers' certificate, so it is they who must refuse its own.
        var trusting = hasty.ConfigureClient(client => client.UseTls(other, tls =>
        {
            tls.AllowAnyRemoteCertificate();
            tls.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = "MonteCarlo";
        }));

        Assert.Equal(bridge.Run(), await bridge.OnCluster(cluster).RunAsync());
        await Task.WhenAll(new[] { hasty, hasty.WithTls(other), trusting }.Select(stranger =>
            Assert.ThrowsAsync<ClusterException>(() => ClusterConnection.ConnectAsync(stranger))));
    }

    [Fact]
    public async Task Bad_settings_are_refused_by_name()
    {
        var settings = Loopback.NewCluster();

        Answers.IsRefused("port", () => ClusterSettings.Localhost(port: 0));
        Answers.IsRefused("gatewayPort", () => settings.WithPorts(5, 5));
        Answers.IsRefused("connection", () => ClusterSettings.Redis(" "));
        Answers.IsRefused("count", () => settings.WithThreads(0));
        Answers.IsRefused("patience", () => settings.WithPatience(TimeSpan.Zero));
        Answers.IsRefused("version", () => ClusterModel.FromSimulation("name", "", (int _) => Simulation.Of(Rand.Uniform)));
        Assert.Throws<InvalidOperationException>(() => settings.WithAddress(IPAddress.Loopback));
        await Assert.ThrowsAsync<ArgumentException>("models", () => ClusterWorker.StartAsync(settings, []));
        await Assert.ThrowsAsync<ArgumentException>(
            "models", () => ClusterWorker.StartAsync(settings, [Watching.Bridge(), Watching.Bridge()]));
    }

    private static X509Certificate2 Certificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=MonteCarlo", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
    }

    /// <summary>Waits for a warning that holds a text.</summary>
    private sealed class WarningLog(string text) : ILoggerProvider, ILogger
    {
        private readonly TaskCompletionSource<string> seen = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<string> Seen => seen.Task;

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel == LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (formatter(state, exception) is var message && message.Contains(text, StringComparison.Ordinal))
                seen.TrySetResult(message);
        }

        public void Dispose()
        {
        }
    }

    /// <summary>Holds up replications until it is opened, apart from the first 64, which check the model.</summary>
    private sealed class Gate : IDisposable
    {
        private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously), opened = new();

        private int passed;

        public Task Reached => reached.Task.WaitAsync(Patience);

        public void Pass()
        {
            if (Interlocked.Increment(ref passed) <= 64)
                return;

            reached.TrySetResult();
            opened.Task.Wait();
        }

        public void Open() => opened.TrySetResult();

        public void Dispose() => Open();
    }
}
