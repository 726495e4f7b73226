using MonteCarlo;
using MonteCarlo.Fluent;
using Plotly.NET;

namespace Gallery.Examples;

internal sealed class ConvexHull : IExample
{
    private const double Intensity = 100;

    public string Name => "convex-hull";

    public string Summary => "The number of corners of the convex hull of a Poisson process on the unit square";

    public void Run(ExampleRunner runner)
    {
        var pattern = PoissonProcess.InBox(Intensity, lower: [0, 0], upper: [1, 1]);
        var corners = Simulation.Of(pattern.Select(points => (double)Corners(points).Length));

        var mean = runner.Run(corners.WithSamples(runner.Scaled(50_000)).ToRand());
        ExampleRunner.Report($"Mean number of corners at intensity {Intensity}", mean, MeanCorners(Intensity));
        runner.Chart(() => Draw(runner.Draw(pattern)));
    }

    /// <summary>The corners, anticlockwise, by Andrew's monotone chain: the lower hull and then the upper.</summary>
    private static double[][] Corners(double[][] points)
    {
        double[][] sorted = [.. points.OrderBy(point => point[0]).ThenBy(point => point[1])];
        return sorted.Length < 3 ? sorted : [.. HalfHull(sorted), .. HalfHull(Enumerable.Reverse(sorted))];
    }

    /// <summary>Keeps only left turns. The last point is left out, since it begins the other half.</summary>
    private static List<double[]> HalfHull(IEnumerable<double[]> points)
    {
        List<double[]> chain = [];
        foreach (var point in points)
        {
            while (chain is [.., var a, var b] && (b[0] - a[0]) * (point[1] - a[1]) <= (b[1] - a[1]) * (point[0] - a[0]))
                chain.RemoveAt(chain.Count - 1);
            chain.Add(point);
        }

        return chain[..^1];
    }

    /// <summary>Buchta's (1984) mean for n uniform points in a square, averaged over the Poisson count n.</summary>
    private static double MeanCorners(double intensity)
    {
        static double Given(int n) =>
            n < 3 ? n : 8.0 / 3 * (Enumerable.Range(1, n).Sum(k => (1 - Math.Pow(2, -k)) / k) - (Math.Pow(2, -n) / n));

        var count = Dist.Poisson(intensity);
        return Enumerable.Range(0, count.Quantile(1 - 1e-12) + 1).Sum(n => Math.Exp(count.LogDensity(n)) * Given(n));
    }

    private static GenericChart Draw(double[][] points)
    {
        var corners = Corners(points);
        double[][] closed = [.. corners, corners[0]];
        var outline = new Trace2D("scatter");
        outline.SetProperty("x", Array.ConvertAll(closed, point => point[0]));
        outline.SetProperty("y", Array.ConvertAll(closed, point => point[1]));
        outline.SetProperty("mode", "lines+markers");
        outline.SetProperty("showlegend", false);

        return GenericChart.combine([Plot.Points(points), GenericChart.ofTraceObject(false, outline)])
            .Titled($"{points.Length} points of a Poisson process, whose convex hull has {corners.Length} corners")
            .Labeled("x", "y");
    }
}
