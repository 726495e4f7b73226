namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Classic sampling algorithms under their own names, for teaching and comparison. Each is written as in the books,
/// on uniforms, and stays so on a mirrored or quasi-random source. The distributions in `Dist` are faster.
[<RequireQualifiedAccess>]
module Textbook =
    let private define (sampler: Sampler<'T>) : Rand<'T> =
        { new Rand<'T>() with
            member _.Sample(rng: byref<Rng>) : 'T = sampler.Invoke &rng }

    /// Repeats a try until it gives a value.
    let private retry (attempt: Sampler<'T voption>) : Rand<'T> =
        define (
            Sampler(fun rng ->
                let mutable result = ValueNone
                let mutable tries = 0

                while result.IsNone do
                    tries <- Direct.countTry tries
                    result <- attempt.Invoke &rng

                result.Value)
        )

    /// Two independent standard normals from two uniforms, as a radius and an angle (Box and Muller, 1958).
    let boxMuller: Rand<struct (float * float)> =
        define (
            Sampler(fun rng ->
                let radius = sqrt (-2.0 * log (Direct.uniform &rng))
                let angle = Math.Tau * Direct.uniform &rng
                struct (radius * cos angle, radius * sin angle))
        )

    /// Two independent standard normals from a point in the unit disc (Marsaglia and Bray, 1964). It accepts pi / 4
    /// of its tries.
    let polar: Rand<struct (float * float)> =
        retry (
            Sampler(fun rng ->
                let x = 2.0 * Direct.uniform &rng - 1.0
                let y = 2.0 * Direct.uniform &rng - 1.0
                let square = x * x + y * y

                if square > 0.0 && square < 1.0 then
                    let scale = sqrt (-2.0 * log square / square)
                    ValueSome(struct (scale * x, scale * y))
                else
                    ValueNone)
        )

    /// A standard normal by rejection from the exponential, with a random sign. It accepts sqrt(pi / 2e) of its tries.
    let normalByRejection: Rand<float> =
        retry (
            Sampler(fun rng ->
                let x = -log(Direct.uniform &rng)

                if Direct.uniform &rng > exp (-0.5 * (x - 1.0) * (x - 1.0)) then ValueNone
                elif Direct.uniform &rng < 0.5 then ValueSome -x
                else ValueSome x)
        )

    /// A standard Cauchy variate as the ratio of two independent normals.
    let cauchyByRatio: Rand<float> =
        define (
            Sampler(fun rng ->
                let struct (x, y) = boxMuller.Sample &rng
                x / y)
        )

    /// A gamma variate of rate 1 and a shape strictly between 0 and 1, by algorithm RGS of Best (1983).
    let gammaBest (shape: float) : Rand<float> =
        Require.openProbability (nameof shape) shape
        // The hat is a power up to z and an exponential beyond it.
        let z = 0.07 + 0.75 * sqrt (1.0 - shape)
        let b = 1.0 + exp -z * shape / z

        retry (
            Sampler(fun rng ->
                let p = b * Direct.uniform &rng
                let u = Direct.uniform &rng

                if p <= 1.0 then
                    let x = z * p ** (1.0 / shape)
                    if u <= (2.0 - x) / (2.0 + x) || u <= exp -x then ValueSome x else ValueNone
                else
                    let x = -log(z * (b - p) / shape)
                    let y = x / z
                    if u * (shape + y - shape * y) < 1.0 || u <= y ** (shape - 1.0) then ValueSome x else ValueNone)
        )

    /// A Poisson count with a mean from 0 to 1e9: the number of uniforms whose product stays above exp(-mean). It takes
    /// about `mean` uniforms. A mean over 100 is taken in parts, so that the bound never underflows.
    let poissonByProducts (mean: float) : Rand<int> =
        Require.within (nameof mean) 0.0 1e9 mean
        let parts = Math.Max(1, int (ceil (mean / 100.0)))
        let bound = exp (-mean / float parts)

        define (
            Sampler(fun rng ->
                let mutable total = 0

                for _ in 1..parts do
                    let mutable product = Direct.uniform &rng
                    let mutable count = 0

                    while product > bound do
                        count <- Direct.countTry count
                        product <- product * Direct.uniform &rng

                    total <- total + count

                total)
        )

    /// A binomial count as a sum of Bernoulli trials. It takes one uniform for each trial.
    let binomialByBernoulli (trials: int) (p: float) : Rand<int> =
        Require.atLeast (nameof trials) 0 trials
        let p = Rounding.probability (nameof p) p

        define (
            Sampler(fun rng ->
                let mutable count = 0

                for _ in 1..trials do
                    if Direct.uniform &rng < p then count <- count + 1

                count)
        )

    /// A binomial count as the number of geometric gaps that fit in the trials. It takes about trials * p + 1 uniforms.
    let binomialByGaps (trials: int) (p: float) : Rand<int> =
        Require.atLeast (nameof trials) 0 trials
        let p = Rounding.probability (nameof p) p
        let rate = abs (log1p -p)

        define (
            Sampler(fun rng ->
                let mutable position = 0.0
                let mutable count = -1

                // Every gap is at least 1, so this ends within trials + 1 steps.
                while position <= float trials do
                    position <- position + floor (-log(Direct.uniform &rng) / rate) + 1.0
                    count <- count + 1

                count)
        )
