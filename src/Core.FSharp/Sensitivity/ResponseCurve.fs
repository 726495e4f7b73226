namespace MonteCarlo

open System
open System.Collections.Generic

/// A mean and its slope at several values of a parameter, all from one run under a reference value.
[<Sealed>]
type ResponseCurve
    internal (points: float[], values: Estimate[], slopes: Estimate[], weights: WeightCheck[], shared: Warning list) =
    let warned (estimates: Estimate[]) : IReadOnlyList<Estimate> =
        estimates |> Array.map (fun estimate -> estimate.Warn shared) |> Array.AsReadOnly :> IReadOnlyList<Estimate>

    let shownValues, shownSlopes = warned values, warned slopes

    let band (level: float) (estimates: Estimate[]) : IReadOnlyList<ConfidenceInterval> =
        Require.openProbability (nameof level) level
        let each = Math.Min(1.0 - (1.0 - level) / float estimates.Length, Math.BitDecrement 1.0)
        estimates |> Array.map (fun estimate -> estimate.Interval each) :> IReadOnlyList<ConfidenceInterval>

    /// The values of the parameter, in the order given.
    member _.Points: IReadOnlyList<float> = Array.AsReadOnly points

    /// The mean at each point.
    member _.Values: IReadOnlyList<Estimate> = shownValues

    /// The derivative of the mean at each point.
    member _.Slopes: IReadOnlyList<Estimate> = shownSlopes

    /// The diagnostics of the importance weights at each point. The weights become less reliable further from the
    /// reference value.
    member _.Weights: IReadOnlyList<WeightCheck> = Array.AsReadOnly weights

    /// Simultaneous confidence intervals for the means at all points, with at least this joint coverage by Bonferroni's
    /// inequality.
    member _.Band(level: float) : IReadOnlyList<ConfidenceInterval> = band level values

    /// Simultaneous confidence intervals for the slopes at all points, with at least this joint coverage by
    /// Bonferroni's inequality.
    member _.SlopeBand(level: float) : IReadOnlyList<ConfidenceInterval> = band level slopes

    /// The warnings of the whole run and of every point.
    member _.Warnings: IReadOnlyList<Warning> =
        [| for i in 0 .. points.Length - 1 do
               for warning in Seq.append values[i].Warnings slopes[i].Warnings |> Seq.distinctBy _.Kind do
                   Warning(warning.Kind, $"At {Digits.significant 6 points[i]}: {warning.Message}")
           yield! shared |]

    /// A row for each point, then a line for each warning.
    override this.ToString() : string = this.ToString(null, null)

    /// Formats the result with a numeric format, such as "N0" or "C2", in the given culture, or in the current one if
    /// that is null.
    member this.ToString(format: string, provider: IFormatProvider) : string =
        let notation = Notation(format, provider)
        let show (estimate: Estimate) = notation.PlusMinus(estimate.Value, estimate.StandardError)

        [ [ "Point"; "Mean"; "Slope"; "Effective size" ]
          for i in 0 .. points.Length - 1 do
              let size = Digits.count (int64 (round weights[i].EffectiveSampleSize))
              [ Digits.significant 6 points[i]; show values[i]; show slopes[i]; size ] ]
        |> Digits.table
        |> Digits.withWarnings this.Warnings

    /// Formats the result with a numeric format, such as "N0" or "C2", in the current culture.
    member this.ToString(format: string) : string = this.ToString(format, null)

    interface IFormattable with
        member this.ToString(format: string, provider: IFormatProvider) : string = this.ToString(format, provider)
