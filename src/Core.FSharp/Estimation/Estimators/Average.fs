namespace MonteCarlo

/// A model whose one run is an average of runs of others. It keeps their mean, and nothing else of their distribution.
[<AbstractClass>]
type internal Average() =
    inherit Rand<float>()

    /// The model that it runs a fixed number of times with equal weights, on the calling thread, if there is one.
    abstract EvenlyOver: Rand<float> option
