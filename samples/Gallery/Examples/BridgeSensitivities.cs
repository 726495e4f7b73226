using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class BridgeSensitivities : IExample
{
    private const double KnownError = 2e-5;
    private static readonly double[] Scales = [1, 2, 3, 1, 2];
    private static readonly double[] Known = [0.39794, 0.03159, 0.002547, 0.39794, 0.03159];
    private static readonly Rand<double[]> Uniforms = Dist.Uniform(0, 1).Array(5);

    public string Name => "bridge-sensitivities";

    public string Summary => "How the bridge's mean shortest path responds to each link, by three methods";

    public void Run(ExampleRunner runner)
    {
        var samples = runner.Scaled(2_000_000);
        var gradient = Sensitivity.PathwiseGradient(
            scales => Uniforms.Select(u => ShortestPath(i => scales[i] * u[i])), Scales);
        var pathwise = runner.Run(Simulation.Of(gradient).WithSamples(samples).ToRand());

        for (var link = 0; link < Scales.Length; link++)
            ExampleRunner.Report($"Link {link + 1}, pathwise", pathwise[link], Known[link], KnownError);

        // The other methods take a run for each link. This is the first.
        var difference = Sensitivity.FitCentralDifference(
            scale => Dist.Uniform(0, scale).SelectMany(GivenFirstLink), Scales[0], largestStep: 0.5, samples);
        var score = Sensitivity.ScoreFunction(Score.UniformUpper(lower: 0), GivenFirstLink, Scales[0]);

        (string, MeanSimulation<Estimate>)[] others =
            [("central difference", Simulation.Of(difference)), ("score function", Simulation.Of(score))];

        foreach (var (method, slope) in others)
            ExampleRunner.Report($"Link 1, {method}", runner.Run(slope.WithSamples(samples).ToRand()), Known[0], KnownError);

        runner.Chart(() => Plot.Estimates(pathwise.Select((slope, link) => ($"{link + 1}", slope)))
            .Titled("How much each link matters").Labeled("link", "slope of the mean shortest path"));
    }

    private static Rand<double> GivenFirstLink(double length) =>
        Uniforms.Select(u => ShortestPath(i => i == 0 ? length : Scales[i] * u[i]).Value);

    private static Dual ShortestPath(Func<int, Dual> x) =>
        Dual.Min(Dual.Min(x(0) + x(3), x(0) + x(2) + x(4)), Dual.Min(x(1) + x(2) + x(3), x(1) + x(4)));
}
