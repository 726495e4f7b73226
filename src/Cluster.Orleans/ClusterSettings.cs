using System.Net;
using System.Runtime.CompilerServices;
using System.Security.Cryptography.X509Certificates;
using Core = MonteCarlo.FSharp;

namespace MonteCarlo.Cluster;

/// <summary>The settings with which a worker or a client joins a cluster. Each method returns a changed copy.</summary>
public sealed class ClusterSettings
{
    private const int DefaultPort = 11111, DefaultGatewayPort = 30000;

    private ClusterSettings(Topology topology) => Topology = topology;

    internal Topology Topology { get; }

    /// <summary>
    /// Settings for a cluster on this machine, which needs no Redis server. The ports are those of the first worker, which
    /// holds the membership list and must stay running. Give each further worker its own ports with <c>WithPorts</c>.
    /// </summary>
    public static ClusterSettings Localhost(int port = DefaultPort, int gatewayPort = DefaultGatewayPort)
    {
        var ports = Checked(port, gatewayPort);
        return new(new Topology("MonteCarlo", null, ports, ports));
    }

    /// <summary>A cluster whose members find one another through a Redis server.</summary>
    /// <param name="connection">A StackExchange.Redis connection string, such as <c>127.0.0.1:6379</c>.</param>
    /// <param name="name">Tells apart the clusters that share a server.</param>
    public static ClusterSettings Redis(string connection, string name = "MonteCarlo")
    {
        LongRuns.requireText(nameof(connection), connection);
        LongRuns.requireText(nameof(name), name);
        var ports = new Ports(DefaultPort, DefaultGatewayPort);
        return new(new Topology(name, connection, ports, ports));
    }

    /// <summary>Sets the ports on which a worker listens: for other workers (11111), and for clients (30000).</summary>
    public ClusterSettings WithPorts(int port, int gatewayPort) => new(Topology with { Own = Checked(port, gatewayPort) });

    /// <summary>
    /// Makes a worker of a Redis cluster listen on this address of its machine, in place of loopback. Whoever can reach
    /// it can use the cluster, so choose one on a private network, and see <see cref="WithTls"/>.
    /// </summary>
    public ClusterSettings WithAddress(IPAddress address)
    {
        ArgumentNullException.ThrowIfNull(address);
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
            throw Require.error(nameof(address), "be one at which the others can reach this worker", address);

        return Topology.Redis is null
            ? throw new InvalidOperationException("A localhost cluster listens on loopback only. Use ClusterSettings.Redis.")
            : new(Topology with { Address = address });
    }

    /// <summary>Sets the threads on which a worker computes, from 1 to 4096; every core by default.</summary>
    public ClusterSettings WithThreads(int count) =>
        new(Topology with { Threads = Core.Execution.threads(count, Core.Execution.defaults).Threads });

    /// <summary>Sets how long a client waits while no worker answers, to connect or in a run; two minutes by default.</summary>
    public ClusterSettings WithPatience(TimeSpan patience) =>
        patience > TimeSpan.Zero && patience <= TimeSpan.FromDays(30)
            ? new(Topology with { Patience = patience })
            : throw Require.error(nameof(patience), "be positive and at most 30 days", patience);

    /// <summary>
    /// Encrypts every connection to and between workers, and accepts only peers that have this certificate and its private
    /// key. It may be self-signed. Give it to every worker and client.
    /// </summary>
    public ClusterSettings WithTls(X509Certificate2 certificate)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return certificate.HasPrivateKey
            ? new(Topology with { Certificate = certificate })
            : throw Require.error(nameof(certificate), "come with its private key", $"{certificate.Subject} without it");
    }

    /// <summary>Adds Orleans settings for a worker, such as logging or time-outs. They apply after this library's.</summary>
    public ClusterSettings ConfigureWorker(Action<ISiloBuilder> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        return new(Topology with { ForWorker = Topology.ForWorker + configure });
    }

    /// <summary>Adds Orleans settings for a client. They apply after this library's.</summary>
    public ClusterSettings ConfigureClient(Action<IClientBuilder> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        return new(Topology with { ForClient = Topology.ForClient + configure });
    }

    private static Ports Checked(int port, int gatewayPort) =>
        Port(port) != Port(gatewayPort)
            ? new(port, gatewayPort)
            : throw Require.error(nameof(gatewayPort), "differ from port", gatewayPort);

    private static int Port(int port, [CallerArgumentExpression(nameof(port))] string name = "") =>
        port is >= 1 and <= IPEndPoint.MaxPort ? port : throw Require.error(name, "be between 1 and 65535", port);
}
