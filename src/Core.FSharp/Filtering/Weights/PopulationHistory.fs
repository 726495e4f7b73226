namespace MonteCarlo

open System

/// What has happened to a population so far. Steps are counted from 0.
[<NoEquality; NoComparison>]
type internal PopulationHistory =
    { Steps: int64
      Invalid: int64
      CollapsedAt: Nullable<int64>
      DegenerateSteps: int64
      FirstDegenerateStep: int64
      OtherWarnings: Warning list }

    static member Start: PopulationHistory =
        { Steps = 0L
          Invalid = 0L
          CollapsedAt = Nullable()
          DegenerateSteps = 0L
          FirstDegenerateStep = 0L
          OtherWarnings = [] }

    /// Whether an effective number of particles or ancestors is too small to rely on.
    static member IsFew(size: float, count: int64) : bool = size < Math.Min(10.0, 0.5 * float count)

    /// The history after a step that ended with these weights.
    member this.After(sums: WeightSums, invalid: int) : PopulationHistory =
        let isDegenerate = sums.Sum > 0.0 && PopulationHistory.IsFew(LogWeights.effectiveSize sums, sums.Count)

        { Steps = this.Steps + 1L
          Invalid = this.Invalid + int64 invalid
          CollapsedAt =
            if sums.Sum = 0.0 && not this.CollapsedAt.HasValue then Nullable this.Steps else this.CollapsedAt
          DegenerateSteps = this.DegenerateSteps + (if isDegenerate then 1L else 0L)
          FirstDegenerateStep = if this.DegenerateSteps = 0L then this.Steps else this.FirstDegenerateStep
          OtherWarnings = this.OtherWarnings }

    member this.Warnings: Warning list =
        [ if this.CollapsedAt.HasValue then
              Warning(
                  WarningKind.Collapsed,
                  $"Every particle had a weight of 0 at step {this.CollapsedAt.Value}, so nothing can be estimated. "
                  + "Check the model and the data there, or use more particles."
              )
          if this.Invalid > 0L then
              Warning(
                  WarningKind.InvalidValues,
                  $"{Digits.count this.Invalid} log weights were NaN or plus infinity, and were taken as a weight of 0, "
                  + "which may bias the estimates. Check the log likelihood."
              )
          if this.DegenerateSteps > 0L then
              Warning(
                  WarningKind.FewParticles,
                  $"A few particles held nearly all the weight at {Digits.count this.DegenerateSteps} of the steps, "
                  + $"first at step {this.FirstDegenerateStep}, so estimates may be unreliable. Use more particles, "
                  + "more resampling or a better proposal."
              )
          yield! this.OtherWarnings ]
