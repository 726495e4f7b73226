namespace MonteCarlo.Fluent;

/// <summary>
/// Writes draws, paths and estimates, with the same bytes in every culture and every bit of every number. A file's
/// extension, .csv or .json, chooses its format, and a file that exists is replaced whole, or stays as it was after an
/// <see cref="IOException"/>. A stream is left open.
/// </summary>
public static class Export
{
    /// <summary>Writes draws. The CSV has the .chain, .iteration and .draw columns of R's posterior package.</summary>
    public static void Draws(string file, DrawTable table) => Core.Export.draws(file, table);

    /// <summary>Writes draws to a stream.</summary>
    public static void Draws(Stream stream, ExportFormat format, DrawTable table) =>
        Core.Export.drawsTo(format, stream, table);

    /// <summary>
    /// Writes a file for each chain in CmdStan's layout, and gives their names: for fit.csv they are
    /// fit_1.csv, fit_2.csv and so on. The name theta[0] becomes theta.1.
    /// </summary>
    public static string[] StanCsv(string file, DrawTable table) => Core.Export.stanCsv(file, table);

    /// <summary>Writes paths, each with its own times.</summary>
    public static void Paths(string file, params IEnumerable<SamplePath<double>> paths) => Core.Export.paths(file, paths);

    /// <summary>Writes paths to a stream.</summary>
    public static void Paths(Stream stream, ExportFormat format, params IEnumerable<SamplePath<double>> paths) =>
        Core.Export.pathsTo(format, stream, paths);

    /// <summary>Writes estimates with distinct names, with their errors, 95% intervals and warnings.</summary>
    public static void Estimates(string file, params IEnumerable<(string Name, Estimate Estimate)> estimates) =>
        Core.Export.estimates(file, Pairs(estimates));

    /// <summary>Writes estimates to a stream.</summary>
    public static void Estimates(
        Stream stream, ExportFormat format, params IEnumerable<(string Name, Estimate Estimate)> estimates) =>
        Core.Export.estimatesTo(format, stream, Pairs(estimates));

    /// <summary>Writes a study's figures as estimates, under names such as "cost: P90".</summary>
    public static void Study(string file, StudyResult result) => Core.Export.study(file, result);

    /// <summary>Writes a study's figures to a stream.</summary>
    public static void Study(Stream stream, ExportFormat format, StudyResult result) =>
        Core.Export.studyTo(format, stream, result);

    /// <summary>Writes a study's retained draws, with a column for each output and input.</summary>
    public static void StudyDraws(string file, StudyResult result) => Core.Export.studyDraws(file, result);

    /// <summary>Writes a study's retained draws to a stream.</summary>
    public static void StudyDraws(Stream stream, ExportFormat format, StudyResult result) =>
        Core.Export.studyDrawsTo(format, stream, result);

    private static IEnumerable<Tuple<string, Estimate>> Pairs(IEnumerable<(string, Estimate)> estimates)
    {
        ArgumentNullException.ThrowIfNull(estimates);
        return estimates.Select(named => named.ToTuple());
    }
}
