namespace MonteCarlo

open System
open System.Globalization
open System.IO
open System.Text
open CsvHelper
open CsvHelper.Configuration

/// Keeps what it has read, so that the top of a stream that cannot seek can be tried with each separator.
[<Sealed>]
type internal RewindableReader(source: TextReader) =
    inherit TextReader()
    let kept = StringBuilder()
    let mutable position = 0
    let mutable isKeeping = true

    /// Goes back to the start. After the last time, nothing more is kept.
    member _.Rewind(isLast: bool) : unit =
        position <- 0
        isKeeping <- not isLast

    override _.Read(buffer: char[], index: int, count: int) : int =
        let replayed = min count (kept.Length - position)
        kept.CopyTo(position, buffer, index, replayed)
        let fresh = source.ReadBlock(buffer, index + replayed, count - replayed)
        if isKeeping then kept.Append(buffer, index + replayed, fresh) |> ignore
        position <- min kept.Length (position + replayed + fresh)
        replayed + fresh

/// The rows of a CSV file that are not blank. It knows no layout, so a table needs no header and may be one column.
[<Sealed>]
type internal CsvRows private (reader: TextReader, separator: char) =
    /// How many rows of titles and comments may come before a table.
    static let maxTitles = 1000

    let mutable hasStrayQuote = false
    let mutable cells: string[] = [||]
    let titles = ResizeArray<string>()

    let parser =
        let settings = CsvConfiguration(CultureInfo.InvariantCulture, TrimOptions = TrimOptions.Trim)
        settings.Delimiter <- string separator
        settings.BadDataFound <- BadDataFound(fun _ -> hasStrayQuote <- true)
        new CsvParser(reader, settings, true)

    member _.Separator: char = separator
    member _.Cells: string[] = cells

    /// The line on which the row ends.
    member _.Line: int = parser.RawRow

    /// The row as the file has it, with its line end.
    member _.Raw: string = parser.RawRecord

    /// The number of cells without the empty ones at the end, with which a spreadsheet may pad every row.
    member _.Width: int = 1 + Array.findIndexBack (String.IsNullOrWhiteSpace >> not) cells

    /// Whether the row begins as a comment does. A spreadsheet's error value, such as #REF!, does not.
    member _.IsComment: bool = cells[0] = "#" || cells[0].StartsWith("# ", StringComparison.Ordinal)

    /// The first cell of each row above the table.
    member _.Titles: ResizeArray<string> = titles

    member _.IsWellQuoted: bool = not hasStrayQuote

    static member RefuseQuote(line: int) : unit =
        FileText.refuse $"Line {line} has a quote out of place. A cell is quoted whole, with its own quotes doubled."

    member this.RequireWellQuoted() : unit = if hasStrayQuote then CsvRows.RefuseQuote this.Line

    /// Stands before the first row of a text whose separator is known.
    static member Cut(source: TextReader, separator: char) : CsvRows = new CsvRows(source, separator)

    /// Moves to the next row, if there is one.
    member _.Next() : bool =
        let mutable found = false

        while not found
              && (hasStrayQuote <- false
                  parser.Read()) do
            cells <- parser.Record
            found <- not (Array.forall String.IsNullOrWhiteSpace cells)

        found

    /// The line and the width of the table's first row under this separator, if it comes before the given line.
    member private this.Find(isFirst: string[] -> bool, before: int) : (int * int) option =
        let rec search (passed: int) =
            if passed > maxTitles || not (this.Next()) || this.Line >= before then None
            elif isFirst cells then Some(this.Line, cells.Length)
            else search (passed + 1)

        search 0

    member private this.PassTitles(firstLine: int) : unit =
        while this.Next() && this.Line < firstLine do
            // Sorting a sheet can move its header below some of its rows.
            if not this.IsComment && (Array.filter CsvNumbers.IsNumber cells).Length > 1 then
                FileText.refuse $"Line {this.Line} has numbers, but is above the header on line {firstLine}."

            titles.Add cells[0]

    /// Finds the first row whose cells pass `isFirst` when cut at commas, semicolons or tabs, and stands on that row.
    /// `wanted` completes "No line has ...".
    static member Open(source: TextReader, isFirst: string[] -> bool, wanted: string) : CsvRows =
        let reader = new RewindableReader(source)

        let start (separator: char) (isLast: bool) =
            reader.Rewind isLast
            new CsvRows(reader, separator)

        let earlier (best: (int * char) option) (separator: char) =
            use trial = start separator false

            match trial.Find(isFirst, best |> Option.fold (fun _ (line, _) -> line) Int32.MaxValue) with
            // A single column has no separator, so its commas are decimal marks.
            | Some(line, width) -> Some(line, (if width = 1 then ';' else separator))
            | None -> best

        match List.fold earlier None [ ','; ';'; '\t' ] with
        | Some(line, separator) ->
            let rows = start separator true
            rows.PassTitles line
            rows
        | None ->
            use rows = start ',' true
            if not (rows.Next()) then FileText.refuse "The file is empty."
            FileText.requireNoNul rows.Raw

            FileText.refuse
                $"No line has {wanted}, with commas, semicolons or tabs between cells. The first is '{FileText.excerpt (rows.Raw.TrimEnd())}'."

    interface IDisposable with
        member _.Dispose() : unit = parser.Dispose()
