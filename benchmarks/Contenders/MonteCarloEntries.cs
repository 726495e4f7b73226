using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>This library, through its public API and with the runtime's default settings.</summary>
internal static class MonteCarloEntries
{
    public static string Name => $"MonteCarlo on {RuntimeInformation.FrameworkDescription}";

    public static Entry[] All =>
    [
        Fill("uniform", Rand.Uniform),
        Fill("normal", Dist.Normal(0, 1)),
        Fill("exponential", Dist.Exponential(1)),
        Fill("gamma", Dist.Gamma(2.5, 1)),
        Fill("gamma-small", Dist.Gamma(0.5, 1)),
        Fill("beta", Dist.Beta(2, 5)),
        Entry.Bulk<double>("sobol", "PointSet.Fill", FillSobol),
        Mean("asian", "Estimate.mean", FSharpModels.asianCall()),
        Simulate("asian", "Uncertain", Formulas.AsianCall()),
        Mean("bridge", "rand { }", FSharpModels.bridge()),
        Simulate("bridge", "C# direct", CSharpModels.DirectBridge),
        Simulate("bridge", "C# LINQ", CSharpModels.QueryBridge),
        Simulate("bridge", "Uncertain", Formulas.Bridge()),
        Mean("antithetic", "plain", FSharpModels.bridge()),
        Mean("antithetic", "pair", FSharpModels.antitheticBridge()),
        Mean("asian-threads", "1 thread", FSharpModels.asianCall()),
        Mean("asian-threads", "2 threads", FSharpModels.asianCall(), threads: 2),
        Mean("bridge-threads", "1 thread", FSharpModels.bridge()),
        Mean("bridge-threads", "2 threads", FSharpModels.bridge(), threads: 2),
        new("metropolis", "Kernel.randomWalk", Walk),
        .. PosteriorEntries.All,
        Filter("nile", "StateSpace.create", FSharpModels.nile()),
        Filter("nile", "C# FromRecurrence", CSharpModels.NileRecurrence),
        Filter("nile", "C# FromLaws", CSharpModels.NileLaws),
        Filter("nile-scaling", "10^4 particles", FSharpModels.nile()),
        Filter("nile-scaling", "10^5 particles", FSharpModels.nile(), particles: 100_000),
        Filter("nile-scaling", "10^6 particles", FSharpModels.nile(), particles: 1_000_000),
        Fill("poisson-small", Dist.Poisson(4)),
        Fill("poisson-large", Dist.Poisson(1e6)),
        Fill("binomial-small", Dist.Binomial(20, 0.3)),
        Fill("binomial-large", Dist.Binomial(1_000_000, 0.4)),
        Simulate("schedule", "Uncertain", Formulas.Schedule()),
        Simulate("cost", "Uncertain", Formulas.Cost()),
        Simulate("claims", "Uncertain", Formulas.Claims()),
        Simulate("heston", "Uncertain", Formulas.Heston()),
        Simulate("local-vol", "Uncertain", Formulas.LocalVolatility()),
        Simulate("barrier", "Uncertain", Formulas.Barrier()),
        Simulate("credit", "Uncertain", Formulas.Credit()),
        .. MethodEntries.All,
        .. SobolIndexEntries.All,
        .. FitEntries.All,
        .. PricingEntries.All,
        StudyEntries.Project,
        Simulate("schedule-threads", "1 thread", Formulas.Schedule()),
        Simulate("schedule-threads", "2 threads", Formulas.Schedule(), threads: 2),
        Simulate("heston-threads", "1 thread", Formulas.Heston()),
        Simulate("heston-threads", "2 threads", Formulas.Heston(), threads: 2),
    ];

    private static Entry Fill<T>(string workload, Rand<T> source) where T : INumber<T> =>
        Entry.Bulk<T>(workload, "Rand.fill", (times, seed, block) => FSharpModels.fill(times, seed, block, source));

    private static void FillSobol(long times, int seed, double[] block)
    {
        PointSet points = PointSet.ScrambledSobol(dimension: 32).Eval(Rng.FromSeed(seed));
        for (long time = 0; time < times; time++)
        {
            points.Fill(time * (block.Length / points.Dimension), block);
        }
    }

    private static Outcome Walk(long steps, int seed)
    {
        double[] kept = FSharpModels.metropolis((int)((steps + 999) / 1000), seed);
        return new(1000L * kept.Length, () => (kept.Length, kept.Mean(), kept.PopulationStandardDeviation()));
    }

    private static Entry Filter(string workload, string variant, StateSpace<double, double> model, int particles = 10_000)
    {
        double[] flows = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "nile.txt")).Skip(1).Select(double.Parse)];
        long steps = (long)particles * flows.Length;
        return new(workload, variant, (units, seed) =>
        {
            double[] estimates = FSharpModels.filter((int)((units + steps - 1) / steps), particles, seed, flows, model);
            IEnumerable<double> ratios = estimates.Select(estimate => Math.Exp(estimate + 640.380540820731));
            return new(steps * estimates.Length, () => (estimates.Length, ratios.Mean(), ratios.PopulationStandardDeviation()));
        });
    }

    private static Entry Mean(string workload, string variant, Rand<double> model, int threads = 1) =>
        new(workload, variant, (units, seed) => Describe(FSharpModels.mean(threads, units, seed, model)));

    private static Entry Simulate(string workload, string variant, Rand<double> model, int threads = 1) =>
        new(workload, variant, (units, seed) =>
            Describe(Simulation.Of(model).WithSamples(units).WithSeed(seed).WithThreads(threads).Run()));

    internal static Outcome Describe(Estimate estimate) =>
        new(estimate.Samples, () => (estimate.Samples, estimate.Value, estimate.StandardError * Math.Sqrt(estimate.Samples)));
}
