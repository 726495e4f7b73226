namespace MonteCarlo

/// From the moments of some replications to an estimate of their mean, and whether its standard error is reliable.
module internal MeanEstimate =
    /// The least value of samples / kurtosis at which the standard error counts as reliable.
    [<Literal>]
    let EnoughSupport: float = 10.0

    /// The value of samples / kurtosis that is enough even if the values have a long tail.
    [<Literal>]
    let AmpleSupport: float = 100.0

    /// (sum d^2)^2 / sum d^4 over the deviations d: the number of replications that carry the variance. It is about
    /// n / 3 for a normal distribution and the number of hits for a rare event, stays small if the variance is
    /// infinite, and is NaN if nothing varies.
    let support (moments: RunningMoments) : float = float moments.Count / moments.Kurtosis

    /// Whether a run may stop here. The sample variance of a long tail is lowest just when the large values are missing
    /// and the mean is too low, so the support that is asked for grows with the kurtosis. An indicator has no tail, and
    /// is known by Pearson's bound: only two values can have a kurtosis as low as the squared skewness plus 1.
    let isSettled (moments: RunningMoments) : bool =
        let isIndicator = moments.Kurtosis < 1.01 * (moments.Skewness * moments.Skewness + 1.0)
        isIndicator || not (support moments < min (0.5 * moments.Kurtosis) AmpleSupport)

    /// Whether the values vary by no more than the rounding errors in numbers of this size.
    let isRounding (size: float) (moments: RunningMoments) : bool = moments.StandardDeviation <= 1e-13 * size

    let shortfall (budget: Budget) (moments: RunningMoments) : float =
        if support moments >= EnoughSupport then
            budget.Shortfall(moments.Mean, moments.StandardError)
        else
            infinity

    let noHits (samples: int64) : Warning =
        Warning(
            WarningKind.NoHits,
            $"All {Digits.count samples} samples were 0 or false, so the standard error is not meaningful. Use more "
            + "samples or importance sampling."
        )

    let noVariation (samples: int64) : Warning =
        Warning(
            WarningKind.NoVariation,
            $"All {Digits.count samples} samples were equal, so the standard error is 0. That is right only if the "
            + "model is constant. If it has a rare event, use more samples or importance sampling."
        )

    let onlyRounding (samples: int64) : Warning =
        Warning(
            WarningKind.NoVariation,
            $"The {Digits.count samples} samples differ only by rounding, so the standard error does not allow for "
            + "an event that none of them met. Unless the answer is exact, use more samples or importance sampling."
        )

    let heavyTail (moments: RunningMoments) : Warning list =
        [ if support moments < EnoughSupport && moments.Kurtosis > 10.0 then
              Warning(
                  WarningKind.HeavyTail,
                  $"About {Digits.significant 1 (support moments)} of the samples account for most of the variance, "
                  + "so the standard error may be much too small. The model has a rare event or a heavy tail. Use "
                  + "many more samples, or importance sampling."
              ) ]

    let budgetSpent (budget: Budget) : Warning =
        Warning(
            WarningKind.BudgetSpent,
            $"The run reached its limit on samples before it could confirm the target ({budget}), so the estimate "
            + "may be less precise than requested. Raise the limit, loosen the target or reduce the variance."
        )

    let ofMoments (moments: RunningMoments) : Estimate =
        let mean, error, samples = moments.Mean, moments.StandardError, moments.Count

        let warnings =
            if moments.M2 > 0.0 && isRounding (abs mean) moments then [ onlyRounding samples ]
            elif moments.M2 > 0.0 then heavyTail moments
            elif mean = 0.0 then [ noHits samples ]
            else [ noVariation samples ]

        Estimate(mean, error, samples, true, Intervals.student mean error (float (samples - 1L)), Array.ofList warnings)
