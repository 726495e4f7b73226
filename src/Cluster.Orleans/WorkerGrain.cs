namespace MonteCarlo.Cluster;

/// <summary>On a worker, computes the batches of one run. It holds nothing that cannot be computed again.</summary>
[GrainType("montecarlo-lane")]
internal sealed class WorkerGrain(WorkerHost workerHost, ILocalSiloDetails silo, IClusterMembershipService membership)
    : Grain, IWorkerGrain, IDisposable
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(1);

    /// <summary>Work that nobody has asked after for this long is dropped, since its client must have gone.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(1);

    private RunState? state;
    private Work? work;

    public Task<Handshake> Open(RunRequest request)
    {
        var refusal = workerHost.Refusal(request);
        state = refusal is null ? new RunState(request) : null;
        return Task.FromResult(new Handshake(silo.SiloAddress, workerHost.Threads, refusal, Platform.Fingerprint));
    }

    public async Task<Reply?> Compute(long first, long count)
    {
        // Orleans activates a grain afresh on another worker when its own has gone.
        if (state is null)
            throw new InvalidOperationException("The worker that had these chunks has left the cluster.");

        if (work is null || (work.First, work.Count) != (first, count))
        {
            Dispose();
            var lease = new CancellationTokenSource();
            work = new Work(first, count, lease, workerHost.ComputeAsync(state, first, count, lease.Token));
            work.Reply.Ignore();
        }

        var reply = work.Reply;
        work.Lease.CancelAfter(Lease);
        await ((Task)reply.WaitAsync(Wait))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return reply.IsCompleted ? await reply : null;
    }

    public Task<SiloAddress[]> Members() => Task.FromResult<SiloAddress[]>(
        [.. membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active).Select(member => member.SiloAddress)]);

    public Task Close()
    {
        Dispose();
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        work?.Lease.Cancel();
        work?.Lease.Dispose();
        work = null;
    }

    private sealed record Work(long First, long Count, CancellationTokenSource Lease, Task<Reply> Reply);
}
