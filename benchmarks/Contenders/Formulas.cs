using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>The benchmarks' models as formulas of uncertain quantities, as a C# user writes them.</summary>
internal static class Formulas
{
    /// <summary>The weeks that a project takes, when building and a delivery run side by side.</summary>
    public static Uncertain Schedule()
    {
        Uncertain design = Dist.Triangular(4, 6, 12).Input("design");
        Uncertain build = Dist.Triangular(8, 10, 20).Input("build");
        Uncertain delivery = Dist.LogNormal(2.3, 0.3).Input("delivery");
        Uncertain test = Dist.Uniform(2, 6).Input("test");
        return design + Uncertain.Max(build, delivery) + test;
    }

    /// <summary>The total of eight items, each with a three-point estimate.</summary>
    public static Uncertain Cost()
    {
        Uncertain[] items =
            [.. Enumerable.Range(0, 8).Select(i => Dist.Pert(10 + i, 14 + (2 * i), 30 + (3 * i)).Input($"item {i}"))];
        return Uncertain.Sum(items);
    }

    /// <summary>The total of a year's insurance claims.</summary>
    public static Uncertain Claims() => Uncertain.Compound(Dist.Poisson(3), Dist.LogNormal(0, 1));

    /// <summary>A call's payoff under Heston's model, by 100 Euler steps with full truncation.</summary>
    public static Uncertain Heston()
    {
        const double Dt = 0.01, Rho = -0.7;
        Uncertain logPrice = Math.Log(100), variance = 0.04;
        for (int step = 0; step < 100; step++)
        {
            Uncertain z = Dist.Normal(0, 1).Input();
            Uncertain w = (Rho * z) + (Math.Sqrt(1 - (Rho * Rho)) * Dist.Normal(0, 1).Input());
            Uncertain positive = Uncertain.Max(variance, 0);
            Uncertain sd = Uncertain.Sqrt(positive * Dt);
            logPrice += ((0.03 - (0.5 * positive)) * Dt) + (sd * z);
            variance += (1.5 * (0.04 - positive) * Dt) + (0.5 * sd * w);
        }

        return Uncertain.Max(Uncertain.Exp(logPrice) - 100, 0);
    }

    /// <summary>A call's payoff when dS = 0.03 S dt + 2 sqrt(S) dW, by 100 Euler steps.</summary>
    public static Uncertain LocalVolatility()
    {
        const double Dt = 0.01;
        Uncertain price = 100;
        foreach (Uncertain dw in Dist.Normal(0, Math.Sqrt(Dt)).Inputs("dW", 100))
        {
            price += (0.03 * price * Dt) + (2 * Uncertain.Sqrt(Uncertain.Max(price, 0)) * dw);
        }

        return Uncertain.Max(price - 100, 0);
    }

    /// <summary>The payoff of a call that is lost if any of 252 daily prices is below 85.</summary>
    public static Uncertain Barrier()
    {
        Uncertain logReturn = 0, lowest = 0;
        foreach (Uncertain change in LogReturns(252))
        {
            logReturn += change;
            lowest = Uncertain.Min(lowest, logReturn);
        }

        return Uncertain.If(lowest < Math.Log(0.85), 0, Uncertain.Max((100 * Uncertain.Exp(logReturn)) - 100, 0));
    }

    /// <summary>The loss on 100 loans whose defaults share one Gaussian factor.</summary>
    public static Uncertain Credit()
    {
        Uncertain factor = Dist.Normal(0, 1).Input("factor"), loss = 0;
        Uncertain[] own = Dist.Normal(0, 1).Inputs("borrower", 100);
        for (int i = 0; i < own.Length; i++)
        {
            loss += Uncertain.If((0.5 * factor) + (Math.Sqrt(0.75) * own[i]) < -2, 1 + (0.01 * i), 0);
        }

        return loss;
    }

    /// <summary>The shortest path through a bridge network of five uniform links.</summary>
    public static Uncertain Bridge()
    {
        Uncertain[] u = Rand.Uniform.Inputs("link", 5);
        Uncertain x1 = u[0], x2 = 2 * u[1], x3 = 3 * u[2], x4 = u[3], x5 = 2 * u[4];
        return Uncertain.Min(Uncertain.Min(x1 + x4, x1 + x3 + x5), Uncertain.Min(x2 + x3 + x4, x2 + x5));
    }

    /// <summary>The discounted payoff of a call on the arithmetic mean of 64 prices.</summary>
    public static Uncertain AsianCall()
    {
        Uncertain price = 100;
        List<Uncertain> prices = [];
        foreach (Uncertain change in LogReturns(64))
        {
            price *= Uncertain.Exp(change);
            prices.Add(price);
        }

        return Math.Exp(-0.05) * Uncertain.Max(Uncertain.Mean(prices) - 100, 0);
    }

    /// <summary>The steps of a year's log price, with a rate of 5% and a volatility of 20%.</summary>
    private static Uncertain[] LogReturns(int steps) =>
        Dist.Normal((0.05 - (0.5 * 0.2 * 0.2)) / steps, 0.2 / Math.Sqrt(steps)).Inputs("log return", steps);
}
