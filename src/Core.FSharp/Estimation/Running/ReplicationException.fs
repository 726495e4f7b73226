namespace MonteCarlo

open System

/// A model threw, or gave a value that cannot be averaged, such as NaN. It is the first replication to fail in index
/// order, on any number of threads. What the model threw is the inner exception.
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

    /// The state from which the model fails again. The first read runs up to 4,095 earlier replications to find it,
    /// or all of them on an engine with one stream only.
    member _.State: Rng = state.Value
