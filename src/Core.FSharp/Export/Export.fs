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

/// Writes draws, paths and estimates, with the same bytes in every culture and every bit of every number. A file's
/// extension, .csv or .json, chooses its format, and a file that exists is replaced whole, or stays as it was after an
/// `IOException`. A stream is left open.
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

    /// Writes draws to a file. The CSV has the .chain, .iteration and .draw columns of R's posterior package.
    let draws (file: string) (table: DrawTable) : unit =
        WholeFile.write file (drawsWriter (ExportFormats.ofFile file) table)

    /// Writes draws to a stream.
    let drawsTo (format: ExportFormat) (stream: Stream) (table: DrawTable) : unit =
        toStream stream (drawsWriter format table)

    /// Writes a file for each chain in CmdStan's layout, and gives their names: for fit.csv they are
    /// fit_1.csv, fit_2.csv and so on. The name theta[0] becomes theta.1. `DrawTable.withSampler` adds the sampler's columns.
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

    /// Writes estimates with distinct names to a file, with their errors, 95% intervals and warnings.
    let estimates (file: string) (estimates: seq<string * Estimate>) : unit =
        WholeFile.write file (estimatesWriter (ExportFormats.ofFile file) estimates)

    /// Writes estimates to a stream.
    let estimatesTo (format: ExportFormat) (stream: Stream) (estimates: seq<string * Estimate>) : unit =
        toStream stream (estimatesWriter format estimates)

    /// Writes a study's figures to a file as estimates, under names such as "cost: P90".
    let study (file: string) (result: StudyResult) : unit = estimates file (StudyTables.estimates result)

    /// Writes a study's figures to a stream.
    let studyTo (format: ExportFormat) (stream: Stream) (result: StudyResult) : unit =
        estimatesTo format stream (StudyTables.estimates result)

    /// Writes a study's retained draws to a file, with a column for each output and input.
    let studyDraws (file: string) (result: StudyResult) : unit = draws file (StudyTables.draws result)

    /// Writes a study's retained draws to a stream.
    let studyDrawsTo (format: ExportFormat) (stream: Stream) (result: StudyResult) : unit =
        drawsTo format stream (StudyTables.draws result)

/// Reads what `Export` writes, also after R, pandas or a spreadsheet has saved it again, and the draws that CmdStan writes.
/// Content that does not fit the layout is an `InvalidDataException` that says where.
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

    /// Reads draws from a .csv or .json file.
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

    /// Reads a column of numbers from a CSV file of any extension, as a person or a spreadsheet saved it. It finds the
    /// encoding, separator, header and decimal mark, and passes over thousands marks and currency signs. A missing value
    /// is NaN.
    let column (column: CsvColumn) (file: string) : float[] =
        Require.notNull (nameof column) column
        Require.notNull (nameof file) file
        opened file (columnFrom column)
