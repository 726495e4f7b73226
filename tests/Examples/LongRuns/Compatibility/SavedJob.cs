using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>
/// Work that cannot be stopped after a chosen replication, as a <see cref="SavedRun"/> can: a formula, a chain or an
/// optimiser. <c>Start</c> leaves part of it in a checkpoint. <c>Finish</c> goes on from one, and gives two figures.
/// </summary>
internal sealed record SavedJob(string Name, Action<string> Start, Func<string, (double, double)> Finish)
{
    private static readonly TimeGrid Grid = TimeGrid.Uniform(1, 12);

    public static IEnumerable<SavedJob> All =>
    [
        .. Formulas.SelectMany(formula => new[]
        {
            Mean($"formula of {formula.Name}", formula.Model, 2048),
            Mean($"antithetic formula of {formula.Name}", formula.Model.Antithetic(), 2048),
            Mean($"Latin hypercube formula of {formula.Name}", formula.Model.LatinHypercube(64), 68),
            Mean($"Sobol formula of {formula.Name}", formula.Model.Sobol(64), 68),
        }),
        Stepped("NUTS", 2000, evaluated => Posterior.Create(unknowns =>
            {
                evaluated();
                var (mu, sigma) = (unknowns.Real("mu"), unknowns.Positive("sigma"));
                return LogDensity.Normal(mu, 3, sigma) + LogDensity.Gamma(sigma, 9, 3);
            }).Sample(Schedule.Of(chains: 2, warmup: 150, draws: 100)),
            draws => (draws.Chains[0][^1]["mu"], draws.Chains[1][^1]["sigma"])),
        Stepped("CMA-ES", 100, evaluated => CmaEs.FromStart([3, 2], 1).Optimize(
            Objective.Minimize((double[] x) =>
            {
                evaluated();
                return x[0] * x[0] + 10 * x[1] * x[1];
            }),
            Stop.AfterSteps(30)),
            optimum => (optimum.Best[0], optimum.Best[1])),
    ];

    private static IEnumerable<(string Name, Uncertain Model)> Formulas
    {
        get
        {
            var z = Dist.Normal(0, 1).Input();
            var costs = Uncertain.Correlated([[1, 0.6], [0.6, 1]], ("a", Dist.Pert(10, 14, 30)), ("b", Dist.Gamma(2.5, 1)));
            var heston = UncertainPath.Heston(Grid, 100, 0.03, -0.7, 0.04, 1.5, 0.04, 0.9)[0];
            Univariate<double>[] inputs =
            [
                Dist.Uniform(2, 6), Dist.Triangular(4, 6, 12), Dist.LogNormal(2.3, 0.3), Dist.Exponential(2), Dist.Beta(2, 3.5),
                Dist.Pert(10, 14, 30), Dist.Gamma(0.3, 1), Dist.Weibull(1.5, 3), Dist.StudentT(5),
            ];

            return
            [
                ("inputs", Uncertain.Sum(inputs.Select(input => input.Input()))),
                ("counts", Dist.Poisson(3).Input() + Dist.Binomial(12, 0.3).Input() * z + Uncertain.If(Condition.Chance("hit", 0.3), 5, 0)),
                ("functions", Uncertain.Exp(z) + Uncertain.Log(1 + z * z) + Uncertain.Sin(z) + Uncertain.Pow(Uncertain.Abs(z), 0.7) + Uncertain.NormalCdf(z)),
                ("claims", Uncertain.Compound(Dist.Poisson(3), Dist.LogNormal(0, 1))),
                ("dependent inputs", costs[0] * Uncertain.Given(costs[1], sd => Dist.Normal(1, sd))),
                ("paths", heston.Last() + RandomProcess.Merton(100, 0.05, 0.2, 3, -0.1, 0.15).ToUncertainPath(Grid).Mean()),
            ];
        }
    }

    // A finished run can be extended to a larger budget.
    private static SavedJob Mean(string name, Rand<double> model, int saved)
    {
        Estimate Run(string path, int samples) => Simulation.Of(model).WithSeed(1).WithSamples(samples).WithCheckpoint(path, name).Run();

        return new(name, path => Run(path, saved), path =>
        {
            var estimate = Run(path, saved * 3 / 2);
            return (estimate.Value, estimate.StandardError);
        });
    }

    private static SavedJob Stepped<T>(string name, int evaluations, Func<Action, Rand<T>> method, Func<T, (double, double)> figures)
    {
        void Start(string path)
        {
            using var stop = new CancellationTokenSource();
            var count = 0;
            var stopping = method(() =>
            {
                if (++count > evaluations)
                    stop.Cancel();
            });

            Assert.ThrowsAny<OperationCanceledException>(() =>
                stopping.EvalWithCheckpoint(Rng.FromSeed(1), path, name, threads: 1, cancellationToken: stop.Token));
        }

        return new(name, Start, path => figures(method(() => { }).EvalWithCheckpoint(Rng.FromSeed(1), path, name)));
    }
}
