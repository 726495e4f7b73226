using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Distributions")]
public class DerivedDistributionProblems
{
    private static Estimate MeanOf(Rand<double> model) => Simulation.Of(model).WithSamples(20_000).WithSeed(1).Run();

    [Fact]
    public void Tilting_finds_a_six_sigma_probability()
    {
        var normal = Dist.Normal(0, 1);
        var cumulant = normal.Cumulant(6);

        MeanOf(normal.Tilt(6).Select(x => x > 6 ? Math.Exp(cumulant - 6 * x) : 0)).Matches(normal.Survival(6));
    }

    [Fact]
    public void Every_route_to_the_unit_exponential_has_mean_one()
    {
        var unit = Dist.Exponential(1);
        Rand<double>[] routes =
        [
            unit.Truncate(900, double.PositiveInfinity).LocationScale(-900, 1),
            unit.Reciprocal().Reciprocal(),
            Dist.Uniform(0, 1).MapMonotone(u => -Math.Log(u), x => Math.Exp(-x), u => -1 / u),
            Dist.Exponential(0.25).OrderStatistic(rank: 1, count: 4),
            Dist.Mixture([1, 1], [unit.Truncate(0, Math.Log(2)), unit.Truncate(Math.Log(2), 800)]),
            Dist.MixtureOfDists([1, 2], [unit, Dist.Create(unit, x => -x)]),
            Dist.FromQuantile(p => -Math.Log(1 - p)),
            Dist.FromCdf(x => 1 - Math.Exp(-x), lower: 0),
            Dist.FromDensity(x => Math.Exp(-x), lower: 0),
            Dist.FromLogDensity(x => -x, lower: 0),
            Dist.Rejection(x => -x, Dist.Exponential(0.5), logBound: Math.Log(2)),
            Dist.RatioOfUniforms(x => x < 0 ? 0 : Math.Exp(-x), uMax: 1, vMin: 0, vMax: 2 / Math.E),
            Dist.FromHazard(_ => 1, bound: 3),
        ];

        Assert.All(routes, route => MeanOf(route).Matches(1));
    }
}
