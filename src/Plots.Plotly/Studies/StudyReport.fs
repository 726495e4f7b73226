namespace MonteCarlo

open System
open System.Globalization

/// A report of a study for decision makers, with a summary, tables and charts, saved as one HTML file that works
/// offline. It is immutable, so each setting returns a new report.
[<Sealed>]
type StudyReport private (settings: StudyPageSettings) =
    /// The report of a result under this title.
    new(title: string, result: StudyResult) =
        Require.notNull (nameof title) title
        Require.notNull (nameof result) result

        StudyReport(
            { Title = title
              Result = result
              Targets = []
              Formats = Map.empty
              Culture = CultureInfo.InvariantCulture }
        )

    /// <summary>
    /// Marks a target for an output, such as a budget or a deadline, and reports the chance of exceeding it.
    /// </summary>
    /// <param name="output">The output's name.</param>
    /// <param name="value">The target.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The study has no such output, or the target is not finite.
    /// </exception>
    member _.WithTarget(output: string, value: float) : StudyReport =
        let found = settings.Result.Outputs |> StudyParts.find (nameof output) (fun each -> each.Name) output
        Require.finite (nameof value) value
        StudyReport({ settings with Targets = settings.Targets @ [ found.Name, value ] })

    /// Writes the output or input of this name in a .NET number format, such as "C0", "$#,0" or "0.0 'weeks'".
    member _.WithFormat(name: string, format: string) : StudyReport =
        let result = settings.Result
        let names = [ for output in result.Outputs -> output.Name ] @ [ for input in result.Inputs -> input.Name ]
        let found = StudyParts.find (nameof name) id name names
        Require.notNull (nameof format) format

        try
            (1.0).ToString(format, settings.Culture) |> ignore
        with :? FormatException ->
            Require.fail (nameof format) "be a format for a double" $"\"{format}\""

        StudyReport({ settings with Formats = settings.Formats.Add(found, format) })

    /// Sets the culture for the report's separators and currency sign. The default is the invariant culture.
    member _.WithCulture(culture: CultureInfo) : StudyReport =
        Require.notNull (nameof culture) culture
        StudyReport({ settings with Culture = CultureInfo.ReadOnly culture })

    /// Converts the report to an `HtmlReport`, to which you can add your own text and charts.
    member _.ToHtmlReport() : HtmlReport = StudyPage.whole settings

    /// Writes the report as HTML in UTF-8, replacing any existing file. If writing fails, that file is unchanged.
    member this.Save(file: string) : unit =
        Require.notNull (nameof file) file
        this.ToHtmlReport().Save file

namespace MonteCarlo.FSharp

open System.Globalization
open MonteCarlo

/// Writes a report of a study for decision makers, as one HTML file that works offline.
[<RequireQualifiedAccess>]
module StudyReport =
    let private given (report: StudyReport) : StudyReport =
        Require.notNull (nameof report) report
        report

    /// The report of a result under this title.
    let create (title: string) (result: StudyResult) : StudyReport = StudyReport(title, result)

    /// <summary>
    /// Marks a target for an output, such as a budget or a deadline, and reports the chance of exceeding it.
    /// </summary>
    /// <param name="output">The output's name.</param>
    /// <param name="value">The target.</param>
    /// <param name="report">The report to change.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The study has no such output, or the target is not finite.
    /// </exception>
    let target (output: string) (value: float) (report: StudyReport) : StudyReport =
        (given report).WithTarget(output, value)

    /// Writes the output or input of this name in a .NET number format, such as "C0", "$#,0" or "0.0 'weeks'".
    let format (name: string) (format: string) (report: StudyReport) : StudyReport =
        (given report).WithFormat(name, format)

    /// Sets the culture for the report's separators and currency sign. The default is the invariant culture.
    let culture (culture: CultureInfo) (report: StudyReport) : StudyReport = (given report).WithCulture culture

    /// Converts the report to an `HtmlReport`, to which you can add your own text and charts.
    let toHtmlReport (report: StudyReport) : HtmlReport = (given report).ToHtmlReport()

    /// Writes the report as HTML in UTF-8, replacing any existing file. If writing fails, that file is unchanged.
    let save (file: string) (report: StudyReport) : unit = (given report).Save file

    /// Writes a study's report as one HTML file, with the default title and settings.
    let write (file: string) (result: StudyResult) : unit = create "Risk analysis" result |> save file

namespace MonteCarlo.Fluent

open System.Runtime.CompilerServices
open MonteCarlo
open MonteCarlo.FSharp

/// Writes the report of a study.
[<AbstractClass; Sealed; Extension>]
type StudyReportExtensions =
    /// Writes a result's report as one HTML file that needs no network. `StudyReport` adds a title, targets and formats.
    [<Extension>]
    static member SaveReport(result: StudyResult, file: string) : unit = StudyReport.write file result
