namespace MonteCarlo.Fluent;

/// <summary>
/// Reads a column of numbers from any CSV file, draws from CmdStan, and the files that <c>Export</c> writes, even after R,
/// pandas or a spreadsheet has saved them again. Invalid content causes an <c>InvalidDataException</c> that says where it
/// is. Streams are left open.
/// </summary>
public static class Import
{
    /// <summary>Reads draws from a file written by <c>Export</c>, or one chain from a CmdStan output file.</summary>
    /// <param name="file">The path, ending in .csv or .json.</param>
    /// <exception cref="ArgumentException">The path has another extension.</exception>
    /// <exception cref="InvalidDataException">The file does not contain a valid table of draws.</exception>
    public static DrawTable Draws(string file) => Core.Import.draws(file);

    /// <summary>Reads draws from a stream.</summary>
    public static DrawTable Draws(Stream stream, ExportFormat format) => Core.Import.drawsFrom(format, stream);

    /// <summary>Reads paths from a .csv or .json file.</summary>
    public static SamplePath<double>[] Paths(string file) => Core.Import.paths(file);

    /// <summary>Reads paths from a stream.</summary>
    public static SamplePath<double>[] Paths(Stream stream, ExportFormat format) => Core.Import.pathsFrom(format, stream);

    /// <summary>Reads estimates from a .csv or .json file.</summary>
    public static SavedEstimate[] Estimates(string file) => Core.Import.estimates(file);

    /// <summary>Reads estimates from a stream.</summary>
    public static SavedEstimate[] Estimates(Stream stream, ExportFormat format) =>
        Core.Import.estimatesFrom(format, stream);

    /// <summary>
    /// Reads a column of numbers from a CSV file. It detects the encoding, separator, header and decimal mark, and ignores
    /// thousands separators and currency signs. A missing value becomes NaN. A column of true and false, chosen by name or
    /// index, is read as 1 and 0.
    /// </summary>
    /// <param name="file">The file's path, with any extension.</param>
    /// <param name="name">The column's heading, ignoring case, or null for the only numeric column.</param>
    /// <param name="decimalMark">'.' or ',', for a column whose numbers are ambiguous, as 1,234 is.</param>
    /// <exception cref="InvalidDataException">
    /// The column is not found, has a cell that is not a number, has an ambiguous decimal mark, or ends in a total.
    /// </exception>
    /// <example>
    /// <code language="csharp">
    /// string file = Path.GetTempFileName();
    /// File.WriteAllText(file, "claim,paid\nA1,1250.50\nA2,980\n");
    /// Console.WriteLine(Import.Column(file, "paid").Sum());
    /// File.Delete(file);
    /// </code>
    /// </example>
    public static double[] Column(string file, string? name = null, char? decimalMark = null) =>
        Core.Import.column(Marked(Named(name), decimalMark), file);

    /// <summary>Reads the column of numbers at this index, from 0, from a CSV file.</summary>
    public static double[] Column(string file, int index, char? decimalMark = null) =>
        Core.Import.column(Marked(Core.CsvColumn.at(index), decimalMark), file);

    /// <summary>Reads the column of numbers under this heading, or the only one, from CSV in a stream.</summary>
    public static double[] Column(Stream stream, string? name = null, char? decimalMark = null) =>
        Core.Import.columnFrom(Marked(Named(name), decimalMark), stream);

    /// <summary>Reads the column of numbers at this index, from 0, from CSV in a stream.</summary>
    public static double[] Column(Stream stream, int index, char? decimalMark = null) =>
        Core.Import.columnFrom(Marked(Core.CsvColumn.at(index), decimalMark), stream);

    private static CsvColumn Named(string? name) => name is null ? Core.CsvColumn.onlyNumeric : Core.CsvColumn.named(name);

    private static CsvColumn Marked(CsvColumn column, char? decimalMark) =>
        decimalMark is { } mark ? Core.CsvColumn.decimalMark(mark, column) : column;
}
