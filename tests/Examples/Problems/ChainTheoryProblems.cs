using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class ChainTheoryProblems
{
    private static void Agrees(double exact, Estimate estimate) =>
        Assert.InRange(estimate.Value, exact - 5 * estimate.StandardError, exact + 5 * estimate.StandardError);

    [Fact]
    public void The_Ehrenfest_urn_has_evenly_spaced_eigenvalues_and_period_two()
    {
        const int balls = 10;
        var states = Enumerable.Range(0, balls + 1).ToArray();
        static double Step(int i, int j) => (j == i - 1 ? i : j == i + 1 ? balls - i : 0) / (double)balls;
        double[][] rows = [.. states.Select(i => states.Select(j => Step(i, j)).ToArray())];
        var spectrum = FiniteChain.FromMatrix(rows).Spectrum();

        var found = spectrum.Eigenvalues().Select(value => value.Real).Order();
        Assert.Equal(states.Select(k => 2.0 * k / balls - 1), found, (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal(2.0 / balls, spectrum.SpectralGap, 1e-14);
        Assert.Equal(0, spectrum.AbsoluteSpectralGap);
        Assert.Equal(2 * 252.0 / 1024, spectrum.TransitionMatrix(1001)[0][5], 1e-12);
    }

    [Fact]
    public void Hastings_family_has_its_largest_spectral_gap_at_the_Metropolis_rule()
    {
        var proposal = FiniteChain.WalkOnGraph([(0, 1), (1, 2), (2, 3), (3, 0)]);
        double Gap(double power) =>
            ExactKernel.Hastings([1, 2, 3, 4], proposal, (_, _, t) => 1 + Math.Pow(t, power)).Spectrum().SpectralGap;
        Assert.True(Gap(1) > Gap(2) && Gap(2) > ExactKernel.Barker([1, 2, 3, 4], proposal).Spectrum().SpectralGap);

        var kernel = Kernel.Hastings(
            Target.FromLogDensity((double x) => -x * x / 2),
            Proposal.Symmetric((double x) => Dist.Normal(x, 2)),
            (_, _, t) => 1 + t * t);
        Agrees(1, kernel.Sample(Rand.Constant(0.0)).Eval(Rng.FromSeed(1)).Mean(x => x * x));
    }

    [Fact]
    public void Exact_hit_and_run_samples_a_Dirichlet_density_on_its_triangle()
    {
        var triangle = VectorRegion.Polytope([[-1, 0], [0, -1], [1, 1]], [0, 0, 1]);
        var target = Target.FromLogDensity(
            (double[] x) => Math.Log(x[0]) + 2 * Math.Log(x[1]) + 4 * Math.Log(1 - x[0] - x[1]));
        var draws = Kernel.ExactHitAndRun(target, triangle)
            .Sample(Rand.Constant<double[]>([0.3, 0.3]), Schedule.Of(warmup: 20, draws: 500)).Eval(Rng.FromSeed(1));
        Agrees(0.2, draws.Mean(x => x[0]));
        Agrees(0.3, draws.Mean(x => x[1]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_Ising_ring_in_a_field_has_the_magnetisation_of_its_transfer_matrix(double coupling)
    {
        const int sites = 100;
        const double temperature = 2, field = 0.5;
        var ring = SpinGraph.FromEdges(sites, Enumerable.Range(0, sites).Select(i => (i, (i + 1) % sites)));
        var model = SpinModel.GeneralIsing(temperature, [coupling], [field], ring);
        var draws = model.SwendsenWang().Observe(model.Disordered, model.Magnetization).Eval(Rng.FromSeed(1));

        var sinh = Math.Sinh(field / temperature);
        Agrees(sinh / Math.Sqrt(sinh * sinh + Math.Exp(-4 * coupling / temperature)), draws.Mean(m => m));
    }

    [Fact]
    public void A_machine_that_starts_in_its_stationary_distribution_needs_no_burn_in()
    {
        var rates = RateMatrix.FromMatrix([[-1, 1], [4, -4]]);
        var downtime = rates.StartingFrom(rates.StationaryLaw()).TimeAverage(horizon: 0.1, state => state);
        Agrees(0.2, Simulation.Of(downtime).WithSamples(20_000).WithSeed(1).Run());
    }
}
