using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Filtering")]
public class SequentialProblems
{
    private static readonly Rng Seed = Rng.FromSeed(1);
    private static readonly double[] Readings = [0.5, 1.1, 2.6, 2.9];
    private static readonly Schedule Brief = Schedule.Of(warmup: 100, draws: 500);

    // The drift is a second, constant coordinate of the state, so one Kalman filter gives its posterior.
    private static readonly KalmanRun Exact = LinearGaussian
        .Create(
            Dist.MultivariateNormal([0, 0], [[1, 0], [0, 1]]),
            [[1, 1], [0, 1]],
            Dist.MultivariateNormal([0, 0], [[1, 0], [0, 0]]),
            [[1, 0]],
            Dist.MultivariateNormal([0], [[1]]))
        .Kalman([.. Readings.Select(y => new[] { y })]);

    [Fact]
    public void Growing_and_pivoting_agree_on_self_avoiding_walks_of_ten_steps()
    {
        var origin = Rand.Constant(new Weighted<SelfAvoidingWalk>(SelfAvoidingWalk.Straight(2, 0), 0));
        var grown = PrunedEnriched.Run(origin, (_, walk) => walk.Grow(), steps: 10, tours: 4000).Eval(Seed);
        var pivoted = SelfAvoidingWalk.Pivot.Sample(Rand.Constant(SelfAvoidingWalk.Straight(2, 10))).Eval(Seed);
        var distance = pivoted.Mean(walk => walk.SquaredEndToEndDistance);

        grown.LogConstant(10).Matches(Math.Log(44_100));
        grown.Population.Mean(walk => walk.SquaredEndToEndDistance).Matches(distance.Value, distance.StandardError);
    }

    [Fact]
    public void Particle_Gibbs_finds_a_drift_and_the_path()
    {
        var draws = ParticleGibbs
            .Sample(
                Walk,
                Readings,
                (drift, x, next) => -Math.Pow(next - x - drift, 2) / 2,
                (_, path) => Dist.Normal((path[^1] - path[0]) / 4, 0.5),
                start: Dist.Normal(0, 1),
                count: 10,
                Brief)
            .Eval(Seed);

        draws.Mean(draw => draw.Parameter).Matches(Exact.Filtered[3].Mean[1]);
        draws.Mean(draw => draw.Path[0]).Matches(Exact.Smoothed[0].Mean[0]);
    }

    [Fact]
    public void SMC_squared_finds_a_drift_and_the_evidence()
    {
        var settings = SmcSquared.Of(Particles.Of(1000, threshold: 0.8), Particles.Of(20), moves: 3);
        var fitted = settings.Sample(Dist.MultivariateNormal([0], [[1]]), drift => Walk(drift[0]), Readings).Eval(Seed);
        var stepped = settings
            .SampleWith(Dist.Normal(0, 1), Walk, Readings, _ => Proposal.Symmetric<double>(drift => Dist.Normal(drift, 0.7)))
            .Eval(Seed);

        fitted.LogEvidence.Matches(Exact.LogLikelihood);
        fitted.LastState.Mean(x => x).Matches(Exact.Filtered[3].Mean[0]);
        stepped.Population.Mean(drift => drift).Matches(Exact.Filtered[3].Mean[1]);
    }

    private static StateSpace<double, double> Walk(double drift) =>
        StateSpace.FromLaws(Dist.Normal(0, 1), x => Dist.Normal(x + drift, 1), x => Dist.Normal(x, 1));
}
