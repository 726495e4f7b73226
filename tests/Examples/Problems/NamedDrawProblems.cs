using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Studies")]
public class NamedDrawProblems
{
    private static readonly Fitted<double> Levels =
        Fitting.GeneralizedExtremeValue(Dist.Gumbel(4, 0.2).Array(60).Eval(Rng.FromSeed(1)));

    [Fact]
    public void Yearly_sea_levels_share_their_fitted_parameters_and_are_ranked_by_name()
    {
        Uncertain[] gev = Levels.ParameterInputs("gev");
        Uncertain highest = Uncertain.Max(Levels.DrawGiven(gev).Named("year 1"), Levels.DrawGiven(gev).Named("year 2"));

        var result = Study.Of(("highest", highest)).WithEvaluations(1000).WithSeed(1).Run();

        Assert.Equal(["gev.location", "gev.scale", "gev.shape", "year 1", "year 2"], result.Inputs.Select(input => input.Name));
        Assert.StartsWith("year", result["highest"].Drivers[0].Input.Name, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(
            () => Study.Of(("total", Levels.DrawGiven(gev).Input("year 1") + Levels.DrawGiven(gev).Input("year 2"))));
    }

    [Fact]
    public void The_chance_of_a_rare_flood_has_an_interval_above_zero()
    {
        Assert.True(Levels.Estimate(levels => 1 - levels.Cdf(5)).Interval(0.95).Lower < 0);
        Assert.True(Levels.Probability(levels => 1 - levels.Cdf(5)).Interval(0.95).Lower > 0);
    }

    [Fact]
    public void Two_pumps_with_one_uncertain_failure_probability_fail_together_more_often()
    {
        Uncertain p = Dist.Uniform(0, 1).Input("p");

        var both = Simulation.Of(Condition.Chance("first", p) & Condition.Chance("second", p)).WithSamples(10_000).WithSeed(1).Run();

        Assert.Equal(1.0 / 3, both.Value, 5 * both.StandardError);
    }
}
