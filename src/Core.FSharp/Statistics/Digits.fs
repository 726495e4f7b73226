namespace MonteCarlo

open System
open System.Globalization
open System.Text.RegularExpressions

/// Text for results: as many digits as their error supports, and the same in every culture.
module internal Digits =
    let private invariant: CultureInfo = CultureInfo.InvariantCulture

    /// The power of ten of the leading digit.
    let private order (x: float) : int = int (floor (log10 (abs x)))

    /// A count with its thousands marked.
    let count (n: int64) : string = n.ToString("N0", invariant)

    /// A number to at most this many significant digits.
    let significant (digits: int) (x: float) : string = x.ToString($"g{digits}", invariant)

    /// Plain digits. From a million on there are too many to count, so the thousands are marked.
    let private plain (culture: IFormatProvider) (leading: int) (decimals: int) (x: float) : string =
        let format = (if leading < 6 then "F" else "N") + decimals.ToString invariant
        let isZero = Double.Parse(x.ToString(format, invariant), invariant) = 0.0
        (if isZero then 0.0 else x).ToString(format, culture)

    /// `within`, in the notation that suits a number of the given size.
    let sized (culture: IFormatProvider) (size: float) (error: float) (x: float) : string =
        if not (error > 0.0 && error < infinity && Double.IsFinite x) then
            if abs x >= 999_999.5 && abs x < 1e15 then
                plain culture (order x) 0 x
            else
                x.ToString("g6", culture)
        else
            let leading = order (Math.Max((if Double.IsFinite size then size else abs x), error))
            let last = Math.Max(order error - 1, leading - 16)

            if leading >= -4 && leading < 15 && abs x < 1e17 then
                plain culture leading (Math.Max(0, -last)) x
            elif x = 0.0 then
                "0"
            else
                let decimals = Math.Clamp(order x - last, 0, 16)
                let text = x.ToString($"e{decimals}", invariant)
                let parts = text.Replace(".", NumberFormatInfo.GetInstance(culture).NumberDecimalSeparator).Split 'e'
                $"{parts[0]}e{Int32.Parse(parts[1], invariant).ToString invariant}"

    /// An error in the notation of its value, unless it is finer than the value's last bit and would print as zeros.
    let errorOf (culture: IFormatProvider) (value: float) (error: float) : string =
        if error >= 1e-15 * abs value && abs value < 1e15 then sized culture (abs value) error error
        elif error > 0.0 && error < infinity then error.ToString("0.0e0", culture)
        else error.ToString("g6", culture)

    /// A number down to the second significant digit of an error, or to six digits if the error is 0 or unknown.
    let within (error: float) (x: float) : string = sized invariant (abs x) error x

    /// "value ± error".
    let plusMinus (value: float) (error: float) : string = $"{within error value} ± {errorOf invariant value error}"

    /// Whether x is within about ten rounding errors of 0, among numbers of this size.
    let isRounding (size: float) (x: float) : bool = Double.IsFinite size && abs x <= 2e-15 * abs size

    /// A value and its error, computed from numbers of this size, with 0 for whichever is only rounding.
    let withoutRounding (size: float) (value: float) (error: float) : float * float =
        if isRounding size error then (if isRounding size value then 0.0 else value), 0.0 else value, error

    /// "value ± error", with 0 for an error that is only the value's rounding.
    let plusMinusOrExact (value: float) (error: float) : string = withoutRounding value value error ||> plusMinus

    /// Rows of cells in aligned columns: the first to the left, the others to the right.
    let table (rows: string list list) : string =
        let widths = List.transpose rows |> List.map (List.map String.length >> List.max)
        let pad (column: int) (width: int) (cell: string) =
            if column = 0 then cell.PadRight width else cell.PadLeft width
        rows
        |> List.map (fun row -> (List.mapi2 pad widths row |> String.concat "  ").TrimEnd())
        |> String.concat "\n"

    /// A table with headings and a first column of names. If any number has its thousands marked, all of them do.
    let uniformTable (rows: string list list) : string =
        let isMarked = rows.Tail |> List.collect List.tail |> List.exists (fun cell -> Regex.IsMatch(cell, @"\d,\d"))
        let marked (cell: string) = Regex.Replace(cell, @"(?<=(?<![\d.])\d+)(?=(\d{3})+(?!\d))", ",")

        if isMarked then
            table (rows.Head :: [ for row in rows.Tail -> row.Head :: List.map marked row.Tail ])
        else
            table rows

    /// Text followed by a line for each warning.
    let withWarnings (warnings: seq<Warning>) (text: string) : string =
        text + String.Concat(warnings |> Seq.map (fun warning -> $"\n  Warning: {warning.Message}"))

/// How a result writes its numbers, given the arguments of `IFormattable.ToString`. With no format the culture is not
/// used, because `Console.WriteLine` passes the current one unasked.
[<Sealed>]
type internal Notation(format: string, provider: IFormatProvider) =
    let culture: IFormatProvider = if String.IsNullOrEmpty format then CultureInfo.InvariantCulture else provider
    let followsError = String.IsNullOrEmpty format || format = "G" || format = "g"

    /// A number on the scale of a value with this error.
    member _.Beside(value: float, error: float, x: float) : string =
        if followsError then Digits.sized culture (abs value) error x else x.ToString(format, culture)

    /// A number that has no error, by default to this many significant digits.
    member _.Exact(digits: int, x: float) : string =
        x.ToString((if followsError then $"g{digits}" else format), culture)

    member this.PlusMinus(value: float, error: float) : string =
        let spread = if followsError then Digits.errorOf culture value error else error.ToString(format, culture)
        $"{this.Beside(value, error, value)} ± {spread}"

    member _.Count(n: int64) : string = n.ToString("N0", culture)
