namespace MonteCarlo

open System
open System.Collections.Generic

/// Fits of several families to the same data, in order of AIC.
[<Sealed>]
type FitRanking<'T> internal (fits: Fitted<'T>[], refused: (string * string)[]) =
    /// The fits, from the lowest AIC to the highest. There is at least one.
    member _.Fits: IReadOnlyList<Fitted<'T>> = Array.AsReadOnly fits

    /// The fit with the lowest AIC. It may still fit badly, which a test of fit shows.
    member _.Best: Fitted<'T> = fits[0]

    /// The data to which every family was fitted.
    member _.Data: FitData = fits[0].Data

    /// The name of each family that could not be fitted, with the reason.
    member _.NotFitted: IReadOnlyDictionary<string, string> = readOnlyDict refused

    /// A table of the fits, followed by the families that could not be fitted and by any warnings.
    override _.ToString() : string =
        let statistic (x: float) = if Double.IsNaN x then "-" else Digits.significant 3 x

        let row (fit: Fitted<'T>) =
            [ fit.Name
              for criterion in [ fit.LogLikelihood; fit.Aic; fit.Aic - fits[0].Aic; fit.Bic ] do
                  Digits.within 1.0 criterion
              statistic fit.KolmogorovSmirnovStatistic
              statistic fit.AndersonDarlingStatistic ]

        [ Digits.table (
              [ "Family"; "Log likelihood"; "AIC"; "ΔAIC"; "BIC"; "KS"; "AD" ] :: List.map row (List.ofArray fits)
          )
          if refused.Length > 0 then
              "Not fitted: " + String.Join(", ", Array.map fst refused)
          for fit in fits do
              for warning in fit.Warnings do
                  $"  Warning ({fit.Name}): {warning.Message}" ]
        |> String.concat "\n"
