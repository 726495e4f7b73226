using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.Problems;

[Trait("Area", "AutoDiff")]
public class LikelihoodProblems
{
    private static readonly Rng Seed = Rng.FromSeed(1);

    [Fact]
    public void A_poisson_regression_on_a_treatment_has_gamma_rates()
    {
        int[] counts = [2, 4, 3, 1, 5, 7, 9, 6, 8, 10];
        DataMatrix treated = new([.. counts.Select((_, i) => new double[] { i / 5 })]);

        var posterior = Posterior.Create(p => LogDensity.PoissonRegression(counts, treated, p.Real("base"), p.Real("effect", 1)));

        // With flat priors on their logs, the two rates are Gamma(15, 5) and Gamma(40, 5).
        var draws = posterior.Sample().Eval(Seed);
        draws.Mean(point => Math.Exp(point["base"])).Matches(3);
        draws.Mean(point => Math.Exp(point["effect[0]"])).Matches(40.0 / 14);
    }

    [Fact]
    public void A_hidden_chain_that_the_data_reveal_has_beta_transition_probabilities()
    {
        var y = VarVector.Constant([0, 0, 0, 0, 20, 20, 0, 0, 20, 20, 20]);

        var posterior = Posterior.Create(p =>
        {
            var stay = p.Interval("stay", 0, 1, 2);
            var transition = VarMatrix.Init(2, (i, j) => i == j ? stay[i] : 1 - stay[i]);
            return LogDensity.HiddenMarkov([-0.5 * y * y, -0.5 * (y - 20) * (y - 20)], transition, [0.5, 0.5]);
        });

        // The first state stays four times and leaves twice, and the second stays three times and leaves once.
        var summary = posterior.Sample().Eval(Seed).Summary();
        summary["stay[0]"].Mean.Matches(5.0 / 8);
        summary["stay[1]"].Mean.Matches(4.0 / 6);
    }
}
