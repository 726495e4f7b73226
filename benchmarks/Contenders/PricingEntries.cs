using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>Prices to a fixed standard error, set-up and fit included, and gradients by 100 parameters.</summary>
internal static class PricingEntries
{
    private const double Rate = 0.03, Strike = 100, Correlation = 0.3;

    public static IEnumerable<Entry> All =>
    [
        Price("bermudan-put", "OptimalStopping.value", () => OptimalStopping.Value(Stock(), ExerciseDates(), Put, Budget.AbsoluteError(0.005))),
        Price("bermudan-put", "antithetic", () =>
            from rule in OptimalStopping.Create(Stock(), ExerciseDates(), Put).WithFittingPaths(16_384).Fit()
            from price in Simulation.Of(rule.Payoff()).Antithetic().UntilAbsoluteError(0.005).ToRand()
            select price),
        Price("heston-call", "Uncertain, antithetic", () => Simulation.Of(HestonCall()).Antithetic().UntilAbsoluteError(0.05).ToRand()),
        .. Gradients("basket", Basket()),
        .. Gradients("asian", Asian()),
    ];

    private static RandomProcess<double> Stock() => RandomProcess.GeometricBrownian(36, 0.06, 0.2);

    private static TimeGrid ExerciseDates() => TimeGrid.Uniform(1, 50);

    private static double Put(double time, double price) => Math.Exp(-0.06 * time) * Math.Max(40 - price, 0);

    private static Uncertain HestonCall()
    {
        UncertainPath price = UncertainPath.Heston(TimeGrid.Uniform(10, 80), 100, 0, correlation: -0.9, variance: 0.04, speed: 0.5, level: 0.04, volatility: 1)[0];
        return Uncertain.Max(price.Last() - Strike, 0);
    }

    /// <summary>A call on the mean of 50 assets with one common factor, by their volatilities and spot prices.</summary>
    private static Uncertain Basket()
    {
        Uncertain factor = Math.Sqrt(Correlation) * Dist.Normal(0, 1).Input();
        return Call(Uncertain.Mean(Enumerable.Range(0, 50).Select(i =>
        {
            Uncertain volatility = Uncertain.Parameter($"volatility {i}", 0.15 + 0.004 * i);
            Uncertain shock = factor + Math.Sqrt(1 - Correlation) * Dist.Normal(0, 1).Input();
            return Uncertain.Parameter($"spot {i}", 90 + 0.4 * i) * Uncertain.Exp(Rate - 0.5 * volatility * volatility + volatility * shock);
        })));
    }

    /// <summary>An Asian call on 100 dates, by the volatility of each step.</summary>
    private static Uncertain Asian()
    {
        Uncertain logReturn = 0, total = 0;
        for (int step = 0; step < 100; step++)
        {
            Uncertain volatility = Uncertain.Parameter($"volatility {step}", 0.15 + 0.001 * step);
            logReturn += (Rate - 0.5 * volatility * volatility) / 100 + volatility / 10 * Dist.Normal(0, 1).Input();
            total += Uncertain.Exp(logReturn);
        }

        // The spot price is 100, so the sum of the 100 growth factors is the mean price.
        return Call(total);
    }

    private static Uncertain Call(Uncertain price) => Math.Exp(-Rate) * Uncertain.Max(price - Strike, 0);

    private static Entry Price(string workload, string variant, Func<Rand<Estimate>> estimator) => new(workload, variant, (_, seed) =>
    {
        Estimate price = estimator().Eval(Rng.FromSeed(seed), threads: 1);
        return new(1, () => (1, price.Value, 0));
    });

    private static IEnumerable<Entry> Gradients(string name, Uncertain payoff) =>
    [
        Timed($"gradient-{name}", "Uncertain.gradient", Simulation.OfGradient(payoff), gradient => gradient["volatility 0"]),
        Timed($"gradient-{name}-cost", "value alone", Simulation.Of(payoff), value => value),
        Timed($"gradient-{name}-cost", "Uncertain.gradient", Simulation.OfGradient(payoff), gradient => gradient.Value),
    ];

    private static Entry Timed<T>(string workload, string variant, Simulation<T> simulation, Func<T, Estimate> checkedFigure) =>
        new(workload, variant, (units, seed) =>
            MonteCarloEntries.Describe(checkedFigure(simulation.WithSamples(units).WithSeed(seed).WithThreads(1).Run())));
}
