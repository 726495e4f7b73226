namespace MonteCarlo

open System
open System.Collections.Generic

/// The weights of a population. Particle i has the log weight Offset + Logs[i], and Scaled[i] is its weight over the
/// largest. The offset holds what resampling has made common to all, so that the differences keep their digits.
[<NoEquality; NoComparison>]
type internal ParticleWeights = { Logs: float[]; Scaled: float[]; Sums: WeightSums; Offset: float }

/// Particles with weights, which are held as logarithms. It is immutable. Copies of a particle may be one shared
/// object: do not change it.
[<Sealed>]
type WeightedPopulation<'T>
    internal (values: 'T[], particleWeights: ParticleWeights, genealogy: Genealogy, history: PopulationHistory) =
    let sums = particleWeights.Sums
    let effectiveAncestors = lazy (genealogy.Groups.Size(ReadOnlySpan particleWeights.Scaled, sums.Sum))
    let shares =
        lazy (particleWeights.Scaled |> Array.map (fun weight -> if weight = 0.0 then 0.0 else weight / sums.Sum))
    let logWeights = lazy (particleWeights.Logs |> Array.map (fun logWeight -> particleWeights.Offset + logWeight))

    member internal _.Particles: 'T[] = values
    member internal _.ParticleWeights: ParticleWeights = particleWeights
    member internal _.Genealogy: Genealogy = genealogy
    member internal _.History: PopulationHistory = history

    /// The effective number of ancestors, for a population that has not collapsed.
    member internal _.EffectiveAncestors: float = effectiveAncestors.Value

    /// The number of particles.
    member _.Count: int = values.Length

    /// The particles. One whose weight is 0 may be null or unfinished.
    member _.Values: IReadOnlyList<'T> = Array.AsReadOnly values

    /// Each particle's share of the weight. They sum to 1, unless all are 0.
    member _.Weights: IReadOnlyList<float> = Array.AsReadOnly shares.Value

    /// The log of each weight, on the scale at which the mean weight estimates the normalising constant.
    member _.LogWeights: IReadOnlyList<float> = Array.AsReadOnly logWeights.Value

    /// The effective sample size, (sum w)^2 / sum w^2. It equals the count for equal weights, and is 0 if all are 0.
    member _.EffectiveSampleSize: float = LogWeights.effectiveSize sums

    /// The step, from 0, at which every weight became 0; null if that has not happened.
    member _.CollapsedAt: Nullable<int64> = history.CollapsedAt

    /// Warnings that estimates from the particles may be unreliable.
    member _.Warnings: IReadOnlyList<Warning> =
        [| yield! history.Warnings

           if
               sums.Sum > 0.0
               && history.DegenerateSteps = 0L
               && PopulationHistory.IsFew(effectiveAncestors.Value, sums.Count)
           then
               Warning(
                   WarningKind.FewAncestors,
                   $"The particles descend from about {Digits.significant 1 effectiveAncestors.Value} ancestors, "
                   + "so standard errors may be much too small. Use more particles."
               )
           elif
               sums.Sum > 0.0
               && history.Warnings.IsEmpty
               && genealogy.IsSelectionPersistent(effectiveAncestors.Value, sums)
           then
               Warning(
                   WarningKind.SlowMixing,
                   "Resampling repeatedly favoured the descendants of a few particles, so estimates may be biased and "
                   + "their errors too small. Check that the model allows for any trend or jumps in the data, increase "
                   + "the transition noise, or use many more particles."
               ) |]

    /// An estimate from these particles, whose error has as many degrees of freedom as their ancestors allow.
    member internal this.Estimate(value: float, error: float) : Estimate =
        let df = if sums.Sum = 0.0 then 1.0 else Math.Max(1.0, effectiveAncestors.Value - 1.0)
        Estimate(value, error, sums.Count, false, Intervals.student value error df, Array.ofSeq this.Warnings)

    /// The log of the mean weight, which estimates the log of the normalising constant. The mean weight itself is
    /// unbiased. The error is approximate: it comes from the particles' ancestry in this one run.
    member this.LogMeanWeight: Estimate =
        let error = if sums.Sum = 0.0 then infinity else sqrt (genealogy.Variance effectiveAncestors.Value)
        this.Estimate(particleWeights.Offset + LogWeights.logMean sums, error)

    /// The count, the effective size and the log of the mean weight, then a line for each warning.
    override this.ToString() : string =
        let size = Digits.count (int64 (round this.EffectiveSampleSize))
        let constant = this.LogMeanWeight

        $"{Digits.count sums.Count} particles, effective size {size}, "
        + $"log mean weight {Digits.plusMinus constant.Value constant.StandardError}"
        |> Digits.withWarnings constant.Warnings
