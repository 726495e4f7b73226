using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class VaryingSlopesProblems
{
    private const int Groups = 12;
    private static readonly int[] Group = [.. Enumerable.Range(0, 5 * Groups).Select(i => i / 5)];
    private static readonly double[] X = [.. Enumerable.Range(0, 5 * Groups).Select(i => (i % 5) - 2.0)];

    // Groups with a high intercept have a steep slope. Sines stand in for noise.
    private static readonly double[] Y = [.. Group.Select((g, i) =>
        1 + Math.Sin(2 * g) + ((0.5 + (0.5 * Math.Sin(2 * g)) + (0.2 * Math.Cos(5 * g))) * X[i]) + (0.7 * Math.Sin(i * i))) ];

    [Fact]
    public void Intercepts_and_slopes_that_vary_together_have_a_positive_correlation()
    {
        var posterior = Posterior.Create(p =>
        {
            VarVector beta = p.Real("beta", 2), tau = p.Positive("tau", 2);
            VarMatrix factor = p.CorrelationCholesky("L", 2), z = p.Real("z", 2, Groups);
            var sigma = p.Positive("sigma");
            var effects = factor.ScaleRows(tau) * z;
            var mean = (beta[0] + effects.Row(0)).Gather(Group) + ((beta[1] + effects.Row(1)).Gather(Group) * X);
            p.Derived("rho", factor.TimesTranspose()[1, 0]);
            return LogDensity.Normal(beta, 0, 5) + LogDensity.Exponential(tau, 1) + LogDensity.LkjCholesky(factor, 2)
                + LogDensity.Normal(z, 0, 1) + LogDensity.Exponential(sigma, 1) + LogDensity.Normal(Y, mean, sigma);
        });

        var summary = posterior.Sample(Schedule.Of(warmup: 300, draws: 500)).Eval(Rng.FromSeed(1)).Summary();

        Assert.InRange(summary["rho"].Mean.Value, 0.3, 1);
    }
}
