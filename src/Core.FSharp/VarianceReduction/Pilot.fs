namespace MonteCarlo

open MonteCarlo.FSharp

module internal Pilot =
    let private under (change: RunContext -> RunContext) (run: Rand<'T>) : Rand<'T> =
        Rand.define (
            Sampler(fun rng ->
                let context = rng.Context
                if not (isNull context) then rng.Context <- change context

                try
                    run.Sample &rng
                finally
                    rng.Context <- context)
        )

    /// A run that tunes a method. It reports no progress, so that the main run's fraction only rises. It is neither
    /// saved nor distributed: a resumed run, a shard and a worker each repeat it.
    let quiet (run: Rand<'T>) : Rand<'T> = under _.Nested run

    /// A main run that is made of several estimators. It reports no progress, but a checkpoint saves it.
    let unreported (run: Rand<'T>) : Rand<'T> = under _.Silent run
