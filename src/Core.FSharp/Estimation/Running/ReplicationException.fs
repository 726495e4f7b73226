namespace MonteCarlo

open System

/// Thrown when a model throws, or gives a value that the estimator cannot use, such as NaN. It reports the failed
/// replication with the lowest index, on any number of threads. What the model threw is the inner exception.
[<Sealed>]
type ReplicationException internal (index: int64, problem: string, cause: exn, state: Lazy<Rng>) =
    inherit
        Exception(
            $"Replication {index} {problem} To replay it alone, run the model from this exception's State.",
            cause
        )

    /// The replication's index, from 0.
    member _.Index: int64 = index

    member internal _.Problem: string = problem

    /// The generator state from which the model fails again. Reading it for the first time runs up to 4,095 earlier
    /// replications, or all of them on an engine with only one stream.
    member _.State: Rng = state.Value
