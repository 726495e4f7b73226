namespace MonteCarlo

open System
open System.Text.RegularExpressions

/// What a cell says under each decimal mark, and its currency or per cent sign.
[<Struct>]
type internal Amount =
    { WithPoint: float voption
      WithComma: float voption
      Unit: string }

    member this.IsNumber: bool = this.WithPoint.IsSome || this.WithComma.IsSome

/// Numbers as a spreadsheet shows them: with either decimal mark, thousands marks, and a currency or per cent sign.
module internal CsvAmounts =
    let private decorated: Regex =
        let codes = "USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR"
        let unit = $@"(?:(?<unit>[A-Z]{{0,2}}\p{{Sc}}|%%|{codes}|kr\.?|Fr\.|zł|Kč)\s*)?"
        let sign = @"(?:(?<sign>[-+\u2212\u2013(])\s*)?"
        let digits = @"(?<digits>[.,]?[0-9](?:[0-9.,'\u2019\s]*[0-9.,])?)(?<exponent>[eE][-+]?[0-9]+)?\s*"
        Regex($@"^'?{sign}{unit}{sign}{digits}(?<close>\)\s*)?{unit}(?<close>\))?(?<sign>-)?$", RegexOptions.Compiled)

    /// Digits in groups of three, or in the Indian groups of two before the last three, and then a fraction.
    let private grammar (decimalMark: char) (thousandsMark: char) : Regex =
        let mark = $@"(?<mark>[{thousandsMark}'\u2019\s])"
        let threes = $@"[1-9][0-9]{{0,2}}{mark}[0-9]{{3}}(\k<mark>[0-9]{{3}})*"
        let twos = @"[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}"
        let groups = if thousandsMark = ',' then threes + "|" + twos else threes
        Regex($@"^([0-9]*|{groups})([{decimalMark}][0-9]*)?$", RegexOptions.Compiled)

    let private withPoint: Regex = grammar '.' ','
    let private withComma: Regex = grammar ',' '.'

    let private text: Amount = { WithPoint = ValueNone; WithComma = ValueNone; Unit = "" }

    let private ofMatch (found: Match) : Amount =
        let signs, units = found.Groups["sign"], found.Groups["unit"]
        let digits, exponent = found.Groups["digits"].Value, found.Groups["exponent"].Value
        let isBalanced = found.Groups["close"].Captures.Count = (if signs.Value = "(" then 1 else 0)

        let read (rule: Regex) (decimalMark: char) =
            if rule.IsMatch digits then
                let plain = digits |> String.filter (fun c -> Char.IsAsciiDigit c || c = decimalMark)
                let sign = if signs.Success && signs.Value <> "+" then "-" else ""
                let number = sign + plain.Replace(',', '.') + exponent

                // Moving the exponent rounds once, so that 0.7% is the same double as 0.007.
                if units.Value <> "%" then FileText.tryNumber number
                elif exponent = "" then FileText.tryNumber (number + "e-2")
                else FileText.tryNumber number |> ValueOption.map (fun x -> x / 100.0)
            else
                ValueNone

        if signs.Captures.Count > 1 || units.Captures.Count > 1 || not isBalanced then
            text
        else
            { WithPoint = read withPoint '.'; WithComma = read withComma ','; Unit = units.Value }

    /// Reads a cell that has no space around it. An empty one is no number, and NA is NaN.
    let read (cell: string) : Amount =
        let point = cell.IndexOf '.'

        match FileText.tryNumber cell with
        | ValueSome x when point < 0 -> { text with WithPoint = ValueSome x; WithComma = ValueSome x }
        | ValueSome x when cell.Length - point <> 4 -> { text with WithPoint = ValueSome x }
        | _ ->
            let found = decorated.Match cell
            if found.Success then ofMatch found else text

    /// The digit for true or false, in any case.
    let tryFlag (cell: string) : string option =
        if cell.Equals("true", StringComparison.OrdinalIgnoreCase) then Some "1"
        elif cell.Equals("false", StringComparison.OrdinalIgnoreCase) then Some "0"
        else None

    let isNumber (cell: string) : bool = (read cell).IsNumber
