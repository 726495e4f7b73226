namespace MonteCarlo

/// From the moments of some replications to an estimate of their mean, and whether its error can be believed.
module internal MeanEstimate =
    /// The number of replications that must share the variance before it is believed.
    [<Literal>]
    let EnoughSupport: float = 10.0

    /// (sum d^2)^2 / sum d^4 over the deviations d: the number of replications that carry the variance. It is about
    /// n / 3 for a normal distribution and the number of hits for a rare event, stays small if the variance is
    /// infinite, and is NaN if nothing varies.
    let support (moments: RunningMoments) : float = float moments.Count / moments.Kurtosis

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
            if moments.M2 > 0.0 then heavyTail moments
            elif mean = 0.0 then [ noHits samples ]
            else [ noVariation samples ]

        Estimate(mean, error, samples, true, Intervals.student mean error (float (samples - 1L)), Array.ofList warnings)
