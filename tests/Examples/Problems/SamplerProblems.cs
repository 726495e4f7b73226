using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class SamplerProblems
{
    private static Draws<T> Run<T>(Kernel<T> kernel, T start, int draws) =>
        kernel.Sample(Rand.Constant(start), Schedule.Of(draws: draws)).Eval(Rng.FromSeed(1));

    [Fact]
    public void The_product_slice_sampler_finds_the_mean_of_two_factors()
    {
        var kernel = Kernel.ProductSlice<double>(
            [Target.FromLogDensity((double x) => Math.Log(x / (1 + x))), Target.FromLogDensity((double x) => -x)],
            levels => Dist.Uniform(1 / (Math.Exp(-levels[0]) - 1), -levels[1]));

        var draws = Run(kernel, 1.0, 25_000);

        draws.Mean(x => x).Matches(1.4773776);
        Assert.Empty(draws.Warnings);
    }

    [Fact]
    public void Hit_and_run_visits_both_sides_of_a_normal_outside_a_circle()
    {
        var distribution = Dist.MultivariateNormal([0.5, 0.5], [[1, 0.9], [0.9, 1]]);

        var draws = Run(Kernel.NormalHitAndRun(distribution, VectorRegion.OutsideBall([0, 0], 5)), [4, 4], 25_000);

        draws.Mean(x => x[0]).Matches(3.6566);
        draws.Mean(x => x[0] + x[1] < 0 ? 1 : 0).Matches(0.0186);
    }

    [Fact]
    public void Reversible_jump_weighs_the_degrees_of_a_polynomial()
    {
        var data = Enumerable.Range(1, 101)
            .Select(i => (U: (i - 1) / 20.0, Noise: 1.4 * Math.Sin(i * i)))
            .Select(row => (row.U, Y: 1 + 0.3 * row.U - 0.05 * row.U * row.U + row.Noise))
            .ToArray();
        var target = Target.FromLogDensity((double[] b) =>
        {
            var squares = 0.0;
            foreach (var (u, y) in data)
            {
                var residual = y - b[0] - (b.Length > 1 ? b[1] * u : 0) - (b.Length > 2 ? b[2] * u * u : 0);
                squares += residual * residual;
            }
            return -squares / 2;
        });

        // A birth adds a multiple of the next orthogonal polynomial, which leaves the fit of the lower terms as it was.
        const double scale = 0.1;
        double[][] orthogonal = [[1], [-2.5, 1], [4.125, -5, 1]];
        double[] Add(double[] b, double multiple, int degree) =>
            [.. orthogonal[degree].Select((term, k) => b.ElementAtOrDefault(k) + multiple * term)];
        var jump = Jump.BirthDeath<double[]>(
            canGrow: b => b.Length < 3,
            canShrink: b => b.Length > 1,
            auxiliary: _ => Dist.Independent<double>([Dist.Normal(0, 1)]),
            grow: (b, z) => Add(b, scale * z[0], b.Length),
            shrink: b => (Add(b, -b[^1], b.Length - 1)[..^1], [b[^1] / scale]),
            logJacobian: (_, _) => Math.Log(scale));
        var kernel = Kernel.Cycle(Kernel.ReversibleJump(target, b => b.Length, jump), Kernel.CoordinateSlice(target));

        var draws = Run(kernel, [1], 20_000);

        draws.Mean(b => b.Length == 1 ? 1 : 0).Matches(0.32684);
        draws.Mean(b => b.Length == 2 ? 1 : 0).Matches(0.36768);
        draws.Mean(b => b.Length == 3 ? 1 : 0).Matches(0.30547);
    }

    [Fact]
    public void The_two_step_sampler_finds_a_poisson_mean()
    {
        var kernel = Kernel.TwoStep<int, int>(
            Target.FromDist(Dist.Poisson(3)),
            _ => Dist.UniformInteger(1, 3),
            (k, stride) => [(k - stride, stride), (k + stride, stride)]);

        Run(kernel, 0, 5000).Mean(k => k).Matches(3);
    }
}
