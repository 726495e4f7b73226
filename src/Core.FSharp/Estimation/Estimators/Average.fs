namespace MonteCarlo

/// A model whose one run is an average of runs of others. It keeps their mean, and nothing else of their distribution.
[<AbstractClass>]
type internal Average() =
    inherit Rand<float>()

    /// The model that it runs a fixed number of times with equal weights, on the calling thread, if there is one.
    abstract EvenlyOver: Rand<float> option

    /// How often one replication runs the model of EvenlyOver.
    abstract Runs: float

    default _.Runs: float = 1.0

    /// The same replications as a formula that an estimator can draw by columns, if there is one.
    abstract ByColumns: Formula<float> option

    default _.ByColumns: Formula<float> option = None
