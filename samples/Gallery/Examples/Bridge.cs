using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class Bridge : IExample
{
    private const double Exact = 1339.0 / 1440;

    public string Name => "bridge";

    public string Summary => "Mean shortest path through a bridge of five random links";

    public void Run(ExampleRunner runner)
    {
        Rand<double> shortestPath = Rand.Create((ref Rng rng) =>
        {
            var x1 = rng.NextUniform();
            var x2 = 2 * rng.NextUniform();
            var x3 = 3 * rng.NextUniform();
            var x4 = rng.NextUniform();
            var x5 = 2 * rng.NextUniform();
            return Math.Min(Math.Min(x1 + x4, x1 + x3 + x5), Math.Min(x2 + x3 + x4, x2 + x5));
        });

        // A pair costs two evaluations, so both runs evaluate the model equally often.
        var simulation = Simulation.Of(shortestPath);
        var crude = runner.Estimate("Independent draws", simulation, samples: 40_000_000, Exact);
        var paired = runner.Estimate("Antithetic pairs", simulation.Antithetic(), samples: 20_000_000, Exact);
        ExampleRunner.Row("variance", $"{Math.Pow(crude.StandardError / paired.StandardError, 2):F1} times smaller");

        runner.Chart(() => Plot.RunningMean(runner.Draw(shortestPath.Array(100_000))).WithLevel("known answer", Exact));
        runner.Chart(() => Plot.Histogram(runner.Draw(shortestPath.Array(100_000))).Labeled("shortest path", "density"));
    }
}
