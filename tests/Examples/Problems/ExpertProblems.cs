using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Distributions")]
public class ExpertProblems
{
    [Fact]
    public void A_cost_estimate_from_experts_has_the_sum_of_its_items_means()
    {
        Uncertain labour = Dist.LogNormalFromMoments(mean: 100, sd: 30).Input("labour");
        Uncertain steel = Dist.PertFromQuantiles((0.1, 10), mode: 20, (0.9, 30)).Input("steel");
        Uncertain permit = Dist.Triangular(5, 5, 5).Input("permit");
        Uncertain flood = Dist.Mixture([0.9, 0.1], [Dist.PointMass(0), Dist.GammaFromMoments(80, 20)]).Input("flood");
        Uncertain freight = Dist.Metalog([(0.1, 4), (0.5, 7), (0.9, 10)]).Input("freight");

        Simulation.Of(labour + steel + permit + flood + freight).WithSamples(20_000).WithSeed(1).Run().Matches(140);
    }

    [Fact]
    public void Two_costs_with_a_rank_correlation_overrun_together_as_Sheppards_formula_says()
    {
        Uncertain[] costs = Uncertain.Correlated(
            [[1, 0.6], [0.6, 1]],
            ("labour", Dist.GammaFromQuantiles((0.5, 10), (0.9, 20))),
            ("steel", Dist.WeibullFromQuantiles((0.5, 3), (0.9, 5))));
        Uncertain both = Uncertain.Indicator((costs[0] > 10) & (costs[1] > 3));

        double known = 0.25 + (Math.Asin(2 * Math.Sin(Math.PI * 0.6 / 6)) / (2 * Math.PI));
        Simulation.Of(both).WithSamples(50_000).WithSeed(1).Run().Matches(known);
    }
}
