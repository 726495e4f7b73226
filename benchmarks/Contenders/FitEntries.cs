using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>Maximum-likelihood fits of a million points, with their standard errors. A unit is one point of one fit.</summary>
internal static class FitEntries
{
    private const int Points = 1_000_000;

    public static IEnumerable<Entry> All =>
    [
        Timed("fit-lognormal", Dist.LogNormal(mu: 1, sigma: 0.8), Fitting.LogNormal),
        Timed("fit-gamma", Dist.Gamma(shape: 2.5, rate: 0.5), Fitting.Gamma),
        Timed("fit-weibull", Dist.Weibull(shape: 1.5, scale: 3), Fitting.Weibull),
        Timed("fit-gev", Dist.GeneralizedExtremeValue(location: 10, scale: 2, shape: 0.2), Fitting.GeneralizedExtremeValue),
    ];

    private static Entry Timed(string workload, Univariate<double> truth, Func<double[], Fitted<double>> fit)
    {
        // The first call of the warm-up makes the sample, so that other workloads do not wait for it.
        var sample = new Lazy<double[]>(() => [.. Uniforms().Select(u => truth.Quantile(u))]);
        return new(workload, "Fitting", (units, _) =>
        {
            long times = (units + Points - 1) / Points;
            Fitted<double> fitted = fit(sample.Value);
            for (long done = 1; done < times; done++)
                fitted = fit(sample.Value);
            return new(times * Points, () => (1, fitted.Distribution.Quantile(0.99), 0));
        });
    }

    /// <summary>Knuth's 64-bit linear congruential generator, from which peers/scipy_fits.py makes the same sample.</summary>
    private static IEnumerable<double> Uniforms()
    {
        ulong state = 1;
        for (int i = 0; i < Points; i++)
        {
            state = unchecked(state * 6364136223846793005 + 1442695040888963407);
            yield return ((state >> 12) + 0.5) / (1L << 52);
        }
    }
}
