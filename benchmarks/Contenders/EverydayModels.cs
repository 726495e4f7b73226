using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>The models of <see cref="Formulas"/> as queries, direct samplers and paths, whose insides the library cannot see.</summary>
internal static class EverydayModels
{
    public static Rand<double> Schedule() =>
        from design in Dist.Triangular(4, 6, 12)
        from build in Dist.Triangular(8, 10, 20)
        from delivery in Dist.LogNormal(2.3, 0.3)
        from test in Dist.Uniform(2, 6)
        select design + Math.Max(build, delivery) + test;

    public static Rand<double> Cost() => Total([.. Enumerable.Range(0, 8).Select(i => Dist.Pert(10 + i, 14 + (2 * i), 30 + (3 * i)))]);

    /// <summary>Inputs whose exact quantiles are solved numerically.</summary>
    public static Rand<double> SlowQuantiles() => Total([Dist.Gamma(2.5, 1), Dist.Beta(2, 6), Dist.StudentT(8), Dist.InverseGaussian(1, 3)]);

    public static Rand<double> Claims() =>
        from count in Dist.Poisson(3)
        from sizes in Dist.LogNormal(0, 1).Array(count)
        select sizes.Sum();

    public static Rand<double> Heston() => Rand.Create((ref Rng rng) =>
    {
        const double Dt = 0.01, Rho = -0.7;
        double logPrice = Math.Log(100), variance = 0.04;
        for (int step = 0; step < 100; step++)
        {
            double z = rng.NextNormal(), w = (Rho * z) + (Math.Sqrt(1 - (Rho * Rho)) * rng.NextNormal());
            double positive = Math.Max(variance, 0), sd = Math.Sqrt(positive * Dt);
            logPrice += ((0.03 - (0.5 * positive)) * Dt) + (sd * z);
            variance += (1.5 * (0.04 - positive) * Dt) + (0.5 * sd * w);
        }

        return Math.Max(Math.Exp(logPrice) - 100, 0);
    });

    public static Rand<double> LocalVolatility() =>
        RandomProcess.Euler(100, (_, price) => 0.03 * price, (_, price) => 2 * Math.Sqrt(Math.Max(price, 0)))
            .Sample(TimeGrid.Uniform(1, 100))
            .Select(path => Math.Max(path[path.Count - 1] - 100, 0));

    public static Rand<double> Barrier() =>
        RandomProcess.GeometricBrownian(100, 0.05, 0.2).Sample(TimeGrid.Uniform(1, 252)).Select(path =>
        {
            ReadOnlySpan<double> prices = path.AsSpan();
            foreach (double price in prices)
            {
                if (price < 85)
                    return 0;
            }

            return Math.Max(prices[^1] - 100, 0);
        });

    public static Rand<double> Credit() => Rand.Create((ref Rng rng) =>
    {
        double factor = rng.NextNormal(), loss = 0;
        for (int i = 0; i < 100; i++)
        {
            if ((0.5 * factor) + (Math.Sqrt(0.75) * rng.NextNormal()) < -2)
                loss += 1 + (0.01 * i);
        }

        return loss;
    });

    private static Rand<double> Total(Univariate<double>[] items) => Rand.Create((ref Rng rng) =>
    {
        double total = 0;
        foreach (Univariate<double> item in items)
            total += rng.Draw(item);
        return total;
    });
}
