using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class AmericanPut : IExample
{
    public string Name => "american-put";

    public string Summary => "An American put with 50 exercise dates, by least squares (Longstaff and Schwartz)";

    public void Run(ExampleRunner runner)
    {
        var stock = RandomProcess.GeometricBrownian(start: 36, drift: 0.06, volatility: 0.2);
        var dates = TimeGrid.Uniform(horizon: 1, steps: 50);
        var put = OptimalStopping.Create(stock, dates, (time, price) => Math.Exp(-0.06 * time) * Math.Max(40 - price, 0));

        // The rule is fitted on one set of paths and valued on new ones, so its value is a lower bound on the price.
        var rule = runner.Run(put.WithFittingPaths((int)runner.Scaled(200_000)).Fit());
        runner.Estimate("Price", Simulation.Of(rule.Payoff().Antithetic()), samples: 200_000, known: 4.477811);

        runner.Chart(() => Plot.Histogram(runner.Draw(put.Paths.Select(rule.StoppingTime).Array(20_000)))
            .Labeled("time of exercise or expiry", "density"));
    }
}
