namespace MonteCarlo

/// Independent draws from each of some distributions.
[<Sealed>]
type internal IndependentDistribution<'T>(laws: Dist<'T>[]) =
    inherit Dist<'T[]>()

    override _.Sample(rng: byref<Rng>) : 'T[] =
        StackGuard.Check &rng
        let values = Array.zeroCreate laws.Length

        for i in 0 .. laws.Length - 1 do
            values[i] <- laws[i].Sample &rng

        values

    override _.LogDensity(x: 'T[]) : float =
        Dense.requireLength (nameof x) laws.Length x
        Array.fold2 (fun sum (law: Dist<'T>) value -> VectorDistribution.addLogs sum (law.LogDensity value)) 0.0 laws x

    override _.ToString() : string = $"Independent(dimension = {laws.Length})"
