namespace MonteCarlo

open System
open System.Globalization
open System.Text.RegularExpressions

/// Writes one quantity's numbers for a reader who is no statistician. With no format they have their thousands marked,
/// and are rounded to about a hundredth of `spread`, so that all of them end at the same digit.
[<Sealed>]
type internal Figures(spread: float, format: string option, culture: CultureInfo) =
    let decimalsOf (chance: float) : int =
        let rarer = min chance (1.0 - chance)
        if rarer > 0.0 then Math.Clamp(-int(floor (log10 rarer)) - 1, 1, 12) else 0

    let lastDigit: int = int (floor (log10 spread)) - 2

    /// Adding 0 turns -0 into 0.
    let rounded (x: float) : float = Math.Round(x / 10.0 ** float lastDigit) * 10.0 ** float lastDigit + 0.0

    /// Half the width of the 95% interval, or its longer side, down to the last digit of the figure itself.
    let margin (show: float -> string) (found: Estimate) : string =
        let reach = max (found.Upper - found.Value) (found.Value - found.Lower)

        if not (Double.IsFinite reach) then "unknown"
        elif show reach = show 0.0 then "negligible"
        else "\u00B1 " + show reach

    member _.Amount(x: float) : string =
        match format with
        | _ when not (Double.IsFinite x) -> "unknown"
        | Some given -> x.ToString(given, culture)
        | None when not (spread > 1e-7 && spread < 1e15) -> x.ToString("G6", culture)
        | None -> (rounded x).ToString($"N{max 0 -lastDigit}", culture)

    /// For a summary or a label, where a large amount is rounded whatever its format.
    member this.Headline(x: float) : string = this.Amount(if spread >= 1e3 && spread < 1e15 then rounded x else x)

    /// A number that the user gave, which is not rounded unless they also gave a format.
    member _.Given(x: float) : string =
        x.ToString(defaultArg format (if abs x >= 1e-4 && abs x < 1e15 then "#,0.##########" else "G6"), culture)

    /// A percentage that is never rounded to 0% or 100%. One that was seen never or always is given as its 95% bound.
    member _.Chance(found: Estimate) : string =
        let show (p: float) = (100.0 * p).ToString($"F{decimalsOf p}", culture) + "%"

        if found.Value <= 0.0 then "under " + show found.Upper
        elif found.Value >= 1.0 then "over " + show found.Lower
        else show found.Value

    member this.Margin(found: Estimate) : string = margin this.Amount found

    member _.ChanceMargin(found: Estimate) : string =
        if found.Value <= 0.0 || found.Value >= 1.0 then
            "included"
        else
            margin (fun p -> (100.0 * p).ToString($"F{decimalsOf found.Value}", culture) + " points") found

    /// Figures that write chances of about this size as percentages.
    member _.Percentages(chance: float) : Figures =
        Figures(spread, Some("0." + String('0', max 1 (decimalsOf chance)) + "%"), culture)

    /// What the format puts before and after a number, such as a currency's sign, unless it also scales the number.
    member this.Affixes: string * string =
        let found = Regex.Match(this.Given 123.0, @"^(\D*)123(?:\D0+)?(\D*)$")
        found.Groups[1].Value, found.Groups[2].Value

    /// Figures that tell apart the P10, P50 and P90 of these draws.
    static member Of(sorted: float[], format: string option, culture: CultureInfo) : Figures =
        let at (p: float) = Observations.quantile p sorted
        let gaps = [ at 0.5 - at 0.1; at 0.9 - at 0.5; Array.last sorted - sorted[0] ]

        match gaps |> List.filter (fun gap -> gap > 0.0) with
        | [] -> Figures(abs sorted[0] / 1000.0, format, culture)
        // The mean of a rare loss is far below its range.
        | [ range ] -> Figures(min range (abs (Array.average sorted - at 0.5)), format, culture)
        | several -> Figures(List.min several, format, culture)
