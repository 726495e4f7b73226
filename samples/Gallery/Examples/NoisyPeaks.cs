using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class NoisyPeaks : IExample
{
    public string Name => "noisy-peaks";

    public string Summary => "The highest of three peaks, seen through noise, by the cross-entropy method";

    public void Run(ExampleRunner runner)
    {
        var measured = Objective.MaximizeMean((double[] point) => Dist.Normal(Height(point[0], point[1]), sd: 1));
        var summit = runner.Run(CrossEntropy.Over(Family.Normal(means: [-3, -3], sds: [10, 10])).Optimize(measured, Stop.AfterSteps(60)));

        Console.WriteLine();
        foreach (var step in summit.History.Where(step => step.Step % 10 == 0))
            Console.WriteLine($"  {step}");

        ExampleRunner.Report("The height there, from fresh measurements", summit.Estimate, known: 8.1062136);
        ExampleRunner.Row("found at", $"({summit.Best[0]:F4}, {summit.Best[1]:F4}); the summit is at (-0.0093, 1.5814)");
        runner.Chart(() => Plot.History(summit).Labeled("measurements", "mean height").WithLevel("summit", 8.1062136));
    }

    private static double Height(double x, double y) =>
        3 * (1 - x) * (1 - x) * Math.Exp(-x * x - (y + 1) * (y + 1))
        - 10 * (x / 5 - x * x * x - Math.Pow(y, 5)) * Math.Exp(-x * x - y * y)
        - Math.Exp(-(x + 1) * (x + 1) - y * y) / 3;
}
