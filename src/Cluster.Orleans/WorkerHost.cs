using Core = MonteCarlo.FSharp;

namespace MonteCarlo.Cluster;

/// <summary>A worker's models and threads. It computes one batch of chunks at a time, whichever run that is for.</summary>
internal sealed class WorkerHost : IDisposable
{
    private readonly Dictionary<string, ClusterModel> models = new(StringComparer.Ordinal);
    private readonly SemaphoreSlim turn = new(1);

    public WorkerHost(IEnumerable<ClusterModel> models, int threads)
    {
        foreach (var model in models)
        {
            ArgumentNullException.ThrowIfNull(model, nameof(models));
            if (!this.models.TryAdd(model.Name, model))
                throw Require.error(nameof(models), "have different names", $"given \"{model.Name}\" twice");
        }

        if (this.models.Count == 0)
            throw Require.error(nameof(models), "hold at least one model", "empty");

        Threads = threads;
    }

    public int Threads { get; }

    public string? Refusal(RunRequest request)
    {
        var (name, version) = (request.Call.Model, request.Call.Version);
        if (!models.TryGetValue(name, out var model))
            return $"has no model \"{name}\". It has: {string.Join(", ", models.Keys.Order(StringComparer.Ordinal))}.";
        if (model.Version != version)
            return $"has version \"{model.Version}\" of the model \"{name}\", but the client has \"{version}\".";
        if (request.Library != RunRequest.ThisLibrary)
            return $"has MonteCarlo {RunRequest.ThisLibrary}, but the client has {request.Library}.";
        if (request.Revision < SamplerRevision.First || request.Revision > SamplerRevision.Latest)
            return $"has another build of MonteCarlo than the client, with no revision {request.Revision} of the samplers.";
        return null;
    }

    /// <summary>Computes on a thread of its own: neither the grain's scheduler nor the pool that Orleans runs on.</summary>
    public async Task<Reply> ComputeAsync(RunState state, long first, long count, CancellationToken token)
    {
        await turn.WaitAsync(token).ConfigureAwait(false);
        try
        {
            var execution = Core.Execution.cancellation(token, Core.Execution.threads(Threads, Core.Execution.defaults));
            return await Task.Factory.StartNew(
                () => Compute(state, first, count, execution),
                token,
                TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach,
                TaskScheduler.Default).ConfigureAwait(false);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private Reply Compute(RunState state, long first, long count, Execution execution)
    {
        var request = state.Request;
        try
        {
            var server = state.Server ??= models[request.Call.Model].CreateServer(request, execution);
            if (server.Signature != request.Signature)
                return Refused($"defines the model \"{request.Call.Model}\" differently from the client, under the same version.");

            return Reply.Compute(server, first, count, execution);
        }
        catch (Exception error) when (!execution.Cancellation.IsCancellationRequested)
        {
            return Refused($"could not run the model \"{request.Call.Model}\": {error}");
        }
    }

    private static Reply Refused(string refusal) => new([], 0, 0, Refusal: refusal);
}

/// <summary>A request, and its estimator once that has been made, so that a pilot runs once on each worker.</summary>
internal sealed class RunState(RunRequest request)
{
    public RunRequest Request => request;

    public ChunkServer? Server { get; set; }
}
