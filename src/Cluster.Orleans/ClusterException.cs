namespace MonteCarlo.Cluster;

/// <summary>
/// Thrown when a cluster cannot be reached or cannot complete a run. As the inner exception of a
/// <c>ReplicationException</c>, it holds the text of the exception that the model threw on a worker.
/// </summary>
public sealed class ClusterException : Exception
{
    internal ClusterException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
