namespace MonteCarlo

open System
open MonteCarlo.FSharp

/// Independent bits, each with its own probability.
[<Sealed>]
type internal BernoulliVectorDistribution(probabilities: float[]) =
    inherit Dist<bool[]>()
    let logOn = probabilities |> Array.map log
    let logOff = probabilities |> Array.map (fun p -> log1p (0.0 - p))

    override _.Sample(rng: byref<Rng>) : bool[] =
        let bits = Array.zeroCreate probabilities.Length

        for i in 0 .. bits.Length - 1 do
            bits[i] <- Direct.uniform &rng > 1.0 - probabilities[i]

        bits

    override _.LogDensity(x: bool[]) : float =
        Dense.requireLength (nameof x) probabilities.Length x
        let mutable sum = 0.0

        for i in 0 .. x.Length - 1 do
            sum <- sum + (if x[i] then logOn[i] else logOff[i])

        sum

/// Independent exponential variates, each with its own mean.
[<Sealed>]
type internal ExponentialVectorDistribution(means: float[]) =
    inherit Dist<float[]>()
    let logScale = Array.sumBy log means

    override _.Sample(rng: byref<Rng>) : float[] =
        let x = Array.zeroCreate<float> means.Length
        Bulk.exponentials 1.0 &rng (Span x)

        for i in 0 .. x.Length - 1 do
            x[i] <- x[i] * means[i]

        x

    override _.LogDensity(x: float[]) : float =
        Dense.requireLength (nameof x) means.Length x
        let mutable sum = logScale

        for i in 0 .. x.Length - 1 do
            sum <- sum + (if x[i] < 0.0 then infinity else x[i] / means[i])

        -sum

/// Independent Beta(v, 1) variates, each with its own shape v, kept strictly between 0 and 1.
[<Sealed>]
type internal PowerVectorDistribution(shapes: float[]) =
    inherit Dist<float[]>()
    let logScale = Array.sumBy log shapes

    override _.Sample(rng: byref<Rng>) : float[] =
        let x = Array.zeroCreate<float> shapes.Length

        for i in 0 .. x.Length - 1 do
            x[i] <- Math.Clamp(Direct.uniform &rng ** (1.0 / shapes[i]), SmallestNormal, 1.0 - Roundoff)

        x

    override _.LogDensity(x: float[]) : float =
        Dense.requireLength (nameof x) shapes.Length x
        let mutable sum = logScale

        for i in 0 .. x.Length - 1 do
            if x[i] <= 0.0 || x[i] > 1.0 then
                sum <- -infinity
            elif shapes[i] <> 1.0 || Double.IsNaN x[i] then
                sum <- sum + (shapes[i] - 1.0) * log x[i]

        sum

/// A tour from city 0 that goes on to each unvisited city in proportion to its entry in a row of a square matrix, or
/// uniformly if all those entries are 0.
[<Sealed>]
type internal TourDistribution(cities: int, transitions: float[]) =
    inherit Dist<int[]>()

    override _.Sample(rng: byref<Rng>) : int[] =
        let tour = Array.init cities id
        let sums = Array.zeroCreate<float> cities

        // The unvisited cities are those from `place` on.
        for place in 1 .. cities - 2 do
            let row = tour[place - 1] * cities
            let mutable total = 0.0

            for k in place .. cities - 1 do
                total <- total + transitions[row + tour[k]]
                sums[k] <- total

            let mutable chosen = place

            if total > SmallestNormal then
                let mark = Direct.uniform &rng * total

                while sums[chosen] <= mark && sums[chosen] < total do
                    chosen <- chosen + 1
            else
                chosen <- place + Direct.intBelow (cities - place) &rng

            let next = tour[chosen]
            tour[chosen] <- tour[place]
            tour[place] <- next

        tour

    override _.LogDensity(x: int[]) : float =
        Dense.requireLength (nameof x) cities x

        let step (place: int) =
            let row = x[place - 1] * cities
            let mutable total = 0.0

            for k in place .. cities - 1 do
                total <- total + transitions[row + x[k]]

            log (if total > SmallestNormal then transitions[row + x[place]] / total else 1.0 / float (cities - place))

        if x[0] = 0 && Array.sort x = Array.init cities id then
            Seq.sumBy step (seq { 1 .. cities - 2 })
        else
            -infinity
