namespace MonteCarlo

open System
open System.IO
open System.Text.RegularExpressions

[<RequireQualifiedAccess>]
type internal ColumnChoice =
    | Named of name: string
    | At of index: int
    | OnlyNumeric

/// Selects a column of a CSV file for `Import.column`, and optionally states its decimal mark.
[<Sealed>]
type CsvColumn internal (choice: ColumnChoice, decimalMark: char option) =
    member internal _.Choice: ColumnChoice = choice
    member internal _.DecimalMark: char option = decimalMark

/// Reads one column of numbers from a table that a person made.
module internal CsvColumnReader =
    let private label (header: CsvRow option) (column: int) : string =
        match header with
        | Some row when row.Cell column <> "" -> $"'{FileText.excerpt (row.Cell column)}'"
        | _ -> string column

    let private listed (header: CsvRow option) (columns: seq<int>) : string =
        String.Join(", ", columns |> Seq.truncate 20 |> Seq.map (label header))

    let private under (header: CsvRow option) (rows: seq<CsvRow>) : seq<CsvRow> =
        rows |> Seq.filter (fun row -> header |> Option.forall (fun found -> row.Line > found.Line))

    /// A row with too many cells may hold a number that was cut in two, which shifts every later cell.
    let private requireShape (header: CsvRow option) (usualCount: int) (row: CsvRow) : unit =
        if not row.IsWellQuoted then CsvRows.RefuseQuote row.Line
        let width = header |> Option.fold (fun _ found -> found.Width) usualCount
        let count = header |> Option.fold (fun most found -> max most found.Cells.Length) usualCount

        if row.Width > width || (row.Cells.Length > count && row.Width > 1) then
            FileText.refuse
                $"Line {row.Line} has {row.Cells.Length} cells, but the table has {width} columns. Give each column a heading, and put quotes around a number or text that holds the separator."

    let private findNamed (name: string) (top: CsvRow[]) : CsvRow option * int =
        let plain (text: string) = Regex.Replace(text.Trim().Normalize(), @"[\s_]+", "_")
        let wanted = plain name

        let where (test: string -> bool) (row: CsvRow) =
            List.init row.Width id |> List.filter (fun column -> test row.Cells[column])

        let loosely = where (plain >> CsvHeader.isNamed wanted)

        match top |> Array.filter (loosely >> List.isEmpty >> not), CsvTable.header top with
        | [||], Some header ->
            let headings = listed (Some header) (seq { 0 .. header.Width - 1 })
            FileText.refuse $"No column is named '{name}'. The headings on line {header.Line} are {headings}."
        | [||], None ->
            FileText.refuse $"No column is named '{name}', and the file has no header. Give the column's index."
        | candidates, likely ->
            // A title may have the same words as a heading.
            let header = candidates |> Array.maxBy (fun row -> CsvTable.filled row, Some row = likely)

            match where ((=) name) header, loosely header with
            | [ column ], _
            | [], [ column ] -> Some header, column
            | _ -> FileText.refuse $"Line {header.Line} names the column '{name}' twice. Give the column's index."

    let private findNumeric (top: CsvRow[]) : CsvRow option * int =
        let header = CsvTable.header top
        let body = under header top |> Array.ofSeq
        if Array.exists CsvTable.hasNumber body then
            Array.iter (requireShape header (CsvTable.usual _.Cells.Length top)) body

        let isNumeric (column: int) =
            let cells = body |> Array.map _.Cell(column) |> Array.filter ((<>) "")
            let numbers = Array.filter CsvAmounts.isNumber cells
            2 * numbers.Length >= cells.Length && Array.exists (Seq.exists Char.IsAsciiDigit) numbers

        // R and pandas put row numbers first, under no heading.
        let isRowNames (column: int) = column = 0 && header |> Option.exists (fun row -> row.Cell 0 = "")

        match List.init (body |> Array.fold (fun most row -> max most row.Width) 0) id |> List.filter isNumeric with
        | [ column ] -> header, column
        | [ first; column ] when isRowNames first -> header, column
        | [] -> FileText.refuse "No column holds numbers, with commas, semicolons, tabs or bars between cells."
        | columns ->
            FileText.refuse $"Several columns hold numbers: {listed header columns}. Give the name or index of one."

    let private find (choice: ColumnChoice) (top: CsvRow[]) : CsvRow option * int =
        match choice with
        | ColumnChoice.Named name -> findNamed name top
        | ColumnChoice.OnlyNumeric -> findNumeric top
        | ColumnChoice.At index ->
            let width = top |> Array.map _.Width |> Array.max

            if index >= width then
                FileText.refuse $"The file has no column {index}: its columns count from 0 to {width - 1}."

            CsvTable.header top, index

    /// Writes true and false as 1 and 0. Among other numbers they are more likely a mistake, and stay as they are.
    let private withFlags (cells: string[]) : string[] =
        let isOther (cell: string) =
            cell <> "0" && cell <> "1" && Seq.exists Char.IsAsciiDigit cell && CsvAmounts.isNumber cell

        if Array.exists isOther cells then
            cells
        else
            cells |> Array.map (fun cell -> defaultArg (CsvAmounts.tryFlag cell) cell)

    /// Reads every cell with one decimal mark: the given one, or the only one that fits them all.
    let private numbers (given: char option) (separator: char) (place: int -> string) (cells: string[]) : float[] =
        let amounts = cells |> Array.map (fun cell -> CsvAmounts.read (if cell = "" then "NaN" else cell))
        let first (test: Amount -> bool) = Array.tryFindIndex test amounts
        let refuse (index: int) (cause: string) =
            FileText.refuse $"{place index}: '{FileText.excerpt cells[index]}' {cause}"

        first (fun amount -> not amount.IsNumber)
        |> Option.iter (fun index ->
            refuse index "is not a number. Correct the cell, or delete a row of notes, units or headings.")

        first (fun amount -> amount.Unit <> "")
        |> Option.iter (fun known ->
            first (fun amount -> amount.Unit <> "" && amount.Unit <> amounts[known].Unit)
            |> Option.iter (fun index ->
                refuse index $"and the earlier '{cells[known]}' differ in their unit. Convert them to one."))

        let isPoint =
            match given, first _.WithPoint.IsNone, first _.WithComma.IsNone with
            | Some '.', Some index, _ -> refuse index "is not a number with a decimal point, which was asked for."
            | Some ',', _, Some index -> refuse index "is not a number with a decimal comma, which was asked for."
            | Some mark, _, _ -> mark = '.'
            | None, Some a, Some b ->
                refuse
                    (max a b)
                    $"and the earlier '{cells[min a b]}' differ in their decimal mark. Save the numbers with one."
            | None, Some _, None -> false
            | None, None, Some _ -> true
            | None, None, None ->
                match first (fun amount -> not (amount.WithPoint.Value.Equals amount.WithComma.Value)) with
                // Where commas separate the cells, a point is decimal by convention.
                | Some index when separator <> ',' || cells[index].Contains ',' ->
                    let show (x: float voption) = FileText.number x.Value

                    refuse
                        index
                        $"is {show amounts[index].WithPoint} with a decimal point and {show amounts[index].WithComma} with a decimal comma, and no other number in the column shows which is meant. Give the decimal mark: CsvColumn.decimalMark in F#, or decimalMark in C#."
                | _ -> true

        amounts
        |> Array.map (fun amount -> if isPoint then amount.WithPoint.Value else amount.WithComma.Value)

    let private summaryLabel: Regex =
        Regex(@"^((grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale|average|mean):?$", RegexOptions.IgnoreCase)

    /// A total would pass for the largest value. It shows by a label that no other row has, or by being the others' sum.
    let private requireNoTotal (rows: CsvRow[]) (values: float[]) : unit =
        let isLabeled (row: CsvRow) = Array.exists (fun (cell: string) -> summaryLabel.IsMatch cell) row.Cells
        let last, others = Array.last values, values[.. values.Length - 2] |> Array.filter (fun x -> abs x > 0.0)
        let isSum = abs (Array.sum others - last) < 1e-9 * abs last
        let row = Array.last rows
        let firstLabeled () = Array.findIndex isLabeled rows

        // A few small counts can add up by chance.
        let isTotal =
            if isLabeled row then
                isSum || Array.forall isLabeled rows[firstLabeled () ..] && firstLabeled () > 0
            else
                isSum && (others.Length >= 8 || others.Length >= 2 && not (Array.forall Double.IsInteger others))

        if isTotal then
            FileText.refuse
                $"Line {row.Line} looks like a total or a summary of the rows above it. Delete it, or if it is data, move it up."

    let read (wanted: CsvColumn) (stream: Stream) : float[] =
        let text = CsvTable.decode stream
        let separator = CsvTable.separator wanted.DecimalMark text
        let top = CsvTable.top separator text
        if top.Length = 0 then FileText.refuse "The file is empty."
        let header, column = find wanted.Choice top
        let body = CsvTable.rows separator text |> under header |> Array.ofSeq
        Array.iter (requireShape header (CsvTable.usual _.Cells.Length top)) body

        match body |> Array.tryFindIndexBack (fun row -> row.Cell column <> "") with
        | None -> FileText.refuse $"Column {label header column} has no values."
        | Some last ->
            let rows = body[..last]
            let place (index: int) = $"Line {rows[index].Line}, column {label header column}"
            let cells = rows |> Array.map _.Cell(column)
            let values =
                numbers
                    wanted.DecimalMark
                    separator
                    place
                    (if wanted.Choice.IsOnlyNumeric then cells else withFlags cells)
            requireNoTotal rows values
            values

namespace MonteCarlo.FSharp

open System
open MonteCarlo

/// Chooses the column that `Import.column` reads.
[<RequireQualifiedAccess>]
module CsvColumn =
    /// Selects the column with this heading, ignoring case and treating spaces and underscores alike.
    let named (name: string) : CsvColumn =
        Require.notNull (nameof name) name
        if String.IsNullOrWhiteSpace name then
            Require.fail (nameof name) "not be blank" $"'{name}'"
        CsvColumn(ColumnChoice.Named name, None)

    /// Selects the column at this index, counting from 0. The file need not have a header.
    let at (index: int) : CsvColumn =
        Require.atLeast (nameof index) 0 index
        CsvColumn(ColumnChoice.At index, None)

    /// Selects the file's only numeric column. The file need not have a header.
    let onlyNumeric: CsvColumn = CsvColumn(ColumnChoice.OnlyNumeric, None)

    /// Sets the decimal mark, '.' or ',', for a column whose numbers are ambiguous, as 1,234 is.
    let decimalMark (decimalMark: char) (column: CsvColumn) : CsvColumn =
        Require.notNull (nameof column) column

        if decimalMark <> '.' && decimalMark <> ',' then
            Require.fail (nameof decimalMark) "be '.' or ','" $"'{decimalMark}'"

        CsvColumn(column.Choice, Some decimalMark)
