using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class ProjectCost : IExample
{
    // By convolution of the four tasks' densities.
    private const double MeanWeeks = 22.1296578, ChanceOfDelay = 0.1358590;

    public string Name => "project-cost";

    public string Summary => "A project's cost and schedule risk, from three-point estimates to a report (add --html FILE)";

    public void Run(ExampleRunner runner)
    {
        // Each estimate is the least, the most likely and the greatest value.
        Uncertain design = Dist.Pert(4, 6, 12).Input("Design weeks");
        Uncertain build = Dist.Pert(8, 10, 20).Input("Build weeks");
        Uncertain delivery = Dist.Pert(6, 9, 18).Input("Delivery weeks");
        Uncertain test = Dist.Pert(2, 3, 7).Input("Test weeks");
        Uncertain materials = Dist.Pert(400_000, 500_000, 800_000).Input("Materials");
        Uncertain weeks = design + Uncertain.Max(build, delivery) + test;
        Uncertain cost = materials + 30_000 * weeks + Uncertain.If(weeks > 25, 100_000, 0);

        StudyResult result = runner.Run(Study.Of(("Cost", cost), ("Duration", weeks)).WithSamples(runner.Scaled(1_000_000)).ToRand());
        runner.Publish(new StudyReport("The new depot: cost and schedule risk", result)
            .WithTarget("Cost", 1_300_000).WithFormat("Cost", "$#,0").WithFormat("Materials", "$#,0")
            .WithTarget("Duration", 25).WithFormat("Duration", "0.0 'weeks'"));

        ExampleRunner.Print($"{result}");
        ExampleRunner.Report("Mean duration", result["Duration"].Mean, MeanWeeks);
        ExampleRunner.Report("Chance of more than 25 weeks", result["Duration"].ProbabilityAbove(25), ChanceOfDelay);
    }
}
