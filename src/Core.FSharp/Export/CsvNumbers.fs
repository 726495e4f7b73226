namespace MonteCarlo

open System
open System.Globalization
open System.Text.RegularExpressions

/// Reads the numbers of one CSV file. Unless commas separate its cells, its decimal mark may be a point or a comma, but
/// not both. `place` says where the current row's cell of a given index is, for messages.
[<Sealed>]
type internal CsvNumbers(separator: char, place: int -> string) =
    static let oneGroup = Regex @"^\s*[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}\s*$"
    static let grouped = Regex @"^\s*[-+\u2212]?[1-9][0-9]{0,2}([.,'\u2019\s][0-9]{3})+([.,][0-9]+)?\s*$"

    /// The first decimal mark, with its cell and place.
    let mutable first: (char * string * string) option = None
    /// Whether some cell's mark cannot be a thousands mark.
    let mutable isMarkCertain = false

    let advice (cell: string) : string =
        if grouped.IsMatch cell then
            " Save the numbers without thousands marks."
        elif CsvNumbers.IsNumber cell && cell.Contains ',' then
            " A decimal comma needs semicolons or tabs between cells."
        elif cell.StartsWith '#' then
            " It is a spreadsheet's error value."
        else
            ""

    let refuse (column: int) (cell: string) (wanted: string) : 'T =
        let found = if String.IsNullOrWhiteSpace cell then "the empty cell" else $"'{FileText.excerpt cell}'"
        FileText.refuse $"{place column}: {found} is not {wanted}.{advice cell}"

    let withPoint (column: int) (cell: string) : string =
        match (if separator = ',' then -1 else cell.AsSpan().IndexOfAny('.', ',')) with
        | -1 -> cell
        | at ->
            let text = cell.Replace(',', '.')

            if (FileText.tryNumber text).IsSome then
                match first with
                | None -> first <- Some(cell[at], cell, place column)
                | Some(mark, other, _) when mark <> cell[at] ->
                    FileText.refuse
                        $"{place column}: '{cell}' and the earlier '{other}' differ in their decimal mark, or one has a thousands mark. Save the numbers with one decimal mark and no thousands marks."
                | Some _ -> ()

                isMarkCertain <- isMarkCertain || not (oneGroup.IsMatch cell)

            text

    /// Whether a cell is a number with either decimal mark.
    static member IsNumber(cell: string) : bool = (FileText.tryNumber (cell.Replace(',', '.'))).IsSome

    /// A cell's number. An empty cell is NaN, as pandas writes it.
    member _.Number(column: int, cell: string) : float =
        match FileText.tryNumber (withPoint column cell) with
        | ValueSome x -> x
        | ValueNone when String.IsNullOrWhiteSpace cell -> nan
        | ValueNone -> refuse column cell "a number such as -1234.5, 1E-06, NaN or Inf"

    /// A count, which R writes as 1e+05.
    member _.Whole(column: int, cell: string) : int64 =
        let mayBeGrouped = separator <> ',' && oneGroup.IsMatch cell

        match Decimal.TryParse(withPoint column cell, NumberStyles.Float, CultureInfo.InvariantCulture) with
        | true, n when not mayBeGrouped && Decimal.IsInteger n && n >= 0M && n <= decimal Int64.MaxValue -> int64 n
        | _ -> refuse column cell "a whole number, 0 or more"

    /// Refuses a file whose every mark could be a thousands mark. Between semicolons, a comma is decimal by convention.
    member _.Finish() : unit =
        match first with
        | Some(mark, cell, where) when not (isMarkCertain || (separator = ';' && mark = ',')) ->
            FileText.refuse
                $"{where}: '{cell}' may have a decimal mark or a thousands mark, and no other number shows which. Save the file with commas between cells and no thousands marks."
        | _ -> ()
