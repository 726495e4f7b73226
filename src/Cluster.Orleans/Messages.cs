using System.Diagnostics;
using System.Runtime.InteropServices;
using Orleans.Concurrency;

namespace MonteCarlo.Cluster;

/// <summary>
/// One run's calls to one worker. No call lasts as long as the work: <see cref="Compute"/> is asked again until it has
/// the answer, so a chunk may take hours and a silent worker is still noticed in seconds.
/// </summary>
/// <remarks>The aliases in this file, and the grain's type, are the names on the wire. They stay as released.</remarks>
[Alias("MonteCarlo.Lane")]
internal interface IWorkerGrain : IGrainWithGuidKey
{
    [Alias("Open"), ResponseTimeout("00:00:10")]
    Task<Handshake> Open(RunRequest request);

    /// <summary>Starts these chunks, unless they are the ones in hand. Gives null if a second is not enough.</summary>
    [Alias("Compute"), ResponseTimeout("00:00:10")]
    Task<Reply?> Compute(long first, long count);

    /// <summary>The live workers as this one last knew them, with no call to the membership table.</summary>
    [Alias("Members"), ResponseTimeout("00:00:10")]
    Task<SiloAddress[]> Members();

    [Alias("Close"), OneWay, AlwaysInterleave]
    Task Close();
}

/// <summary>Which estimator to make. The parameters are JSON.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Call")]
internal sealed record ModelCall(
    string Model, string Version, string Parameters, double Relative, double Absolute, long MinSamples, long MaxSamples);

/// <summary>A call, the state and the revision of the samplers with which to evaluate it, and what must come of that.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Order")]
internal sealed record RunRequest(ModelCall Call, string Library, string Start, string Signature, int Revision)
{
    /// <summary>Another release may draw other numbers from the same model.</summary>
    public static string ThisLibrary { get; } = $"{typeof(Rng).Assembly.GetName().Version}";
}

/// <summary>Here and in a reply, a refusal completes "The worker at ...". A worker of release 0.1.0 gives no platform.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Greeting")]
internal sealed record Handshake(SiloAddress Worker, int Threads, string? Refusal, long? Platform);

/// <summary>The summaries of the first <c>Count</c> chunks asked for, and what stopped the rest, if anything did.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Reply")]
internal sealed record Reply(byte[] Journal, long Count, double Seconds, Fault? Fault = null, string? Refusal = null)
{
    /// <summary>
    /// A reply stops growing at 8 MB. With the largest chunk there can be, 26 MB for a response curve, it stays well
    /// within the 100 MB at which Orleans drops a connection.
    /// </summary>
    private const int MaxWords = 1 << 20;

    /// <summary>The word of the journal at which each chunk ends.</summary>
    [Id(0)]
    public int[] Ends { get; init; } = [];

    public static Reply Compute(ChunkServer server, long first, long count, Execution execution)
    {
        var clock = Stopwatch.StartNew();
        var served = server.Serve(first, count, MaxWords, execution);
        var journal = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(served.Journal)).ToArray();
        var fault = served.Failure is ReplicationException failure
            ? new Fault(failure.Index, failure.Problem, failure.InnerException?.ToString())
            : null;
        return new(journal, served.Ends.Count, clock.Elapsed.TotalSeconds, fault) { Ends = [.. served.Ends] };
    }

    /// <summary>One chunk's size and summary.</summary>
    public ReadOnlySpan<long> Chunk(int position) =>
        MemoryMarshal.Cast<byte, long>(Journal)[(position == 0 ? 0 : Ends[position - 1])..Ends[position]];
}

/// <summary>A failed replication. The cause is text, since a client need not know the exception's type.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Fault")]
internal sealed record Fault(long Index, string Problem, string? Cause);
