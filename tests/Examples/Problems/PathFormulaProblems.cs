using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Processes")]
public class PathFormulaProblems
{
    private static readonly TimeGrid Quarters = TimeGrid.Uniform(1, 4);

    [Fact]
    public void The_Asian_call_has_its_known_price_with_the_geometric_mean_below_it()
    {
        var price = RandomProcess.GeometricBrownian(100, 0.05, 0.2).ToUncertainPath(TimeGrid.Uniform(1, 64));

        Simulation.Of(Call(price.Mean())).Sobol(1024).WithSamples(30).WithSeed(1).Run().Matches(Models.AsianPrice, Models.AsianPriceError);
        var areInOrder = price.Minimum() < price.GeometricMean() & price.GeometricMean() < price.Mean() & price.Mean() < price.Maximum();
        Assert.Equal(1, Mean(Uncertain.Indicator(areInOrder)).Value);
    }

    // The prices are from the formula of Merton (1973).
    [Fact]
    public void Knock_out_calls_have_their_continuously_monitored_prices_on_four_steps()
    {
        var price = UncertainPath.GeometricBrownian(Quarters, 100, 0.05, Uncertain.Parameter("volatility", 0.25));

        Mean(Call(price.Last()) * price.SurvivalProbabilityAbove(90)).Matches(9.111220617);
        Mean(Call(price.Last()) * price.SurvivalProbabilityBelow(125)).Matches(1.353973279);
    }

    [Fact]
    public void The_option_to_exchange_two_assets_has_the_price_of_Margrabe()
    {
        var assets = UncertainPath.CorrelatedGeometricBrownian(Quarters, [100, 100], [0, 0], [0.3, 0.2], [[1, 0.5], [0.5, 1]]);
        var spread = UncertainPath.FromValues(Quarters, assets[0].Zip(assets[1], (first, second) => first - second));
        var volatility = Math.Sqrt(0.09 + 0.04 - 2 * 0.5 * 0.3 * 0.2);

        Mean(Uncertain.Max(spread.Last(), 0)).Matches(100 * (2 * Dist.Normal(0, 1).Cdf(volatility / 2) - 1));
    }

    // The parameters and the price are from Fang and Oosterlee (2008).
    [Fact]
    public void A_call_has_its_price_in_the_model_of_Heston()
    {
        var grid = TimeGrid.Uniform(1, 32);
        var process = RandomProcess.Heston(100, 0, -0.5711, RandomProcess.CoxIngersollRoss(0.0175, 1.5768, 0.0398, 0.5751));
        var named = UncertainPath.Heston(grid, 100, 0, -0.5711, Uncertain.Parameter("variance", 0.0175), 1.5768, 0.0398, 0.5751);

        Mean(Uncertain.Max(process.ToUncertainPaths(grid)[0].Last() - 100, 0)).Matches(5.78515545);
        Mean(Uncertain.Max(named[0].Last() - 100, 0)).Matches(5.78515545);
    }

    [Fact]
    public void Other_paths_have_their_means()
    {
        Mean(UncertainPath.Merton(Quarters, 100, 0.05, 0.2, 1, -0.1, 0.2).Last()).Matches(100 * Math.Exp(0.05));
        Mean(UncertainPath.Brownian(Quarters, 1, Dist.Uniform(0, 4).Input("drift"), 1).Last()).Matches(3);
        Mean(UncertainPath.Euler(Quarters, 1, (_, x) => -x, (_, x) => 0.2 * x).Last()).Matches(Math.Pow(0.75, 4));
    }

    private static Uncertain Call(Uncertain underlying) => Math.Exp(-0.05) * Uncertain.Max(underlying - 100, 0);

    private static Estimate Mean(Uncertain quantity) => Simulation.Of(quantity).WithSamples(100_000).WithSeed(1).Run();
}
