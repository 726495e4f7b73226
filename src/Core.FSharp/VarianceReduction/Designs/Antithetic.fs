namespace MonteCarlo

/// The mean of a model's run and of its run on the mirrored uniforms.
[<Sealed>]
type internal AntitheticPair(model: Rand<float>) =
    inherit Average()
    override _.EvenlyOver: Rand<float> option = Some model

    override _.Sample(rng: byref<Rng>) : float =
        StackGuard.Check &rng
        let view = InversionView.Unless rng.View
        let start = RngSnapshot.Of &rng
        let first = Views.sampleUnder view model &rng
        let firstEnd = RngSnapshot.Of &rng
        start.Restore &rng

        try
            0.5 * first + 0.5 * Views.sampleUnder view.Mirror model &rng
        finally
            // The two may draw different numbers of uniforms. Later draws must use none that either has seen.
            if firstEnd.Position > rng.Position then firstEnd.Restore &rng
