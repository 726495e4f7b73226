namespace MonteCarlo

open System

/// Checks whether the terms of a weighted sum have too heavy a tail for their spread to tell its error.
module internal WeightTails =
    /// The effective number of terms, which are at most 1 in size, in their sum of squares.
    let private support (terms: float[]) : float =
        let mutable second, fourth = 0.0, 0.0

        for term in terms do
            let square = term * term
            second <- second + square
            fourth <- fourth + square * square

        if fourth > 0.0 then second * second / fourth else infinity

    let private paretoShape (terms: float[]) : float =
        let record = WeightRecord()
        record.Absorb(record.Summarise(Span(terms |> Array.map (abs >> log))))
        record.ParetoShape()

    /// A warning about terms, each a weight times a deviation, whose variance seems infinite. A few terms then carry
    /// it, which is tested first because a fit to the tail costs more than a step of a filter.
    let warnings (weights: float[]) (terms: float[]) : Warning list =
        let count, carriers = float terms.Length, support terms

        [ if carriers < Math.Min(50.0, 0.05 * count) then
              let shape = paretoShape terms

              // A quantity that is merely skewed often has a fitted shape over 0.5. Unless the weights have a tail of
              // their own, the shape must be two or three standard errors above that.
              let margin = 4.0 / sqrt (Math.Min(0.2 * count, 3.0 * sqrt count))
              let isPlain = shape > 0.5 + margin && carriers < MeanEstimate.EnoughSupport

              if isPlain || (shape > 0.5 && paretoShape weights > 0.3) then
                  Warning(
                      WarningKind.HeavyTail,
                      "A few particles dominate the variance, so the standard error may be much too small. Draw the "
                      + "particles from a proposal with heavier tails, or use many more."
                  ) ]
