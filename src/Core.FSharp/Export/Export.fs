namespace MonteCarlo

open System.IO

/// A format for draws, paths and estimates.
type ExportFormat =
    /// Comma-separated values under a header, in UTF-8.
    | Csv = 1
    /// A JSON object that names its layout and version.
    | Json = 2

module internal ExportFormats =
    let choose (format: ExportFormat) (csv: 'T) (json: 'T) : 'T =
        match format with
        | ExportFormat.Csv -> csv
        | ExportFormat.Json -> json
        | _ -> raise (Require.error (nameof format) "be Csv or Json" format)

    let ofFile (file: string) : ExportFormat =
        Require.notNull (nameof file) file

        match Path.GetExtension(file).ToLowerInvariant() with
        | ".csv" -> ExportFormat.Csv
        | ".json" -> ExportFormat.Json
        | _ -> raise (Require.error (nameof file) "end in .csv or .json" file)

namespace MonteCarlo.FSharp

open System.IO
open MonteCarlo

/// Writes draws, paths, estimates and studies as CSV or JSON, at full precision and independently of the culture. A
/// file's extension, .csv or .json, selects the format. If writing fails, an existing file is unchanged. Streams are
/// left open.
[<RequireQualifiedAccess>]
module Export =
    // Each of these checks its input before it gives the writer, so that bad input leaves an old file as it was.
    let private drawsWriter (format: ExportFormat) (table: DrawTable) : Stream -> unit =
        Require.notNull (nameof table) table
        ExportFormats.choose format (CsvFiles.writeDraws table) (JsonFiles.writeDraws table)

    let private pathsWriter (format: ExportFormat) (paths: seq<SamplePath<float>>) : Stream -> unit =
        Require.notNull (nameof paths) paths
        let all = Array.ofSeq paths
        all |> Array.iter (fun path -> Require.notNull (nameof paths) path)
        ExportFormats.choose format (CsvFiles.writePaths all) (JsonFiles.writePaths all)

    let private estimatesWriter (format: ExportFormat) (estimates: seq<string * Estimate>) : Stream -> unit =
        Require.notNull (nameof estimates) estimates

        let all =
            [| for named in estimates do
                   Require.notNull (nameof estimates) named
                   let name, estimate = named
                   Require.notNull (nameof estimates) estimate
                   SavedEstimate.Of(name, estimate) |]

        Labels.require (nameof estimates) (all |> Array.map _.Name)
        ExportFormats.choose format (CsvFiles.writeEstimates all) (JsonFiles.writeEstimates all)

    let private toStream (stream: Stream) (write: Stream -> unit) : unit =
        Require.notNull (nameof stream) stream
        write stream

    /// <summary>
    /// Writes draws to a file. The CSV has the .chain, .iteration and .draw columns of R's posterior package.
    /// </summary>
    /// <param name="file">The path, ending in .csv or .json. An existing file is replaced.</param>
    /// <param name="table">The draws to write.</param>
    /// <exception cref="T:System.ArgumentException">The path has another extension.</exception>
    /// <exception cref="T:System.IO.IOException">The file could not be written.</exception>
    let draws (file: string) (table: DrawTable) : unit =
        WholeFile.write file (drawsWriter (ExportFormats.ofFile file) table)

    /// Writes draws to a stream.
    let drawsTo (format: ExportFormat) (stream: Stream) (table: DrawTable) : unit =
        toStream stream (drawsWriter format table)

    /// Writes one file for each chain in CmdStan's format, and returns their paths. For fit.csv they are fit_1.csv,
    /// fit_2.csv and so on. The name theta[0] becomes theta.1. `DrawTable.withSampler` adds the sampler's columns.
    let stanCsv (file: string) (table: DrawTable) : string[] =
        Require.notNull (nameof file) file
        Require.notNull (nameof table) table

        if not (file.EndsWith(".csv", System.StringComparison.OrdinalIgnoreCase)) then
            Require.fail (nameof file) "end in .csv" file

        let writers = StanCsvWriter.writers table
        let files = Array.init writers.Length (fun chain -> file.Insert(file.Length - 4, $"_{chain + 1}"))
        Array.iter2 WholeFile.write files writers
        files

    /// Writes paths to a file, each with its own times.
    let paths (file: string) (paths: seq<SamplePath<float>>) : unit =
        WholeFile.write file (pathsWriter (ExportFormats.ofFile file) paths)

    /// Writes paths to a stream.
    let pathsTo (format: ExportFormat) (stream: Stream) (paths: seq<SamplePath<float>>) : unit =
        toStream stream (pathsWriter format paths)

    /// <summary>Writes named estimates to a file, with their standard errors, 95% intervals and warnings.</summary>
    /// <param name="file">The path, ending in .csv or .json. An existing file is replaced.</param>
    /// <param name="estimates">The estimates, each with a name.</param>
    /// <exception cref="T:System.ArgumentException">
    /// The path has another extension, or a name is blank or repeated.
    /// </exception>
    /// <exception cref="T:System.IO.IOException">The file could not be written.</exception>
    let estimates (file: string) (estimates: seq<string * Estimate>) : unit =
        WholeFile.write file (estimatesWriter (ExportFormats.ofFile file) estimates)

    /// Writes estimates to a stream.
    let estimatesTo (format: ExportFormat) (stream: Stream) (estimates: seq<string * Estimate>) : unit =
        toStream stream (estimatesWriter format estimates)

    /// <summary>Writes a study's statistics to a file as estimates, under names such as "cost: P90".</summary>
    /// <param name="file">The path, ending in .csv or .json. An existing file is replaced.</param>
    /// <param name="result">The result of the study.</param>
    /// <exception cref="T:System.ArgumentException">The path has another extension.</exception>
    /// <exception cref="T:System.IO.IOException">The file could not be written.</exception>
    let study (file: string) (result: StudyResult) : unit = estimates file (StudyTables.estimates result)

    /// Writes a study's statistics to a stream as estimates, under names such as "cost: P90".
    let studyTo (format: ExportFormat) (stream: Stream) (result: StudyResult) : unit =
        estimatesTo format stream (StudyTables.estimates result)

    /// Writes a study's retained draws to a file, with a column for each output and input.
    let studyDraws (file: string) (result: StudyResult) : unit = draws file (StudyTables.draws result)

    /// Writes a study's retained draws to a stream.
    let studyDrawsTo (format: ExportFormat) (stream: Stream) (result: StudyResult) : unit =
        drawsTo format stream (StudyTables.draws result)

/// Reads a column of numbers from any CSV file, draws from CmdStan, and the files that `Export` writes, even after R,
/// pandas or a spreadsheet has saved them again. Invalid content causes an `InvalidDataException` that says where it
/// is. Streams are left open.
[<RequireQualifiedAccess>]
module Import =
    let private fromStream (format: ExportFormat) (stream: Stream) (csv: Stream -> 'T) (json: Stream -> 'T) : 'T =
        Require.notNull (nameof stream) stream
        ExportFormats.choose format csv json stream

    let private opened (file: string) (read: Stream -> 'T) : 'T =
        use stream = File.OpenRead file

        try
            read stream
        with :? InvalidDataException as error ->
            raise (InvalidDataException($"{file}: {error.Message}", error))

    let private fromFile (file: string) (read: ExportFormat -> Stream -> 'T) : 'T =
        opened file (read (ExportFormats.ofFile file))

    /// Reads draws from a stream, which is left open.
    let drawsFrom (format: ExportFormat) (stream: Stream) : DrawTable =
        fromStream format stream CsvDraws.read JsonFiles.readDraws

    /// <summary>Reads draws from a file written by <c>Export</c>, or one chain from a CmdStan output file.</summary>
    /// <param name="file">The path, ending in .csv or .json.</param>
    /// <exception cref="T:System.ArgumentException">The path has another extension.</exception>
    /// <exception cref="T:System.IO.InvalidDataException">The file does not contain a valid table of draws.</exception>
    let draws (file: string) : DrawTable = fromFile file drawsFrom

    /// Reads paths from a stream, which is left open.
    let pathsFrom (format: ExportFormat) (stream: Stream) : SamplePath<float>[] =
        fromStream format stream CsvFiles.readPaths JsonFiles.readPaths

    /// Reads paths from a .csv or .json file.
    let paths (file: string) : SamplePath<float>[] = fromFile file pathsFrom

    /// Reads estimates from a stream, which is left open.
    let estimatesFrom (format: ExportFormat) (stream: Stream) : SavedEstimate[] =
        fromStream format stream CsvFiles.readEstimates JsonFiles.readEstimates

    /// Reads estimates from a .csv or .json file.
    let estimates (file: string) : SavedEstimate[] = fromFile file estimatesFrom

    /// Reads a column of numbers from CSV in a stream, as `column` does. The stream is left open.
    let columnFrom (column: CsvColumn) (stream: Stream) : float[] =
        Require.notNull (nameof column) column
        Require.notNull (nameof stream) stream
        CsvColumnReader.read column stream

    /// <summary>
    /// Reads a column of numbers from a CSV file. It detects the encoding, separator, header and decimal mark, and
    /// ignores thousands separators and currency signs. A missing value becomes NaN. A column of true and false, chosen
    /// by name or index, is read as 1 and 0.
    /// </summary>
    /// <param name="column">The column to read, such as <c>CsvColumn.named "paid"</c>.</param>
    /// <param name="file">The file's path, with any extension.</param>
    /// <exception cref="T:System.IO.InvalidDataException">
    /// The column is not found, has a cell that is not a number, has an ambiguous decimal mark, or ends in a total.
    /// </exception>
    /// <example>
    /// <code lang="fsharp">
    /// let file = System.IO.Path.GetTempFileName()
    /// System.IO.File.WriteAllText(file, "claim,paid\nA1,1250.50\nA2,980\n")
    /// printfn "%A" (Import.column (CsvColumn.named "paid") file)
    /// System.IO.File.Delete file
    /// </code>
    /// </example>
    let column (column: CsvColumn) (file: string) : float[] =
        Require.notNull (nameof column) column
        Require.notNull (nameof file) file
        opened file (columnFrom column)
