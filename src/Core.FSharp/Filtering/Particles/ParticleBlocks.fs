namespace MonteCarlo

open System
open System.Diagnostics

/// Runs a job on each block of a population, step after step. The blocks and their streams depend on the count alone.
[<Sealed>]
type internal ParticleBlocks() =
    /// Waking a thread costs more than it saves on a step that is shorter than this.
    static let worthSharing = TimeSpan.FromMicroseconds 200L

    let mutable alone: RunContext = null
    let mutable isQuick = false

    /// An eighth of the particles, within the sizes that repay a stream and fit the first-level cache.
    static member SizeFor(count: int) : int = Math.Clamp((count / 8 + Bulk.Block) &&& -Bulk.Block, 256, 1536)

    /// The results of the jobs for `count` particles, in the order of the blocks.
    member _.Run(count: int, job: Job<'R>, rng: byref<Rng>) : 'R[] =
        let context = rng.Context
        let started = Stopwatch.GetTimestamp()

        if isQuick then
            if isNull alone then
                alone <- RunContext(Execution(1, null, (RunContext.Unless context).Execution.Cancellation))

            rng.Context <- alone

        try
            InParallel.init ((count - 1) / ParticleBlocks.SizeFor count + 1) job &rng
        finally
            rng.Context <- context
            isQuick <- Stopwatch.GetElapsedTime started < worthSharing
