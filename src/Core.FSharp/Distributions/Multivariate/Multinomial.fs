namespace MonteCarlo

open System

/// Each cell's count is binomial, given the counts before it.
[<Sealed>]
type internal MultinomialDistribution(trials: int, shares: float[]) =
    inherit Dist<int[]>()

    /// The share of each cell and those after it, and then zero. Summed from the end, so nothing is subtracted.
    let remaining = Array.scanBack (+) shares 0.0

    static member Create(trials: int, weights: seq<float>) : MultinomialDistribution =
        Require.atLeast (nameof trials) 0 trials
        Require.notNull (nameof weights) weights
        MultinomialDistribution(trials, Weights.normalize (nameof weights) (Array.ofSeq weights))

    override _.Sample(rng: byref<Rng>) : int[] =
        let counts = Array.zeroCreate shares.Length
        let mutable left = trials

        for i in 0 .. shares.Length - 1 do
            if remaining[i + 1] = 0.0 then
                counts[i] <- left
            elif shares[i] > 0.0 && (left > 0 || rng.IsStructured) then
                // On a structured source a cell takes its coordinate even with no trial left, so later draws line up.
                counts[i] <- int (Binomial.draw (int64 left) (shares[i] / remaining[i]) &rng)

            left <- left - counts[i]

        counts

    override _.LogDensity(x: int[]) : float =
        Dense.requireLength (nameof x) shares.Length x

        // Independent Poisson counts, given their total.
        let term (count: int) (share: float) =
            if share > 0.0 then Stirling.logPoissonTerm (float count) (float trials * share)
            elif count = 0 then 0.0
            else -infinity

        if Array.min x < 0 || Array.sumBy int64 x <> int64 trials then
            -infinity
        else
            Math.Min(0.0, Array.sum (Array.map2 term x shares) - Stirling.logPoissonTerm (float trials) (float trials))

    override _.ToString() : string = $"Multinomial(trials = {trials}, cells = {shares.Length})"
