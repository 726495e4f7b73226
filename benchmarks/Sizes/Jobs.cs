using MonteCarlo.Fluent;

namespace MonteCarlo.Benchmarks;

/// <summary>A job whose work should be in proportion to its size.</summary>
internal sealed record Job(string Name, int Size, Action<int> Run)
{
    public static Job Of<T>(string name, int size, Func<int, Rand<T>> model) =>
        new(name, size, n => model(n).Eval(Rng.FromSeed(1), threads: 1));
}

/// <summary>One or two jobs of a usual size for each family of methods.</summary>
internal static class Jobs
{
    private static readonly Univariate<double> Normal = Dist.Normal(0, 1);
    private static readonly Rand<double> Loss = Dist.Gamma(2, 1).Zip(Normal, (size, shock) => size * Math.Exp(shock));
    private static readonly Objective<double[]> Bowl = Objective.Minimize((double[] x) => x.Sum(v => v * v + Math.Cos(9 * v)));

    public static Job[] All =>
    [
        Job.Of("Mean, replications", 500_000, n => Simulation.Of(Loss).WithSamples(n).ToRand()),
        Job.Of("Quantile, replications", 500_000, n => Simulation.OfQuantile(Loss, 0.95).WithSamples(n).ToRand()),
        Job.Of("Categorical distribution, values", 100_000, n => Dist.Alias(Enumerable.Range(1, n).Select(k => 1.0 / k)).Array(n)),
        new("Serial test, pairs", 1_000_000, n => RandomnessTest.Serial(2, 4, n).Run(NumberSource.FromRng(Rng.FromSeed(1)))),
        Job.Of("Latin hypercube, points", 100_000, n => Normal.Array(4).Select(z => z.Max()).LatinHypercube(n)),
        Job.Of("Halton, points", 30_000, n => Normal.Array(4).Select(z => z.Max()).Halton(n)),
        Job.Of("Importance sampling, draws", 200_000, n =>
            Simulation.OfWeighted(Importance.Tilted(Normal, mean: 4), z => z > 4 ? 1 : 0).WithSamples(n).ToRand()),
        Job.Of("Diffusion fold, steps", 1_000_000, n =>
            RandomProcess.OrnsteinUhlenbeck(0, 1, 0, 1).Fold(TimeGrid.Uniform(1, n), 0.0, (sum, _, x) => sum + x)),
        Job.Of("Jump process, time", 200_000, n => JumpProcess.BirthDeath(0, _ => 1, k => k).TimeAverage(n, k => k)),
        new("Gradient, inputs", 100_000, n => AutoDiff.Gradient(x => x.LogSumExp() + x.Dot(x), new double[n])),
        Job.Of("Pathwise derivative, replications", 500_000, n =>
            Simulation.Of(Sensitivity.Pathwise(s => Normal.Select(z => Dual.Exp(s * z)), 0.5)).WithSamples(n).ToRand()),
        Job.Of("NUTS with its summary, draws", 1000, n =>
            Kernel.Nuts(Target.Differentiate(x => -0.5 * x.Dot(x)))
                .Sample(Normal.Array(10), Schedule.Of(warmup: n, draws: n)).Select(draws => draws.Summary())),
        Job.Of("Ising sweeps, sites (to 512 x 512)", 512 * 512 / 10, n => Sweeps((int)Math.Round(Math.Sqrt(n)))),
        Job.Of("Particle filter, particles", 10_000, n =>
            StateSpace.FromRecurrence(Normal, Normal, (x, e) => x + e, (double x, double y) => -0.5 * (x - y) * (x - y))
                .LogLikelihood(new double[100], Particles.Of(n))),
        Job.Of("Tempering, particles", 2000, n =>
            Tempering.Of(Particles.Of(n)).Sample(Normal, x => -50 * x * x, target => Kernel.ScalarRandomWalk(target))),
        Job.Of("Annealing, moves a step", 500, n =>
            Annealing.Minimize(x => x * x, 5.0, x => Dist.Normal(x, 1), Cooling.Geometric(1, 0.99, 1000).WithMovesPerStep(n))),
        Job.Of("Cross-entropy, samples", 1000, n =>
            CrossEntropy.Over(Family.Normal(new double[10], Enumerable.Repeat(5.0, 10))).WithSamples(n)
                .Optimize(Bowl, Stop.AfterSteps(20))),
        Job.Of("Splitting, particles", 200, n =>
            Splitting.Defaults.WithParticles(n).Probability(Normal, z => z, 4, target => Kernel.ScalarRandomWalk(target))),
    ];

    private static Rand<Draws<double>> Sweeps(int side)
    {
        var model = SpinModel.Ising(temperature: 2.5, SpinGraph.Torus(side, side));
        var kernel = Kernel.Cycle(model.HeatBath(), model.SwendsenWang());
        return kernel.Observe(model.Disordered, model.Energy, Schedule.Of(chains: 1, warmup: 0, draws: 20));
    }
}
