using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "VarianceReduction")]
public class TiltAndCutProblems
{
    [Fact]
    public void Claims_from_unlike_regions_exceed_a_limit()
    {
        Univariate<int>[] regions = [Dist.Poisson(1), Dist.Poisson(2.5), Dist.Poisson(0.5)];
        var truth = Dist.Poisson(4).Survival(19);

        Mean(Importance.TiltedSumOf(regions, mean: 20).Plain(sum => sum >= 20 ? 1 : 0)).Matches(truth);
        Mean(Importance.TiltedAlong(regions, [2, 2, 2], mean: 40).Plain(x => x.Sum() >= 20 ? 1 : 0)).Matches(truth);
        Mean(Importance.TiltedVector(regions, [5, 12.5, 2.5]).Plain(x => x.Sum() >= 20 ? 1 : 0)).Matches(truth);
    }

    [Fact]
    public void Correlated_losses_exceed_a_limit()
    {
        var losses = Dist.MultivariateNormal([0, 0], [[1, 0.5], [0.5, 2]]);
        var truth = Dist.Normal(0, 2).Survival(10);

        Mean(Importance.TiltedNormalAlong(losses, [1, 1], mean: 10).Plain(x => x.Sum() > 10 ? 1 : 0)).Matches(truth);
        Mean(Importance.TiltedNormal(losses, [4, 6]).Plain(x => x.Sum() > 10 ? 1 : 0)).Matches(truth);
    }

    [Fact]
    public void The_bridge_is_solved_from_its_cuts_and_from_its_paths()
    {
        const double q = 0.1;
        (int, int, double)[] links = [(0, 1, q), (0, 2, q), (1, 2, q), (1, 3, q), (2, 3, q)];
        var fails = (2 * q * q) + (2 * Math.Pow(q, 3)) - (5 * Math.Pow(q, 4)) + (2 * Math.Pow(q, 5));

        Mean(Network.UnreliabilityByCuts(Network.MinimalCuts([0, 3], links), [q, q, q, q, q])).Matches(fails);
        Mean(Network.ReliabilityByPaths(Network.MinimalPaths([0, 3], links), [q, q, q, q, q])).Matches(1 - fails);
    }

    [Fact]
    public void One_of_a_hundred_parts_is_faulty() =>
        Mean(Importance.Union(Enumerable.Repeat(0.001, 100), _ => Dist.Binomial(99, 0.001).Select(others => 1 + others)))
            .Matches(1 - Math.Pow(0.999, 100));

    private static Estimate Mean(Rand<double> model) => Simulation.Of(model).WithSamples(10_000).WithSeed(1).Run();
}
