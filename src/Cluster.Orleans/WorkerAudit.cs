namespace MonteCarlo.Cluster;

/// <summary>
/// Checks that one worker has the client's model, by computing some of its chunks again. A name and a version cannot
/// show that, and nor can the first replications alone if the models differ only in a rare event.
/// </summary>
/// <param name="reference">The client's model.</param>
/// <param name="platform">The worker's <see cref="Platform.Fingerprint"/>.</param>
/// <param name="ask">Has the worker compute one chunk.</param>
internal sealed class WorkerAudit(ReferenceModel reference, long platform, Func<long, Task<Reply>> ask)
{
    /// <summary>As for a checkpoint: the chunks that hold one replication each, or as many as there is time for.</summary>
    private const int ProbeChunks = 64;

    private const double ProbeSeconds = 0.25;

    private readonly OutlierDetector outliers = new();
    private double routineSeconds, outlierSeconds;

    /// <summary>False if the client's model fails where a worker's starts well, as when only workers have its data.</summary>
    private bool clientCanRun = true;

    /// <summary>Compares the first replications, before the worker is given any work. Describes a difference, if any.</summary>
    public async Task<string?> ProbeAsync()
    {
        var seconds = 0.0;
        for (var chunk = 0L; chunk < Math.Min(ProbeChunks, reference.Limit) && seconds < ProbeSeconds; chunk++)
        {
            var own = clientCanRun ? reference.ProbeAsync(chunk) : null;
            var found = await ask(chunk);
            var expected = own is null ? null : await reference.WaitAsync(own);
            if (chunk == 0 && expected!.Fault is not null && found.Fault is null)
                clientCanRun = false;

            var (standard, itsPlatform) = clientCanRun ? (expected!, Platform.Fingerprint) : reference.FirstAnswer(chunk, found, platform);
            if (!Agree(standard, found, 0, itsPlatform))
                return Difference(chunk, found);
            if (found.Fault is not null)
                break;

            seconds += Math.Max(found.Seconds, standard.Seconds);
        }

        return null;
    }

    /// <summary>Compares some chunks of a reply, before it is merged. Describes a difference, if any.</summary>
    public async Task<string?> CheckAsync(long first, Reply reply)
    {
        if (!clientCanRun)
            return null;

        var chosen = Choose(reply);
        if (chosen.Count == 0)
            return null;

        foreach (var (position, expected) in await reference.WaitAsync(reference.Start(() => Mismatches(first, reply, chosen))))
        {
            // A summary of weights leaves out those that earlier chunks of its batch have made irrelevant, so only
            // a chunk that was computed alone is sure to have the same words.
            var alone = await ask(first + position);
            if (!Agree(expected, alone, 0, Platform.Fingerprint))
                return Difference(first + position, alone);
        }

        return null;
    }

    /// <summary>The positions of the outliers and of a failure, and of every other chunk while the allowance lasts.</summary>
    private List<(int Position, bool IsOutlier)> Choose(Reply reply)
    {
        var chosen = new List<(int, bool)>();
        var (cost, allowance) = (reply.Seconds / Math.Max(1, reply.Count), reference.Allowance);
        var spare = allowance - routineSeconds;
        for (var position = 0; position < reply.Count; position++)
        {
            if (outliers.Observe(reply.Chunk(position)))
                chosen.Add((position, true));
            else if ((spare -= cost) > 0)
                chosen.Add((position, false));
        }

        if (reply.Fault is not null)
            chosen.Add(((int)reply.Count, true));
        return chosen;
    }

    private List<(int Position, Reply Expected)> Mismatches(long first, Reply reply, List<(int Position, bool IsOutlier)> chosen)
    {
        var mismatches = new List<(int, Reply)>();
        foreach (var (position, isOutlier) in chosen)
        {
            // Outliers have an allowance of their own, so that routine checks cannot crowd them out.
            ref var spent = ref isOutlier ? ref outlierSeconds : ref routineSeconds;
            if (spent >= reference.Allowance && position < reply.Count)
                continue;

            var expected = reference.Compute(first + position);
            spent += expected.Seconds;
            if (Agree(expected, reply, position, Platform.Fingerprint))
                continue;

            // Asking again takes the worker about as long, and a round trip.
            spent += expected.Seconds + 0.001;
            mismatches.Add((position, expected));
        }

        return mismatches;
    }

    private bool Agree(Reply expected, Reply found, int position, long expectedPlatform)
    {
        if (expected.Fault is not null || position == found.Count)
            return position == found.Count && expected.Fault?.Index == found.Fault?.Index;

        return platform == expectedPlatform
            ? expected.Chunk(0).SequenceEqual(found.Chunk(position))
            : Platform.AgreeUpToRounding(expected.Chunk(0), found.Chunk(position));
    }

    private string Difference(long chunk, Reply found)
    {
        var (start, last) = (Chunks.start(chunk), Chunks.start(chunk + 1) - 1);
        var other = clientCanRun ? "the client" : "another worker";
        var what = found.Fault is { } fault ? $"on that worker alone, replication {fault.Index} {fault.Problem}"
            : start == last ? $"replication {start} gives another value."
            : $"replications {start} to {last} give other values.";
        return $"differently from {other}, under the same version: {what}";
    }
}
