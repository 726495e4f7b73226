namespace MonteCarlo

open System.Runtime.ExceptionServices
open System.Threading

/// One of several jobs, which draws from a stream of its own.
type internal Job<'T> = delegate of index: int * rng: byref<Rng> -> 'T

/// Runs a fixed number of independent jobs, such as chains or blocks of particles, on the run's threads.
module internal InParallel =
    /// The jobs' results, which do not depend on the threads. If some throw, so does this, as the first of them did.
    let init (count: int) (job: Job<'T>) (rng: byref<Rng>) : 'T[] =
        StackGuard.CheckNow()
        let context = RunContext.Unless rng.Context
        let mutable forked = Streams.fork &rng
        forked.Context <- context.Nested
        let root = forked
        let results = Array.zeroCreate<'T> count
        let failures = Array.zeroCreate<exn> count
        let claimed = ref -1

        let work (threads: ThreadGroup) =
            let mutable index = Interlocked.Increment &claimed.contents

            while index < count do
                try
                    if index + 1 < count then threads.AddThread()
                    let mutable stream = Streams.child &root (uint64 index)
                    stream.ThrowIfCancelled()
                    results[index] <- job.Invoke(index, &stream)
                with error ->
                    // Every earlier job has been claimed, so the first failure is among those that run.
                    failures[index] <- error
                    Volatile.Write(&claimed.contents, count)

                index <- Interlocked.Increment &claimed.contents

        ThreadGroup(context, work).Run()

        match Array.tryFind (isNull >> not) failures with
        | None -> results
        | Some failure ->
            context.Execution.Cancellation.ThrowIfCancellationRequested()
            ExceptionDispatchInfo.Throw failure
            results
