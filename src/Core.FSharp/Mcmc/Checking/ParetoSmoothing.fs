namespace MonteCarlo

open System

/// Pareto smoothed importance sampling, after Vehtari, Simpson, Gelman, Yao and Gabry (2024).
module internal ParetoSmoothing =
    /// The largest Pareto k at which this many draws give a reliable estimate.
    let threshold (draws: int) : float = Math.Min(1.0 - 1.0 / log10 (float draws), 0.7)

    /// The Pareto k of finite log ratios, and their logs with the largest replaced by quantiles of the fitted tail.
    /// The logs are shifted so that the largest raw one is 0.
    let smooth (relativeEfficiency: float) (logRatios: float[]) : float * float[] =
        let count = logRatios.Length
        let top = Array.max logRatios
        let logWeights = logRatios |> Array.map (fun x -> x - top)
        let sorted, places = Array.copy logWeights, Array.init count id
        Array.Sort(sorted, places)
        let size = int (ceil (Math.Min(float count / 5.0, 3.0 * sqrt (float count / relativeEfficiency))))
        let first = count - size
        let cutoff = sorted[first - 1]
        let excesses = Array.init size (fun j -> -(exp sorted[first + j]) * expm1 (cutoff - sorted[first + j]))

        if sorted[first + (size + 2) / 4 - 1] - cutoff < 1e-10 then
            // Ties at the cutoff, as from a discrete parameter, leave no continuous tail to smooth.
            let effectiveSize = LogWeights.effectiveSize (LogWeights.sums (ReadOnlySpan sorted))
            ParetoTail.shape (Array.rev sorted) (int64 count) effectiveSize, logWeights
        else
            let k, scale = ParetoTail.shapeAndScale excesses

            if Double.IsFinite k && Double.IsFinite scale then
                for j in 0 .. size - 1 do
                    let exponential = -log1p(-(float j + 0.5) / float size)
                    let excess = scale * (if k = 0.0 then exponential else expm1 (k * exponential) / k)
                    logWeights[places[first + j]] <- Math.Min(0.0, log (exp cutoff + excess))

            k, logWeights
