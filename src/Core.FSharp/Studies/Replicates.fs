namespace MonteCarlo

open System

/// The errors of a study's figures. Each figure is computed from all the evaluations, and to first order it is a mean
/// of its influence function. The replicates' means of that function are independent, whatever the design within each.
module internal Replicates =
    /// Fewer would gain more from the design, but one replicate's error is often too skewed for an interval from few.
    [<Literal>]
    let Count: int = 100

    /// The number of evaluations on which a figure of a tail must rest.
    [<Literal>]
    let EnoughInTail: float = ShortfallEstimate.EnoughInTail

    /// The size of one of `count` nearly equal parts of a total. The larger come first.
    let share (total: int64) (count: int) (index: int) : int =
        int (total / int64 count) + (if int64 index < total % int64 count then 1 else 0)

    let noVariation: Warning =
        Warning(
            WarningKind.NoVariation,
            "This figure was the same in every part of the run, so its standard error is 0. That is normal if the "
            + "output is constant or often takes exactly this value. Use more evaluations only if an event too rare "
            + "to have occurred in this run could change the figure."
        )

    let evenlySplit: Warning =
        Warning(
            WarningKind.NoVariation,
            "Every replicate has the same fraction below this quantile, as can happen with a single input. "
            + "The interval extends to the neighbouring evaluations, so it is probably wider than necessary."
        )

    let tied: Warning =
        Warning(
            WarningKind.NoVariation,
            "Many outcomes equal this percentile exactly, so its standard error is unreliable. Use its 95% interval, "
            + "which errs on the wide side. Printing Quantile(p) shows the interval, and a report's margin covers it."
        )

    /// The replicates agree best just when the largest values are missing, so they cannot show a long tail themselves.
    /// A rare event of one size also has a high kurtosis, but stays near Pearson's bound, the squared skewness plus 1.
    let longTail (values: RunningMoments) : Warning list =
        [ if values.Kurtosis > Math.Max(10.0, 1.1 * (values.Skewness * values.Skewness + 1.0)) then
              let message =
                  "The output has a long tail, so the standard error of its standard deviation may be too small. "
                  + "Quantiles describe its spread more reliably."

              Warning(WarningKind.HeavyTail, message) ]

    let private uneven: Warning =
        Warning(
            WarningKind.HeavyTail,
            "A few replicates dominate the variance, so the standard error may be too small. "
            + "The cause is a rare event or a heavy tail. Use more evaluations."
        )

    let fewInTail (count: float) : Warning list =
        [ if count < EnoughInTail then
              let message =
                  $"Only about {Digits.significant 2 count} evaluations lie in this tail, so the standard error is "
                  + "unreliable. Use more evaluations, or retain more draws for a driver or a tail contribution."

              Warning(WarningKind.FewHits, message) ]

    /// The reasons to doubt an error that comes from these terms, for a figure of this size.
    let doubts (size: float) (terms: RunningMoments) : Warning list =
        [ if MeanEstimate.isRounding size terms then noVariation
          elif terms.Kurtosis > 10.0 then uneven

          if terms.Count < int64 Count then
              let message = $"With fewer than {Count} evaluations the standard error is unreliable. Use more."
              Warning(WarningKind.SmallSample, message) ]

    /// The estimate of a figure between two bounds, from each replicate's mean of its influence function.
    let within (least: float, most: float) (samples: int64) (value: float) (influences: float[]) : Estimate =
        if not (Array.forall Double.IsFinite influences) then
            raise (OverflowException "A statistic of the study is too large for a double. Use larger units.")

        let terms = RunningMoments.Of(ReadOnlySpan influences)

        let interval (level: float) =
            let ends = SkewedMean.interval value terms.StandardError terms level
            ConfidenceInterval(Math.Max(least, ends.Lower), Math.Min(most, ends.Upper), level)

        Estimate(value, terms.StandardError, samples, false, interval, Array.ofList (doubts (abs value) terms))

    let estimate (samples: int64) (value: float) (influences: float[]) : Estimate =
        within (-infinity, infinity) samples value influences

    /// Pearson's correlation of two components, whose influence is x y - r (x^2 + y^2) / 2 in standard units.
    let correlation (replicates: RunningCovariance[]) (i: int) (j: int) : Estimate =
        let all = replicates |> Array.reduce (fun first second -> first.Merge second)
        let r = all.Correlation(i, j)

        // A replicate's mean, and the root of its mean squared deviation, in standard units.
        let standard (replicate: RunningCovariance) (k: int) =
            let whole = all.Component k
            let part, sd = replicate.Component(k).InUnits whole.Exponent, sqrt (whole.M2 / float whole.Count)
            if sd = 0.0 then
                0.0, 0.0
            else
                (part.ScaledMean - whole.ScaledMean) / sd, sqrt (part.M2 / float part.Count) / sd

        replicates
        |> Array.map (fun replicate ->
            let (x, sx), (y, sy) = standard replicate i, standard replicate j
            let mean = x * y + replicate.Correlation(i, j) * sx * sy - 0.5 * r * (x * x + sx * sx + y * y + sy * sy)
            mean * float replicate.Count * float replicates.Length / float all.Count)
        |> within (-1.0, 1.0) all.Count r
