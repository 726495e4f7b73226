using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "VarianceReduction")]
public class VarianceReductionProblems
{
    private static readonly Rand<double[]> Links =
        Rand.Uniform.Array(5).Select(u => new[] { u[0], 2 * u[1], 3 * u[2], u[3], 2 * u[4] });

    [Fact]
    public void A_pilot_chooses_Sobol_sets_for_the_Asian_call_and_they_beat_crude_sampling()
    {
        var call = Models.Stock.Select(path => Models.Call(path.Mean()));

        var best = Simulation.OfBestMethod(call).WithSeed(1).Run();

        Assert.Equal(SamplingMethod.Sobol, best.Method);
        best.Estimate.Matches(Models.AsianPrice, Models.AsianPriceError);
        Assert.True(5 * best.Estimate.StandardError < Simulation.Of(call).WithSeed(1).Run().StandardError);
    }

    [Fact]
    public void The_two_outer_paths_control_the_bridge()
    {
        var outer = Links.Select(x => Math.Min(x[0] + x[3], x[1] + x[4]));
        var pair = Models.Bridge.Common(outer);
        var listed = pair.Select(both => (both.First, new[] { both.Second }));

        HasRelativeError(0.00056, Simulation.Of(pair.FitControl(mean: 15.0 / 16)));
        HasRelativeError(0.00056, Simulation.Of(pair.Control(mean: 15.0 / 16, coefficient: 0.98)));
        HasRelativeError(0.00056, Simulation.Of(listed.FitControls(means: [15.0 / 16])));
        HasRelativeError(0.00056, Simulation.Of(listed.Controls(means: [15.0 / 16], coefficients: [0.98])));
    }

    [Fact]
    public void Two_links_of_the_bridge_integrate_out()
    {
        // Given x3, x4 and x5 the path is min(x1 + a, x2 + b). Its mean is the integral of its survival function, which
        // is a parabola between the ends of the two ranges, so Simpson's rule on each piece is exact.
        static double MeanGiven(double[] x)
        {
            double a = Math.Min(x[3], x[2] + x[4]), b = Math.Min(x[4], x[2] + x[3]);
            double Survival(double t) => Math.Clamp(a + 1 - t, 0, 1) * Math.Clamp((b + 2 - t) / 2, 0, 1);
            double[] knots = [.. new[] { 0, a, b, a + 1, b + 2 }.Order()];
            return knots.Zip(knots[1..], (s, t) => (t - s) / 6 * (Survival(s) + (4 * Survival((s + t) / 2)) + Survival(t))).Sum();
        }

        HasRelativeError(0.00286, Simulation.Of(Links.Conditional(MeanGiven)));
    }

    [Fact]
    public void A_geometric_sum_is_stratified_on_its_number_of_terms()
    {
        var terms = Dist.Geometric(p: 0.25);
        static Rand<double> Exceeds(Rand<int> count) =>
            from n in count from sizes in Dist.Exponential(1).Array(n) select sizes.Sum() > 10 ? 1.0 : 0;

        var strata = Strata.FromModels([
            .. Enumerable.Range(1, 7).Select(n => (terms.Density(n), Exceeds(Rand.Constant(n)))),
            (terms.Survival(7), Exceeds(terms.Select(n => n + 7))),
        ]);
        var crude = Simulation.Of(Exceeds(terms)).WithSamples(500_000).WithSeed(1).Run();
        var proportional = Simulation.Of(strata.Proportional(size: 100)).WithSamples(5000).WithSeed(1).Run();
        var optimal = Simulation.Of(strata.Optimal(size: 100, pilot: 10_000)).WithSamples(5000).WithSeed(1).Run();

        Assert.All([crude, proportional, optimal], estimate => estimate.Matches(Math.Exp(-2.5)));
        Assert.True(optimal.StandardError < proportional.StandardError && proportional.StandardError < crude.StandardError);
    }

    [Fact]
    public void Methods_stack_on_the_builder_and_line_up_in_a_table()
    {
        var bridge = Simulation.Of(Models.Bridge).WithSamples(200);

        var comparison = MethodComparison.Run(
            [
                ("crude", bridge.WithSamples(200 * 64).ToRand()),
                ("grid", bridge.Stratified(8, 1, 1, 8).ToRand()),
                ("allocated", Simulation.Of(Strata.FromUniforms(Models.Bridge, 2).Allocate(32, 32)).WithSamples(200).ToRand()),
                ("Latin pairs", bridge.Antithetic().LatinHypercube(32).ToRand()),
            ],
            Rng.FromSeed(1));

        Assert.All(comparison.Results, result => result.Estimate.Matches(Models.BridgeMean));
        Assert.InRange(comparison.Results[3].Estimate.StandardError, 0, comparison.Results[0].Estimate.StandardError / 2);
    }

    [Fact]
    public void Common_random_numbers_resolve_a_small_change_in_volatility()
    {
        static Rand<double> Call(double volatility) =>
            RandomProcess.GeometricBrownian(100, 0.05, volatility).Sample(TimeGrid.Uniform(1, 1)).Select(path => Models.Call(path.Last()));

        var change = Simulation.Of(Call(0.2001).Difference(Call(0.1999))).WithSeed(1).Run();
        var both = Simulation.Of(VarianceReduction.CommonAll(Call(0.2001), Call(0.1999))).WithSeed(1).Run();

        change.Matches(37.524034691694 * 0.0002);
        Assert.InRange(change.RelativeError, 0, 0.01);
        Assert.Equal(change.Value, both[0].Value - both[1].Value, 1e-12);
    }

    // The listed errors are for 10,000 evaluations, and ten times as many measure them well.
    private static void HasRelativeError(double listed, MeanSimulation<Estimate> simulation)
    {
        var estimate = simulation.WithSamples(100_000).WithSeed(1).Run();

        estimate.Matches(Models.BridgeMean);
        Assert.InRange(estimate.RelativeError * Math.Sqrt(10) / listed, 0.9, 1.1);
    }
}
