using System.Globalization;
using ClosedXML.Excel;

namespace MonteCarlo.Excel;

/// <summary>The sheets of a study's workbook.</summary>
internal static class StudySheets
{
    /// <summary>A workbook is built in memory, so it holds only this many cells of draws.</summary>
    private const int MostCells = 250_000;

    public static void Add(XLWorkbook book, StudyResult result)
    {
        var table = StudyTables.draws(result);
        if (table.Names.Count > Sheet.MostColumns)
        {
            throw new ArgumentException(
                $"result must have at most {Sheet.MostColumns} outputs and inputs, but had {table.Names.Count}. Write it as CSV.",
                nameof(result));
        }

        var rows = Math.Min(table.DrawsPerChain, MostCells / table.Names.Count);
        // These come first, so that an output named Draws cannot take their names.
        AddSummary(new Sheet(book, "Summary", firstWidth: 32), result, rows);
        AddInputs(new Sheet(book, "Inputs", firstWidth: 32), result);
        AddDraws(new Sheet(book, "Draws"), table, rows);
        foreach (var output in result.Outputs)
        {
            var sheet = new Sheet(book, output.Name, firstWidth: 40);
            sheet.Header(output.Name);
            sheet.AddEstimates("Figure", StudyTables.figures(output).Select(named => named.ToValueTuple()));
            if (result.Inputs.Count > 0)
                sheet.AddEstimates("Driver", StudyTables.drivers(output).Select(named => named.ToValueTuple()));
        }
    }

    private static void AddSummary(Sheet sheet, StudyResult result, int rows)
    {
        sheet.Header("Output", "Mean", "Standard deviation", "P10", "P50", "P90");
        foreach (var output in result.Outputs)
        {
            Estimate[] figures = [output.Mean, output.StandardDeviation, output.Quantile(0.1), output.Quantile(0.5), output.Quantile(0.9)];
            sheet.Add([Sheet.Text(output.Name), .. figures.Select(found => Sheet.Number(found.Value))]);
            sheet.Round(2, 6, figures.MaxBy(found => found.StandardError)!);
        }

        sheet.Add("Each output's own sheet gives the errors of these figures.");
        sheet.Header("Run");
        sheet.Add("Evaluations", result.Evaluations);
        sheet.Add("Of these, on the sheet Draws", rows);
        sheet.Add("Sampling", $"{result.Replicates} independent {result.Design}s");
        // A cell's number has too few digits for a seed.
        if (result.Seed is { } seed)
            sheet.Add("Seed", seed.ToString(CultureInfo.InvariantCulture));
        else
            sheet.Add("Generator's state at the start", result.Start.ToString());

        sheet.Header("Warnings");
        foreach (var message in result.Warnings.Select(warning => warning.Message).DefaultIfEmpty("None for the figures above."))
            sheet.Add(Sheet.Text(message));
    }

    private static void AddInputs(Sheet sheet, StudyResult result)
    {
        sheet.Header("Input", "Dependent group", "Distribution");
        foreach (var input in result.Inputs)
            sheet.Add(Sheet.Text(input.Name), input.IsDependent ? Sheet.Text(input.Group) : Blank.Value, Sheet.Text(input.Distribution));
    }

    private static void AddDraws(Sheet sheet, DrawTable table, int rows)
    {
        sheet.Header(table.Names);
        sheet.Freeze();
        var columns = table.Names.Select(name => table[name][0][..rows]).ToList();
        for (var i = 0; i < rows; i++)
            sheet.Add(columns.Select(column => Sheet.Number(column[i])));
    }
}
