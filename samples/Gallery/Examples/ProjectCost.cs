using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class ProjectCost : IExample
{
    // By quadrature over the four tasks' densities.
    private const double MeanWeeks = 24.7790067, ChanceOfDelay = 0.1736854;

    public string Name => "project-cost";

    public string Summary => "Cost of a project with a penalty for delay, as a formula of four uncertain tasks";

    public void Run(ExampleRunner runner)
    {
        Uncertain design = Dist.Triangular(4, 6, 12).Input("design");
        Uncertain build = Dist.Triangular(8, 10, 20).Input("build");
        Uncertain delivery = Dist.LogNormal(2.3, 0.3).Input("delivery");
        Uncertain test = Dist.Uniform(2, 6).Input("test");
        Uncertain weeks = design + Uncertain.Max(build, delivery) + test;
        Condition isLate = weeks > 28;
        Uncertain cost = 12_000 * weeks + Uncertain.If(isLate, 50_000, 0);

        ExampleRunner.Row("weeks", $"{weeks}");
        runner.Estimate("Expected cost", Simulation.Of(cost), samples: 200_000_000, known: 12_000 * MeanWeeks + 50_000 * ChanceOfDelay);
        runner.Estimate("Chance of a delay", Simulation.Of(isLate), samples: 100_000_000, known: ChanceOfDelay);
        runner.Chart(() => Plot.Histogram(runner.Draw(weeks.Array(100_000))).Labeled("weeks", "density"));
    }
}
