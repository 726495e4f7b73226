using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Facade;

[Trait("Area", "Laws")]
public class LawsTests
{
    [Fact]
    public void Antithetic_pairs_on_the_bridge_are_unbiased_cover_and_gain()
    {
        var paired = Models.Bridge.Antithetic();

        Laws.All(
            Laws.Unbiased(paired, Models.BridgeMean),
            Laws.Covers(Simulation.Of(paired).WithSamples(100).ToRand(), Models.BridgeMean, coverage: 0.94),
            Laws.LessVariance(paired, Models.Bridge, factor: 7)).Check(falseAlarmRate: 1e-6, seed: 1);
    }

    [Fact]
    public void A_sampler_is_checked_over_random_parameters()
    {
        static Law IsExponential(double rate, double error) => Laws.All(
            Laws.Consistent(Dist.Exponential(rate)),
            Laws.Follows(Rand.Uniform.Select(u => -Math.Log(u) / rate * error), Dist.Exponential(rate)),
            Laws.Agree(Dist.Exponential(1).Select(x => x / rate), Dist.Exponential(rate))).WithSamples(20_000);

        Laws.CheckAll(Arbitraries.Positive(1e-3, 1e3), rate => IsExponential(rate, 1), 1e-6, cases: 5, seed: 1);
        Assert.Throws<LawException>(() =>
            Laws.CheckAll(Arbitraries.Positive(1e-3, 1e3), rate => IsExponential(rate, 1.2), 1e-6, cases: 5, seed: 1));
    }

    [Fact]
    public void A_sample_is_tested_and_bootstrapped()
    {
        var distribution = Dist.Normal(10, 2);
        var values = distribution.Array(2000).Eval(Rng.FromSeed(1));
        var shifted = values.Select(x => x + 1).ToArray();
        var halves = Empirical.Histogram(values, edges: [-100, 10, 100]).Counts;

        Assert.InRange(FitTest.KolmogorovSmirnov(values, distribution).PValue, 1e-6, 1);
        Assert.InRange(FitTest.ChiSquared(halves, [0.5, 0.5]).PValue, 1e-6, 1);
        Assert.InRange(FitTest.AndersonDarling(shifted, distribution).PValue, 0, 1e-10);
        Assert.InRange(FitTest.KolmogorovSmirnovTwoSample(values, shifted).PValue, 0, 1e-10);
        Bootstrap.Bca(values, sample => RunningMoments.Of(sample).Variance, resamples: 500).Eval(Rng.FromSeed(2)).Matches(4);
        Bootstrap.Percentile(values, Enumerable.Average, resamples: 500).Eval(Rng.FromSeed(2)).Matches(10);
    }
}
