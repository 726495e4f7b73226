using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Distributions")]
public class LossDistributionProblems
{
    [Fact]
    public void A_reinsurance_layer_on_spliced_claims_has_its_exact_price()
    {
        var claim = Dist.Spliced(
            threshold: 10, tailProbability: 0.05, body: Dist.LogNormal(1, 0.8), tail: Dist.Pareto(shape: 2, scale: 10));
        Rand<double> paid = from loss in claim select Math.Clamp(loss - 20, 0, 30);

        var estimate = Simulation.Of(paid).WithSamples(100_000).WithSeed(1).Run();

        // The integral of the survival function 5 / x^2 from 20 to 50.
        estimate.Matches(0.15);
    }

    [Fact]
    public void A_Poisson_number_of_exponential_claims_has_the_Tweedie_tail()
    {
        Rand<double> exceeds =
            from count in Dist.Poisson(2)
            from claims in Dist.Exponential(0.5).Array(count)
            select claims.Sum() > 9 ? 1.0 : 0.0;

        var estimate = Simulation.Of(exceeds).WithSamples(50_000).WithSeed(1).Run();

        estimate.Matches(Dist.Tweedie(mean: 4, dispersion: 2, power: 1.5).Survival(9));
    }

    [Fact]
    public void Each_factory_gives_its_textbook_value()
    {
        (double Expected, double Actual)[] pairs =
        [
            (1.0 / 9, Dist.LogLogistic(shape: 3, scale: 2).Survival(4)),
            (0.25, Dist.LogUniform(lower: 2, upper: 32).Cdf(4)),
            (0.008, Dist.Burr(c: 2, k: 3, scale: 4).Survival(8)),
            (-0.125, Dist.Frechet(shape: 3, scale: 2).LogCdf(4)),
            (0.25, Dist.SkewNormal(location: 3, scale: 2, shape: 1).Cdf(3)),
            (3 - (4 * Math.Sinh(0.5)), Dist.JohnsonSU(gamma: 1, delta: 2, location: 3, scale: 4).Quantile(0.5)),
            (9 * Math.Exp(-8), Dist.GeneralizedGamma(shape: 2, power: 3, scale: 4).Survival(8)),
            (0.6, Dist.BetaPrime(a: 3, b: 6).Mean),
            (2, Dist.HalfCauchy(scale: 2).Quantile(0.5)),
            (3, Dist.HalfStudentT(df: 4, scale: 3).Mean),
            (0.4, Dist.BetaBinomial(trials: 3, a: 2, b: 1).Density(3)),
            (14, Dist.NoncentralChiSquared(df: 3, noncentrality: 2).Variance),
            (Math.Sqrt(2 * Math.PI), Dist.NoncentralT(df: 4, noncentrality: 2).Mean),
            (Dist.InverseGamma(0.5, 1.5).Cdf(3), Dist.Stable(alpha: 0.5, beta: 1, location: 2, scale: 3).Cdf(5)),
        ];

        Assert.All(pairs, pair => Assert.Equal(pair.Expected, pair.Actual, 1e-12));
    }
}
