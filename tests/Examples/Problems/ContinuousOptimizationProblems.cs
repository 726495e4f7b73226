using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Optimization")]
public class ContinuousOptimizationProblems
{
    [Fact]
    public void Cma_es_with_restarts_finds_the_least_energy_of_four_Lennard_Jones_atoms()
    {
        // In a regular tetrahedron all six pairs are at the bottom of their wells.
        static double Energy(double[] x) =>
            (from i in Enumerable.Range(0, 4)
             from j in Enumerable.Range(0, i)
             let attraction = Math.Pow(Enumerable.Range(0, 3).Sum(k => Math.Pow(x[(3 * i) + k] - x[(3 * j) + k], 2)), -3)
             select 4 * attraction * (attraction - 1)).Sum();

        var found = CmaEs.FromStart(new double[12], stepSize: 0.5).WithSize(12).WithRestarts(4)
            .Within(Enumerable.Repeat(-2.0, 12), Enumerable.Repeat(2.0, 12))
            .Optimize(Objective.Minimize<double[]>(Energy), Stop.AtTarget(-6 + 1e-8).Or(Stop.AfterEvaluations(50_000)))
            .Eval(Rng.FromSeed(1), threads: 1);

        Assert.Equal(-6, found.Value, tolerance: 1e-8);
    }

    [Fact]
    public void A_service_level_raises_the_newsvendors_order_and_lowers_the_profit()
    {
        // Stock costs 1 and sells for 3. A mean shortage of 20 takes an order of 100 ln 5, which sells 80 on average.
        var demand = Dist.Exponential(rate: 0.01);
        var profit = Objective.MaximizeMean((double[] x) => demand.Select(d => (3 * Math.Min(d, x[0])) - x[0]));
        var service = ExpectationConstraint.AtMost(x => demand.Select(d => Math.Max(d - x[0], 0)), bound: 20);

        var found = StochasticCounterpart.FromScenarios(500).WithBatches(10).SolveSubjectTo(profit, [service], start: [100])
            .Eval(Rng.FromSeed(1), threads: 1);

        var interval = found.OptimalValueInterval(0.999);
        Assert.True(interval.Contains(240 - (100 * Math.Log(5))), $"{found}");
        found.Constraints[0].Matches(100 * Math.Exp(-found.Optimum.Best[0] / 100));
        found.Multipliers[0].Matches(2);
    }
}
