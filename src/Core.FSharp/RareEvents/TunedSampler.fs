namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// The record of one pilot run in the tuning of an importance sampler.
[<Sealed>]
type TuningStage internal (level: float, hits: int, size: float, parameters: float[]) =
    /// The level of the score to which this pilot run was fitted. It is NaN when tuning for a mean.
    member _.Level: float = level

    /// The number of the pilot run's draws that reached the level or, for a mean, at which the function was not 0.
    member _.Hits: int = hits

    /// The effective sample size of the draws used in the fit. The pilot runs at the last level are pooled.
    member _.EffectiveSampleSize: float = size

    /// A copy of the parameters after the fit.
    member _.Parameters: float[] = Array.copy parameters

    /// The stages in aligned columns, with the first five parameters. The middle of a long table is left out.
    static member internal Table(stages: IReadOnlyList<TuningStage>) : string =
        let hasLevels = not (Double.IsNaN stages[0].Level)
        let shown = Math.Min(5, stages[0].Parameters.Length)

        Digits.table
            [ [ "stage"
                if hasLevels then "level"
                "hits"
                "effective"
                for i in 0 .. shown - 1 do
                    $"[{i}]" ]
              for index, stage in Seq.indexed stages do
                  if index < 15 || index >= stages.Count - 15 then
                      [ string (index + 1)
                        if hasLevels then Digits.significant 6 stage.Level
                        Digits.count (int64 stage.Hits)
                        Digits.count (int64 (round stage.EffectiveSampleSize))
                        yield! stage.Parameters |> Seq.take shown |> Seq.map (Digits.significant 4) ] ]

/// An importance sampling proposal that has been tuned for one mean or event. `Tuning.estimate`, or `Estimate` in C#,
/// estimates that quantity from new draws.
[<Sealed>]
type TunedSampler<'T>
    internal
    (
        nominal: Family<'T>,
        proposal: Family<'T>,
        components: int,
        integrand: 'T -> float,
        stages: TuningStage[],
        evaluations: int64,
        atLimit: float,
        missed: MissedModes
    ) =
    let tilted =
        let size = nominal.Values.Length
        let isTilted (i: int) =
            Seq.exists (fun j -> proposal.Values[j * size + i] <> nominal.Values[i]) (seq { 0 .. components - 1 })
        Array.init size id |> Array.filter isTilted

    let warnings =
        let size = (Array.last stages).EffectiveSampleSize

        // The noise in d fitted parameters multiplies the weights' second moment by about exp(d / size).
        [| if size < Math.Max(MeanEstimate.EnoughSupport, float tilted.Length) then
               Warning(
                   WarningKind.PoorTuning,
                   $"The pilot runs have an effective sample size of {Digits.count (int64 (round size))}, too small "
                   + $"to fit {Digits.count (int64 tilted.Length)} parameters, so the proposal may be poor. Use more "
                   + "samples, more pilot runs or screening."
               )
           if atLimit > 0.01 then
               Warning(
                   WarningKind.Underflow,
                   $"A fraction {Digits.significant 2 atLimit} of the answer comes from uniforms within 1e-15 of 0 "
                   + "or 1. Values further out cannot be drawn, so the estimate may be too low. Write a family for "
                   + "those inputs."
               )
           yield! missed.Warnings(1_000_000L, 0.02) |]

    /// The family at its tuned parameters. For a mixture, the parameters are those of each component in turn, followed
    /// by the mixture weights.
    member _.Proposal: Family<'T> = proposal

    /// The indices of the parameters that differ from their nominal values. With screening, these are the parameters
    /// that matter to the event.
    member _.Tilted: IReadOnlyList<int> = Array.AsReadOnly tilted

    /// Draws from the proposal with importance weights for the nominal distribution, for use with any importance
    /// sampling estimator.
    member _.Draws: Rand<Weighted<'T>> = Importance.weigh nominal.Law proposal.Law

    /// The record of each pilot run, in order.
    member _.Stages: IReadOnlyList<TuningStage> = Array.AsReadOnly stages

    /// The number of draws made in tuning, including those of any search for modes that the proposal misses.
    member _.Evaluations: int64 = evaluations

    /// Warnings that the proposal may be poor. The list is usually empty. An estimate made with the proposal repeats
    /// them.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The warnings for an estimate from this proposal. A short or precise run can suffer from more missed modes.
    member internal _.WarningsFor(estimate: Estimate) : Warning list =
        [ yield! warnings
          if warnings |> Array.forall (fun warning -> warning.Kind <> WarningKind.MissedModes) then
              yield! missed.Warnings(estimate.Samples, estimate.RelativeError) ]

    member internal _.Integrand: 'T -> float = integrand

    /// The table of levels, then a line for each warning.
    override _.ToString() : string = TuningStage.Table stages |> Digits.withWarnings warnings
