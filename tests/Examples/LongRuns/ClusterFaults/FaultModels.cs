using System.Reflection;
using MonteCarlo;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.ClusterFaults;

/// <summary>Each function gives one name and version to models that differ by its argument.</summary>
internal static class FaultModels
{
    private static readonly PropertyInfo IsFirstRevision =
        typeof(Rng).GetProperty(nameof(IsFirstRevision), BindingFlags.Instance | BindingFlags.NonPublic)!;

    /// <summary>The revision of the samplers under which it is drawn: 0 for the first, and otherwise 1.</summary>
    public static Rand<double> Revision { get; } = Rand.Create((ref Rng rng) => (bool)IsFirstRevision.GetValue(rng)! ? 0.0 : 1.0);

    public static ClusterModel<Policy, Estimate> Payment { get; } =
        ClusterModel.FromSimulation("payment", "1", (Policy policy) => Simulation.Of(Dist.LogNormal(0, 1).Select(policy.Pays)));

    public static ClusterModel<int, Estimate> Released { get; } = ClusterModel.FromSimulation("released", "1", (int samples) =>
        Simulation.Of(Dist.Normal(1, 3).Zip(Revision, (x, shift) => x + shift)).WithSamples(samples).WithSeed(1));

    public static ClusterModel[] OnWorker(bool isStale)
    {
        var current = 0;
        var marked = Marked(run =>
        {
            if (Interlocked.Exchange(ref current, run) != run)
                Console.WriteLine($"run {run}");
            Thread.Sleep(2);
        });
        return
        [
            marked, Payment, Released, Piloted(Revision), Losses(isStale ? 0.5 : 0), Exceedance(4), Weighted(3),
            Catastrophe("with", 1e-4, 1000), Catastrophe("without", 0, 0), Late(1000), Failing(1e-4),
        ];
    }

    public static ClusterModel<int, Estimate> Marked(Action<int> watch) => ClusterModel.FromSimulation("marked", "1", (int run) =>
        Simulation.Of(Rand.Uniform.Watched(() => watch(run))).WithSamples(2000).WithSeed(run));

    public static ClusterModel<double, Estimate> Losses(double mu) =>
        ClusterModel.FromSimulation("losses", "1", (double sigma) => Simulation.Of(Dist.LogNormal(mu, sigma)));

    public static ClusterModel<int, Estimate> Exceedance(double level) =>
        ClusterModel.FromSimulation("exceedance", "1", (int _) => Simulation.Of(Dist.Normal(0, 1).Select(x => x > level)));

    public static ClusterModel<int, ImportanceEstimate> Weighted(double level) => ClusterModel.FromSimulation("weighted", "1", (int _) =>
        Simulation.OfWeighted(Dist.Normal(1, 1).Select(x => new Weighted<double>(x, 0.5 - x)), x => x > level ? 1 : 0));

    public static ClusterModel<int, Estimate> Catastrophe(string name, double rate, double size) =>
        ClusterModel.FromSimulation(name, "1", (int _) => Simulation.Of(Rand.Uniform.Select(u => u < rate ? size : u)));

    /// <summary>A loss of this size when the draw is the given one.</summary>
    public static ClusterModel<double, Estimate> Late(double size, Action? watch = null) => ClusterModel.FromSimulation(
        "late", "1", (double draw) => Simulation.Of(Rand.Uniform.Watched(watch ?? (() => { })).Select(u => u == draw ? size : u)));

    public static ClusterModel<int, Estimate> Failing(double rate) => ClusterModel.FromSimulation("failing", "1", (int _) =>
        Simulation.Of(Rand.Uniform.Select(u => u < rate ? throw new ArithmeticException("out of range") : u)));

    /// <summary>The coefficient that the pilot fits depends on the revision.</summary>
    public static ClusterModel<int, Estimate> Piloted(Rand<double> revision) => ClusterModel.FromSimulation("piloted", "1", (int samples) =>
        Simulation.Of(Rand.Uniform.Zip(revision, (u, later) => (u * u + later * u, u)).FitControl(mean: 0.5, pilot: 100))
            .WithSamples(samples).WithSeed(1));

    internal sealed class Policy
    {
        public double Share { get; init; }

        internal double Excess { get; init; }

        public double Pays(double loss) => Share * Math.Max(0, loss - Excess);
    }
}
