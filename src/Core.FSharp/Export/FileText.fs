namespace MonteCarlo

open System
open System.Globalization
open System.IO
open System.Text

/// What the CSV and JSON files share: their encoding, the spelling of numbers, and the error for a bad file.
module internal FileText =
    let private utf8: Encoding = UTF8Encoding(false, true)

    let refuse (message: string) : 'T = raise (InvalidDataException message)

    /// The start of a text, for a message.
    let excerpt (text: string) : string = if text.Length > 80 then text.Substring(0, 80) + "..." else text

    let requireNoNul (text: string) : unit =
        if text.Contains '\000' then
            refuse "The file has NUL bytes, so it is binary, or UTF-16 with no byte-order mark. Save it as UTF-8."

    /// Refuses content that breaks a rule; the rule completes "must ...".
    let breaks (subject: string) (rule: string) (found: string) : unit =
        refuse $"The file's {subject} must {rule}. Found: {found}."

    /// The shortest text that reads back as the same double. R and Python read these three names.
    let number (x: float) : string =
        if Double.IsFinite x then x.ToString("R", CultureInfo.InvariantCulture)
        elif Double.IsNaN x then "NaN"
        elif x > 0.0 then "Inf"
        else "-Inf"

    /// A number with a point and no grouping, or a usual name of NaN or an infinity. Overflow is no number.
    let rec tryNumber (text: string) : float voption =
        match Double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture) with
        | true, x when Double.IsFinite x -> ValueSome x
        | _ ->
            match text.Trim().ToLowerInvariant() with
            | "na"
            | "<na>"
            | "n/a"
            | "#n/a" -> ValueSome nan
            | name when name.StartsWith '\u2212' -> tryNumber ("-" + name.Substring 1)
            | name ->
                let isNegative = name.StartsWith '-'

                match (if isNegative || name.StartsWith '+' then name.Substring 1 else name) with
                | "nan"
                | "nan(ind)" -> ValueSome nan
                | "inf"
                | "infinity"
                | "\u221E" -> ValueSome(if isNegative then -infinity else infinity)
                | _ -> ValueNone

    let writer (stream: Stream) : StreamWriter = new StreamWriter(stream, utf8, 65536, true)

    /// Reads UTF-8, or what a byte-order mark names.
    let read (parse: TextReader -> 'T) (stream: Stream) : 'T =
        // Left to find UTF-8's mark for itself, the reader would change to a decoder that hides bad bytes.
        use reader = new StreamReader(stream, UTF8Encoding(true, true), true, 65536, true)

        try
            parse reader
        with :? DecoderFallbackException ->
            refuse
                "The file is not UTF-8. It may be in a legacy code page, or be a workbook or compressed. Save it as UTF-8 text, which Excel calls CSV UTF-8."

    /// The path of these times and values, which takes over the arrays.
    let path (label: string) (times: float[]) (values: float[]) : SamplePath<float> =
        if times.Length <> values.Length then
            refuse $"Path {label} has {times.Length} times and {values.Length} values."

        try
            SamplePath<float>.Of(MonteCarlo.FSharp.TimeGrid.ofTimes times, values)
        with :? ArgumentException as error ->
            refuse $"In path {label}, {error.Message}"

    /// Refuses estimates that `Export` could not have written.
    let estimates (found: SavedEstimate[]) : SavedEstimate[] =
        Labels.fault (found |> Array.map _.Name)
        |> Option.iter (fun (rule, name) -> breaks "estimates" rule name)

        for estimate in found do
            if estimate.StandardError < 0.0 then
                breaks
                    "estimates"
                    "have standard errors of 0 or more"
                    $"{number estimate.StandardError} for '{estimate.Name}'"

            if estimate.Lower > estimate.Upper then
                let ends = $"{number estimate.Lower} to {number estimate.Upper} for '{estimate.Name}'"
                breaks "estimates" "have intervals whose lower end is not above the upper" ends

        found
