using ClosedXML.Excel;

namespace MonteCarlo.Excel;

/// <summary>
/// Writes Excel workbooks. Names are written as text, never as formulas. An existing file is replaced, and is unchanged if
/// writing fails.
/// </summary>
public static class ExcelExport
{
    /// <summary>
    /// Writes a study as a workbook: a summary, a sheet for each output, the inputs, and up to 250,000 cells of draws.
    /// </summary>
    /// <param name="file">The path, ending in .xlsx.</param>
    /// <param name="result">The result of the study.</param>
    /// <exception cref="ArgumentException">
    /// The path has another extension, or the study has more outputs and inputs than a sheet has columns.
    /// </exception>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Study(string file, StudyResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        Save(file, book => StudySheets.Add(book, result));
    }

    /// <summary>Writes named estimates to an .xlsx file, with their standard errors, 95% intervals and warnings.</summary>
    public static void Estimates(string file, params IEnumerable<(string Name, Estimate Estimate)> estimates)
    {
        ArgumentNullException.ThrowIfNull(estimates);
        var all = estimates.ToList();
        if (all.Any(named => named.Name is null || named.Estimate is null))
            throw new ArgumentNullException(nameof(estimates), "estimates must hold no null name or estimate.");
        if (all.Count >= Sheet.MostRows)
            throw new ArgumentException($"estimates must be fewer than {Sheet.MostRows}, but were {all.Count}.", nameof(estimates));

        Save(file, book => new Sheet(book, "Estimates", firstWidth: 32).AddEstimates("Name", all));
    }

    /// <summary>
    /// Writes every draw of a table to an .xlsx file, with its chain and iteration. The table must fit on one sheet.
    /// </summary>
    public static void Draws(string file, DrawTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var count = (long)table.ChainCount * table.DrawsPerChain;
        if (count >= Sheet.MostRows || table.Names.Count + 2 > Sheet.MostColumns)
        {
            throw new ArgumentException(
                $"table must fit a sheet, with fewer than {Sheet.MostRows} draws of at most {Sheet.MostColumns - 2} quantities, "
                + $"but had {count} of {table.Names.Count}. Write it as CSV.",
                nameof(table));
        }

        Save(file, book =>
        {
            var sheet = new Sheet(book, "Draws");
            var columns = table.Names.Select(name => table[name]).ToList();
            sheet.Header([".chain", ".iteration", .. table.Names]);
            sheet.Freeze();
            for (var chain = 0; chain < table.ChainCount; chain++)
            {
                for (var i = 0; i < table.DrawsPerChain; i++)
                    sheet.Add([chain + 1, i + 1, .. columns.Select(column => Sheet.Number(column[chain][i]))]);
            }
        });
    }

    private static void Save(string file, Action<XLWorkbook> fill)
    {
        ArgumentNullException.ThrowIfNull(file);
        if (!file.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            throw new ArgumentException($"file must end in .xlsx, but was {file}.", nameof(file));

        using var book = new XLWorkbook();
        fill(book);
        // ClosedXML needs a stream that it can also read and seek.
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        WholeFile.write(file, Microsoft.FSharp.Core.FuncConvert.FromAction<Stream>(bytes.WriteTo));
    }
}
