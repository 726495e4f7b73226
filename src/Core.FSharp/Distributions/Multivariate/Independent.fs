namespace MonteCarlo

/// Independent draws from each of some distributions.
[<Sealed>]
type internal IndependentDistribution<'T>(distributions: Dist<'T>[]) =
    inherit Dist<'T[]>()

    override _.Sample(rng: byref<Rng>) : 'T[] =
        StackGuard.Check &rng
        let values = Array.zeroCreate distributions.Length

        for i in 0 .. distributions.Length - 1 do
            values[i] <- distributions[i].Sample &rng

        values

    override _.LogDensity(x: 'T[]) : float =
        Dense.requireLength (nameof x) distributions.Length x
        Array.fold2
            (fun sum (distribution: Dist<'T>) value -> VectorDistribution.addLogs sum (distribution.LogDensity value))
            0.0
            distributions
            x

    override _.ToString() : string = $"Independent(dimension = {distributions.Length})"
