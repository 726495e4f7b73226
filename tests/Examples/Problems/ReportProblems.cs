using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using MonteCarlo;
using MonteCarlo.Excel;
using MonteCarlo.Fluent;
using Plotly.NET;

namespace Examples.Problems;

[Trait("Area", "Plots")]
public class ReportProblems
{
    private static readonly string[] AwkwardNames =
    [
        "</script><script>throw 1</script>", "=1+1", "a, \"b\"", "'x/y:[z]?'", "draws", "History", ".chain",
        new('n', 40), new('N', 41),
    ];

    // The cost has a flat density of 1 in a million from 1.1 to 2 million.
    private static readonly StudyResult Depot = Study.Of(
        ("cost", Dist.Uniform(0, 1e5).Input("fee") + Dist.Uniform(1e6, 2e6).Input("works")))
        .WithSamples(20_000).WithSeed(77).Run();

    // Each output is an input of the same name.
    private static StudyResult Awkward() =>
        Study.Of(AwkwardNames.Select(name => (name, Dist.Uniform(0, 1).Input(name)))).WithSamples(200).WithSeed(1).Run();

    [Fact]
    public void The_page_gives_the_chance_of_passing_a_target_in_money_with_the_inputs_and_the_seed()
    {
        var pounds = new CultureInfo("") { NumberFormat = { CurrencySymbol = "£" } };
        var html = Text(new StudyReport("Depot", Depot).WithTarget("cost", 1.8e6).WithFormat("cost", "C0").WithCulture(pounds));

        var chance = Number(html, @"exceeding £1,800,000 is ([\d.]+)%") / 100;
        Assert.Equal(0.25, chance, 4 * Depot["cost"].ProbabilityAbove(1.8e6).StandardError + 0.0005);
        Assert.Equal(1.95e6, Number(html, @"<td>P90</td><td>£([\d,]+)<"), 4 * Depot["cost"].Quantile(0.9).StandardError);
        Assert.All(["named input that moves it most is “works”", "<td>77</td>", "<td>fee</td><td>Uniform", "\"tickprefix\":\"£\""], part => Assert.Contains(part, html));
        Assert.Equal(5, Regex.Count(html, "<figure>"));
    }

    [Fact]
    public void A_three_point_estimate_is_listed_in_words()
    {
        var result = Study.Of(("cost", 2 * Dist.Pert(4e5, 5e5, 8e5).Input("works"))).WithSamples(200).WithSeed(1).Run();

        Assert.Contains("From $400,000 to $800,000, most likely $500,000 (PERT)", Text(new StudyReport("Depot", result).WithFormat("works", "$#,0")));
    }

    [Fact]
    public void A_target_that_no_outcome_passed_is_not_called_impossible()
    {
        var html = Text(new StudyReport("Depot", Depot).WithTarget("cost", 3e6));

        Assert.Contains("exceeding 3,000,000 is under 0.0", html);
        Assert.Contains("<h2>Warnings</h2>", html);
        Assert.Contains(Depot["cost"].ProbabilityAbove(3e6).Warnings[0].Message, html);
    }

    [Fact]
    public void The_tornado_has_the_conditional_means_and_the_markers_are_at_the_quantiles()
    {
        var cost = Depot["cost"];
        var high = Json(Plot.Tornado(Depot, "cost")).GetProperty("data")[1];
        var top = high.GetProperty("base").GetDouble() + high.GetProperty("x")[0].GetDouble();
        Assert.Equal(2e6, top, 4 * cost.Drivers[0].MeanWhenHigh.StandardError);

        foreach (var chart in new[] { Plot.SCurve(Depot, "cost", 1.8e6), Plot.OutputHistogram(Depot, "cost", 1.8e6) })
        {
            Assert.Equal(
                [cost.Quantile(0.1).Value, cost.Quantile(0.5).Value, 1.8e6, cost.Quantile(0.9).Value],
                Json(chart).GetProperty("layout").GetProperty("shapes").EnumerateArray().Select(line => line.GetProperty("x0").GetDouble()));
        }

        var dots = Json(Plot.Scatter(Depot, "fee", "cost")).GetProperty("data")[0];
        Assert.Equal((Depot.Inputs[0].Draws[7], cost.Draws[7]), (dots.GetProperty("x")[7].GetDouble(), dots.GetProperty("y")[7].GetDouble()));
    }

    [Fact]
    public void Constant_and_rare_outputs_with_no_named_inputs_are_reported()
    {
        var result = Study.OfVector(["fixed", "loss"], Rand.Uniform.Select(u => new[] { 5, u < 0.02 ? 1e6 : 0 })).WithSamples(5000).WithSeed(1).Run();
        var html = Text(new StudyReport("Odd", result));

        Assert.Contains("nothing to draw", html);
        Assert.Equal(20_000, Number(html, @"<td>loss</td><td>([\d,]+)<"), 4 * result["loss"].Mean.StandardError + 50);
        Assert.ThrowsAny<ArgumentException>(() => Plot.Tornado(result, "loss"));
    }

    [Fact]
    public void A_report_says_when_draws_are_missing_from_its_drivers()
    {
        Uncertain noisy = Uncertain.Given(Dist.Normal(0, 1).Input("level"), level => Dist.Normal(level, 100));
        static string Page(Uncertain output) => Text(new StudyReport("Noise", Study.Of(("y", output)).WithSamples(1000).WithSeed(1).Run()));

        Assert.Contains("random draws with no name (1 in each outcome)", Page(noisy));
        Assert.DoesNotContain("random draws with no name", Page(noisy.Named("reading")));
    }

    [Theory]
    [InlineData(1, "highest")]
    [InlineData(-1, "lowest")]
    public void The_charts_show_an_occasional_large_loss_and_say_what_they_leave_out(int sign, string side)
    {
        Uncertain loss = Uncertain.If(Dist.Uniform(0, 1).Input("storm") < 0.13, Dist.LogNormal(15, 1).Input("damage"), 0);
        var result = Study.Of(("cost", sign * (Dist.Uniform(6e5, 7e5).Input("works") + loss))).WithSamples(4000).WithSeed(1).Run();
        var bars = Json(Plot.OutputHistogram(result, "cost").Labeled("x", "y"));
        var curve = Json(Plot.SCurve(result, "cost").Labeled("x", "y"));

        static double[] Heights(JsonElement chart) => [.. chart.GetProperty("data")[0].GetProperty("y").EnumerateArray().Select(y => y.GetDouble())];

        foreach (var (chart, shown) in new[] { (bars, Heights(bars).Sum()), (curve, Heights(curve)[^1] - Heights(curve)[0]) })
        {
            Assert.InRange(shown, 0.99, 0.999);
            Assert.Equal(100 * (1 - shown), Number(chart.GetRawText(), $@"Not shown: the {side} ([\d.]+)% of outcomes"), 0.006);
        }

        Assert.DoesNotContain("Not shown", Json(Plot.SCurve(Depot, "cost")).GetRawText());
    }

    [Fact]
    public void An_output_that_is_0_or_1_is_reported_as_a_chance()
    {
        Uncertain sea = Dist.Uniform(0, 1).Input("sea");
        StudyResult Run(Uncertain output) => Study.Of(("flood", output)).WithSamples(5000).WithSeed(1).Run();
        string Page(Uncertain output) => Text(new StudyReport("Wall", Run(output)));
        var flood = Uncertain.Indicator(sea * Dist.Uniform(0, 1).Input("tide") > 0.5);
        var html = Page(flood);

        var chance = Number(html, @"flood: happens in ([\d.]+)% of outcomes \(± [\d.]+ points\)") / 100;
        Assert.Equal(0.5 - 0.5 * Math.Log(2), chance, 4 * Run(flood)["flood"].Mean.StandardError + 0.0005);
        Assert.All(["8 outcomes in 10", "<h2>Warnings", "Histogram", "S-curve"], part => Assert.DoesNotContain(part, html));
        Assert.Contains("Chance if high", html);
        Assert.Equal(1, Regex.Count(html, "<figure>"));
        Assert.Empty(Run(flood).Warnings);
        Assert.Matches("(?m)^flood .* - +- +-$", Run(flood).ToString());
        Assert.Contains("happens in under 0.074%", Page(Uncertain.Indicator(sea > 2)));
        Assert.All([sea, 2 * flood, -flood], other => Assert.DoesNotContain("happens in", Page(other)));
    }

    [Fact]
    public void A_warning_that_several_outputs_share_has_one_row()
    {
        var excess = Uncertain.Max(Dist.Normal(0, 1).Input("x") + Dist.Normal(0, 1).Input("y") + 1, 0);
        var result = Study.Of(("a", excess), ("b", 2 * excess)).WithSamples(5000).WithSeed(1).Run();
        var html = Text(new StudyReport("Two", result));

        Assert.Equal(1, Regex.Count(html, Regex.Escape(result["a"].Quantile(0.1).Warnings[0].Message)));
        Assert.Contains("<td>a, b (P10", html);
    }

    [Fact]
    public void Names_stay_text_on_the_page_and_in_CSV()
    {
        using var scratch = new Scratch();
        var result = Awkward();
        result.SaveReport(scratch.File("page.html"));
        Export.Study(scratch.File("results.csv"), result);
        Export.StudyDraws(scratch.File("draws.csv"), result);

        var html = File.ReadAllText(scratch.File("page.html"));
        Assert.DoesNotContain("<script>throw", html);
        Assert.All(AwkwardNames, name => Assert.Contains($"<h2>{WebUtility.HtmlEncode(name)}</h2>", html));
        Assert.DoesNotMatch("(?m)(^|,)\"?=", File.ReadAllText(scratch.File("results.csv")) + File.ReadAllText(scratch.File("draws.csv")));
        var saved = Import.Estimates(scratch.File("results.csv")).ToDictionary(found => found.Name, found => found.Value);
        Assert.All(AwkwardNames, name => Assert.Equal(result[name].Quantile(0.9).Value, saved[$"{name}: P90"]));
        var draws = Import.Draws(scratch.File("draws.csv"));
        Assert.Equal(2 * AwkwardNames.Length, draws.Names.Count);
        Assert.Equal(result["=1+1"].Draws, draws["=1+1"][0]);
        Assert.Equal(result["=1+1"].Draws, draws["=1+1 (2)"][0]);
    }

    [Fact]
    public void A_workbook_has_a_sheet_for_each_output_whatever_its_name()
    {
        using var scratch = new Scratch();
        var result = Awkward();
        ExcelExport.Study(scratch.File("study.xlsx"), result);

        using var book = new XLWorkbook(scratch.File("study.xlsx"));
        var sheets = book.Worksheets.Skip(3).ToList();
        Assert.Equal(AwkwardNames, sheets.Select(sheet => sheet.Cell(1, 1).GetText()));
        Assert.Equal(["x_y__z__", "draws (2)", "History (2)"], sheets[3..6].Select(sheet => sheet.Name));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(result["=1+1"].Mean.Value, book.Worksheet("Summary").Cell(3, 2).GetDouble(), 1e-14);
        Assert.Equal(result["=1+1"].Draws[199], book.Worksheet("Draws").Cell(201, 2).GetDouble(), 1e-14);
    }

    [Fact]
    public void A_bad_setting_is_refused_by_name()
    {
        var report = new StudyReport("Depot", Depot);

        Assert.Contains("\"cost\"", Assert.ThrowsAny<ArgumentException>(() => report.WithTarget("Cost", 1)).Message);
        Assert.Equal("value", Assert.ThrowsAny<ArgumentException>(() => report.WithTarget("cost", double.NaN)).ParamName);
        Assert.Equal("format", Assert.ThrowsAny<ArgumentException>(() => report.WithFormat("cost", "Q")).ParamName);
        Assert.Equal("input", Assert.ThrowsAny<ArgumentException>(() => Plot.Scatter(Depot, "cost", "cost")).ParamName);
    }

    /// <summary>The page without plotly.js, and with its entities decoded.</summary>
    private static string Text(StudyReport report) => WebUtility.HtmlDecode(report.ToHtmlReport().ToHtml().Split("<script>")[0]);

    private static double Number(string html, string pattern) =>
        double.Parse(Regex.Match(html, pattern).Groups[1].Value, CultureInfo.InvariantCulture);

    private static JsonElement Json(GenericChart chart) => JsonElement.Parse(GenericChart.toJson(chart));
}
