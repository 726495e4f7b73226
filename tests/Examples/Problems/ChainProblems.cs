using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Processes")]
public class ChainProblems
{
    private static void IsInProportion(double[] weights, double[] distribution) =>
        Assert.Equal(weights.Select(weight => weight / weights.Sum()), distribution, (a, b) => Math.Abs(a - b) < 1e-14);

    [Fact]
    public void A_two_state_chain_nears_its_stationary_distribution_at_the_rate_of_its_second_eigenvalue()
    {
        var chain = FiniteChain.FromMatrix([[0.25, 0.75], [0.4, 0.6]]);
        IsInProportion([8, 15], chain.StationaryLaw());
        double Gap(int steps) => chain.LawAfter(steps, [1, 0])[0] - 8.0 / 23;
        Assert.Equal(-3.0 / 20, Gap(3) / Gap(2), 1e-12);
    }

    [Fact]
    public void A_periodic_chain_has_no_limit_and_two_closed_classes_have_no_single_distribution()
    {
        var flip = FiniteChain.FromMatrix([[0, 1], [1, 0]]);
        Assert.Equal(2, flip.Period(0));
        Assert.Equal(1, FiniteChain.TotalVariation(flip.LawAfter(1000, [1, 0]), flip.LawAfter(1001, [1, 0])));

        var fork = FiniteChain.FromMatrix([[0, 0.5, 0.5], [0, 1, 0], [0, 0, 1]]);
        Assert.Equal([[1], [2]], fork.ClosedClasses());
        Assert.Equal([[0, 1, 0], [0, 0, 1]], fork.StationaryLaws());
        Assert.Throws<InvalidOperationException>(fork.StationaryLaw);
    }

    [Fact]
    public void A_walk_in_a_maze_visits_rooms_in_proportion_to_their_doors()
    {
        var maze = FiniteChain.WalkOnGraph([(0, 1), (1, 2), (2, 3), (2, 6), (3, 4), (4, 5), (4, 6), (6, 7)]);
        IsInProportion([1, 2, 3, 2, 3, 1, 3, 1], maze.StationaryLaw());
        Assert.Equal(2, maze.Period(0));
        maze.StartingAt(0).BatchMeans(room => room == 2 ? 1 : 0, warmup: 100, steps: 300_000, batches: 100)
            .Eval(Rng.FromSeed(1)).Matches(3.0 / 16);
    }

    [Fact]
    public void Two_machines_with_one_repairer_both_work_69_parts_in_149_of_the_time()
    {
        var rates = RateMatrix.FromMatrix(
            [[-3, 1, 2, 0, 0], [3, -5, 0, 2, 0], [4, 0, -5, 0, 1], [0, 0, 3, -3, 0], [0, 4, 0, 0, -4]]);
        IsInProportion([69, 21, 36, 14, 9], rates.StationaryLaw());
        rates.StartingAt(0).BatchMeans(state => state == 0 ? 1 : 0, warmup: 10, duration: 1e5, batches: 100)
            .Eval(Rng.FromSeed(1)).Matches(69.0 / 149);
    }

    [Fact]
    public void A_Poisson_process_of_rate_sine_squared_has_its_mean_count()
    {
        JumpProcess<int>[] processes =
        [
            PoissonProcess.ByThinning(bound: 1, t => Math.Sin(t) * Math.Sin(t)),
            PoissonProcess.FromCumulativeRate(t => t / 2 - Math.Sin(2 * t) / 4),
        ];

        Assert.All(processes, events =>
            Simulation.Of(events.Last(50).Select(n => (double)n))
                .WithSamples(5000).WithSeed(1).Run().Matches(25.126591));
    }

    [Fact]
    public void The_mean_wait_in_a_queue_follows_from_Lindleys_recursion()
    {
        var excess = from service in Dist.Uniform(0.5, 2) from gap in Dist.Exponential(0.5) select service - gap;
        MarkovChain.FromRecurrence(0.0, excess, (wait, x) => Math.Max(0, wait + x))
            .BatchMeans(wait => wait, warmup: 1000, steps: 1_000_000, batches: 100)
            .Eval(Rng.FromSeed(1)).Matches(7.0 / 6);
    }

    [Fact]
    public void A_queue_given_by_its_moves_is_busy_for_the_ratio_of_its_rates()
    {
        var queue = JumpProcess.FromRates(0, n => [(1, n + 1), (n > 0 ? 4 : 0, n - 1)]);
        queue.BatchMeans(n => Math.Min(n, 1), warmup: 10, duration: 5e4, batches: 100)
            .Eval(Rng.FromSeed(1)).Matches(0.25);
        Assert.Equal(7, queue.Fold(7, 0.0, (total, _, stay) => total + stay).Eval(Rng.FromSeed(1)), 1e-12);
    }

    [Fact]
    public void Reactions_conserve_their_mass()
    {
        // The species are W, X, Y and Z.
        Reaction[] network =
        [
            Reaction.Create(1, [0, 1, 0, 0], [0, 0, 1, 0]),
            Reaction.Create(1, [0, 0, 1, 0], [0, 1, 0, 0]),
            Reaction.Create(1, [0, 2, 0, 0], [0, 0, 0, 1]),
            Reaction.Create(1, [0, 0, 0, 1], [0, 2, 0, 0]),
            Reaction.Create(1, [1, 1, 0, 0], [0, 2, 0, 0]),
            Reaction.Create(10, [0, 2, 0, 0], [1, 1, 0, 0]),
        ];

        var path = JumpProcess.Reactions([100, 100, 100, 100], network).Path(1).Eval(Rng.FromSeed(1));
        Assert.True(path.JumpCount > 1000);
        Assert.All(path.Values, n => Assert.Equal(500, n[0] + n[1] + n[2] + 2 * n[3]));
        Assert.True(path.Minimum(n => n.Min()) >= 0);
    }
}
