using MonteCarlo;
using MonteCarlo.Fluent;
using Plotly.NET;

namespace Gallery;

/// <summary>One chart of each kind, under the name of its method. The manual's pictures come from here.</summary>
internal sealed class ChartCatalogue(long seed)
{
    public static HtmlReport Draw(long seed)
    {
        var charts = new ChartCatalogue(seed);
        return charts.OfSamples().Concat(charts.OfFits()).Concat(charts.OfEstimates()).Concat(charts.OfPaths())
            .Concat(charts.OfStudies()).Concat(charts.OfChains()).Concat(charts.OfChecks()).Concat(charts.InThePlane())
            .Aggregate(new HtmlReport("Charts"), (report, entry) => report.AddHeading(entry.Name).AddChart(entry.Chart));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfSamples()
    {
        var gamma = Dist.Gamma(shape: 3, rate: 1);
        var poisson = Dist.Poisson(mean: 4);
        yield return ("Histogram", Plot.Histogram(Run(gamma.Array(100_000)), gamma));
        yield return ("Histogram of counts", Plot.Histogram(Run(poisson.Array(2000)), poisson));
        yield return ("QQ", Plot.QQ(Run(Dist.StudentT(8).Array(100_000)), Dist.Normal(0, 1))
            .Titled("Student's t has heavier tails than the normal distribution"));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfFits()
    {
        var losses = FitData.FromValues(Run(Dist.LogNormal(mu: 8, sigma: 1.5).Array(5000)));
        var ranking = Fitting.Rank(losses, [FitFamily.LogNormal, FitFamily.Gamma, FitFamily.Weibull]);
        yield return ("Fit density", Plot.FitDensity(ranking));
        yield return ("Fit cdf", Plot.FitCdf(ranking));
        yield return ("Fit survival", Plot.FitSurvival(ranking));
        yield return ("Fit QQ", Plot.FitQQ(ranking));
        yield return ("Fit PP", Plot.FitPP(ranking));

        var counts = Run(Dist.Gamma(shape: 3, rate: 1).SelectMany(mean => Dist.Poisson(mean)).Array(1000));
        yield return ("Fit density of counts", Plot.FitDensity(FitFamily.NegativeBinomial.Fit(counts), FitFamily.Poisson.Fit(counts)));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfEstimates()
    {
        var model = Rand.Uniform.Array(4).Select(u => Math.Exp(u.Average()));
        var exact = Math.Pow(4 * (Math.Exp(0.25) - 1), 4);
        var plain = Simulation.Of(model);
        yield return ("Running mean", Plot.RunningMean(Run(model.Array(100_000))).WithLevel("exact", exact));

        // Each run makes 32 n evaluations of the model.
        int[] sizes = [16, 64, 256, 1024, 4096];
        IEnumerable<(double, Estimate)> Runs(Func<int, Simulation<Estimate>> method) =>
            sizes.Select(n => (32.0 * n, Run(method(n).ToRand())));
        var errors = Plot.ErrorAgainstWork(
            ("crude", Runs(n => plain.WithSamples(32 * n))),
            ("antithetic", Runs(n => plain.Antithetic().WithSamples(16 * n))),
            ("Latin hypercube", Runs(n => plain.LatinHypercube(n).WithSamples(32))),
            ("Sobol", Runs(n => plain.Sobol(n).WithSamples(32))));
        yield return ("Error against work", errors
            .Titled("One model, four methods: the mean of exp((u₁ + u₂ + u₃ + u₄) / 4)")
            .Labeled("evaluations of the model", "standard error"));

        yield return ("Error against time", Plot.ErrorAgainstTime(sizes.Select(n => MethodComparison.Run(
            [("crude", plain.WithSamples(128 * n).ToRand()), ("Sobol", plain.Sobol(4 * n).WithSamples(32).ToRand())],
            Rng.FromSeed(seed)))));

        string[] names = ["</script><script>throw 1</script>", "\"quotes\" & 'more'", "<b>not bold</b> &lt;"];
        yield return ("Estimates", Plot.Estimates(names.Zip(Run(plain.WithSamples(1000).ToRand().Array(3))))
            .Titled("Names stay text: </script> <i>\"a\"</i> <!--").WithLevel("<exact>", exact));

        double[] means = [.. Enumerable.Range(0, 13).Select(k => 2 + (k / 4.0))];
        var curve = Simulation.OfResponseCurve(Score.Poisson, claims => claims >= 5 ? 1 : 0, reference: 4, means);
        yield return ("Response curve", Plot.ResponseCurve(Run(curve.WithSamples(2000).ToRand()))
            .Labeled("mean number of claims", "chance of five or more"));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfPaths()
    {
        var stock = RandomProcess.GeometricBrownian(100, 0.05, 0.2).Sample(TimeGrid.Uniform(2, 200).WithZero());
        yield return ("Paths", Plot.Paths(Run(stock.Array(12))));
        yield return ("Fan", Plot.Fan(Run(stock.Array(4000))).Labeled("years", "stock price"));

        var queue = JumpProcess.BirthDeath(0, birth: _ => 1, death: waiting => waiting > 0 ? 0.8 : 0);
        yield return ("Event paths", Plot.EventPaths(Run(queue.Path(horizon: 40).Array(3)), waiting => waiting));

        var model = StateSpace.FromLaws(Dist.Normal(0, 1), x => Dist.Normal(x, 0.4), x => Dist.Normal(x, 1));
        var readings = Run(model.Simulate(steps: 100)).Observations.ToArray();
        Array.Fill(readings, double.NaN, 55, 15);
        var run = Run(model.MissingWhen(double.IsNaN).Filter(readings, Particles.Of(4000)));
        yield return ("Filter band", Plot.FilterBand(run, x => x, readings).Titled("A filter's band widens over a gap in the data"));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfStudies()
    {
        Uncertain sales = Dist.Pert(200_000, 500_000, 900_000).Input("sales"), price = Dist.Pert(40, 50, 55).Input("price");
        Uncertain profit = sales * price - Dist.Pert(12e6, 14e6, 22e6).Input("costs");
        var result = Run(Study.Of(("profit", profit)).WithSamples(20_000).ToRand());
        yield return ("Output histogram", Plot.OutputHistogram(result, "profit", 0));
        yield return ("S-curve", Plot.SCurve(result, "profit", 0));
        yield return ("Tornado", Plot.Tornado(result, "profit"));
        yield return ("Scatter", Plot.Scatter(result, "sales", "profit"));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfChains()
    {
        var posterior = Posterior.Create(p =>
        {
            Var a = p.Real("a"), b = p.Real("b"), scale = p.Positive("scale");
            return LogDensity.Normal(a, 0, 1) + LogDensity.Normal(b, 0.4 * a * a, 0.6) + LogDensity.Normal(scale, 0, 1);
        });
        var table = Run(posterior.Sample(acceptance: 0.95)).ToTable();
        yield return ("Trace", Plot.Trace(table["a"], "a"));
        yield return ("Ranks", Plot.Ranks(table["a"], "a"));
        yield return ("Autocorrelation", Plot.Autocorrelation(table["a"], "a"));
        yield return ("Pairs", Plot.Pairs(table, "a", "b", "scale"));
    }

    private IEnumerable<(string Name, GenericChart Chart)> OfChecks()
    {
        // A normal model of skewed data.
        var y = Run(Dist.LogNormal(mu: 0, sigma: 0.9).Array(60));
        var draws = Run(Posterior.Create(p => LogDensity.Normal(y, p.Real("mu"), p.Positive("sd"))).Sample());
        var check = Run(draws.PosteriorPredictiveCheck(y, point => Dist.Normal(point["mu"], point["sd"]).Array(y.Length)));
        yield return ("Predictive cdf", Plot.PredictiveCdf(check));
        yield return ("Predictive statistic", Plot.PredictiveStatistic(check, values => values.Min(), "least value"));
        yield return ("Predictive intervals", Plot.PredictiveIntervals(check));
        yield return ("Pareto k", Plot.ParetoK(draws.LogLikelihoods(y, (point, _) => Dist.Normal(point["mu"], point["sd"])).Loo()));
    }

    private IEnumerable<(string Name, GenericChart Chart)> InThePlane()
    {
        yield return ("Points", Plot.Points(PointSet.Sobol(2).Take(512)).Titled("512 Sobol points"));
        yield return ("Lag", Plot.Lag(Rng.LinearCongruential(17, 1, 2048, seed: 1), pairs: 2048)
            .Titled("A poor engine: x → 17 x + 1 mod 2048"));

        var ising = SpinModel.Ising(temperature: 2.35, SpinGraph.Torus(rows: 96, columns: 96));
        var spins = Run(ising.SwendsenWang().Sample(ising.Disordered, Schedule.Of(chains: 1, warmup: 100, draws: 1)));
        yield return ("Lattice", Plot.Lattice(spins.ToArray()[0]).Titled("The Ising model just above its critical temperature"));

        var cities = Run(Rand.Uniform.Array(2).Array(80));
        var distances = Array.ConvertAll(cities, a => Array.ConvertAll(cities, b => double.Hypot(a[0] - b[0], a[1] - b[1])));
        var found = Run(Annealing.ShortestTour(distances, Cooling.Automatic(steps: 500).WithMovesPerStep(2000)));
        yield return ("Tour", Plot.Tour(cities, found.Best));
        yield return ("History", Plot.History(found));
    }

    private T Run<T>(Rand<T> model) => model.Eval(Rng.FromSeed(seed));
}
