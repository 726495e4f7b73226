using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class NutsDiagnosticsProblems
{
    [Fact]
    public void The_divergences_of_the_centred_eight_schools_are_kept_marked_and_exported()
    {
        double[] effects = [28, 8, -3, 7, -1, 1, 18, 12], errors = [15, 10, 16, 11, 9, 11, 10, 18];
        var schools = Posterior.Create(p =>
        {
            Var mu = p.Real("mu"), tau = p.Positive("tau");
            var theta = p.Real("theta", 8);
            return LogDensity.Normal(mu, 0, 5) + LogDensity.Cauchy(tau, 0, 5)
                + LogDensity.Normal(theta, mu, tau) + LogDensity.Normal(effects, theta, errors);
        });

        var draws = schools.Sample().Eval(Rng.FromSeed(1));
        var divergences = draws.Transitions.Sum(chain => chain.Count(step => step.IsDivergent));
        Assert.True(divergences > 0);
        Assert.Equal(draws.Components[0].CountOf(WarningKind.Divergences), divergences);

        var table = draws.ToTable().WithSampler(draws);
        Assert.Contains("divergent", Plotly.NET.GenericChart.toFigureJson(Plot.Pairs(table, "mu", "tau")), StringComparison.Ordinal);

        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var files = Export.StanCsv(Path.Combine(folder.FullName, "fit.csv"), table);
            Assert.EndsWith("fit_4.csv", files[3], StringComparison.Ordinal);
            Assert.StartsWith(
                "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,mu,tau,theta.1,",
                File.ReadLines(files[3]).First(line => line[0] != '#'),
                StringComparison.Ordinal);
            Assert.Equal(table["tau"][3], Import.Draws(files[3])["tau"][0]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
