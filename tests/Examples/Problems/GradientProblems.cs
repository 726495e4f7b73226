using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Gradients")]
public class GradientProblems
{
    private static readonly Univariate<double> Normal = Dist.Normal(0, 1);

    [Fact]
    public void An_exchange_option_has_the_Greeks_of_Margrabe()
    {
        var correlation = Uncertain.Parameter("correlation", 0.5);
        Uncertain first = Normal.Input(), second = correlation * first + Uncertain.Sqrt(1 - correlation * correlation) * Normal.Input();
        var payoff = Uncertain.Max(Price("a", first) - Price("b", second), 0);

        var greeks = Simulation.OfHessian(payoff, "a", "b").WithSamples(100_000).WithSeed(1).Run();

        // The ratio of the prices has a volatility of 0.2 sqrt(2 - 2 correlation) = 0.2, so d1 is 0.1 and d2 is -0.1.
        greeks.Gradient["a"].Matches(Normal.Cdf(0.1));
        greeks.Gradient["b"].Matches(-Normal.Cdf(-0.1));
        greeks.Gradient["correlation"].Matches(-0.2 * 100 * Normal.Density(0.1));
        greeks["a", "a"].Matches(Normal.Density(0.1) / 20);
        greeks["a", "b"].Matches(-Normal.Density(0.1) / 20);

        static Uncertain Price(string name, Uncertain z) => Uncertain.Parameter(name, 100) * Uncertain.Exp(0.2 * z - 0.02);
    }

    [Fact]
    public void The_chance_of_a_stockout_responds_to_the_stock_and_to_the_demand()
    {
        var demand = Uncertain.Given(Uncertain.Parameter("mean", 100), mean => Dist.Normal(mean, 20));
        var stockout = Uncertain.Indicator(demand > Uncertain.Parameter("stock", 120));

        var gradient = Simulation.OfGradient(stockout).WithSamples(50_000).WithSeed(1).Run();

        gradient.Value.Matches(Normal.Survival(1));
        gradient["mean"].Matches(Normal.Density(1) / 20);
        gradient["stock"].Matches(-Normal.Density(1) / 20);
    }
}
