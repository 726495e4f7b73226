using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "Mcmc")]
public class PosteriorProblems
{
    private static readonly Rng Seed = Rng.FromSeed(1);
    private static readonly double[] Effects = [28, 8, -3, 7, -1, 1, 18, 12];
    private static readonly double[] Errors = [15, 10, 16, 11, 9, 11, 10, 18];

    [Fact]
    public void Eight_schools_has_the_means_that_quadrature_gives()
    {
        var posterior = Posterior.Create(p =>
        {
            Var mu = p.Real("mu"), tau = p.Positive("tau");
            var z = p.Real("z", 8);
            return LogDensity.Normal(mu, 0, 5) + LogDensity.Cauchy(tau, 0, 5)
                + LogDensity.Normal(z, 0, 1) + LogDensity.Normal(Effects, p.Derived("theta", mu + (tau * z)), Errors);
        });

        var draws = posterior.Sample().Eval(Seed);

        var summary = draws.Summary();
        summary["mu"].Mean.Matches(4.39682);
        summary["tau"].Mean.Matches(3.59771);
        draws.Mean(point => point["theta[0]"]).Matches(6.21188);
    }

    [Fact]
    public void Centred_eight_schools_warns_of_divergences()
    {
        var posterior = Posterior.Create(p =>
        {
            Var mu = p.Real("mu"), tau = p.Positive("tau");
            var theta = p.Real("theta", 8);
            return LogDensity.Normal(mu, 0, 5) + LogDensity.Cauchy(tau, 0, 5)
                + LogDensity.Normal(theta, mu, tau) + LogDensity.Normal(Effects, theta, Errors);
        });

        var summary = posterior.Sample().Eval(Seed).Summary();

        Assert.Contains(summary.Warnings, warning => warning.Kind == WarningKind.Divergences);
        Assert.Contains("diverged", summary.ToString());
    }

    [Fact]
    public void A_limit_in_currency_units_is_found_from_an_initial_value()
    {
        // A shape of -1 makes the claims uniform up to the limit, and the posterior of the limit is then Pareto.
        double[] claims = [1.2e5, 3e5, 7e5, 2e5, 5e5, 6e5, 4e5];
        var posterior = Posterior.Create(p => LogDensity.GeneralizedPareto(claims, 0, p.Positive("limit"), -1));
        Assert.Throws<InvalidOperationException>(() => posterior.Mode().Eval(Seed));

        var draws = posterior.WithInitialValues(("limit", 8e5)).Sample().Eval(Seed);

        draws.Mean(point => 7e5 / point["limit"]).Matches(6.0 / 7);
    }

    [Fact]
    public void The_mode_of_a_logit_on_two_groups_is_their_log_odds()
    {
        var group = new DataMatrix(new double[,] { { 0 }, { 0 }, { 0 }, { 1 }, { 1 }, { 1 }, { 1 } });
        bool[] outcomes = [true, false, false, true, true, true, false];
        var posterior = Posterior.Create(p => LogDensity.BernoulliLogit(outcomes, p.Real("alpha") + (group * p.Real("beta", 1))));

        var mode = posterior.Mode().Eval(Seed);

        Assert.Equal(Math.Log(0.5), mode["alpha"], 1e-8);
        Assert.Equal(Math.Log(6), mode.Vector("beta")[0], 1e-8);
    }

    [Fact]
    [Trait("Area", "AutoDiff")]
    public void Ordinary_operators_and_branches_are_differentiated()
    {
        static Var F(VarVector x) => x[0] > 1 ? x[0] * x[1..].Dot(x[1..]) : -x[0] / 2;

        Assert.Equal([25, 12, 16], AutoDiff.Gradient(F, [2, 3, 4]));
        Assert.Equal([-0.5, 0, 0], AutoDiff.Gradient(F, [0, 3, 4]));
        Assert.Equal(7, AutoDiff.Derivative(x => (x * x) + x, 3));
        Laws.Gradient(Target.Differentiate(F), Dist.Normal(1, 1).Array(3)).Check(1e-6, seed: 1);
        Answers.IsRefused("logDensity", () => Posterior.Create(null!));
    }
}
