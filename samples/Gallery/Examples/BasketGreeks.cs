using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class BasketGreeks : IExample
{
    public string Name => "basket-greeks";

    public string Summary => "Every delta and vega of a call on a basket of three stocks, with rho and the gammas, from one run";

    public void Run(ExampleRunner runner)
    {
        string[] stocks = ["A", "B", "C"], spotNames = [.. stocks.Select(stock => $"spot {stock}")];
        double[] prices = [100, 95, 105], volatilities = [0.2, 0.3, 0.25];
        double[][] correlation = [[1, 0.5, 0.3], [0.5, 1, 0.4], [0.3, 0.4, 1]];

        var rate = Uncertain.Parameter("rate", 0.05);
        var spots = spotNames.Zip(prices, Uncertain.Parameter);
        var vols = stocks.Zip(volatilities, (stock, vol) => Uncertain.Parameter($"volatility {stock}", vol));
        var paths = UncertainPath.CorrelatedGeometricBrownian(TimeGrid.Uniform(1, 1), spots, [rate, rate, rate], vols, correlation);
        var call = Uncertain.Exp(-rate) * Uncertain.Max(Uncertain.Mean(paths.Select(path => path.Last())) - 100, 0);

        var greeks = runner.Run(Simulation.OfHessian(call, spotNames).WithSamples(runner.Scaled(2_000_000)).ToRand());
        ExampleRunner.Print(greeks.ToString());
        runner.Chart(() => Plot.Estimates(stocks.Select(stock => (stock, greeks.Gradient[$"spot {stock}"])))
            .Titled("The basket call's deltas").Labeled("stock", "delta"));
    }
}
