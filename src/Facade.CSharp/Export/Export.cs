namespace MonteCarlo.Fluent;

/// <summary>
/// Writes draws, paths, estimates and studies as CSV or JSON, at full precision and independently of the culture. A file's
/// extension, .csv or .json, selects the format. If writing fails, an existing file is unchanged. Streams are left open.
/// </summary>
public static class Export
{
    /// <summary>
    /// Writes draws to a file. The CSV has the .chain, .iteration and .draw columns of R's posterior package.
    /// </summary>
    /// <param name="file">The path, ending in .csv or .json. An existing file is replaced.</param>
    /// <param name="table">The draws to write.</param>
    /// <exception cref="ArgumentException">The path has another extension.</exception>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Draws(string file, DrawTable table) => Core.Export.draws(file, table);

    /// <summary>Writes draws to a stream.</summary>
    public static void Draws(Stream stream, ExportFormat format, DrawTable table) =>
        Core.Export.drawsTo(format, stream, table);

    /// <summary>
    /// Writes one file for each chain in CmdStan's format, and returns their paths. For fit.csv they are fit_1.csv,
    /// fit_2.csv and so on. The name theta[0] becomes theta.1. <c>WithSampler</c> adds the sampler's columns.
    /// </summary>
    public static string[] StanCsv(string file, DrawTable table) => Core.Export.stanCsv(file, table);

    /// <summary>Writes paths, each with its own times.</summary>
    public static void Paths(string file, params IEnumerable<SamplePath<double>> paths) => Core.Export.paths(file, paths);

    /// <summary>Writes paths to a stream.</summary>
    public static void Paths(Stream stream, ExportFormat format, params IEnumerable<SamplePath<double>> paths) =>
        Core.Export.pathsTo(format, stream, paths);

    /// <summary>Writes named estimates to a file, with their standard errors, 95% intervals and warnings.</summary>
    /// <param name="file">The path, ending in .csv or .json. An existing file is replaced.</param>
    /// <param name="estimates">The estimates, each with a name.</param>
    /// <exception cref="ArgumentException">The path has another extension, or a name is blank or repeated.</exception>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Estimates(string file, params IEnumerable<(string Name, Estimate Estimate)> estimates) =>
        Core.Export.estimates(file, Pairs(estimates));

    /// <summary>Writes estimates to a stream.</summary>
    public static void Estimates(
        Stream stream, ExportFormat format, params IEnumerable<(string Name, Estimate Estimate)> estimates) =>
        Core.Export.estimatesTo(format, stream, Pairs(estimates));

    /// <summary>Writes a study's statistics to a file as estimates, under names such as "cost: P90".</summary>
    /// <param name="file">The path, ending in .csv or .json. An existing file is replaced.</param>
    /// <param name="result">The result of the study.</param>
    /// <exception cref="ArgumentException">The path has another extension.</exception>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Study(string file, StudyResult result) => Core.Export.study(file, result);

    /// <summary>Writes a study's statistics to a stream as estimates, under names such as "cost: P90".</summary>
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
