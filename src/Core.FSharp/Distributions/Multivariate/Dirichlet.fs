namespace MonteCarlo

open System
open MathNet.Numerics

/// Gamma variates over their sum. They are drawn as logarithms, since at small shapes all of them can underflow.
[<Sealed>]
type internal DirichletDistribution(shapes: float[]) =
    inherit Dist<float[]>()

    static member Create(shapes: seq<float>) : DirichletDistribution =
        let copy = Dense.vector (nameof shapes) shapes
        copy |> Array.iter (fun shape -> Require.within (nameof shapes) 1e-300 1e20 shape)
        DirichletDistribution copy

    static member Simplex(dimension: int) : DirichletDistribution =
        Require.within (nameof dimension) 1 100_000_000 dimension
        DirichletDistribution(Array.create dimension 1.0)

    override _.Sample(rng: byref<Rng>) : float[] =
        let x = Array.zeroCreate shapes.Length
        let mutable largest = -infinity
        let mutable sum = 0.0

        for i in 0 .. x.Length - 1 do
            x[i] <- StandardGamma.sampleLog shapes[i] &rng
            largest <- Math.Max(largest, x[i])

        for i in 0 .. x.Length - 1 do
            x[i] <- exp (x[i] - largest)
            sum <- sum + x[i]

        for i in 0 .. x.Length - 1 do
            x[i] <- x[i] / sum

        x

    override _.LogDensity(x: float[]) : float =
        VectorDistribution.logDensity shapes.Length x (fun () ->
            let total = Array.sum shapes

            // The density as a ratio of Poisson terms, in which the large parts of the log gammas have cancelled.
            let term (a: float) (share: float) =
                if share > 0.0 then
                    let deviance = Stirling.deviance a total share (fma total share -a)
                    0.5 * log a - Constants.LogSqrt2Pi - Stirling.error a - deviance - log share
                elif a = 1.0 then
                    log total
                else
                    (1.0 - a) * infinity

            if Array.min x >= 0.0 && abs (Array.sum x - 1.0) <= Dense.Slack then
                let start = -(Stirling.logPoissonTerm total total) - log total
                Array.map2 term shapes x |> Array.fold VectorDistribution.addLogs start
            else
                -infinity)

    override _.ToString() : string = $"Dirichlet(dimension = {shapes.Length})"
