namespace MonteCarlo

open System
open System.IO
open System.Text

/// A row that is neither blank nor a comment. Its cells have no space around them.
type internal CsvRow =
    { Line: int
      Cells: string[]
      Width: int
      IsWellQuoted: bool }

    member this.Cell(column: int) : string = if column < this.Cells.Length then this.Cells[column] else ""

/// Finds the encoding, the separator and the header of a table whose headings are not known beforehand.
module internal CsvTable =
    /// The rows from which the layout is judged.
    [<Literal>]
    let TopRows: int = 1200

    /// UTF-8, UTF-16 or UTF-32, or else Windows-1252, whose digits and marks are those of the other Windows code pages.
    let decode (stream: Stream) : string =
        use bytes = new MemoryStream()
        stream.CopyTo bytes
        let start = bytes.GetBuffer() |> Array.truncate (int (min bytes.Length 4L))

        let read (encoding: Encoding) =
            bytes.Position <- 0L
            use reader = new StreamReader(bytes, encoding, true, 65536, true)
            reader.ReadToEnd()

        let text =
            match start with
            | [| 0x50uy; 0x4Buy; 3uy; 4uy |]
            | [| 0xD0uy; 0xCFuy; 0x11uy; 0xE0uy |]
            | [| 0x1Fuy; 0x8Buy; _; _ |] -> FileText.refuse "The file is a workbook, or compressed. Save it as CSV."
            | [| _; 0uy; _; 0uy |] -> read Encoding.Unicode
            | [| 0uy; _; 0uy; _ |] -> read Encoding.BigEndianUnicode
            | _ ->
                try
                    read (UTF8Encoding(true, true))
                with :? DecoderFallbackException ->
                    read (CodePagesEncodingProvider.Instance.GetEncoding 1252)

        FileText.requireNoNul text
        // DOS programs end a file with Ctrl-Z.
        text.TrimStart('\uFEFF').TrimEnd '\u001A'

    let rows (separator: char) (text: string) : seq<CsvRow> =
        seq {
            use reader = new StringReader(text)
            use found = CsvRows.Cut(reader, separator)

            while found.Next() do
                if not (found.IsComment && (found.Width = 1 || found.Cells[0] <> "#")) then
                    { Line = found.Line
                      Cells = found.Cells |> Array.map _.Trim()
                      Width = found.Width
                      IsWellQuoted = found.IsWellQuoted }
        }

    let top (separator: char) (text: string) : CsvRow[] = rows separator text |> Seq.truncate TopRows |> Array.ofSeq

    let hasNumber (row: CsvRow) : bool = Array.exists CsvAmounts.isNumber row.Cells

    /// Tells rows of data from titles and headings. True and false are data only in a table without numbers, since
    /// "true" can also be a heading.
    let private isDataAmong (rows: CsvRow[]) : CsvRow -> bool =
        let isWritten (cell: string) = Seq.exists Char.IsAsciiDigit cell && CsvAmounts.isNumber cell

        if rows |> Array.exists (fun row -> Array.exists isWritten row.Cells) then
            hasNumber
        else
            fun row -> hasNumber row || Array.exists (CsvAmounts.tryFlag >> Option.isSome) row.Cells

    /// The commonest size among the rows of data, and the largest if there is a tie. It is 0 without any.
    let usual (size: CsvRow -> int) (rows: CsvRow[]) : int =
        rows
        |> Array.filter (isDataAmong rows)
        |> Array.countBy size
        |> Array.fold (fun best (value, count) -> max best (count, value)) (0, 0)
        |> snd

    /// Whether the commas of lines such as 1,5 and 1,234.5 stand inside the numbers of a single column.
    let private isOneColumn (decimalMark: char option) (text: string) : bool =
        let lines, cut = top ';' text, top ',' text
        let isWhole (row: CsvRow) = row.Width = 1 && hasNumber row
        let whole = Array.filter isWhole lines

        if 2 * whole.Length <= (Array.filter hasNumber cut).Length then
            false
        elif decimalMark = Some ',' then
            true
        else
            match
                cut |> Array.tryFindBack (fun row -> row.Line < whole[0].Line && not (hasNumber row)), decimalMark
            with
            | Some header, _ -> header.Cells.Length = 1
            | None, Some _ -> whole |> Array.forall (fun row -> (CsvAmounts.read row.Cells[0]).WithPoint.IsSome)
            | None, None when whole |> Array.exists (fun row -> not (row.Cells[0].Contains ',')) -> true
            | None, None ->
                FileText.refuse
                    $"Line {whole[0].Line}: the comma in '{whole[0].Cells[0]}' may be part of one number or separate two, and no header shows which. Add a header, or give the decimal mark."

    /// The separator that cuts the most rows into equally many cells. A decimal comma does that too, so a comma loses ties.
    let separator (decimalMark: char option) (text: string) : char =
        let agreeing (candidate: char) =
            let found = top candidate text |> Array.filter _.IsWellQuoted
            let count = usual _.Cells.Length found
            if count < 2 then 0 else found |> Array.sumBy (fun row -> if row.Cells.Length = count then 1 else 0)

        // A single column has no separator, and is cut at semicolons.
        match List.maxBy agreeing [ ';'; '\t'; '|'; ',' ] with
        | ',' when isOneColumn decimalMark text -> ';'
        | best -> best

    let filled (row: CsvRow) : int = row.Cells |> Array.sumBy (fun cell -> if cell = "" then 0 else 1)

    /// The fullest row of text above the numbers. Among equals it is the one after a blank line, or in one column the last.
    let header (top: CsvRow[]) : CsvRow option =
        let width, isData = usual _.Width top, isDataAmong top
        let above = top |> Array.takeWhile (fun row -> not (row.Width >= width && isData row))

        match above |> Array.filter (isData >> not) with
        | [||] -> None
        | texts when width = 1 ->
            // A bad first value, such as <100, "about 5" or #REF!, must not pass for a heading below a title.
            let text (row: CsvRow) = String.concat "" row.Cells
            let worded = texts |> Array.filter (text >> Seq.exists Char.IsLetter)
            let isHeading (row: CsvRow) = not ((text row).StartsWith '#' || Seq.exists Char.IsDigit (text row))
            worded |> Array.tryFindBack isHeading |> Option.orElse (Array.tryLast worded)
        | texts ->
            let most = texts |> Array.map filled |> Array.max
            let fullest = texts |> Array.filter (fun row -> filled row = most)
            let followsBlank (row: CsvRow) = above |> Array.forall (fun other -> other.Line <> row.Line - 1)
            fullest |> Array.tryFindBack followsBlank |> Option.orElse (Some fullest[0])
