using MonteCarlo;
using MonteCarlo.Fluent;

namespace Gallery.Examples;

internal sealed class VaryingSlopes : IExample
{
    private const int Groups = 12, Each = 9;
    private static readonly int[] Group = [.. Enumerable.Range(0, Groups * Each).Select(i => i / Each)];
    private static readonly double[] X = [.. Enumerable.Range(0, Groups * Each).Select(i => ((i % Each) - 4) / 2.0)];

    public string Name => "varying-slopes";

    public string Summary => "Varying slopes with an LKJ prior against one slope, by LOO, on simulated data";

    public void Run(ExampleRunner runner)
    {
        // The data are simulated: each group's intercept and slope have a correlation of 0.6.
        var lines = Dist.MultivariateNormal([1, 0.5], [[1, 0.3], [0.3, 0.25]]).Array(Groups);
        var y = runner.Draw(lines.SelectMany(line => Noisy([.. Group.Select((g, i) => line[g][0] + (line[g][1] * X[i]))], 1)));

        var varying = Posterior.Create(p =>
        {
            VarVector beta = p.Real("beta", 2), tau = p.Positive("tau", 2);
            VarMatrix factor = p.CorrelationCholesky("L", 2), z = p.Real("z", 2, Groups);
            var effects = factor.ScaleRows(tau) * z;
            var mean = p.Derived("mean", (beta[0] + effects.Row(0)).Gather(Group) + ((beta[1] + effects.Row(1)).Gather(Group) * X));
            var sigma = p.Positive("sigma");
            return LogDensity.Exponential(tau, 1) + LogDensity.LkjCholesky(factor, 2) + LogDensity.Normal(z, 0, 1)
                + LogDensity.Exponential(sigma, 1) + LogDensity.Normal(y, mean, sigma);
        });

        var common = Posterior.Create(p =>
        {
            VarVector beta = p.Real("beta", 2), z = p.Real("z", Groups);
            Var tau = p.Positive("tau"), sigma = p.Positive("sigma");
            var mean = p.Derived("mean", (beta[0] + (tau * z)).Gather(Group) + (beta[1] * VarVector.Constant(X)));
            return LogDensity.Exponential(tau, 1) + LogDensity.Normal(z, 0, 1)
                + LogDensity.Exponential(sigma, 1) + LogDensity.Normal(y, mean, sigma);
        });

        LooResult Loo(Draws<PosteriorPoint> fit) =>
            fit.LogLikelihoods(y, (point, i) => Dist.Normal(point[$"mean[{i}]"], point["sigma"])).Loo();

        var steps = (int)Math.Max(300, runner.Scaled(1000));
        var schedule = Schedule.Of(warmup: steps, draws: steps);
        var draws = runner.Run(varying.Sample(schedule, acceptance: 0.9));
        var loo = Loo(draws);
        var comparison = CrossValidation.Compare(("varying slopes", loo), ("one slope", Loo(runner.Run(common.Sample(schedule)))));
        ExampleRunner.Print($"\n{comparison}");

        // The design is balanced and beta's prior is flat, so its posterior mean is the least-squares line.
        var slope = X.Zip(y, (a, b) => a * b).Sum() / X.Sum(a => a * a);
        ExampleRunner.Report("Mean intercept", draws.Mean(point => point["beta[0]"]), y.Average());
        ExampleRunner.Report("Mean slope", draws.Mean(point => point["beta[1]"]), slope);

        runner.Chart(() => Plot.ParetoK(loo));
        runner.Chart(() => Plot.PredictiveIntervals(
            runner.Draw(draws.PosteriorPredictiveCheck(y, point => Noisy(point.Vector("mean"), point["sigma"])))));
    }

    private static Rand<double[]> Noisy(double[] means, double sd) =>
        Dist.Normal(0, sd).Array(means.Length).Select(noise => means.Zip(noise, (a, b) => a + b).ToArray());
}
