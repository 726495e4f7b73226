namespace MonteCarlo

/// From the moments of some replications to an estimate of their mean, and whether its error can be believed.
module internal MeanEstimate =
    /// The number of replications that must share the variance before it is believed.
    [<Literal>]
    let EnoughSupport: float = 10.0

    /// The number that must share it if the values have a long tail.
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
            $"No hits in {Digits.count samples} samples, so the standard error says nothing. "
            + "Use more samples or importance sampling."
        )

    let noVariation (samples: int64) : Warning =
        Warning(
            WarningKind.NoVariation,
            $"All {Digits.count samples} samples were equal. The error is 0 only if the model cannot vary."
        )

    let onlyRounding (samples: int64) : Warning =
        Warning(
            WarningKind.NoVariation,
            $"What varies in the {Digits.count samples} samples is only rounding, so the error says nothing of an event "
            + "that none of them met. Unless the answer is exact, use more samples or importance sampling."
        )

    let heavyTail (moments: RunningMoments) : Warning list =
        [ if support moments < EnoughSupport && moments.Kurtosis > 10.0 then
              Warning(
                  WarningKind.HeavyTail,
                  $"About {Digits.significant 1 (support moments)} of the samples carry the variance, so the error "
                  + "may be much larger than it looks. The model has a rare event or a heavy tail."
              ) ]

    let budgetSpent (budget: Budget) : Warning =
        Warning(
            WarningKind.BudgetSpent,
            $"The target ({budget}) was not shown to be met. Raise the cap, loosen the target or reduce the variance."
        )

    let ofMoments (moments: RunningMoments) : Estimate =
        let mean, error, samples = moments.Mean, moments.StandardError, moments.Count

        let warnings =
            if moments.M2 > 0.0 && isRounding (abs mean) moments then [ onlyRounding samples ]
            elif moments.M2 > 0.0 then heavyTail moments
            elif mean = 0.0 then [ noHits samples ]
            else [ noVariation samples ]

        Estimate(mean, error, samples, true, Intervals.student mean error (float (samples - 1L)), Array.ofList warnings)
