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

    [Alias("Close"), OneWay, AlwaysInterleave]
    Task Close();
}

/// <summary>Which estimator to make. The parameters are JSON.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Call")]
internal sealed record ModelCall(
    string Model, string Version, string Parameters, double Relative, double Absolute, long MinSamples, long MaxSamples,
    long Evaluations, bool IsDefault);

/// <summary>A call, the state from which to evaluate it, and the estimator and streams that must come of that.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Order")]
internal sealed record RunRequest(ModelCall Call, string Library, string Start, string Signature)
{
    /// <summary>Another release may draw other numbers from the same model.</summary>
    public static string ThisLibrary { get; } = $"{typeof(Rng).Assembly.GetName().Version}";
}

/// <summary>Here and in a reply, a refusal completes "The worker at ...".</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Greeting")]
internal sealed record Handshake(SiloAddress Worker, int Threads, string? Refusal);

/// <summary>The summaries of the first <c>Count</c> chunks asked for, and what stopped the rest, if anything did.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Reply")]
internal sealed record Reply(byte[] Journal, long Count, double Seconds, Fault? Fault = null, string? Refusal = null);

/// <summary>A failed replication. The cause is text, since a client need not know the exception's type.</summary>
[GenerateSerializer, Immutable, Alias("MonteCarlo.Fault")]
internal sealed record Fault(long Index, string Problem, string? Cause);
