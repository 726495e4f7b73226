using System.Collections.Concurrent;
using System.Diagnostics;
using Core = MonteCarlo.FSharp;

namespace MonteCarlo.Cluster;

/// <summary>The client's own copy of a run's model, which computes the chunks that workers' are compared with.</summary>
internal sealed class ReferenceModel(RemoteRun run, ChunkQueue queue, CancellationToken end)
{
    /// <summary>The client may compute for this long, and for this share of the time that the run has taken.</summary>
    private const double InitialSeconds = 0.5, Share = 0.02;

    private readonly Execution execution = Core.Execution.cancellation(end, Core.Execution.threads(run.Threads, Core.Execution.defaults));
    private readonly ConcurrentDictionary<long, Lazy<Task<Reply>>> probes = new();
    private readonly ConcurrentDictionary<long, (Reply Reply, long Platform)> firstAnswers = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly object gate = new();

    /// <summary>The number of live workers, who share the client's time.</summary>
    public int Workers { get; set; } = 1;

    /// <summary>The seconds that the client may have spent on one worker's chunks by now.</summary>
    public double Allowance => (InitialSeconds + Share * clock.Elapsed.TotalSeconds) / Math.Max(1, Workers);

    public long Limit => run.Limit;

    /// <summary>One of the first chunks, which are computed once for all workers.</summary>
    public Task<Reply> ProbeAsync(long chunk) =>
        probes.GetOrAdd(chunk, _ => new(() => Start(() => Compute(chunk)))).Value;

    /// <summary>What the first worker to answer gave for a chunk. It stands in where the client cannot run the model.</summary>
    public (Reply Reply, long Platform) FirstAnswer(long chunk, Reply reply, long platform) =>
        firstAnswers.GetOrAdd(chunk, (reply, platform));

    public Reply Compute(long chunk)
    {
        lock (gate)
            return Reply.Compute(run.Local, chunk, 1, execution);
    }

    /// <summary>Starts work on a thread of its own, outside the pool that Orleans runs on.</summary>
    public Task<T> Start<T>(Func<T> work)
    {
        var task = Task.Factory.StartNew(
            work, end, TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach, TaskScheduler.Default);
        task.Ignore();
        return task;
    }

    /// <summary>Waits for the client's own work, which does not count against its patience with the workers.</summary>
    public async Task<T> WaitAsync<T>(Task<T> work)
    {
        while (!work.IsCompleted)
        {
            queue.RecordResponse();
            await ((Task)work.WaitAsync(TimeSpan.FromSeconds(0.1))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return await work;
    }
}
