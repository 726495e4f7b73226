namespace MonteCarlo

open System
open System.IO

/// Text in a cell. What a spreadsheet would run as a formula gets an apostrophe in front, and loses it on reading.
module internal CsvText =
    // Apostrophes are looked through, so that text which itself begins with '= gains one more and comes back whole.
    let private isFormula (text: string) : bool =
        match text |> Seq.tryFind (fun c -> c <> '\'' && not (Char.IsWhiteSpace c)) with
        | Some first -> "=+-@\uFF1D\uFF0B\uFF0D\uFF20".Contains first
        | None -> false

    let write (text: string) : string = (if isFormula text then "\"'" else "\"") + text.Replace("\"", "\"\"") + "\""

    let read (cell: string) : string = if cell.StartsWith '\'' && isFormula cell then cell.Substring 1 else cell

module internal CsvHeader =
    /// Whether a heading is this name, in any case, and with spaces around it or for its underscores.
    let isNamed (name: string) (heading: string) : bool =
        heading.Trim().Replace(' ', '_').Equals(name, StringComparison.OrdinalIgnoreCase)

    /// How many of the names are among the headings.
    let countNamed (names: seq<string>) (headings: string[]) : int =
        names |> Seq.filter (fun name -> Array.exists (isNamed name) headings) |> Seq.length

/// Reads the rows under a header. Every error names its line and column.
[<Sealed>]
type internal CsvSheet private (rows: CsvRows) =
    do rows.RequireWellQuoted()
    let header = Array.take rows.Width rows.Cells
    let rawHeader = rows.Raw
    let numbers = CsvNumbers(rows.Separator, fun column -> $"Line {rows.Line}, column '{header[column]}'")

    let checkRow () : unit =
        rows.RequireWellQuoted()
        let cells = rows.Cells

        if cells.Length < header.Length || rows.Width > header.Length then
            let advice =
                if cells.Length < header.Length then
                    "The file may be cut short, or the line may not be part of the table."
                elif rows.Separator = ',' then
                    "Row names need a heading, and numbers a decimal point and no thousands marks."
                else
                    "Row names need a heading."

            FileText.refuse
                $"Line {rows.Line} has {cells.Length} cells, but the header has {header.Length}: '{FileText.excerpt (rows.Raw.TrimEnd())}'. {advice}"

        if cells[0] = header[0] && Array.take header.Length cells = header then
            FileText.refuse $"Line {rows.Line} repeats the header. Read files that were joined one at a time."

    /// Finds the header, as `CsvRows.Open` does, and parses the rows under it.
    static member Read<'T>(stream: Stream, isHeader: string[] -> bool, wanted: string, parse: CsvSheet -> 'T) : 'T =
        stream
        |> FileText.read (fun reader ->
            use rows = CsvRows.Open(reader, isHeader, wanted)
            parse (CsvSheet rows))

    member _.Header: string[] = header
    member _.RawHeader: string = rawHeader
    member _.Titles: seq<string> = rows.Titles

    /// The index of the one column with this name. A heading that differs only in case goes before a looser match.
    member _.TryColumn(name: string) : int option =
        let where (test: string -> bool) = List.init header.Length id |> List.filter (fun index -> test header[index])

        match where _.Equals(name, StringComparison.OrdinalIgnoreCase), where (CsvHeader.isNamed name) with
        | [ index ], _
        | [], [ index ] -> Some index
        | [], [] -> None
        | _ -> FileText.refuse $"The header names the column '{name}' twice."

    member this.Column(name: string) : int =
        match this.TryColumn name with
        | Some index -> index
        | None ->
            FileText.refuse
                $"The header must name a column '{name}', but is '{FileText.excerpt (rawHeader.TrimEnd())}'."

    member private _.Advance(isPassed: unit -> bool) : bool =
        let mutable found = rows.Next()

        while found && isPassed () do
            found <- rows.Next()

        if found then checkRow () else numbers.Finish()
        found

    /// Moves to the next row of the table, if there is one. A name may begin with #, so a comment has no second cell.
    member this.Next() : bool = this.Advance(fun () -> rows.IsComment && rows.Width = 1)

    /// Moves to the next row of a table of numbers alone, and shows `note` the first cell of each comment on the way.
    member this.Next(note: string -> unit) : bool =
        this.Advance(fun () ->
            if rows.IsComment then note rows.Cells[0]
            rows.IsComment)

    /// A cell's text. Whatever changed the file's line ends changed those inside its cells too.
    member _.Text(column: int) : string =
        let text = CsvText.read rows.Cells[column]
        let hasReturn (row: string) = row.TrimEnd('\n').EndsWith '\r'
        if hasReturn rawHeader || hasReturn rows.Raw then
            text.Replace("\r\n", "\n").Replace('\r', '\n')
        else
            text

    member _.Number(column: int) : float = numbers.Number(column, rows.Cells[column])
    member _.Whole(column: int) : int64 = numbers.Whole(column, rows.Cells[column])
