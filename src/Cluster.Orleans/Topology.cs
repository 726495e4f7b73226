using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Connections.Security;
using Orleans.Serialization;

namespace MonteCarlo.Cluster;

internal readonly record struct Ports(int Silo, int Gateway);

/// <summary>The values behind <see cref="ClusterSettings"/>, and what they mean to Orleans.</summary>
internal sealed record Topology(string Name, string? Redis, Ports First, Ports Own)
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;
    public int Threads { get; init; } = Environment.ProcessorCount;
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(2);
    public X509Certificate2? Certificate { get; init; }
    public Action<ISiloBuilder>? ForWorker { get; init; }
    public Action<IClientBuilder>? ForClient { get; init; }

    public void Configure(ISiloBuilder silo)
    {
        if (Redis is null)
            silo.UseLocalhostClustering(Own.Silo, Own.Gateway, new IPEndPoint(IPAddress.Loopback, First.Silo), Name, Name);
        else
            silo.UseRedisClustering(Redis);

        silo.ConfigureEndpoints(Address, Own.Silo, Own.Gateway, listenOnAnyHostAddress: false);
        // A joining worker must reach every member until that member has missed three heartbeats. At Orleans's 30 seconds
        // for each, the rows of crashed workers would keep a new one out for most of a client's patience.
        silo.Configure<ClusterMembershipOptions>(options => options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3));
        if (Certificate is not null)
            silo.UseTls(Secure);

        Identify(silo.Services);
        ForWorker?.Invoke(silo);
    }

    public void Configure(IClientBuilder client)
    {
        if (Redis is null)
            client.UseLocalhostClustering(First.Gateway, Name, Name);
        else
            client.UseRedisClustering(Redis);

        // By default a client would learn of a new worker's gateway up to a minute after the last old one has gone.
        client.Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5));
        if (Certificate is not null)
            client.UseTls(Secure);

        Identify(client.Services);
        ForClient?.Invoke(client);
    }

    public void RequireFreePorts()
    {
        RequireFree(new IPEndPoint(Address, Own.Silo));
        RequireFree(new IPEndPoint(Address, Own.Gateway));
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

    private void Identify(IServiceCollection services)
    {
        services.Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = Name);
        // Orleans looks for grains from the entry assembly, which in a script does not lead here.
        services.AddSerializer(serializer => serializer.AddAssembly(typeof(Topology).Assembly));
    }

    private void Secure(TlsOptions options)
    {
        var own = Certificate!.RawData;
        options.LocalCertificate = Certificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (remote, _, _) => remote.RawDataMemory.Span.SequenceEqual(own);
        options.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = nameof(MonteCarlo);
    }
}
