namespace MonteCarlo

open System

/// Whether the spread of the runs of splitting can be trusted. Runs that fall short may all agree, since the rare run
/// that makes up for them is missing, so the checks also read the ancestry within each run.
module internal SplittingChecks =
    /// Beyond this variance, even independent draws leave too few ancestors to measure anything by.
    [<Literal>]
    let private MostMeasurable: float = 0.5

    /// Student's interval for the mean of lognormal runs covers too seldom when its skewness is over about 1.2.
    let private isSkewed (logVariance: float) (runs: int) : bool =
        pown (exp logVariance + 2.0) 2 * expm1 logVariance > 1.5 * float runs

    /// Warnings for runs, of which at least one reached the goal, whose estimates have these sums.
    let warnings (runs: SplittingRun<'S>[]) (sums: WeightSums) : Warning list =
        let whole = runs |> Array.filter (fun run -> run.Particles.Length > 0)
        let ideal = whole |> Array.averageBy _.IdealVariance
        let measured = -log1p(-(whole |> Array.averageBy _.Coalescence))
        let variance = if ideal < MostMeasurable then Math.Max(ideal, measured) else ideal

        // Local moves are not geometrically ergodic on a heavy tail, so a mild excess there hides a far larger one.
        let isHeavy = (whole |> Array.averageBy _.TailShape) > 0.2
        let isSlow = if isHeavy then variance > 2.0 * ideal else variance > 7.0 * ideal && variance > 0.15

        [ if
              LogWeights.effectiveSize sums < 0.5 * float runs.Length
              || (not isSlow && isSkewed variance runs.Length)
          then
              Warning(
                  WarningKind.UnevenRuns,
                  "The independent runs vary so much that a few of them dominate the mean, so the standard error "
                  + "may be too small. Use more particles, moves or runs."
              )
          if isSlow && ideal > 0.0 then
              let advice =
                  if isHeavy then
                      "The score has a heavy tail, so let the kernel move logarithms, or normal inputs."
                  else
                      "Use several times as many moves, or a better kernel."

              Warning(
                  WarningKind.SlowMixing,
                  $"The kernel mixes slowly: a run has {Digits.significant 2 (variance / ideal)} times the variance "
                  + "that independent draws would give. The estimate may be too low, even if the runs agree. "
                  + advice
              ) ]
