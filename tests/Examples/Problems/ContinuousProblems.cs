using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Distributions")]
public class ContinuousProblems
{
    [Fact]
    public void A_lifetime_with_a_gamma_failure_rate_has_the_Lomax_tail()
    {
        Rand<double> survives =
            from rate in Dist.Gamma(shape: 3, rate: 20)
            from life in Dist.Exponential(rate)
            select life > 10 ? 1.0 : 0.0;

        var estimate = Simulation.Of(survives).WithSamples(100_000).WithSeed(1).Run();

        estimate.Matches(Dist.Lomax(shape: 3, scale: 20).Survival(10));
    }

    [Fact]
    public void Each_factory_gives_its_textbook_value()
    {
        (double Expected, double Actual)[] pairs =
        [
            (0.75, Dist.Gamma(shape: 3, rate: 4).Mean),
            (Dist.Gamma(3, 4).Cdf(1), Dist.LogGamma(shape: 3, rate: 4).Cdf(0)),
            (2, Dist.InverseGamma(shape: 3, scale: 4).Mean),
            (6, Dist.ChiSquared(df: 3).Variance),
            (0.25, Dist.Beta(a: 1, b: 3).Mean),
            (2, Dist.StudentT(df: 4).Variance),
            (1.5, Dist.FisherF(df1: 3, df2: 6).Mean),
            (3, Dist.Cauchy(location: 1, scale: 2).Quantile(0.75)),
            (8, Dist.Laplace(location: 1, scale: 2).Variance),
            (1 + (2 * Math.Log(3)), Dist.Logistic(location: 1, scale: 2).Quantile(0.75)),
            (-8, Dist.Weibull(shape: 3, scale: 2).LogSurvival(4)),
            (-2, Dist.Rayleigh(scale: 2).LogSurvival(4)),
            (2 * Math.Sqrt(2 / Math.PI), Dist.HalfNormal(scale: 2).Mean),
            (0.125, Dist.Pareto(shape: 3, scale: 2).Survival(4)),
            (0.125, Dist.Lomax(shape: 3, scale: 2).Survival(2)),
            (-1 / Math.E, Dist.Gumbel(location: 1, scale: 2).LogCdf(3)),
            (-Math.E, Dist.GumbelMin(location: 1, scale: 2).LogSurvival(3)),
            (-0.25, Dist.GeneralizedExtremeValue(location: 1, scale: 2, shape: 0.5).LogCdf(5)),
            (0.25, Dist.GeneralizedPareto(location: 1, scale: 2, shape: 0.5).Survival(5)),
            (4, Dist.Triangular(lower: 1, mode: 2, upper: 9).Mean),
            (3, Dist.Pert(lower: 1, mode: 2, upper: 9).Mean),
            (2, Dist.InverseGaussian(mean: 2, shape: 4).Variance),
            (0.5, Dist.VonMises(location: 1, concentration: 2).Cdf(1)),
        ];

        Assert.All(pairs, pair => Assert.Equal(pair.Expected, pair.Actual, tolerance: 1e-13));
    }
}
