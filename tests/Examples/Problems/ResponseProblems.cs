using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Sensitivity")]
public class ResponseProblems
{
    [Fact]
    public void One_sample_gives_the_life_of_a_parallel_pair_and_its_derivatives_at_other_rates()
    {
        var lives = VectorScore.Independent([Score.ExponentialRate, Score.ExponentialRate]);
        var surface = Simulation.OfResponseSurface(lives, x => x.Max(), reference: [1, 1], points: [[1, 1], [1.5, 2]])
            .WithSamples(20_000).WithSeed(1).Run();

        Assert.Equal(2, surface.Count);
        foreach (var found in surface)
        {
            var (a, b) = (found.Point[0], found.Point[1]);
            found.Value.Matches((1 / a) + (1 / b) - (1 / (a + b)));
            found.Gradient[1].Matches(Math.Pow(a + b, -2) - Math.Pow(b, -2));
            found.Hessian(0, 0).Matches(2 * (Math.Pow(a, -3) - Math.Pow(a + b, -3)));
            found.Hessian(0, 1).Matches(-2 * Math.Pow(a + b, -3));
        }
    }

    [Fact]
    public void The_second_moment_of_a_normal_has_its_gradient_and_Hessian()
    {
        var found = Simulation.OfResponse(VectorScore.Normal, x => x * x, point: [1, 2], baseline: 5)
            .WithSamples(20_000).WithSeed(1).Run();
        found.Hessian(0, 0).Matches(2);
        found.Hessian(1, 0).Matches(0);

        var gradient = Simulation.Of(Sensitivity.ScoreGradient(VectorScore.Normal, x => x * x, point: [1, 2]))
            .WithSamples(20_000).WithSeed(1).Run();
        gradient[0].Matches(2);
        gradient[1].Matches(4);
    }

    [Fact]
    public void A_weak_derivative_gives_the_slope_of_the_chance_of_running_out_of_stock() =>
        Simulation.Of(Sensitivity.WeakDerivative(Score.Poisson, demand => demand > 5 ? 1.0 : 0.0, point: 4))
            .WithSamples(20_000).WithSeed(1).Run().Matches(Math.Exp(-4) * Math.Pow(4, 5) / 120);
}
