using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>The everyday models under variance reduction. A unit is one evaluation, or one run to a target error.</summary>
internal static class MethodEntries
{
    private const int Points = 1024;

    public static IEnumerable<Entry> All =>
    [
        .. Both("schedule", EverydayModels.Schedule(), Formulas.Schedule()),
        .. Both("cost", EverydayModels.Cost(), Formulas.Cost()),
        .. Both("claims", EverydayModels.Claims(), Formulas.Claims()),
        .. Both("heston", EverydayModels.Heston(), Formulas.Heston()),
        .. Both("local-vol", EverydayModels.LocalVolatility(), Formulas.LocalVolatility()),
        .. Both("barrier", EverydayModels.Barrier(), Formulas.Barrier()),
        .. Both("credit", EverydayModels.Credit(), Formulas.Credit()),
        .. BesidePlain("slow-quantiles", EverydayModels.SlowQuantiles()),
        ToError("schedule-error", Formulas.Schedule()),
        ToError("cost-error", Formulas.Cost()),
        ToError("asian-error", Formulas.AsianCall()),
    ];

    private static IEnumerable<Entry> Both(string name, Rand<double> opaque, Uncertain formula) =>
        [.. BesidePlain($"{name}-methods", opaque), .. Methods(name, "Uncertain, ", formula)];

    private static IEnumerable<Entry> BesidePlain(string workload, Rand<double> model) =>
        [Timed(workload, "plain", Simulation.Of(model), 1), .. Methods(workload, "", model)];

    private static IEnumerable<Entry> Methods(string workload, string prefix, Rand<double> model) =>
    [
        Timed(workload, prefix + "antithetic", Simulation.Of(model).Antithetic(), 2),
        Timed(workload, prefix + "Latin hypercube", Simulation.Of(model).LatinHypercube(Points), Points),
        Timed(workload, prefix + "Sobol", Simulation.Of(model).Sobol(Points), Points),
    ];

    private static Entry Timed(string workload, string variant, Simulation<Estimate> simulation, int evaluations) =>
        new(workload, variant, (units, seed) =>
        {
            Estimate found = simulation.WithSamples(Math.Max(8, units / evaluations)).WithSeed(seed).WithThreads(1).Run();
            return new(found.Samples * evaluations, () => (found.Samples, found.Value, found.StandardError * Math.Sqrt(found.Samples)));
        });

    /// <summary>Eight Sobol sets, whose size doubles until the relative error is 1e-4.</summary>
    private static Entry ToError(string workload, Uncertain formula) => new(workload, "Uncertain, Sobol", (_, seed) =>
    {
        for (int points = 32; ; points *= 2)
        {
            Estimate found = Simulation.Of(formula).Sobol(points).WithSamples(8).WithRng(Rng.FromSeed(seed).Stream(points)).WithThreads(1).Run();
            if (found.StandardError <= 1e-4 * found.Value)
                return new(1, () => (1, found.Value, 0));
        }
    });
}
