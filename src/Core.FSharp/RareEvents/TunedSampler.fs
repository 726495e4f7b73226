namespace MonteCarlo

open System
open System.Collections.Generic
open MonteCarlo.FSharp

/// One pilot of a tuning run: a row of its table.
[<Sealed>]
type TuningStage internal (level: float, hits: int, size: float, parameters: float[]) =
    /// The level of the score that this pilot aimed at; NaN when tuning for a mean.
    member _.Level: float = level

    /// The pilot's draws that reached the level, or at which the function was not 0.
    member _.Hits: int = hits

    /// The effective number of draws behind the fit. The pilots at the last level are pooled.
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

/// A proposal that pilots have tuned for one mean or event. `Tuning.estimate` uses it on fresh draws.
[<Sealed>]
type TunedSampler<'T>
    internal
    (
        nominal: Family<'T>,
        proposal: Family<'T>,
        routes: int,
        integrand: 'T -> float,
        stages: TuningStage[],
        evaluations: int64,
        atLimit: float,
        missed: MissedModes
    ) =
    let tilted =
        let size = nominal.Values.Length
        let isTilted (i: int) =
            Seq.exists (fun j -> proposal.Values[j * size + i] <> nominal.Values[i]) (seq { 0 .. routes - 1 })
        Array.init size id |> Array.filter isTilted

    let warnings =
        let size = (Array.last stages).EffectiveSampleSize

        // The noise in d fitted parameters multiplies the weights' second moment by about exp(d / size).
        [| if size < Math.Max(MeanEstimate.EnoughSupport, float tilted.Length) then
               Warning(
                   WarningKind.PoorTuning,
                   $"The pilots were worth {Digits.count (int64 (round size))} draws, too few to fit "
                   + $"{Digits.count (int64 tilted.Length)} parameters. Use more samples or pilots, or screening."
               )
           if atLimit > 0.01 then
               Warning(
                   WarningKind.Underflow,
                   $"A share {Digits.significant 2 atLimit} of the answer comes from inputs within 1e-15 of 0 or 1, and "
                   + "whatever lies further out is missed. Write a family for those inputs."
               )
           yield! missed.Warnings(1_000_000L, 0.02) |]

    /// The family at its tuned parameters. With several routes it is a mixture, whose parameters are those of each
    /// member in turn, and then the members' shares.
    member _.Proposal: Family<'T> = proposal

    /// The indices of the parameters that differ from their nominal values. After screening, the bottlenecks.
    member _.Tilted: IReadOnlyList<int> = Array.AsReadOnly tilted

    /// Draws from the proposal, weighed for the nominal distribution, for any function of `Importance`.
    member _.Draws: Rand<Weighted<'T>> = Importance.weigh nominal.Law proposal.Law

    /// The table of levels: each pilot in turn.
    member _.Stages: IReadOnlyList<TuningStage> = Array.AsReadOnly stages

    /// The draws that the pilots made, with those of any search for routes that the proposal misses.
    member _.Evaluations: int64 = evaluations

    /// The reasons to doubt the proposal; usually none. An estimate from it repeats them.
    member _.Warnings: IReadOnlyList<Warning> = Array.AsReadOnly warnings

    /// The warnings for an estimate from this proposal. A short or precise run can suffer from more missed routes.
    member internal _.WarningsFor(estimate: Estimate) : Warning list =
        [ yield! warnings
          if warnings |> Array.forall (fun warning -> warning.Kind <> WarningKind.MissedModes) then
              yield! missed.Warnings(estimate.Samples, estimate.RelativeError) ]

    member internal _.Integrand: 'T -> float = integrand

    /// The table of levels, then a line for each warning.
    override _.ToString() : string = TuningStage.Table stages |> Digits.withWarnings warnings
