namespace MonteCarlo

open System
open System.Collections.Generic

/// What has happened to a population so far. Steps are counted from 0.
[<NoEquality; NoComparison>]
type internal Course =
    { Steps: int64
      Invalid: int64
      CollapsedAt: Nullable<int64>
      ThinSteps: int64
      FirstThin: int64
      Others: Warning list }

    static member Start: Course =
        { Steps = 0L; Invalid = 0L; CollapsedAt = Nullable(); ThinSteps = 0L; FirstThin = 0L; Others = [] }

    /// Whether an effective number of particles or families is too small to rely on.
    static member IsFew(size: float, count: int64) : bool = size < Math.Min(10.0, 0.5 * float count)

    /// The course after a step that ended with these weights.
    member this.After(sums: WeightSums, invalid: int) : Course =
        let isThin = sums.Sum > 0.0 && Course.IsFew(LogWeights.effectiveSize sums, sums.Count)

        { Steps = this.Steps + 1L
          Invalid = this.Invalid + int64 invalid
          CollapsedAt =
            if sums.Sum = 0.0 && not this.CollapsedAt.HasValue then Nullable this.Steps else this.CollapsedAt
          ThinSteps = this.ThinSteps + (if isThin then 1L else 0L)
          FirstThin = if this.ThinSteps = 0L then this.Steps else this.FirstThin
          Others = this.Others }

    member this.Warnings: Warning list =
        [ if this.CollapsedAt.HasValue then
              Warning(
                  WarningKind.Collapsed,
                  $"Every particle had a weight of 0 at step {this.CollapsedAt.Value}. "
                  + "Check the model and the data there, or use more particles."
              )
          if this.Invalid > 0L then
              Warning(
                  WarningKind.InvalidValues,
                  $"{Digits.count this.Invalid} log weights were NaN or plus infinity, and were taken as a weight of 0."
              )
          if this.ThinSteps > 0L then
              Warning(
                  WarningKind.FewParticles,
                  $"A few particles held nearly all the weight at {Digits.count this.ThinSteps} of the steps, first at "
                  + $"step {this.FirstThin}. Use more particles, more resampling or a better proposal."
              )
          yield! this.Others ]

/// The weights of a population. Particle i has the log weight Offset + Logs[i], and Scaled[i] is its weight over the
/// largest. The offset holds what resampling has made common to all, so that the differences keep their digits.
[<NoEquality; NoComparison>]
type internal Weighting = { Logs: float[]; Scaled: float[]; Sums: WeightSums; Offset: float }

/// Particles with weights, which are held as logarithms. It is immutable. Copies of a particle may be one shared
/// object: do not change it.
[<Sealed>]
type WeightedPopulation<'T> internal (values: 'T[], weighting: Weighting, lineage: Lineage, course: Course) =
    let sums = weighting.Sums
    let families = lazy (lineage.Families.Size(ReadOnlySpan weighting.Scaled, sums.Sum))
    let shares = lazy (weighting.Scaled |> Array.map (fun weight -> if weight = 0.0 then 0.0 else weight / sums.Sum))
    let logWeights = lazy (weighting.Logs |> Array.map (fun logWeight -> weighting.Offset + logWeight))

    member internal _.Particles: 'T[] = values
    member internal _.Weighting: Weighting = weighting
    member internal _.Lineage: Lineage = lineage
    member internal _.Course: Course = course

    /// The effective number of families, for a population that has not collapsed.
    member internal _.FamilyCount: float = families.Value

    /// The number of particles.
    member _.Count: int = values.Length

    /// The particles. One whose weight is 0 may be null or unfinished.
    member _.Values: IReadOnlyList<'T> = Array.AsReadOnly values

    /// Each particle's share of the weight. They sum to 1, unless all are 0.
    member _.Weights: IReadOnlyList<float> = Array.AsReadOnly shares.Value

    /// The log of each weight, on the scale at which the mean weight estimates the normalising constant.
    member _.LogWeights: IReadOnlyList<float> = Array.AsReadOnly logWeights.Value

    /// (sum w)^2 / sum w^2: the count for equal weights, 1 if one outweighs the rest, and 0 if all are 0.
    member _.EffectiveSampleSize: float = LogWeights.effectiveSize sums

    /// The step, from 0, at which every weight became 0; null if that has not happened.
    member _.CollapsedAt: Nullable<int64> = course.CollapsedAt

    /// The reasons to doubt what is estimated from these particles; usually none.
    member _.Warnings: IReadOnlyList<Warning> =
        [| yield! course.Warnings

           if sums.Sum > 0.0 && course.ThinSteps = 0L && Course.IsFew(families.Value, sums.Count) then
               Warning(
                   WarningKind.FewAncestors,
                   $"The particles descend from about {Digits.significant 1 families.Value} ancestors, so errors may "
                   + "be much larger than they look. Use more particles."
               ) |]

    /// An estimate from these particles, whose error has as many degrees of freedom as their families allow.
    member internal this.Estimate(value: float, error: float) : Estimate =
        let df = if sums.Sum = 0.0 then 1.0 else Math.Max(1.0, families.Value - 1.0)
        Estimate(value, error, sums.Count, false, Intervals.student value error df, Array.ofSeq this.Warnings)

    /// The log of the mean weight, which estimates the log of the normalising constant. The mean weight itself is
    /// unbiased. The error is approximate: it comes from the particles' ancestry in this one run.
    member this.LogMeanWeight: Estimate =
        let error = if sums.Sum = 0.0 then infinity else sqrt (lineage.Variance families.Value)
        this.Estimate(weighting.Offset + LogWeights.logMean sums, error)

    /// The count, the effective size and the log of the mean weight, then a line for each warning.
    override this.ToString() : string =
        let size = Digits.count (int64 (round this.EffectiveSampleSize))
        let constant = this.LogMeanWeight

        $"{Digits.count sums.Count} particles, effective size {size}, "
        + $"log mean weight {Digits.plusMinus constant.Value constant.StandardError}"
        |> Digits.withWarnings constant.Warnings
