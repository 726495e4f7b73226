using System.Runtime.InteropServices;

namespace MonteCarlo.Cluster;

/// <summary>One run, on its client: keeps a dispatcher for each worker, and merges their replies in index order.</summary>
internal sealed class Coordinator(IGrainFactory grains, RemoteRun run, TimeSpan patience, ClusterConnection connection)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.5);

    private readonly ChunkQueue queue = new(run.First, run.Limit);
    private readonly RunRequest request =
        new((ModelCall)run.Call, RunRequest.ThisLibrary, run.Start, run.Local.Signature, run.Revision);

    private volatile Exception? lastError;

    public void Run()
    {
        using var end = new CancellationTokenSource();
        var token = end.Token;
        Task.Run(() => TrackWorkersAsync(token), CancellationToken.None).Ignore();
        try
        {
            while (!Merge(Next()))
                queue.RecordResponse();
        }
        finally
        {
            end.Cancel();
        }
    }

    private Reply Next()
    {
        while (queue.SinceLastResponse < patience)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            ObjectDisposedException.ThrowIf(connection.IsDisposed, connection);
            if (queue.Next() is { } reply)
                return reply;
        }

        throw new ClusterException(
            $"No worker has answered for {patience}, so the run of \"{request.Call.Model}\" has stopped. "
            + "Start a worker, or wait longer with ClusterSettings.WithPatience.",
            lastError);
    }

    // A fault counts only if the run gets as far as it, just as on one machine.
    private bool Merge(Reply reply) =>
        run.Take([.. MemoryMarshal.Cast<byte, long>(reply.Journal)])
        || (reply.Fault is { } fault
            ? throw run.Blame(fault.Index, fault.Problem, fault.Cause is null ? null : new ClusterException(fault.Cause))
            : false);

    /// <summary>Follows Orleans's list of live workers until the run ends.</summary>
    private async Task TrackWorkersAsync(CancellationToken token)
    {
        var dispatchers = new Dictionary<SiloAddress, (Task Work, CancellationTokenSource Stop)>();
        var reference = new ReferenceModel(run, queue, token);
        try
        {
            while (!token.IsCancellationRequested)
            {
                var live = await LiveWorkersAsync(token);
                reference.Workers = live?.Count ?? reference.Workers;
                foreach (var (worker, dispatcher) in dispatchers.ToList())
                {
                    if (dispatcher.Work.IsCompleted || live?.Contains(worker) == false)
                    {
                        lastError = dispatcher.Work.Exception?.InnerException ?? lastError;
                        dispatchers.Remove(worker);
                        CancelAndDispose(dispatcher.Stop);
                    }
                }

                foreach (var worker in live?.Where(worker => !dispatchers.ContainsKey(worker)) ?? [])
                {
                    var stop = new CancellationTokenSource();
                    var work = new BatchDispatcher(grains, worker, request, queue, reference).WorkAsync(stop.Token);
                    work.Ignore();
                    dispatchers.Add(worker, (work, stop));
                }

                await Task.Delay(PollInterval, token);
            }
        }
        finally
        {
            foreach (var dispatcher in dispatchers.Values)
                CancelAndDispose(dispatcher.Stop);
        }
    }

    private static void CancelAndDispose(CancellationTokenSource stop)
    {
        stop.Cancel();
        stop.Dispose();
    }

    /// <summary>
    /// Null while the cluster cannot say, as just after it has lost a member. Orleans's own list is read from the
    /// membership table, so while that is out of reach a worker is asked instead.
    /// </summary>
    private async Task<ICollection<SiloAddress>?> LiveWorkersAsync(CancellationToken token) =>
        (await TryAsync(() => grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true, token), token))?.Keys
        ?? (ICollection<SiloAddress>?)await TryAsync(grains.GetGrain<IWorkerGrain>(Guid.Empty).Members, token);

    private async Task<T?> TryAsync<T>(Func<Task<T>> ask, CancellationToken token)
        where T : class
    {
        try
        {
            var answer = ask();
            answer.Ignore();
            return await answer.WaitAsync(TimeSpan.FromSeconds(3), token);
        }
        catch (Exception error) when (!token.IsCancellationRequested)
        {
            lastError = error;
            return null;
        }
    }
}
