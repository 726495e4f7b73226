using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Fitting")]
public class FittingProblems
{
    private static readonly double[] Losses = Dist.LogNormal(8, 1.2).Array(4000).Eval(Rng.FromSeed(1));

    [Fact]
    public void Claims_above_a_deductible_and_capped_at_a_limit_give_the_distribution_of_all_losses()
    {
        double[] claims = [.. Losses.Where(loss => loss >= 1000).Select(loss => Math.Min(loss, 20_000))];
        var data = FitData.RightCensored(claims, claims.Select(claim => claim == 20_000)).Truncated(lower: 1000);

        var fit = FitFamily.LogNormal.Fit(data);

        Assert.True(Holds(fit["mu"], 8) && Holds(fit["sigma"], 1.2));
        Assert.True(Holds(fit.Estimate(losses => losses.Mean), Math.Exp(8.72)));
        Assert.False(Holds(Fitting.LogNormal(claims)["sigma"], 1.2));
    }

    [Fact]
    public void The_ranking_puts_the_true_family_first()
    {
        var ranking = Fitting.Rank(FitData.FromValues(Losses), [FitFamily.Gamma, FitFamily.Beta, FitFamily.LogNormal, FitFamily.Weibull]);

        Assert.Equal("lognormal", ranking.Best.Name);
        Assert.Equal(["beta"], ranking.NotFitted.Keys);
    }

    [Fact]
    public void A_family_of_ones_own_is_fitted_like_any_other()
    {
        var byMedian = FitFamily.Create(
            "lognormal by median", [("median", 100, 0, double.PositiveInfinity)], p => Dist.LogNormal(Math.Log(p[0]), 1.2));

        var median = byMedian.Fit(Losses)["median"];

        Assert.Equal(Math.Exp(Losses.Average(loss => Math.Log(loss))), median.Value, 1e-3 * median.StandardError);
        Assert.Equal(1.2 / Math.Sqrt(Losses.Length), median.RelativeError, 1e-5);
    }

    private static bool Holds(Estimate estimate, double truth) => Math.Abs(estimate.Value - truth) <= 5 * estimate.StandardError;
}
