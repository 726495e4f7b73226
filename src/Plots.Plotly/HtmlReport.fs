namespace MonteCarlo

open System.Runtime.CompilerServices
open Plotly.NET

/// A report of text, tables and charts, saved as one HTML file that works offline. It is immutable, so each addition
/// returns a new report. All text is shown literally, and never as markup.
[<Sealed>]
type HtmlReport private (title: string, hasCharts: bool, latestFirst: string list) =
    do Require.notNull (nameof title) title

    /// An empty report under this title.
    new(title: string) = HtmlReport(title, false, [])

    member private _.Add(part: string) : HtmlReport = HtmlReport(title, hasCharts, part :: latestFirst)

    member private this.Add(tag: string, text: string) : HtmlReport =
        Require.notNull (nameof text) text
        this.Add(ReportPage.element tag text)

    /// Starts a section.
    member this.AddHeading(text: string) : HtmlReport = this.Add("h2", text)

    /// Adds a paragraph.
    member this.AddText(text: string) : HtmlReport = this.Add("p", text)

    /// Adds text in a fixed-width font, such as a printed summary of chains.
    member this.AddPreformatted(text: string) : HtmlReport = this.Add("pre", text)

    /// Adds a table whose rows are as long as its header. The first 1,000 are shown.
    member this.AddTable(header: seq<string>, rows: seq<seq<string>>) : HtmlReport =
        let names = ChartInputs.items (nameof header) header
        Require.notNull (nameof rows) rows
        let cells = [| for row in rows -> ChartInputs.items (nameof rows) row |]

        for index, row in Array.indexed cells do
            if row.Length <> names.Length then
                Require.fail (nameof rows) $"have {names.Length} cells each" $"{row.Length} at index {index}"

        this.Add(ReportPage.table names cells)

    /// Adds a table of named estimates with their errors, intervals and warnings.
    member this.AddEstimates
        ([<TupleElementNames([| "Name"; "Estimate" |])>] estimates: seq<struct (string * Estimate)>)
        : HtmlReport =
        this.AddTable(
            [ "Quantity"; "Estimate \u00B1 standard error"; "95% interval"; "Samples"; "Warnings" ],
            [ for name, found in ChartInputs.named (nameof estimates) (ChartInputs.pairs (nameof estimates) estimates) ->
                  [ name
                    Digits.plusMinus found.Value found.StandardError
                    string (found.Interval 0.95)
                    Digits.count found.Samples
                    found.Warnings |> Seq.map _.Message |> String.concat "\n" ] ]
        )

    /// Adds any Plotly.NET chart. Later changes to the chart do not affect the report.
    member _.AddChart(chart: GenericChart) : HtmlReport =
        Require.notNull (nameof chart) chart
        HtmlReport(title, true, ReportPage.figure chart :: latestFirst)

    /// Returns the report as HTML. If it has a chart, it includes one copy of plotly.js, which takes 3.6 MB.
    member _.ToHtml() : string = ReportPage.whole title hasCharts (List.rev latestFirst)

    /// Writes the report as HTML in UTF-8, replacing any existing file. If writing fails, that file is unchanged.
    member this.Save(file: string) : unit =
        Require.notNull (nameof file) file
        WholeFile.write file (fun stream ->
            stream.Write(System.ReadOnlySpan(System.Text.Encoding.UTF8.GetBytes(this.ToHtml()))))

namespace MonteCarlo.FSharp

open Plotly.NET
open MonteCarlo

/// Builds a report of text, tables and charts, for one HTML file that needs no network.
[<RequireQualifiedAccess>]
module HtmlReport =
    let private given (report: HtmlReport) : HtmlReport =
        Require.notNull (nameof report) report
        report

    /// An empty report under this title.
    let create (title: string) : HtmlReport = HtmlReport title

    /// Starts a section.
    let addHeading (text: string) (report: HtmlReport) : HtmlReport = (given report).AddHeading text

    /// Adds a paragraph.
    let addText (text: string) (report: HtmlReport) : HtmlReport = (given report).AddText text

    /// Adds text in a fixed-width font, such as a printed summary of chains.
    let addPreformatted (text: string) (report: HtmlReport) : HtmlReport = (given report).AddPreformatted text

    /// Adds a table whose rows are as long as its header. The first 1,000 are shown.
    let addTable (header: seq<string>) (rows: seq<#seq<string>>) (report: HtmlReport) : HtmlReport =
        Require.notNull (nameof rows) rows
        (given report).AddTable(header, Seq.cast rows)

    /// Adds a table of named estimates with their errors, intervals and warnings.
    let addEstimates (estimates: seq<string * Estimate>) (report: HtmlReport) : HtmlReport =
        (given report).AddEstimates
            [ for name, found in ChartInputs.named (nameof estimates) estimates -> struct (name, found) ]

    /// Adds any Plotly.NET chart. Later changes to the chart do not affect the report.
    let addChart (chart: GenericChart) (report: HtmlReport) : HtmlReport = (given report).AddChart chart

    /// Returns the report as HTML. If it has a chart, it includes one copy of plotly.js, which takes 3.6 MB.
    let toHtml (report: HtmlReport) : string = (given report).ToHtml()

    /// Writes the report as HTML in UTF-8, replacing any existing file. If writing fails, that file is unchanged.
    let save (file: string) (report: HtmlReport) : unit = (given report).Save file
