namespace MonteCarlo.Fluent;

/// <summary>
/// Reads what <see cref="Export"/> writes, also after R, pandas or a spreadsheet has saved it again, and the draws that
/// CmdStan writes, and a column of numbers from any CSV file. Content that does not fit the layout is an
/// <see cref="InvalidDataException"/> that says where. A stream is left open.
/// </summary>
public static class Import
{
    /// <summary>Reads draws from a .csv or .json file.</summary>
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
    /// Reads a column of numbers from a CSV file of any extension, as a person or a spreadsheet saved it. It finds the
    /// encoding, separator, header and decimal mark, and passes over thousands marks and currency signs. A missing value is NaN.
    /// </summary>
    /// <param name="file">The file's path.</param>
    /// <param name="name">The column's heading, or null for the one column that holds numbers.</param>
    /// <param name="decimalMark">'.' or ',', for a column whose numbers, such as 1,234, do not show it.</param>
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
