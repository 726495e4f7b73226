using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Estimation")]
public class EstimationProblems
{
    [Fact]
    public void The_bridge_has_its_exact_mean_and_the_known_errors()
    {
        var crude = Simulation.Of(Models.Bridge).WithSamples(10_000).WithSeed(1).Run();
        var paired = Simulation.Of(Models.Bridge).Antithetic().WithSamples(5_000).WithSeed(1).Run();

        crude.Matches(Models.BridgeMean);
        paired.Matches(Models.BridgeMean);
        Assert.InRange(crude.RelativeError / 0.00427, 0.9, 1.1);
        Assert.InRange(paired.RelativeError / 0.00205, 0.9, 1.1);
    }

    [Fact]
    public void A_simulation_with_no_budget_counts_evaluations()
    {
        var sets = Simulation.Of(Models.Bridge).Sobol(4096).WithSeed(1);
        var estimate = sets.Run();

        estimate.Matches(Models.BridgeMean);
        Assert.Equal(24, estimate.Samples);
        Assert.Equal(30, sets.WithEvaluations(30 * 4096).Run().Samples);
        Assert.Equal(50_000, Simulation.Of(Rand.Uniform.Array(2)).Antithetic().WithSeed(1).Run().Samples);
    }

    [Fact]
    public void A_payoff_of_an_averaged_price_is_warned_of_and_a_discount_is_not()
    {
        var price = Dist.LogNormal(4.6, 0.2).Antithetic();

        var payoff = Simulation.Of(price.Select(s => Math.Max(s - 100, 0))).WithSeed(1).Run();

        Assert.Equal(WarningKind.NonlinearAfterAveraging, Assert.Single(payoff.Warnings).Kind);
        Assert.Empty(Simulation.Of(price.Select(s => 0.95 * s)).WithSeed(1).Run().Warnings);
    }

    [Fact]
    public void Three_calls_are_priced_from_the_same_paths()
    {
        Rand<double[]> payoffs =
            from path in Models.Stock
            let geometric = Math.Exp(path.Average(Math.Log))
            select new[] { Models.Call(path.Mean()), Models.Call(geometric), Models.Call(path.Last()) };

        var prices = Simulation.Of(payoffs).WithSamples(200_000).WithSeed(1).Run();

        prices[0].Matches(Models.AsianPrice, Models.AsianPriceError);
        prices[1].Matches(5.620434431825);
        prices[2].Matches(Models.EuropeanPrice);
        Assert.InRange(prices.Correlation(0, 1), 0.99, 1);
    }

    [Fact]
    public void Pythagorean_triples_are_counted_by_sampling()
    {
        var side = Rand.IntBelow(100).Select(k => k + 1);
        var isTriple = Rand.Create((ref Rng rng) =>
        {
            int a = rng.Draw(side), b = rng.Draw(side), c = rng.Draw(side);
            return (a * a) + (b * b) == c * c;
        });

        var share = Simulation.Of(isTriple).UntilRelativeError(0.05).WithSeed(1).Run();

        share.Matches(104e-6);
        Assert.InRange(share.RelativeError, 0.045, 0.05);
    }

    [Fact]
    public void A_conditional_mean_is_a_ratio()
    {
        var aboveOne = Dist.Exponential(rate: 2).Select(x => x > 1 ? (x, 1.0) : (0.0, 0.0));

        Simulation.OfRatio(aboveOne).WithSeed(1).Run().Matches(1.5);
    }

    [Fact]
    public void A_value_at_risk_is_a_quantile()
    {
        var loss = Dist.LogNormal(mu: 0, sigma: 1);

        Simulation.OfQuantile(loss, p: 0.99).UntilRelativeError(0.01).WithSeed(1).Run().Matches(Math.Exp(2.326347874040841));
    }

    [Fact]
    public void An_event_too_rare_to_see_is_reported_and_still_covered()
    {
        var estimate = Simulation.Of(Dist.Normal(0, 1).Select(z => z > 5))
            .UntilAbsoluteError(0.01, maxSamples: 10_000).WithSeed(1).Run();

        Assert.Equal([WarningKind.NoHits, WarningKind.BudgetSpent], estimate.Warnings.Select(warning => warning.Kind));
        Assert.True(estimate.Interval(0.95).Contains(2.866515718792e-7));
    }
}
