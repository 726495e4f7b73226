using Orleans.Runtime.Placement;

namespace MonteCarlo.Cluster;

/// <summary>On the client, sends batches to one worker until the run ends or the worker is lost.</summary>
internal sealed class BatchDispatcher(
    IGrainFactory grains, SiloAddress worker, RunRequest request, ChunkQueue queue, ReferenceModel reference)
{
    /// <summary>Long enough to hide a round trip, and short enough that little is lost with a worker or at the end.</summary>
    private const double BatchSeconds = 0.2;

    private const int MaxAttempts = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.05);

    private readonly IWorkerGrain grain = grains.GetGrain<IWorkerGrain>(Guid.NewGuid());

    public async Task WorkAsync(CancellationToken token)
    {
        try
        {
            // Orleans places by load, which could put two grains on one worker and none on another. A hint is not a
            // promise, so the handshake says where the grain is.
            RequestContext.Set(IPlacementDirector.PlacementHintKey, worker);
            var opening = grain.Open(request);
            RequestContext.Remove(IPlacementDirector.PlacementHintKey);
            opening.Ignore();
            var handshake = await opening.WaitAsync(token);
            if (!handshake.Worker.Equals(worker))
                return;

            StopIfRefused(handshake.Refusal);
            StopIfRefused(handshake.Platform is null ? "has an earlier build of MonteCarlo than the client." : null);
            var audit = new WorkerAudit(reference, handshake.Platform!.Value, chunk => ComputeAloneAsync(chunk, token));
            StopIfDifferent(await audit.ProbeAsync());
            await SendBatchesAsync(handshake.Threads, audit, token);
        }
        finally
        {
            grain.Close().Ignore();
        }
    }

    private async Task SendBatchesAsync(int threads, WorkerAudit audit, CancellationToken token)
    {
        var samples = 1L;
        while (!token.IsCancellationRequested)
        {
            if (queue.Claim(samples, threads) is not { } batch)
            {
                await Task.Delay(Pause, token);
                continue;
            }

            Reply reply;
            try
            {
                reply = await ComputeAsync(batch, token);
                StopIfDifferent(await audit.CheckAsync(batch.First, reply));
            }
            catch (Exception error)
            {
                queue.RequeueLost(batch, error);
                throw;
            }

            queue.Finish(batch, reply);
            var done = (batch with { Count = reply.Count }).Samples;
            samples = (long)(done * Math.Min(8, BatchSeconds / Math.Max(reply.Seconds, 1e-6)));
        }
    }

    /// <summary>Orleans never sends a call twice. Asking again is safe, and saves long chunks from a passing fault.</summary>
    private async Task<Reply> ComputeAsync(Batch batch, CancellationToken token)
    {
        var failures = 0;
        while (true)
        {
            try
            {
                var call = grain.Compute(batch.First, batch.Count);
                call.Ignore();
                var reply = await call.WaitAsync(token);
                queue.RecordResponse();
                failures = 0;
                StopIfRefused(reply?.Refusal);
                if (reply is not null)
                    return reply;
            }
            catch (Exception error) when (error is TimeoutException or OrleansException && ++failures < MaxAttempts)
            {
                await Task.Delay(10 * Pause, token);
            }
        }
    }

    private async Task<Reply> ComputeAloneAsync(long chunk, CancellationToken token)
    {
        var batch = new Batch(chunk, 1);
        try
        {
            return await ComputeAsync(batch, token);
        }
        catch (Exception error)
        {
            queue.RecordLostProbe(batch, error);
            throw;
        }
    }

    private void StopIfDifferent(string? difference) => StopIfRefused(difference is null
        ? null
        : $"defines the model \"{request.Call.Model}\" {difference} Build every worker and the client from one definition, "
            + "which depends on nothing but its parameters and its draws.");

    /// <summary>Ends the run, and this dispatcher.</summary>
    private void StopIfRefused(string? refusal)
    {
        if (refusal is null)
            return;

        var error = new ClusterException($"The worker at {worker.Endpoint} {refusal}");
        queue.Fail(error);
        throw new OperationCanceledException(error.Message);
    }
}
