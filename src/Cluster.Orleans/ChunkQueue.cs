using System.Diagnostics;

namespace MonteCarlo.Cluster;

/// <summary>Consecutive chunks, and how often a worker has been lost while it had them.</summary>
internal sealed record Batch(long First, long Count, int Losses = 0)
{
    public long Samples => Chunks.start(First + Count) - Chunks.start(First);
}

/// <summary>
/// Which chunks of a run are still to do, and which are done but not merged. A chunk is in one place at a time: here,
/// or with the one dispatcher that claimed it. A dispatcher that gives its chunks up never hands them in,
/// so each counts once.
/// </summary>
internal sealed class ChunkQueue(long first, long limit)
{
    private const int MaxLosses = 5;

    /// <summary>No new chunks go out while replies of this size wait for an earlier one.</summary>
    private const long MaxWaitingBytes = 256 << 20;

    private readonly object gate = new();
    private readonly PriorityQueue<Batch, long> returned = new();
    private readonly Dictionary<long, Reply> waiting = [];
    private long unclaimed = first, merged = first, waitingBytes, lastResponse = Stopwatch.GetTimestamp();
    private Exception? failure;
    private int lostProbes;
    private bool hasClaims;

    /// <summary>The time since a worker last answered.</summary>
    public TimeSpan SinceLastResponse => Stopwatch.GetElapsedTime(Volatile.Read(ref lastResponse));

    public void RecordResponse() => Volatile.Write(ref lastResponse, Stopwatch.GetTimestamp());

    /// <summary>About this many replications, in as many chunks for each thread. Null if there are none to give now.</summary>
    public Batch? Claim(long samples, int threads)
    {
        lock (gate)
        {
            hasClaims = true;
            if (returned.TryDequeue(out var again, out _))
                return again;
            if (unclaimed >= limit || waitingBytes > MaxWaitingBytes)
                return null;

            var chunks = Chunks.holding(Chunks.start(unclaimed) + samples) - unclaimed;
            var batch = new Batch(unclaimed, Math.Min(Math.Max(1, chunks / threads) * threads, limit - unclaimed));
            unclaimed += batch.Count;
            return batch;
        }
    }

    public void Finish(Batch batch, Reply reply)
    {
        lock (gate)
        {
            waiting.Add(batch.First, reply);
            waitingBytes += reply.Journal.Length;
            if (reply.Fault is not null)
                limit = Math.Min(limit, unclaimed);
            else if (reply.Count < batch.Count)
                returned.Enqueue(new Batch(batch.First + reply.Count, batch.Count - reply.Count), batch.First + reply.Count);

            Monitor.Pulse(gate);
        }
    }

    public void RequeueLost(Batch batch, Exception cause)
    {
        if (batch.Losses + 1 < MaxLosses)
        {
            lock (gate)
                returned.Enqueue(batch with { Losses = batch.Losses + 1 }, batch.First);
        }
        else
        {
            FailLost(batch, cause);
        }
    }

    /// <summary>Counts a worker that was lost with one of the first chunks, which each computes before it is given work.</summary>
    public void RecordLostProbe(Batch batch, Exception cause)
    {
        lock (gate)
        {
            // Once work has been given out, some worker has survived these chunks.
            if (!hasClaims && ++lostProbes >= MaxLosses)
                FailLost(batch, cause);
        }
    }

    public void Fail(Exception error)
    {
        lock (gate)
        {
            failure ??= error;
            Monitor.Pulse(gate);
        }
    }

    /// <summary>The next reply in index order, or null if it does not come soon.</summary>
    public Reply? Next()
    {
        lock (gate)
        {
            if (failure is null && !waiting.ContainsKey(merged))
                Monitor.Wait(gate, TimeSpan.FromSeconds(0.05));
            if (failure is not null)
                throw failure;
            if (!waiting.Remove(merged, out var reply))
                return null;

            merged += reply.Count;
            waitingBytes -= reply.Journal.Length;
            return reply;
        }
    }

    private void FailLost(Batch batch, Exception cause)
    {
        var start = Chunks.start(batch.First);
        Fail(new ClusterException(
            $"Replications {start} to {start + batch.Samples - 1} were lost {MaxLosses} times, each time with "
            + "their worker. Check whether the model ends its process, as by using up the memory.",
            cause));
    }
}
