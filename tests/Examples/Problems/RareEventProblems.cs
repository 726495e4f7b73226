using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "RareEvents")]
public class RareEventProblems
{
    private static readonly Family<double[]> FiveUniforms = Family.Power([1, 1, 1, 1, 1]);

    /// <summary>A bridge whose links are (Z / u)^5, with the given u on links 1 and 2 and u = 2 on the others.</summary>
    private static Rand<double> HeavyBridge(double u) => Rand.Create((ref Rng rng) =>
    {
        static double Link(double z) => z * z * z * z * z;
        return Models.ShortestPath(
            Link(rng.NextExponential() / u), Link(rng.NextExponential() / u),
            Link(rng.NextExponential() / 2), Link(rng.NextExponential() / 2), Link(rng.NextExponential() / 2));
    });

    /// <summary>The longest of three rows of ten bridges in series.</summary>
    private static Rand<TunedSampler<ModelRun<double>>> TuneThirtyBridges(Tuning settings)
    {
        var row = HeavyBridge(1).Zip(HeavyBridge(2).Array(9), (first, rest) => first + rest.Sum());
        return Family.FromModel(row.Array(3).Select(rows => rows.Max()), inputs: 150).TuneForMean(run => run.Value, settings);
    }

    private static Rand<Estimate> Estimate<T>(Rand<TunedSampler<T>> tuning, long samples) =>
        from tuned in tuning from found in tuned.Estimate(Budget.Samples(samples)) select found.Estimate;

    private static void TunesTheBridgeTo(double[] known, double knownError, Family<double[]> family, TuningCriterion criterion)
    {
        var tuning = family.TuneForMean(
            u => Models.ShortestPath(u[0], 2 * u[1], 3 * u[2], u[3], 2 * u[4]), Tuning.Defaults.WithSamples(1000).WithCriterion(criterion));
        var shapes = Simulation.Of(tuning.Select(tuned => tuned.Proposal.Parameters)).WithSamples(30).WithSeed(1).Run();

        foreach (var (i, shape) in known.Index())
            shapes[i].Matches(shape, knownError);
        Estimate(tuning, 10_000).Eval(Rng.FromSeed(1)).Matches(Models.BridgeMean);
    }

    // The closest shapes in cross-entropy match the means of log u. These are from 2^21 Sobol points.
    [Fact]
    public void Cross_entropy_tunes_the_bridge() =>
        TunesTheBridgeTo([1.3025, 1.0962, 1.0192, 1.3025, 1.0962], 0.0001, FiveUniforms, TuningCriterion.CrossEntropy);

    [Fact]
    public void Variance_minimisation_tunes_the_bridge() =>
        TunesTheBridgeTo([1.27, 1.08, 1.02, 1.27, 1.08], 0.002, FiveUniforms, TuningCriterion.Variance);

    [Fact]
    public void A_family_that_matches_the_means_of_u_tunes_the_bridge()
    {
        static double[] Fit(double[][] points, double[] weights) =>
            [.. Enumerable.Range(0, 5).Select(i => points.Zip(weights, (u, w) => w * u[i]).Sum()).Select(mean => mean / (1 - mean))];

        var family = Family.Create<double[]>(shapes => Family.Power(shapes).Law, Fit, FiveUniforms.Parameters);
        TunesTheBridgeTo([1.359, 1.096, 1.014, 1.359, 1.096], 0.0002, family, TuningCriterion.CrossEntropy);
    }

    [Fact]
    public void Multilevel_cross_entropy_finds_1e_15_within_one_percent()
    {
        var tuned = FiveUniforms.TuneForEvent(u => u.Min(), level: 0.999).Eval(Rng.FromSeed(1));
        var chance = tuned.Estimate(Budget.Samples(1_000_000)).Eval(Rng.FromSeed(2)).Estimate;

        Assert.All(tuned.Proposal.Parameters, v => Assert.Equal(0.9995, v / (v + 1), 5e-5));
        Assert.InRange(chance.Value, 0.99e-15, 1.01e-15);
        Assert.InRange(chance.RelativeError, 0.0025, 0.0035);
        Assert.Empty(chance.Warnings);
    }

    [Fact]
    public void Transformed_inputs_find_one_heavy_bridge_and_its_two_bottlenecks()
    {
        var tuning = Family.FromModel(HeavyBridge(1), inputs: 5).TuneForMean(run => run.Value, Tuning.Defaults.WithScreening());

        Assert.Equal([0, 1], tuning.Eval(Rng.FromSeed(1)).Tilted);
        Estimate(tuning, 100_000).Eval(Rng.FromSeed(1)).Matches(3.9202, 0.0001);
    }

    [Theory]
    [InlineData(TuningCriterion.CrossEntropy)]
    [InlineData(TuningCriterion.Variance)]
    public void Screening_finds_six_bottlenecks_among_150(TuningCriterion criterion)
    {
        var tuning = TuneThirtyBridges(Tuning.Defaults.WithSamples(1000).WithPilots(9).WithScreening().WithCriterion(criterion));
        var tuned = tuning.Eval(Rng.FromSeed(1));

        Assert.Equal([0, 1, 50, 51, 100, 101], tuned.Tilted);
        tuned.Estimate(Budget.Samples(20_000)).Eval(Rng.FromSeed(2)).Estimate.Matches(15.95, 0.01);
    }

    [Fact]
    public void Screening_beats_plain_cross_entropy_on_the_same_work()
    {
        static double MedianError(Tuning settings) =>
            Estimate(TuneThirtyBridges(settings), 5000).Array(9).Eval(Rng.FromSeed(1)).Select(found => found.RelativeError).Order().ElementAt(4);

        var plain = Tuning.Defaults.WithSamples(1000);
        Assert.InRange(MedianError(plain.WithScreening()), 0, MedianError(plain));
    }

    [Fact]
    public void A_mixture_finds_the_failure_of_any_of_three_parts_in_series()
    {
        var tuned = Family.Exponential([1, 1, 1])
            .TuneForEvent(loads => loads.Max(), level: 20, Tuning.Defaults.WithSamples(2000).WithMixtureComponents(6))
            .Eval(Rng.FromSeed(1));

        var found = tuned.Estimate(Budget.Samples(20_000)).Eval(Rng.FromSeed(2)).Estimate;
        found.Matches(1 - Math.Pow(1 - Math.Exp(-20), 3));
        Assert.InRange(found.RelativeError, 0, 0.1);
    }

    [Fact]
    public void Splitting_finds_the_tail_of_a_sum()
    {
        var distribution = Family.Exponential(Enumerable.Repeat(1.0, 10)).Law;
        var found = Splitting.Defaults.WithParticles(500).WithMoves(3).WithWarmup(50)
            .Probability(distribution, x => x.Sum(), level: 40, target => Kernel.CoordinateSlice(target))
            .Eval(Rng.FromSeed(1));

        found.Estimate.Matches(3.925932226286e-9);
        Assert.InRange(found.Estimate.RelativeError, 0, 0.2);
    }
}
