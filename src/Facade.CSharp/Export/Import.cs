namespace MonteCarlo.Fluent;

/// <summary>
/// Reads what <see cref="Export"/> writes, also after R, pandas or a spreadsheet has saved it again, and the draws that
/// CmdStan writes. Content that does not fit the layout is an <see cref="InvalidDataException"/> that says where.
/// A stream is left open.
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
}
