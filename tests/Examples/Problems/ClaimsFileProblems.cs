using System.Text;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Export")]
public class ClaimsFileProblems
{
    [Fact]
    public void Claims_from_a_German_spreadsheet_give_the_lognormal_of_their_logarithms()
    {
        double[] paid = Import.Column(Saved("Schäden 2025;\n;\nNr;Betrag\n1;10,00 €\n2;1.000,00 €\n3;100.000,00 €\n"), "betrag");

        var fit = Fitting.LogNormal(paid);

        Assert.Equal(Math.Log(1000), fit["mu"].Value, 1e-9);
        Assert.Equal(Math.Log(100) * Math.Sqrt(2.0 / 3), fit["sigma"].Value, 1e-9);
    }

    [Fact]
    public void An_ambiguous_column_is_read_once_its_decimal_mark_is_given()
    {
        const string text = "paid\n1,250\n3,500\n";

        Assert.Contains("decimalMark", Assert.Throws<InvalidDataException>(() => Import.Column(Saved(text))).Message);
        Assert.Equal([1250, 3500], Import.Column(Saved(text), decimalMark: '.'));
        Assert.Equal([1.25, 3.5], Import.Column(Saved(text), 0, decimalMark: ','));
    }

    private static MemoryStream Saved(string text) => new(Encoding.UTF8.GetBytes(text));
}
