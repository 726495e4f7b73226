using ClosedXML.Excel;
using MonteCarlo;
using MonteCarlo.Excel;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Export")]
public class ExcelProblems
{
    [Fact]
    public void Names_stay_text_and_estimates_stay_numbers()
    {
        using var scratch = new Scratch();
        string[] names = ["=1+1", "<script>", "a, \"b\"", "'quoted", "007"];
        ExcelExport.Estimates(scratch.File("costs.xlsx"), names.Select(name => (name, Estimate.FromValues([1, 3]))));

        using var book = new XLWorkbook(scratch.File("costs.xlsx"));
        var rows = book.Worksheet(1).RowsUsed().Skip(1).ToList();
        Assert.Equal(names, rows.Select(row => row.Cell(1).GetText()));
        Assert.All(rows, row => Assert.Equal((false, 2.0), (row.Cell(1).HasFormula, row.Cell(2).Value.GetNumber())));
    }

    [Fact]
    public void Draws_have_a_row_each_and_a_refused_call_leaves_the_file()
    {
        using var scratch = new Scratch();
        var file = scratch.File("draws.xlsx");
        var table = DrawTable.FromChains(("x", [[1.5, double.NaN], [2.5, 3.5]]));
        ExcelExport.Draws(file, table);
        Assert.Throws<ArgumentNullException>(() => ExcelExport.Estimates(file, ("cost", null!)));
        Assert.Throws<ArgumentException>(() => ExcelExport.Draws(scratch.File("draws.csv"), table));

        using var book = new XLWorkbook(file);
        var sheet = book.Worksheet("Draws");
        Assert.Equal([2.0, 1.0, 2.5], sheet.Row(4).CellsUsed().Select(cell => cell.Value.GetNumber()));
        Assert.True(sheet.Cell(3, 3).Value.IsError);
    }
}
