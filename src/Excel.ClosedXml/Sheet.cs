using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace MonteCarlo.Excel;

/// <summary>A worksheet that is filled a row at a time. Text stays text, whatever it looks like.</summary>
internal sealed partial class Sheet
{
    /// <summary>Excel's limits.</summary>
    public const int MostRows = 1_048_576, MostColumns = 16_384, LongestText = 32_767, LongestName = 31;

    private readonly IXLWorksheet cells;
    private int row;

    public Sheet(XLWorkbook book, string name, double firstWidth = 16)
    {
        cells = book.AddWorksheet(FreeName(book, name));
        cells.ColumnWidth = 16;
        cells.Column(1).Width = firstWidth;
    }

    /// <summary>Adds a row in bold, after a blank one unless it is the first.</summary>
    public void Header(params IEnumerable<string> headings)
    {
        if (row > 0)
            row++;
        Add(headings.Select(Text));
        cells.Row(row).CellsUsed().Style.Font.Bold = true;
    }

    /// <summary>Keeps the rows so far in view.</summary>
    public void Freeze() => cells.SheetView.FreezeRows(row);

    public void Add(params IEnumerable<XLCellValue> values)
    {
        row++;
        var column = 0;
        foreach (var value in values)
            cells.Cell(row, ++column).Value = value;
    }

    /// <summary>Adds a header and a row for each estimate.</summary>
    public void AddEstimates(string heading, IEnumerable<(string Name, Estimate Estimate)> estimates)
    {
        Header(heading, "Value", "Standard error", "95% lower", "95% upper", "Samples", "Warnings");
        foreach (var (name, found) in estimates)
        {
            var warnings = string.Join('\n', found.Warnings.Select(warning => warning.Message));
            Add(Text(name), Number(found.Value), Number(found.StandardError), Number(found.Lower), Number(found.Upper), found.Samples, Text(warnings));
            Round(2, 5, found);
        }
    }

    /// <summary>Shows cells of the last row down to the second digit of an estimate's error. The numbers keep all their digits.</summary>
    public void Round(int firstColumn, int lastColumn, Estimate found)
    {
        var decimals = 1 - Math.Floor(Math.Log10(found.StandardError));
        if (decimals <= 8 && Math.Abs(found.Value) < 1e15)
            cells.Range(row, firstColumn, row, lastColumn).Style.NumberFormat.Format = decimals > 0 ? "#,##0." + new string('0', (int)decimals) : "#,##0";
    }

    /// <summary>A cell has no NaN or infinity, so those become #NUM!, which a formula cannot take for a number.</summary>
    public static XLCellValue Number(double value) => double.IsFinite(value) ? value : XLError.NumberInvalid;

    // ClosedXML takes one leading apostrophe for Excel's mark of text, and removes it.
    public static XLCellValue Text(string text) => Cut(text.StartsWith('\'') ? $"'{text}" : text, LongestText);

    private static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];

    /// <summary>The nearest name that Excel allows and that no other sheet has, in any case.</summary>
    private static string FreeName(XLWorkbook book, string wanted)
    {
        var legal = Illegal().Replace(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(wanted)), "_");
        return Enumerable.Range(1, book.Worksheets.Count + 2)
            .Select(number => number == 1 ? "" : $" ({number})")
            .Select(suffix => (Cut(legal, LongestName - suffix.Length).Trim('\'', ' ') is { Length: > 0 } stem ? stem : "_") + suffix)
            // Excel keeps the name History for itself.
            .First(name => !book.Worksheets.Select(sheet => sheet.Name).Append("History").Contains(name, StringComparer.OrdinalIgnoreCase));
    }

    [GeneratedRegex(@"[:\\/?*\[\]\p{Cc}\uFFFE\uFFFF]|(?=\s)[^ ]")]
    private static partial Regex Illegal();
}
