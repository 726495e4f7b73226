using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Optimization")]
public class OptimizationProblems
{
    private static readonly Rng Seed = Rng.FromSeed(1);

    private static double Square(double x) => x * x;

    private static double[] Filled(double value, int length) => [.. Enumerable.Repeat(value, length)];

    private static DifferentialEvolution Cube(double reach, int dimension) =>
        DifferentialEvolution.Within(Filled(-reach, dimension), Filled(reach, dimension));

    [Fact]
    public void Common_random_numbers_make_Kiefer_Wolfowitz_as_good_as_Robbins_Monro()
    {
        const int Steps = 200;
        double[] mean = [.. Enumerable.Range(0, 100).Select(i => 100.0 - i)];
        var noise = Dist.Normal(0, 1).Array(100);
        Rand<double[]> Offsets(double[] x) => noise.Select(z => z.Select((e, i) => x[i] - mean[i] - e).ToArray());
        var distance = Objective.MinimizeMean((double[] x) => Offsets(x).Select(d => d.Sum(Square)));
        var settings = StochasticApproximation.FromGains(StepSize.Power(0.5, exponent: 1));
        var (start, reach, stop) = (Filled(1000, 100), StepSize.Power(1, exponent: 1.0 / 6), Stop.AfterSteps(Steps));

        // At these gains the answer is a sample mean, so this is chi-squared on 100 degrees of freedom.
        double Error(Rand<Optimum<double[]>> search) => Steps * search.Eval(Seed).Best.Zip(mean, (x, m) => Square(x - m)).Sum();
        var (least, most) = (Dist.ChiSquared(100).Quantile(5e-7), Dist.ChiSquared(100).InverseSurvival(5e-7));

        var gradient = (double[] x) => Offsets(x).Select(d => Array.ConvertAll(d, offset => 2 * offset));
        Assert.InRange(Error(settings.RobbinsMonro(distance, start, gradient, stop)), least, most);
        Assert.InRange(Error(settings.KieferWolfowitz(distance, start, reach, stop)), least, most);
        Assert.True(Error(settings.IndependentRuns().KieferWolfowitz(distance, start, reach, stop)) > 10 * most);

        // A random direction's slope has 100 times the variance, which 100 times the steps make up for. The constant
        // gain then costs a factor of 1 / (1 - 100 * 0.004), under 2.
        var directions = StochasticApproximation.FromGains(StepSize.Constant(0.004)).AverageAfter(4000)
            .RandomDirections(distance, start, reach, Stop.AfterSteps(4000 + 100 * Steps));
        Assert.InRange(Error(directions), least, 2 * most);
    }

    private static double Peaks(double[] p)
    {
        var (x, y) = (p[0], p[1]);
        return 3 * Square(1 - x) * Math.Exp(-x * x - Square(y + 1))
            - 10 * (x / 5 - x * x * x - Math.Pow(y, 5)) * Math.Exp(-x * x - y * y)
            - Math.Exp(-Square(x + 1) - y * y) / 3;
    }

    [Fact]
    public void Differential_evolution_climbs_the_highest_peak_with_and_without_noise()
    {
        var exact = Cube(3, 2).Optimize(Objective.Maximize<double[]>(Peaks), Stop.WhenDegenerate(1e-6)).Eval(Seed);
        Assert.Equal(8.1062136, exact.Value, 1e-7);
        Assert.Equal(-0.0093176, exact.Best[0], 2e-6);
        Assert.Equal(1.5813680, exact.Best[1], 2e-6);

        var objective = Objective.MaximizeMean((double[] p) => Dist.Normal(Peaks(p), 1)).WithReplications(25);
        var noisy = Cube(3, 2).Optimize(objective, Stop.AfterSteps(50)).Eval(Seed);
        noisy.Estimate.Matches(Peaks(noisy.Best));
        Assert.Equal(8.1062136, Peaks(noisy.Best), tolerance: 1 / Math.Sqrt(25));
    }

    [Fact]
    public void Annealing_finds_the_highest_of_many_narrow_peaks()
    {
        static double Height(double x) =>
            Math.Abs((Math.Pow(Math.Sin(10 * x), 8) + Math.Pow(Math.Cos(5 * x + 1), 5)) / (x * x - x + 1));

        var found = Annealing.Maximize(Height, start: 0.0, x => Dist.Normal(x, 0.75), Cooling.Geometric(1, 0.9999, 100_000)).Eval(Seed);

        Assert.Equal(1.728242, found.Value, 1e-5);
        Assert.Equal(1.0917, found.Best, 5e-4);
    }

    [Fact]
    public void Differential_evolution_finds_the_least_of_the_trigonometric_function()
    {
        static double Term(double d2) => 8 * Square(Math.Sin(0.8 * d2)) + 6 * Square(Math.Sin(1.6 * d2)) + 0.1 * d2;
        var objective = Objective.Minimize((double[] x) => 1 + x.Sum(value => Term(Square(value - 10))));

        var found = Cube(50, 10).WithCrossoverRate(0.1).Optimize(objective, Stop.WhenDegenerate(1e-4)).Eval(Seed);

        Assert.Equal(1, found.Value, 1e-8);
        Assert.All(found.Best, x => Assert.Equal(10, x, 1e-4));
    }

    [Fact]
    public void Differential_evolution_follows_the_Rosenbrock_valley_in_50_dimensions()
    {
        static double Valley(double[] x)
        {
            var sum = 0.0;
            for (var i = 1; i < x.Length; i++)
                sum += 100 * Square(x[i] - Square(x[i - 1])) + Square(1 - x[i - 1]);
            return sum;
        }

        // Some runs settle in the local minimum near x[0] = -1, so take the best of three.
        var search = Cube(50, 50).TowardsBest().Optimize(Objective.Minimize<double[]>(Valley), Stop.AtTarget(1e-8).Or(Stop.WhenStalled(500, 1e-9)));
        var found = search.Array(3).Eval(Seed, threads: 1).MinBy(run => run.Value)!;

        Assert.Equal(StopReason.Target, found.Reason);
        Assert.All(found.Best, x => Assert.Equal(1, x, 1e-3));
    }

    [Fact]
    public void The_sample_average_finds_the_closest_Cauchy_distribution()
    {
        // The wanted density is this weight times that of N(1, 2).
        static double Weight(double z) => Math.Abs(Math.Exp(-z * z) * Math.Cos(3 * Math.PI * z));
        var fit = Objective.MaximizeMean((double[] p) =>
            Dist.Normal(1, Math.Sqrt(2)).Select(z => Weight(z) * Math.Log(p[1] / (Square(p[1]) + Square(z - p[0])))));
        var search = StochasticCounterpart.FromScenarios(5000).WithBatches(2).ByBfgs()
            .Within([double.NegativeInfinity, 0.01], [double.PositiveInfinity, double.PositiveInfinity])
            .Solve(fit, start: [0, 1]);

        var found = Simulation.Of(search.Select(solution => solution.Optimum.Best)).WithSamples(20).WithSeed(1).Run();

        found[0].Matches(0.20051);
        found[1].Matches(0.38748);
    }

    private static double Attacks(int[] rows) =>
        rows.SelectMany((row, i) => rows.Take(i).Where((other, j) => Math.Abs(row - other) == i - j)).Count();

    [Fact]
    public void Annealing_finds_all_92_placings_of_eight_queens()
    {
        var cooling = Cooling.Geometric(first: 0.5, factor: 1, steps: 100_000).Until(Stop.AtTarget(0));
        var search = Dist.Permutation(8).SelectMany(start => Annealing.Minimize(Attacks, start, Mutation.Swap, cooling));

        var runs = search.Array(2000).Eval(Seed);

        Assert.All(runs, run => Assert.Equal(0, Attacks(run.Best)));
        Assert.Equal(92, runs.DistinctBy(run => string.Concat(run.Best)).Count());
    }

    [Fact]
    public void Evolution_places_eight_queens()
    {
        var genetic = Evolution.Genetic(size: 50, Dist.Permutation(8), Crossover.Order, Mutation.Swap);
        var own = Evolution.Create(size: 10, Dist.Permutation(8), parents => parents.Tournament(1).SelectMany(Mutation.TwoOpt));

        foreach (var evolution in new[] { genetic, own.WithChildren(70).WithElites(0) })
            Assert.Equal(0, Attacks(evolution.Optimize(Objective.Minimize<int[]>(Attacks), Stop.AtTarget(0)).Eval(Seed).Best));
    }

    [Fact]
    public void Every_kind_of_move_reaches_the_bottom_of_a_bowl()
    {
        Move<double>[] moves =
        [
            Move.FromStep((double x) => Dist.Normal(x, 1)),
            Move.FromChange((double _) => Dist.Normal(0, 1), (x, d) => d * (2 * (x - 3) + d), (x, d) => x + d),
            Move.FromKernel<double>(target => Kernel.ScalarRandomWalk(target)),
            Move.AtTemperature(temperature => Kernel.FromStep((double _) => Dist.Normal(3, Math.Sqrt(temperature / 2)))),
        ];

        foreach (var move in moves)
        {
            var bowl = Objective.Minimize((double x) => Square(x - 3));
            var found = Annealing.Optimize(bowl, start: 50, move, Cooling.Logarithmic(1, 100).WithMovesPerStep(100)).Eval(Seed);
            Assert.Equal(3, found.Best, 0.01);
            Assert.Empty(found.Warnings);
        }
    }
}
