using MathNet.Numerics.LinearAlgebra;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Distributions")]
public class MultivariateProblems
{
    private static readonly double[,] Correlation = { { 1, 0.5 }, { 0.5, 1 } };

    private static void HasMean(double known, Rand<double> model) =>
        Simulation.Of(model).WithSamples(20_000).WithSeed(1).Run().Matches(known);

    [Fact]
    public void Two_risks_with_correlation_a_half_both_exceed_their_medians_a_third_of_the_time()
    {
        double[][] jagged = [[1, 0.5], [0.5, 1]];
        Univariate<double>[] margins = [Dist.Normal(0, 3), Dist.Uniform(-1, 1)];
        Dist<double[]>[] distributions =
        [
            Dist.MultivariateNormal([0, 0], [[1, 0.5], [0.5, 1]]),
            Dist.MultivariateNormal(Vector<double>.Build.Dense(2), Matrix<double>.Build.DenseOfArray(Correlation)),
            Dist.MultivariateT(df: 4, [0, 0], jagged),
            Dist.UniformInEllipsoid([0, 0], Correlation),
            Dist.GaussianCopula(Correlation).WithMargins(margins),
            Dist.TCopula(df: 4, Correlation).WithMargins(margins),
        ];

        Assert.All(distributions, distribution => HasMean(1.0 / 3, distribution.Select(x => x.Min() > 0 ? 1.0 : 0)));
    }

    [Fact]
    public void Shares_counts_and_points_have_their_known_means()
    {
        HasMean(2.5, from p in Dist.Dirichlet([1, 3]) from n in Dist.Multinomial(10, p) select (double)n[0]);
        HasMean(2, Dist.Wishart(df: 4, Correlation).Select(w => w[0, 1]));
        HasMean(1, Dist.Independent(Dist.Normal(2, 1), Dist.Exponential(2)).Select(x => x[0] * x[1]));
        HasMean(2, Dist.UniformInBox([0, 1], [1, 2]).Select(x => x.Sum()));
        HasMean(11.0 / 18, Dist.UniformOnSimplex(3).Select(x => x.Max()));
        HasMean(0.5, Dist.UniformOnSphere([0, 0, 0], 1).Select(x => Math.Abs(x[0])));
        HasMean(2.0 / 3, Dist.UniformInBall([0, 0], 1).Select(x => double.Hypot(x[0], x[1])));
        HasMean(1.0 / 3, Dist.UniformInRegion([0, 0], [1, 1], x => x.Sum() < 1).Select(x => x[0]));
    }

    [Fact]
    public void Cards_are_dealt_fairly()
    {
        HasMean(1, Dist.Permutation(52).Select(order => (double)order.Where((card, i) => card == i).Count()));
        HasMean(0.25, Dist.Shuffle("SHDC").Select(suits => suits[0] == 'S' ? 1.0 : 0));
        HasMean(35, Dist.WithoutReplacement(Enumerable.Range(1, 13), 5).Select(hand => (double)hand.Sum()));
        HasMean(5.0 / 13, Dist.DistinctIndices(5, 52).Select(hand => (double)hand.Count(card => card < 4)));
        HasMean(0.75, Dist.WeightedWithoutReplacement([1, 3], 2).Select(order => (double)order[0]));
    }
}
