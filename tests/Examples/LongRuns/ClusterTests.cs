using MonteCarlo;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;

namespace Examples.LongRuns;

/// <summary>Two workers and a client in this process, which talk over loopback.</summary>
public sealed class TwoWorkers : IAsyncLifetime
{
    private readonly List<ClusterWorker> workers = [];
    private long replications;

    public sealed record Terms(double Strike, int Steps);

    public static ClusterModel<Terms, Estimate> Asian { get; } = ClusterModel.FromSimulation("asian", "1", (Terms terms) =>
        Simulation.Of(
            from path in RandomProcess.GeometricBrownian(100, 0.05, 0.2).Sample(TimeGrid.Uniform(1, terms.Steps))
            select Math.Exp(-0.05) * Math.Max(0, path.Mean() - terms.Strike)).Antithetic());

    public static ClusterModel<double, Estimate> Formula { get; } = ClusterModel.FromSimulation("formula", "1", (double limit) =>
        Simulation.Of(Uncertain.Min(Dist.LogNormal(0, 1).Input("loss"), limit)));

    public static ClusterModel<double, Estimate> Quantile { get; } =
        ClusterModel.FromSimulation("quantile", "1", (double p) => Simulation.OfQuantile(Rand.Uniform, p));

    public static ClusterModel<(double Level, int Count), ImportanceEstimate> Tail { get; } =
        ClusterModel.FromSimulation("tail", "1", ((double Level, int Count) tail) => Simulation.OfWeighted(
            Dist.Normal(tail.Level, 1).Select(x => new Weighted<double>(x, tail.Level * (tail.Level / 2 - x))),
            x => x > tail.Level ? tail.Count : 0));

    public static ClusterModel<int, Estimate> Tuned { get; } = ClusterModel.FromSimulation("tuned", "1", (int pilot) =>
        Simulation.Of(Rand.Uniform.Select(u => (Math.Exp(u), u)).FitControl(mean: 0.5, pilot: pilot)));

    public static ClusterModel<double, Estimate> Faulty { get; } = ClusterModel.FromSimulation("faulty", "1", (double rate) =>
        Simulation.Of(Rand.Uniform.Select(u => u < rate ? throw new ArithmeticException("out of range") : u)));

    public static ClusterModel<int, (Estimate, Estimate)> Twice { get; } = ClusterModel.FromEstimator("twice", "1", (int _, Budget budget) =>
        from first in Simulation.Of(Rand.Uniform).WithBudget(budget).ToRand()
        from second in Simulation.Of(Rand.Uniform).WithBudget(budget).ToRand()
        select (first, second));

    public ClusterConnection Cluster { get; private set; } = null!;

    /// <summary>The replications of the bridge that the workers have made.</summary>
    public long Replications => Interlocked.Read(ref replications);

    public async Task InitializeAsync()
    {
        var settings = Loopback.NewCluster();
        ClusterModel[] models =
            [Asian, Formula, Quantile, Tail, Tuned, Faulty, Twice, Watching.Bridge(() => Interlocked.Increment(ref replications))];
        workers.Add(await ClusterWorker.StartAsync(settings, models));
        workers.Add(await ClusterWorker.StartAsync(settings.OnFreePorts().WithThreads(3), models));
        Cluster = await ClusterConnection.ConnectAsync(settings);
    }

    public async Task DisposeAsync()
    {
        await Cluster.DisposeAsync();
        foreach (var worker in Enumerable.Reverse(workers))
            await worker.DisposeAsync();
    }
}

[Trait("Area", "Cluster")]
public class ClusterTests(TwoWorkers workers) : IClassFixture<TwoWorkers>
{
    private readonly ClusterConnection cluster = workers.Cluster;

    [Fact]
    public async Task The_Asian_call_has_the_local_bits_under_each_budget_and_in_runs_at_once()
    {
        var call = TwoWorkers.Asian.Simulate(new(Strike: 100, Steps: 64)).WithSeed(1);
        Simulation<Estimate>[] runs =
            [call, call.WithEvaluations(1001),
             call.WithSamples(2), call.WithSamples(30_001), call.UntilRelativeError(4e-3), call.UntilAbsoluteError(1e-9, 5000)];

        var found = await Task.WhenAll(runs.Select(run => run.OnCluster(cluster).RunAsync()));

        Assert.Equal(runs.Select(run => run.Run()), found);
        found[2].Matches(Models.AsianPrice, Models.AsianPriceError);
    }

    [Fact]
    public void A_formula_has_the_local_bits()
    {
        var limited = TwoWorkers.Formula.Simulate(2.0).WithSamples(300_001).WithSeed(1);

        Assert.Equal(limited.Run(), limited.OnCluster(cluster).Run());
    }

    [Fact]
    public void Other_estimators_pilots_and_engines_have_the_local_bits()
    {
        // Enough values that replies are cut at their size limit.
        var quantile = TwoWorkers.Quantile.Simulate(0.9).WithSamples(3_000_000).WithSeed(1);
        var tuned = TwoWorkers.Tuned.Simulate(500).WithRng(Rng.Pcg64(1, 3));
        var tail = TwoWorkers.Tail.Simulate((Level: 5, Count: 2)).WithSeed(1);
        var (here, there) = (tail.Run(), tail.OnCluster(cluster).Run());

        Assert.Equal(quantile.Run(), quantile.OnCluster(cluster).Run());
        Assert.Equal(tuned.Run(), tuned.OnCluster(cluster).Run());
        Assert.Equal((here.Estimate, here.Terms.ParetoShape), (there.Estimate, there.Terms.ParetoShape));
    }

    [Fact]
    public void Replications_run_on_the_workers_and_are_reported_in_order()
    {
        var (reports, before) = (new List<RunProgress>(), workers.Replications);
        var bridge = Watching.Bridge().Simulate(50_000);

        bridge.WithProgress(new Reports(reports.Add)).OnCluster(cluster).Run();

        Assert.True(workers.Replications - before >= 50_000);
        Assert.Equal(reports.OrderBy(report => report.Completed), reports);
        Assert.Equal((50_000, 1.0), (reports[^1].Completed, reports[^1].Fraction));
    }

    [Fact]
    public void A_cancelled_run_keeps_its_checkpoint_and_goes_on_anywhere()
    {
        using var folder = new Scratch();
        using var source = new CancellationTokenSource();
        var (bridge, local) = (Watching.Bridge().Simulate(int.MaxValue), 0L);
        var stopper = new Reports(report =>
        {
            if (report.Completed > 1000)
                source.Cancel();
        });

        Assert.ThrowsAny<OperationCanceledException>(() =>
            bridge.WithCheckpoint(folder.File("run"), "job").OnCluster(cluster).WithProgress(stopper).Run(source.Token));

        var saved = Watching.Bridge(() => Interlocked.Increment(ref local)).Simulate(2).WithCheckpoint(folder.File("run"), "job");
        var chunks = CheckpointTests.SavedChunks(folder.File("run"));
        var (first, second) = (4096 * chunks, 4096 * chunks + 10_000);
        Assert.True(chunks > 64);
        Assert.Equal(bridge.WithSamples(first).Run(), saved.WithSamples(first).OnCluster(cluster).Run());
        Interlocked.Exchange(ref local, 0);
        Assert.Equal(bridge.WithSamples(second).Run(), saved.WithSamples(second).Run());
        // Each of the two runs repeats a few times the root of the saved count to check the file, and one chunk to check purity.
        Assert.InRange(local, 10_000, 10_000 + 4096 + 2 * 8 * (long)Math.Sqrt(first) + 1 + 4096);
    }

    [Fact]
    public void A_model_that_throws_is_blamed_for_the_same_replication_as_locally()
    {
        var faulty = TwoWorkers.Faulty.Simulate(1e-5).WithSamples(10_000_000).WithSeed(1);

        var here = Assert.Throws<ReplicationException>(() => faulty.Run());
        var there = Assert.Throws<ReplicationException>(() => faulty.OnCluster(cluster).Run());

        Assert.Equal((here.Index, here.Message, here.State), (there.Index, there.Message, there.State));
        Assert.Contains("System.ArithmeticException: out of range", there.InnerException!.Message);
        var before = faulty.WithSamples(here.Index);
        Assert.Equal(before.Run(), before.OnCluster(cluster).Run());
    }

    [Theory]
    [InlineData("absent", "1", "has no model \"absent\". It has: asian, bridge,")]
    [InlineData("bridge", "2", "has version \"1\" of the model \"bridge\", but the client has \"2\"")]
    [InlineData("quantile", "1", "defines the model \"quantile\" differently")]
    [InlineData("asian", "1", "could not run the model \"asian\"")]
    public void A_model_that_a_worker_lacks_is_refused_by_name(string name, string version, string reason)
    {
        var model = ClusterModel.FromSimulation(name, version, (double _) => Simulation.Of(Rand.Uniform));

        var error = Assert.Throws<ClusterException>(() => model.Simulate(0.5).OnCluster(cluster).Run());

        Assert.StartsWith("The worker at 127.0.0.1:", error.Message);
        Assert.Contains(reason, error.Message);
    }

    [Fact]
    public void What_cannot_travel_is_refused()
    {
        string Reason(Func<object> run) => Assert.Throws<InvalidOperationException>(run).Message;
        var withCode = ClusterModel.FromSimulation("code", "1", (Func<double, double> f) => Simulation.Of(Rand.Uniform.Select(f)));
        var withState = ClusterModel.FromSimulation("state", "1", (Hidden hidden) => Simulation.Of(Rand.Constant(hidden.Read())));

        Assert.Contains("ClusterModel", Reason(() => Simulation.Of(Models.Bridge).OnCluster(cluster).Run()));
        Assert.Contains("only one estimator", Reason(() => TwoWorkers.Twice.Simulate(0).OnCluster(cluster).Run()));
        Answers.IsRefused("rng", () => Watching.Bridge().Simulate(10).WithRng(Rng.Randu(1)).OnCluster(cluster).Run());
        Answers.IsRefused("parameters", () => withCode.Simulate(Math.Sqrt));
        Answers.IsRefused("parameters", () => withState.Simulate(default));
    }

    private readonly struct Hidden(double value)
    {
        public double Read() => value;
    }
}
