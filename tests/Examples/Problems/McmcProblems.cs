using MathNet.Numerics.LinearAlgebra;
using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class McmcProblems
{
    private static readonly Rng Seed = Rng.FromSeed(1);
    private static readonly Schedule Long = Schedule.Of(draws: 50_000);

    [Fact]
    public void A_two_humped_target_is_sampled_by_a_walk_by_Gibbs_and_by_tempering()
    {
        static double LogDensity(double x, double y) => -((x * x * y * y) + (x * x) + (y * y) - (8 * x) - (8 * y)) / 2;
        static Rand<double> Given(double other) => Dist.Normal(4 / (1 + (other * other)), 1 / Math.Sqrt(1 + (other * other)));
        var target = Target.FromLogDensity((double[] p) => LogDensity(p[0], p[1]));
        var start = Dist.Uniform(0, 4).Array(2);
        var gibbs = Kernel.Gibbs(
            Scan.RandomPermutation,
            Kernel.Conditional((double[] p) => Given(p[1]), (p, x) => [x, p[1]]),
            Kernel.Conditional((double[] p) => Given(p[0]), (p, y) => [p[0], y]));
        var ladder = Kernel.ParallelTempering(target, [1, 0.4], tempered => Kernel.RandomWalk(tempered));
        var proposal = Dist.Normal(2, 2);

        Kernel.RandomWalk(target).Sample(start, Long).Eval(Seed).Mean(p => p[0]).Matches(1.8599657);
        gibbs.Sample(start, Long).Eval(Seed).Mean(p => p[0]).Matches(1.8599657);
        ladder.Observe(start.Array(2), replicas => replicas[0][0], Long).Eval(Seed).Mean(x => x).Matches(1.8599657);
        Simulation.Of(proposal.Zip(proposal, (x, y) => Math.Exp(LogDensity(x, y) - proposal.LogDensity(x) - proposal.LogDensity(y))))
            .WithSeed(1).Run().Matches(20216.335877);
    }

    [Fact]
    public void Flipping_one_bit_has_the_known_matrix()
    {
        var flips = FiniteChain.FromMatrix([[0, 0.5, 0.5, 0], [0.5, 0, 0, 0.5], [0.5, 0, 0, 0.5], [0, 0.5, 0.5, 0]]);
        double[] known = [0, 1 / 2.0, 1 / 2.0, 0, 1 / 4.0, 1 / 4.0, 0, 1 / 2.0, 1 / 4.0, 0, 1 / 4.0, 1 / 2.0, 0, 1 / 3.0, 1 / 3.0, 1 / 3.0];

        var entries = ExactKernel.Metropolis([1, 2, 2, 3], flips).ToRows().SelectMany(row => row);

        Assert.Equal(known, entries, (a, b) => Math.Abs(a - b) < 1e-15);
        Assert.Equal(3 / 8.0, ExactKernel.Barker([1, 2, 2, 3], flips).StationaryLaw()[3], 1e-15);
    }

    [Fact]
    public void One_head_in_a_hundred_tosses_bounds_the_chance()
    {
        var posterior = Target.FromLogDensity((double p) => Math.Log(p) + (99 * Math.Log(1 - p)));
        var onLogOdds = Kernel.ChangeOfVariable(
            posterior,
            forward: p => Math.Log(p / (1 - p)),
            backward: y => 1 / (1 + Math.Exp(-y)),
            logJacobian: y => -y - (2 * Math.Log(1 + Math.Exp(-y))),
            kernelOf: free => Kernel.ScalarRandomWalk(free));

        onLogOdds.Sample(Rand.Uniform, Long).Eval(Seed).Mean(p => p <= 0.0461073 ? 1 : 0).Matches(0.95);
    }

    [Fact]
    public void A_zero_inflated_Poisson_is_fitted_with_its_hidden_zeros()
    {
        // Of 100 counts with a total of 62, 73 are zeros. P is the chance that a count is Poisson at all.
        var sweep = Kernel.FromStep(((double Rate, double P) s) =>
            from zeros in Dist.Binomial(73, s.P * Math.Exp(-s.Rate) / ((s.P * Math.Exp(-s.Rate)) + 1 - s.P))
            from rate in Dist.Gamma(1 + 62, 1 + 27 + zeros)
            from p in Dist.Beta(1 + 27 + zeros, 1 + 73 - zeros)
            select (rate, p));

        var draws = sweep.Sample(Rand.Constant((1.0, 0.5)), Long).Eval(Seed);

        draws.Mean(s => s.Item1).Matches(1.91380, 0.000005);
        draws.Mean(s => s.Item2).Matches(0.32538, 0.000005);
    }

    [Fact]
    public void Fifty_customers_share_three_queues()
    {
        static double Weight(int a, int b) => a < 0 || b < 0 || a + b > 50 ? 0 : Math.Pow(0.5, a) * Math.Pow(10.0 / 21, b) * Math.Pow(4.0 / 7, 50 - a - b);
        var step = Dist.UniformInteger(-8, 8);
        var kernel = Kernel.Metropolis(
            Target.FromLogDensity(((int A, int B) s) => Math.Log(Weight(s.A, s.B))),
            Proposal.Symmetric(((int A, int B) s) => step.Zip(step, (da, db) => (A: s.A + da, B: s.B + db))));

        var draws = kernel.Sample(Rand.Constant((A: 10, B: 10)), Long).Eval(Seed);

        draws.Mean(s => s.A).Matches(6.8735, 0.00005);
        draws.Mean(s => s.B).Matches(4.9584, 0.00005);
        draws.Mean(s => 50 - s.A - s.B).Matches(38.1681, 0.00005);
        // The chance of one state is its weight over the total.
        draws.Mean(s => s == (0, 0) ? 1 : 0).Matches(Weight(0, 0) / 3.371005e-11);
    }

    [Fact]
    public void A_logit_is_sampled_with_t_steps_shaped_by_the_curvature_at_the_mode()
    {
        var covariates = Dist.Normal(0, 0.1).Array(2).Array(5000).Eval(Seed.Stream(0));
        var x = Matrix<double>.Build.Dense(5000, 3, (i, j) => j == 0 ? 1 : covariates[i][j - 1]);
        Vector<double> Chances(Vector<double> beta) => (x * beta).Map(eta => 1 / (1 + Math.Exp(-eta)));
        var truth = Vector<double>.Build.Dense([1, -5.5, 1]);
        var y = Vector<double>.Build.Dense(Rand.Traverse(Chances(truth), p => Dist.Bernoulli(p).Select(k => (double)k)).Eval(Seed.Stream(1)));
        var mode = Vector<double>.Build.Dense(3);
        var covariance = Matrix<double>.Build.DenseIdentity(3);
        for (var newton = 0; newton < 10; newton++)
        {
            var p = Chances(mode);
            var weighted = x.MapIndexed((i, _, entry) => entry * p[i] * (1 - p[i]));
            covariance = (x.TransposeThisAndMultiply(weighted) + (Matrix<double>.Build.DenseIdentity(3) / 100)).Inverse();
            mode += covariance * (x.TransposeThisAndMultiply(y - p) - (mode / 100));
        }

        var posterior = Target.FromLogDensity((double[] b) => -b.Sum(c => c * c / 200) + covariates.Select((row, i) =>
        {
            var eta = b[0] + (b[1] * row[0]) + (b[2] * row[1]);
            return (y[i] * eta) - Math.Log(1 + Math.Exp(eta));
        }).Sum());
        var walk = Kernel.RandomWalk(posterior, covariance: covariance, df: 10, adaptation: Adaptation.None);

        var draws = walk.Sample(Dist.MultivariateNormal(mode, covariance), Schedule.Of(warmup: 100, draws: 3000)).Eval(Seed);

        double[] variances = [0.0011, 0.11, 0.11];
        for (var j = 0; j < 3; j++)
        {
            var mean = draws.Mean(b => b[j]).Value;
            Assert.InRange(Math.Abs(mean - truth[j]) / Math.Sqrt(variances[j]), 0, 5);
            // The listed variances are for other simulated rows, and are good to about a tenth.
            draws.Mean(b => Math.Pow(b[j] - mean, 2)).Matches(variances[j], variances[j] / 20);
        }
    }

    [Fact]
    public void Kernels_are_checked_by_their_laws()
    {
        var distribution = Dist.Poisson(3);
        var hop = Kernel.Barker(Target.FromDist(distribution), Proposal.Neighbors<int>(k => [k - 1, k + 1]));
        var fresh = Kernel.Metropolis(Target.FromDist(distribution), Proposal.Independent(Dist.GeometricFromZero(0.2)));
        var prior = Dist.Beta(2, 2);

        Laws.All(
            Laws.Invariant(Kernel.Cycle(hop.Repeat(2), fresh), distribution, k => k),
            Laws.DetailedBalance(Kernel.Mixture([1, 1], hop, fresh), distribution),
            Laws.Geweke(prior, p => Dist.Binomial(5, p), k => Kernel.FromStep((double _) => Dist.Beta(2 + k, 7 - k)), (p, k) => p * k))
            .Check(falseAlarmRate: 1e-6, seed: 1);
    }
}
