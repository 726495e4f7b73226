namespace MonteCarlo

/// Runs models on the same uniforms, each variate by inversion.
[<Sealed>]
type internal CommonRuns<'T>(models: Rand<'T>[]) =
    inherit Rand<'T[]>()

    override _.Sample(rng: byref<Rng>) : 'T[] =
        StackGuard.Check &rng
        let view = InversionView.Unless rng.View
        let start = RngSnapshot.Of &rng
        let values = Array.zeroCreate models.Length
        let mutable furthest = start

        try
            for i in 0 .. models.Length - 1 do
                start.Restore &rng
                values[i] <- Views.sampleUnder view models[i] &rng
                if rng.Position > furthest.Position then furthest <- RngSnapshot.Of &rng

            values
        finally
            // The runs may draw different numbers of uniforms. Later draws must use none that any has seen.
            if furthest.Position > rng.Position then furthest.Restore &rng
