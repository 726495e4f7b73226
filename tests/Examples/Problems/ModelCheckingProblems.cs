using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class ModelCheckingProblems
{
    [Fact]
    public void Data_that_are_too_spread_for_a_model_fail_its_check_and_lose_it_the_comparison()
    {
        var y = Dist.Normal(0, 3).Array(100).Eval(Rng.FromSeed(1));
        Draws<double> Fit(double sd) => Posterior.Create(p => LogDensity.Normal(y, p.Real("mu"), sd))
            .Sample(Schedule.Of(warmup: 200, draws: 250)).Eval(Rng.FromSeed(2)).Select(point => point["mu"]);
        Draws<double> narrow = Fit(1), right = Fit(3);

        var comparison = CrossValidation.Compare(
            ("narrow", narrow.LogLikelihoods(y, (mu, _) => Dist.Normal(mu, 1)).Loo()),
            ("right", right.LogLikelihoods(y, (mu, _) => Dist.Normal(mu, 3)).Loo()));
        var check = narrow.PosteriorPredictiveCheck(y, mu => Dist.Normal(mu, 1).Array(100)).Eval(Rng.FromSeed(3));

        Assert.Equal("right", comparison.Models[0].Name);
        Assert.True(comparison["narrow"].Difference.Upper < 0);
        Assert.InRange(check.PValue(values => values.Max() - values.Min()).Upper, 1e-4, 0.05);
    }

    [Fact]
    public void Calibration_passes_a_right_model_and_fails_one_with_the_wrong_noise()
    {
        static Law Calibrated(double sd) => Laws.Calibrated(
            Dist.Normal(0, 1),
            mu => Dist.Normal(mu, 1).Array(5),
            y => Posterior.Create(p =>
                {
                    var mu = p.Real("mu");
                    return LogDensity.Normal(mu, 0, 1) + LogDensity.Normal(y, mu, sd);
                })
                .Sample(Schedule.Of(chains: 1, warmup: 100, draws: 20, thin: 10))
                .Select(draws => draws.Select(point => point["mu"]).ToArray()),
            (mu, _) => mu).WithSamples(200);

        Calibrated(1).Check(falseAlarmRate: 1e-6, seed: 1);
        Assert.False(Calibrated(0.3).Test(falseAlarmRate: 1e-6, seed: 1).Holds);
    }
}
