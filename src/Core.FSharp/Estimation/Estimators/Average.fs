namespace MonteCarlo

/// A model whose one run is an average of runs of others. It keeps their mean, and nothing else of their distribution.
[<AbstractClass>]
type internal Average() =
    inherit Rand<float>()

    /// The model that it runs a fixed number of times with equal weights, on the calling thread, if there is one.
    abstract EvenlyOver: Rand<float> option

    /// The same replications as a formula that an estimator can draw by columns, if there is one.
    abstract ByColumns: Formula<float> option

    default _.ByColumns: Formula<float> option = None

    /// The number of runs in one average.
    abstract Size: float

    /// Draws the average, and adds the value of each run to a record unless that is null.
    abstract Draw: record: AverageRuns * rng: byref<Rng> -> float

    member this.DrawTraced(trace: ReplicationTrace, rng: byref<Rng>) : float =
        match trace.Replacement() with
        | ValueSome value -> value
        | ValueNone ->
            let record = trace.Enter(this.Size, this.EvenlyOver.IsSome)

            try
                let mean = this.Draw(record, &rng)
                if not (isNull record) then record.Mean <- mean
                mean
            finally
                trace.Leave()

    override this.Sample(rng: byref<Rng>) : float =
        StackGuard.Check &rng

        match ReplicationTrace.Of &rng with
        | null -> this.Draw(null, &rng)
        | trace -> this.DrawTraced(trace, &rng)
