using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

/// <summary>Problems from insurance, planning and statistics, written as a new user first writes them.</summary>
[Trait("Area", "Estimation")]
public class EverydayProblems
{
    // Two normal margins on a Gaussian copula: the total is normal with mean 30 and variance 9 + 16 + 2 * 6.
    private static readonly Dist<double[]> Lines =
        Dist.GaussianCopula([[1, 0.5], [0.5, 1]]).WithMargins(Dist.Normal(10, 3), Dist.Normal(20, 4));

    private static readonly Rand<double> Total = Lines.Select(claims => claims.Sum());
    private static readonly Univariate<double> Exact = Dist.Normal(30, Math.Sqrt(37));

    [Fact]
    public void Variance_reduction_applies_to_a_probability()
    {
        var ruin = Simulation.Of(Total.Select(total => total > 40)).WithSeed(1);
        var reduced = ruin.Antithetic().Sobol(256).WithSamples(32).Run();

        reduced.Matches(Exact.Survival(40));
        Assert.True(reduced.StandardError < ruin.WithSamples(2 * 256 * 32).Run().StandardError / 2);
    }

    [Fact]
    public void Variance_reduction_applies_to_a_ratio()
    {
        var beyond = Simulation.OfRatio(Total.Select(total => total > 35 ? (total, 1.0) : (0.0, 0.0))).WithSeed(1);
        var reduced = beyond.Sobol(1024).WithSamples(32).Run();

        reduced.Matches(30 + (37 * Exact.Density(35) / Exact.Survival(35)));
        Assert.True(reduced.StandardError < beyond.WithSamples(1024 * 32).Run().StandardError / 2);
    }

    [Fact]
    public void Variance_reduction_applies_to_a_vector()
    {
        var paired = Simulation.Of(Lines).Antithetic().WithSamples(100).WithSeed(1).Run();

        Assert.Equal(10, paired[0].Value, 1e-9);
        Assert.Equal(20, paired[1].Value, 1e-9);
    }

    [Fact]
    public void Reserves_are_quantiles_of_the_plain_model()
    {
        var reserves = Simulation.OfQuantiles(Total, 0.75, 0.995).WithSamples(20_000).WithSeed(1).Run();

        reserves[0].Matches(Exact.Quantile(0.75));
        reserves[1].Matches(Exact.Quantile(0.995));
        Assert.Equal(7, Simulation.OfQuantile(Dist.Poisson(4), 0.92).WithSeed(1).Run().Value);
        Answers.IsRefused("model", () => Simulation.OfQuantile(Total.Antithetic(), 0.995));
    }

    [Fact]
    public void A_variable_combines_with_an_array_of_data()
    {
        double[] x = [1, 2];
        (Func<Var, VarVector> Vector, double Slope)[] cases =
        [
            (b => b + x, 2), (b => x + b, 2), (b => b - x, 2), (b => x - b, -2),
            (b => b * x, 3), (b => x * b, 3), (b => b / x, 1.5), (b => x / b, -0.75),
        ];

        Assert.All(cases, one => Assert.Equal(one.Slope, AutoDiff.Gradient(b => one.Vector(b[0]).Sum(), [2])[0], 1e-12));
    }

    [Fact]
    public void A_sampler_of_counts_is_tested_against_its_distribution()
    {
        var counts = Dist.Binomial(trials: 10, p: 0.4);
        var values = counts.Array(10_000).Eval(Rng.FromSeed(1));

        Assert.True(FitTest.ChiSquared(values, counts).PValue > 1e-6);
        Assert.True(FitTest.ChiSquared(values, Dist.Poisson(4)).PValue < 1e-6);
        Assert.StartsWith("Holds. Drawn singly, 1000 draws fit", $"{Laws.Follows(counts, counts).WithSamples(1000).Test(1e-6, 1)}");

        var failure = Assert.Throws<LawException>(() => Laws.CheckAll(
            Arbitraries.Positive(1, 2), mean => Laws.Follows(counts, Dist.Poisson(mean)).WithSamples(1000),
            falseAlarmRate: 1e-6, cases: 1, seed: 1));
        Assert.DoesNotContain("Exception", failure.Message);
    }
}
