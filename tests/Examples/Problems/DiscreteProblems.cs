using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Distributions")]
public class DiscreteProblems
{
    private static Estimate MeanOf(Rand<double> model) => Simulation.Of(model).WithSamples(20_000).WithSeed(1).Run();

    [Fact]
    public void A_thinned_Poisson_count_is_zero_as_often_as_a_Poisson_one()
    {
        var noneHatch =
            from eggs in Dist.Poisson(mean: 5)
            from hatched in Dist.Binomial(trials: eggs, p: 0.2)
            select hatched == 0 ? 1.0 : 0.0;

        MeanOf(noneHatch).Matches(Math.Exp(-1));
    }

    [Fact]
    public void Every_count_has_the_mean_that_its_parameters_give()
    {
        (Rand<int> Distribution, double Mean)[] narrow =
        [
            (Dist.Bernoulli(p: 0.3), 0.3),
            (Dist.Geometric(p: 0.25), 4),
            (Dist.GeometricFromZero(p: 0.25), 3),
            (Dist.NegativeBinomial(successes: 2, p: 0.25), 6),
            (Dist.Hypergeometric(population: 50, successes: 10, draws: 5), 1),
            (Dist.UniformInteger(lower: 1, upper: 6), 3.5),
            (Dist.Zipf(count: 3, exponent: 1), 18.0 / 11),
            (Dist.ZeroInflated(Dist.Poisson(4), p: 0.25), 3),
            (Dist.TableLookup([1, 0, 3]), 1.5),
            (Dist.Alias([1, 0, 3]), 1.5),
            (Dist.Categorical(["a", "bbb"], [1, 1]).Select(word => word.Length), 2),
            (Textbook.PoissonByProducts(mean: 3), 3),
            (Textbook.BinomialByBernoulli(trials: 10, p: 0.3), 3),
            (Textbook.BinomialByGaps(trials: 10, p: 0.3), 3),
        ];
        (Rand<long> Distribution, double Mean)[] wide =
        [
            (Dist.Poisson64(mean: 1e12), 1e12),
            (Dist.Binomial64(trials: 20_000_000_000, p: 0.5), 1e10),
            (Dist.Geometric64(p: 1e-12), 1e12),
            (Dist.GeometricFromZero64(p: 0.5), 1),
            (Dist.NegativeBinomial64(successes: 1e12, p: 0.5), 1e12),
            (Dist.UniformInteger64(lower: 0, upper: 20_000_000_000), 1e10),
        ];

        Assert.All(narrow, row => MeanOf(row.Distribution.Select(k => (double)k)).Matches(row.Mean));
        Assert.All(wide, row => MeanOf(row.Distribution.Select(k => (double)k)).Matches(row.Mean));
    }

    [Fact]
    public void Data_and_textbook_samplers_have_their_known_means()
    {
        MeanOf(Dist.Empirical([1, 2, 6])).Matches(3);
        MeanOf(Dist.WeightedEmpirical([1, 5], [3, 1])).Matches(2);
        MeanOf(Textbook.BoxMuller.Select(z => z.Item1 * z.Item1)).Matches(1);
        MeanOf(Textbook.Polar.Select(z => z.Item2 * z.Item2)).Matches(1);
        MeanOf(Textbook.NormalByRejection.Select(z => z * z)).Matches(1);
        MeanOf(Textbook.CauchyByRatio.Select(x => x > 1 ? 1.0 : 0.0)).Matches(0.25);
        MeanOf(Textbook.GammaBest(shape: 0.3)).Matches(0.3);
    }
}
