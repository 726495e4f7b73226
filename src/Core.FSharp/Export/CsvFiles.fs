namespace MonteCarlo

open System
open System.IO
open System.Text.RegularExpressions

/// The CSV layouts, which docs/export.md fixes.
module internal CsvFiles =
    let private line (writer: TextWriter) (cells: seq<string>) : unit =
        writer.Write(String.Join(',', cells))
        writer.Write '\n'

    /// The header is the first row with most of these names, so that a missing one can be named.
    let private read (names: string[]) (parse: CsvSheet -> 'T) (stream: Stream) : 'T =
        let isHeader (cells: string[]) = 2 * CsvHeader.countNamed names cells > names.Length
        CsvSheet.Read(stream, isHeader, "the columns " + String.Join(", ", names), parse)

    let writeDraws (table: DrawTable) (stream: Stream) : unit =
        use writer = FileText.writer stream
        line writer (Seq.append DrawTable.Reserved (Seq.map CsvText.write table.Names))

        for chain in 0 .. table.ChainCount - 1 do
            for i in 0 .. table.DrawsPerChain - 1 do
                let draw = int64 chain * int64 table.DrawsPerChain + int64 i + 1L

                line
                    writer
                    [| string (chain + 1)
                       string (i + 1)
                       string draw
                       for quantity in table.Values do
                           FileText.number quantity[chain].[i] |]

    let private pathColumns: string[] = [| "path"; "time"; "value" |]

    let writePaths (paths: SamplePath<float>[]) (stream: Stream) : unit =
        use writer = FileText.writer stream
        line writer pathColumns

        for index, path in Array.indexed paths do
            for k in 0 .. path.Count - 1 do
                line writer [| string (index + 1); FileText.number (path.Grid.At k); FileText.number path[k] |]

    let private parsePaths (sheet: CsvSheet) : SamplePath<float>[] =
        let path, time, value = sheet.Column "path", sheet.Column "time", sheet.Column "value"

        [| while sheet.Next() do
               struct (sheet.Whole path, sheet.Number time, sheet.Number value) |]
        |> Array.groupBy (fun (struct (label, _, _)) -> label)
        |> Array.sortBy fst
        |> Array.map (fun (label, rows) ->
            let times = rows |> Array.map (fun (struct (_, t, _)) -> t)
            let values = rows |> Array.map (fun (struct (_, _, x)) -> x)
            Array.Sort(times, values)
            FileText.path (string label) times values)

    let readPaths (stream: Stream) : SamplePath<float>[] = read pathColumns parsePaths stream

    let private estimateColumns: string[] =
        [| "name"; "value"; "standard_error"; "lower"; "upper"; "samples"; "warnings" |]

    let writeEstimates (estimates: SavedEstimate[]) (stream: Stream) : unit =
        use writer = FileText.writer stream
        line writer estimateColumns
        // A line for each warning. One that runs over several has a space before each later line.
        let warning (found: Warning) = $"{found.Kind}: " + found.Message.Replace("\n", "\n ")

        for estimate in estimates do
            line
                writer
                [ CsvText.write estimate.Name
                  for x in [ estimate.Value; estimate.StandardError; estimate.Lower; estimate.Upper ] do
                      FileText.number x
                  string estimate.Samples
                  CsvText.write (String.Join('\n', Seq.map warning estimate.Warnings)) ]

    let private parseWarnings (cell: string) : Warning[] =
        [| for text in Regex.Split(cell, @"\r?\n(?! )") do
               match text.Replace("\n ", "\n").Split(": ", 2) with
               | [| kind; message |] -> SavedEstimate.WarningOf(kind, message)
               // R takes a column of empty cells for missing values, and writes NA.
               | _ ->
                   if
                       not (String.IsNullOrWhiteSpace text)
                       && (FileText.tryNumber text |> ValueOption.forall (Double.IsNaN >> not))
                   then
                       SavedEstimate.WarningOf("", text) |]

    let private parseEstimates (sheet: CsvSheet) : SavedEstimate[] =
        let at = Array.map sheet.Column estimateColumns
        let number (index: int) = sheet.Number at[index]

        [| while sheet.Next() do
               let warnings = parseWarnings (sheet.Text at[6])
               SavedEstimate(sheet.Text at[0], number 1, number 2, number 3, number 4, sheet.Whole at[5], warnings) |]

    /// An estimate may be called "total", but its standard error and its samples are not both the others' sums.
    let private requireNoTotals (estimates: SavedEstimate[]) : unit =
        if estimates.Length > 2 then
            let last, others = Array.last estimates, estimates[.. estimates.Length - 2]

            let isSum (part: SavedEstimate -> float) =
                abs (Array.sumBy part others - part last) < 1e-9 * abs (part last)

            if isSum _.StandardError && isSum _.Value && isSum (fun estimate -> float estimate.Samples) then
                FileText.refuse $"The last row, '{last.Name}', is a row of totals and not an estimate. Delete it."

    let readEstimates (stream: Stream) : SavedEstimate[] =
        let estimates = read estimateColumns parseEstimates stream
        requireNoTotals estimates
        FileText.estimates estimates
