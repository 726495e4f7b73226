using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Studies")]
public class WhatIfProblems
{
    private static readonly Univariate<double> Standard = Dist.Normal(0, 1);

    [Fact]
    public void The_parts_of_a_cost_share_its_variance()
    {
        Uncertain cost = Dist.Normal(50, 3).Input("labour") + Dist.Normal(30, 4).Input("steel") + Dist.Normal(20, 5).Input("glass");

        var indices = Study.SobolIndices(cost, [("materials", ["steel", "glass"])]).Eval(Rng.FromSeed(1));

        Assert.True(Holds(indices["materials"].First, 41.0 / 50) && Holds(indices["labour"].Total, 9.0 / 50));
        Assert.False(Holds(indices["labour"].Total, 3.0 / 12));
    }

    [Fact]
    public void A_news_vendor_compares_orders_and_prices_a_forecast()
    {
        Uncertain demand = Dist.Uniform(0, 100).Input("demand");
        Uncertain Profit(Uncertain order) => 2 * Uncertain.Min(order, demand) - order;
        Uncertain profit = Profit(Uncertain.Parameter("order", 20));

        var sweep = Study.Sweep(profit, "order", [50, 70], 16_384).Eval(Rng.FromSeed(1));
        var slump = Study.Scenarios(profit, [Scenario.Create("slump").With("demand", Dist.Uniform(0, 50))], 16_384).Eval(Rng.FromSeed(1));
        var forecast = Study.ValueOfInformation([("none", 0.0), ("all", Profit(100))], ["demand"], 16_384).Eval(Rng.FromSeed(1));

        // The expected profit of an order q is q - q^2 / 100.
        Assert.True(Holds(sweep["order = 50"].Difference, 25 - 16) && Holds(sweep.Difference("order = 70", "order = 50"), 21 - 25));
        Assert.True(Holds(slump["slump"].Mean, 12) && Holds(forecast.Value, 25));
    }

    [Fact]
    public void A_beam_fails_most_likely_where_load_and_strength_meet()
    {
        Condition fails = Dist.Normal(10, 3).Input("load") > Dist.Normal(35, 4).Input("strength");

        var found = Study.RareEvent(fails, Budget.Samples(5000), Tuning.Defaults.WithSamples(1000)).Eval(Rng.FromSeed(1));

        Assert.True(Holds(found.Probability, Standard.Cdf(-5)));
        Assert.Equal(19, found.DesignPoint["load"], 0.02);
    }

    private static bool Holds(Estimate estimate, double truth) => estimate.Interval(1 - 1e-6).Contains(truth);
}
