using MonteCarlo;
using MonteCarlo.Fluent;
using Plotly.NET.CSharp;

namespace Examples.Problems;

[Trait("Area", "Plots")]
public class PlotProblems
{
    [Fact]
    public void A_chart_is_restyled_by_Plotly_and_reported_beside_its_estimate()
    {
        var distribution = Dist.Exponential(rate: 2);
        var chart = Plot.Histogram(distribution.Array(1000).Eval(Rng.FromSeed(1)), distribution).Titled("Waits").WithSize(Width: 654);

        var html = new HtmlReport("A queue")
            .AddEstimates([("mean wait", Simulation.Of(distribution).WithSamples(1000).WithSeed(1).Run())])
            .AddTable(["rate"], [["2"]])
            .AddChart(chart)
            .ToHtml();

        Assert.All(["<td>mean wait</td>", "\"text\":\"Waits\"", "\"width\":654"], part => Assert.Contains(part, html));
    }
}
