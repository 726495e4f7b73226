using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Formulas")]
public class FormulaProblems
{
    private static readonly Univariate<double> Normal = Dist.Normal(0, 1);

    [Fact]
    public void The_bridge_has_its_exact_mean()
    {
        Uncertain[] x = [.. new[] { 1, 2, 3, 1, 2 }.Select(length => Dist.Uniform(0, length).Input())];

        Mean(Uncertain.Min(x[0] + x[3], x[0] + x[2] + x[4], x[1] + x[2] + x[3], x[1] + x[4])).Matches(Models.BridgeMean);
    }

    [Fact]
    public void The_Asian_call_has_its_known_price_plainly_and_on_Sobol_points()
    {
        Uncertain price = 100;
        List<Uncertain> prices = [];
        foreach (var z in Normal.Inputs("z", 64))
            prices.Add(price *= Uncertain.Exp(0.03 / 64 + 0.2 / 8 * z));
        var call = Math.Exp(-0.05) * Uncertain.Max(Uncertain.Mean(prices) - 100, 0);

        Mean(call).Matches(Models.AsianPrice, Models.AsianPriceError);
        Simulation.Of(call).Sobol(1024).WithSamples(30).WithSeed(1).Run().Matches(Models.AsianPrice, Models.AsianPriceError);
    }

    [Fact]
    public void The_Black_Scholes_formula_at_an_uncertain_price_averages_to_todays_value()
    {
        var halfway = 100 * Uncertain.Exp(0.03 * 0.5 + 0.2 * Math.Sqrt(0.5) * Normal.Input("z"));
        var spread = Uncertain.Parameter("volatility", 0.2) * Math.Sqrt(0.5);
        var d = (Uncertain.Log(halfway / 100) + 0.05 * 0.5) / spread + spread / 2;
        var value = halfway * Uncertain.NormalCdf(d) - 100 * Math.Exp(-0.025) * Uncertain.NormalCdf(d - spread);

        Mean(Math.Exp(-0.025) * value).Matches(Models.EuropeanPrice);
    }

    [Fact]
    public void Claims_at_an_uncertain_rate_have_the_mean_and_variance_of_a_compound_negative_binomial()
    {
        var claims = Uncertain.Given(Dist.Gamma(shape: 6, rate: 2).Input("rate"), Dist.Poisson);
        var loss = Uncertain.Compound(claims, Dist.Exponential(rate: 0.5));

        // The count has mean 3 and variance 4.5, and a claim has mean 2 and variance 4.
        var found = Simulation.Of(Uncertain.Together(loss, Uncertain.Pow(loss - 6, 2), claims)).WithSeed(1).Run();

        found[0].Matches(6);
        found[1].Matches(3 * 4 + 4.5 * 4);
        found[2].Matches(3);
        Simulation.OfRatio(Uncertain.Pair(loss, claims)).WithSeed(1).Run().Matches(2);
        Mean(Uncertain.Compound(Dist.Poisson(3), Dist.LogNormal(0, 1))).Matches(3 * Math.Exp(0.5));
    }

    [Fact]
    public void An_investment_has_the_present_value_of_its_mean_cash_flows()
    {
        var price = Dist.Uniform(10, 30).Input("price");
        var volume = Uncertain.Interpolate(price, xs: [10, 20, 30], ys: [100, 60, 40]);
        var isApproved = Condition.Chance("permit", 0.8);
        var income = Uncertain.If(isApproved, volume, 0) * Dist.Pert(1, 2, 9).Input("margin");

        // The mean volume is 65, and the mean margin is 3.
        Mean(Uncertain.NetPresentValue(0.25, -200, income, income)).Matches(-200 + 0.8 * 65 * 3 * (0.8 + 0.64));
    }

    [Fact]
    public void Conditions_combine_as_events_do()
    {
        Uncertain[] dice = Dist.UniformInteger(1, 6).Inputs("die", 2);
        (Condition Event, int Ways)[] cases =
        [
            (dice[0] == dice[1], 6), (dice[0] != 6, 30), (Uncertain.Sum(dice) >= 10 & !(dice[0] <= 4), 5),
            (dice[0] < 2 | dice[1] > 5, 11), (dice[0] > 3 == dice[1] > 4, 18), (dice[0] > 2 != dice[1] > 2, 16),
            (Condition.All(dice.Select(die => die > 4)), 4), (Condition.Any(dice[0] == 1, dice[1] == 1), 11),
        ];

        Assert.All(cases, each => Simulation.Of(each.Event).WithSeed(1).Run().Matches(each.Ways / 36.0));
        Assert.All(cases, each => Simulation.Of(each.Event).Antithetic().WithSamples(5000).WithSeed(1).Run().Matches(each.Ways / 36.0));
    }

    [Fact]
    public void Any_model_is_an_input_and_any_function_is_a_step()
    {
        Uncertain[] pair = Dist.Dirichlet([1, 3]).VectorInput("share", 2);
        var tries = Rand.IterateUntil((Count: 0, Done: false), s => s.Done, s => Rand.Chance(0.25).Select(done => (Count: s.Count + 1, Done: done)))
            .Select(s => s.Count).Input("tries");

        Mean(Uncertain.Map(pair[0], pair[1], (a, b) => a * b) + Uncertain.Map(tries, n => n % 2)).Matches(0.15 + 4.0 / 7);
        Mean(Uncertain.Map(pair, shares => shares[1]) + Uncertain.Given(tries, pair[0], Dist.Normal)).Matches(4.75);
    }

    [Fact]
    public void Selecting_from_a_formula_keeps_its_columns()
    {
        var z = Normal.Input("z");

        Assert.Equal(Mean(2 * z), Simulation.Of(z.Select(value => 2 * value)).WithSamples(1_000_000).WithSeed(1).Run());
    }

    private static Estimate Mean(Uncertain formula) => Simulation.Of(formula).WithSamples(1_000_000).WithSeed(1).Run();
}
