using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class InsuranceLoss : IExample
{
    public string Name => "insurance-loss";

    public string Summary => "Yearly loss from a Poisson number of log-normal claims";

    public void Run(ExampleRunner runner)
    {
        Rand<double> loss =
            from claims in Dist.Poisson(mean: 3)
            from sizes in Dist.LogNormal(mu: 0, sigma: 1).Array(claims)
            select sizes.Sum();

        // Wald's identity: the mean number of claims times the mean size, exp(mu + sigma^2 / 2).
        runner.Estimate("Expected loss", Simulation.Of(loss), samples: 10_000_000, known: 3 * Math.Exp(0.5));
        runner.Chart(() => Plot.Histogram(runner.Draw(loss.Array(100_000))).Labeled("yearly loss", "density"));
    }
}
