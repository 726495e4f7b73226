using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class EightSchools : IExample
{
    // The effects of coaching on test scores, and their standard errors, from Rubin (1981).
    private static readonly double[] Effects = [28, 8, -3, 7, -1, 1, 18, 12];
    private static readonly double[] Errors = [15, 10, 16, 11, 9, 11, 10, 18];

    public string Name => "eight-schools";

    public string Summary => "A hierarchical model of coaching in eight schools, by NUTS";

    public void Run(ExampleRunner runner)
    {
        var posterior = Posterior.Create(p =>
        {
            Var mu = p.Real("mu"), tau = p.Positive("tau");
            var z = p.Real("z", Effects.Length);
            var theta = p.Derived("theta", mu + (tau * z));
            return LogDensity.Normal(mu, 0, 5) + LogDensity.Cauchy(tau, 0, 5)
                + LogDensity.Normal(z, 0, 1) + LogDensity.Normal(Effects, theta, Errors);
        });

        var draws = runner.Run(posterior.Sample(acceptance: 0.95));
        var summary = draws.Summary();
        ExampleRunner.Print($"\n{summary}");

        // Given tau the model is normal, so the known answers are integrals in one dimension.
        ExampleRunner.Report("Mean effect of coaching", summary["mu"].Mean, 4.39682);
        ExampleRunner.Report("Spread between schools", summary["tau"].Mean, 3.59771);
        ExampleRunner.Report("Effect in the first school", summary["theta[0]"].Mean, 6.21188);

        runner.Chart(() => Plot.Pairs(draws.ToTable(), "mu", "tau", "theta[0]"));
        runner.Chart(() => Plot.Ranks(draws.ChainsOf(point => point["tau"]), "tau"));
    }
}
