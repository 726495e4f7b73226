using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Studies")]
public class StudyProblems
{
    // The standard normal distribution's 95% quantile, and its mean above that.
    private const double Z95 = 1.6448536, Beyond95 = 2.0627128;

    [Fact]
    public void The_capital_for_two_lines_of_business_is_allocated_by_their_shares_of_the_tail()
    {
        Uncertain motor = Dist.Normal(100, 30).Input("motor");
        Uncertain property = Dist.Normal(50, 40).Input("property");

        var study = Study.Of(("loss", motor + property), ("profit", 200 - motor - property));
        var result = study.WithEvaluations(40_000).WithSeed(1).Run();

        var loss = result["loss"];
        loss.Mean.Matches(150);
        loss.StandardDeviation.Matches(50);
        loss.Quantile(0.95).Matches(150 + (50 * Z95));
        loss.ExpectedShortfall(0.95).Matches(150 + (50 * Beyond95));
        loss.TailMean("property", 0.95).Matches(50 + (32 * Beyond95));
        loss.TailShare("motor", 0.95).Matches((100 + (18 * Beyond95)) / (150 + (50 * Beyond95)));
        result["profit"].ProbabilityBelow(0).Matches(0.1586553);
        Assert.Equal(["property", "motor"], loss.Drivers.Select(driver => driver.Input.Name));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_model_that_is_no_formula_has_the_same_shortfall_by_a_study_and_by_plain_sampling()
    {
        var wait = Dist.Exponential(rate: 1).Select(hours => 60 * hours);
        var exact = 60 * (1 + Math.Log(20));

        var plain = Simulation.OfExpectedShortfall(wait, 0.95).WithSamples(20_000).WithSeed(1).Run();
        var result = Study.OfModel("wait", wait).LatinHypercube().WithRetainedDraws(500).WithSamples(20_000).WithSeed(1).Run();
        var studied = result["wait"].ExpectedShortfall(0.95);

        plain.Matches(exact);
        studied.Matches(exact);
        Assert.True(studied.StandardError < plain.StandardError / 2);
        Assert.Equal(500, result["wait"].Draws.Count);
    }

    [Fact]
    public void The_first_and_last_of_two_arrivals_have_a_correlation_of_one_half()
    {
        var arrivals = Rand.Uniform.Array(2).Select(times => new[] { times.Min(), times.Max() });

        var result = Study.OfVector(["first", "last"], arrivals).WithEvaluations(10_000).WithSeed(1).Run();

        result["first"].Correlation("last").Matches(0.5);
        result["last"].Quantile(0.25).Matches(0.5);
    }
}
