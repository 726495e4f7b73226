using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MonteCarlo;
using MonteCarlo.Cluster;
using MonteCarlo.Fluent;

namespace Examples.Inputs;

/// <summary>What cannot be guessed from a signature. A function that has no valid call needs a line here.</summary>
internal static class SpecialCases
{
    private static readonly MatrixLike Identity = [[1, 0], [0, 1]];
    private static readonly MatrixLike Even = [[0.5, 0.5], [0.5, 0.5]];
    private static readonly MatrixLike Three = [[0.5, 0.25, 0.25], [0.25, 0.5, 0.25], [0.25, 0.25, 0.5]];
    private static readonly double[] Point = [0.25, 0.75];
    private static readonly double[] Measured = [0.2, 0.3, 0.35, 0.5, 0.9];
    private static readonly SpinModel Spins = SpinModel.Ising(100, SpinGraph.Torus(2, 2));
    private static readonly Func<Unknowns, Var> Bell = unknowns => LogDensity.Normal(unknowns.Real("x"), 0.0, 1.0);
    private static readonly Schedule Brief = Schedule.Of(chains: 2, warmup: 10, draws: 20);
    private static readonly Draws<PosteriorPoint> Drawn = Posterior.Create(Bell).Sample(Brief).Eval(Rng.FromSeed(1), threads: 1);
    private static readonly Draws<double[]> Pointwise = Drawn.Select(point => new[] { point["x"], -point["x"] });
    private static readonly StudySimulation SmallStudy = Study.Of(("x", Dist.Normal(0, 1).Input("y"))).WithSamples(200);
    private static readonly StudyResult Studied = SmallStudy.WithSeed(1).WithThreads(1).Run();
    private static readonly StoppingRule<double> Stopping =
        OptimalStopping.Create(RandomProcess.Wiener, TimeGrid.Uniform(1, 2), (_, x) => x)
            .WithFittingPaths(100).Fit().Eval(Rng.FromSeed(1), threads: 1);

    private static readonly Uncertain Sloped = Uncertain.Parameter("x", 1) * Dist.Normal(0, 1).Input("z");

    // A jump that is never possible.
    private static readonly Jump<double> Growth =
        Jump.BirthDeath<double>(_ => false, _ => false, _ => Dist.Dirichlet(Point), (x, _) => x, x => (x, Point), (_, _) => 0);

    /// <summary>Valid values, by their types. Vectors have two coordinates, and jobs are small.</summary>
    public static object[] Values { get; } =
    [
        0.5, 0.25, 2.0, 1.0, true, false, "x", "y", TimeSpan.FromMinutes(1), CancellationToken.None,
        Point, Enumerable.Range(1, 200).Select(i => i * 0.618034 % 1).ToArray(), new[] { 0.5 },
        new double[,] { { 1, 0 }, { 0, 1 } }, new double[,] { { -1, 1 }, { 1, -1 } },
        MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseIdentity(2),
        Identity, Even, MatrixLike.Create([[-1, 1], [1, -1]]), MatrixLike.Create([[0, 1], [1, 0]]),
        Rng.FromSeed(1), Rng.MinimalStandard(1), Rng.Mrg32k3a([1, 2, 3, 4, 5, 6]), Rng.FromSeed(1).ToRandom(),
        new Progress<RunProgress>(), new Dual(0.5, 1), Var.One, Var.Zero, VarVector.Of(0.25, 0.75),
        Dist.Normal(0, 1), Dist.Exponential(1), Dist.Poisson(1), Dist.MultivariateNormal(Point, Identity),
        FiniteChain.FromMatrix(Even), TimeGrid.Uniform(1, 2), SpinGraph.Torus(2, 2), VectorRegion.Box([0, 0], [1, 1]),
        Budget.Samples(100), Brief, Stop.AfterSteps(2), Cooling.Geometric(1, 0.5, 2),
        Simulation.Of(Rand.Uniform).WithSamples(100), Arbitraries.Probability,
        Spins, Spins.Configuration([0, 1, 0, 1]), Posterior.Create(Bell), Drawn, Drawn.Summary(), Drawn.Chains[0][0],
        Pointwise.Loo(), Pointwise.Waic(), Rand.Uniform.Array(2).PriorPredictiveCheck(Point, 20).Eval(Rng.FromSeed(1), threads: 1),
        RandomProcess.Wiener, RandomProcess.Euler(0, (_, _) => 0, (_, _) => 1), RandomProcess.CoxIngersollRoss(1, 1, 1, 1),
        RandomProcess.Wiener.ToUncertainPath(TimeGrid.Uniform(1, 2)),
        EventSystem.Create(0.5, 0.5, (now, next) => CallBudget.Count(now.ScheduleAfter(1, next))), FirstStep(),
        Stopping, Stopping.Bounds(Budget.Samples(10), 2, 2).Eval(Rng.FromSeed(1), threads: 1),
        FitFamily.Normal, FitFamily.Poisson, FitData.FromValues(Measured), Fitting.Normal(Measured),
        SmallStudy, SmallStudy.Study, Studied, Studied["x"],
        Family.Exponential(Point), Tuning.Defaults.WithSamples(20), Splitting.Defaults.WithParticles(10).WithRuns(2),
        FirstPopulation(), ClusterSettings.Redis("never connected"), IPAddress.Loopback, Certificate(),
    ];

    /// <summary>Values that are sound, but of a size or kind that may not fit the other arguments.</summary>
    public static BadValue[] Mismatched { get; } =
    [
        new("3 by 3", Three),
        new("0 by 0", new double[0, 0]),
        new("2 by 3", new double[2, 3]),
        new("3 dimensions", Dist.MultivariateNormal([0, 0, 0], Three)),
        new("3 dimensions", VectorRegion.Box([0, 0, 0], [1, 1, 1])),
        new("3 states", FiniteChain.FromMatrix(Three)),
        new("fractional", RandomProcess.FractionalBrownian(0.75)),
        new("Cauchy", Dist.Cauchy(0, 1)),
        new("one value", Dist.Empirical([1])),
        new("1 time", TimeGrid.Uniform(1, 1)),
        new("1e9 times", TimeGrid.Uniform(1, 1_000_000_000), IsCostly: true),
    ];

    // Valid values by "parameter" or "function.parameter", in either language's capitals. A formula stands for any
    // function that returns a number.
    private static readonly (string Names, object Value)[] Named =
    [
        ("lower least vMin startTime", 0), ("lower", new double[] { 0, 0 }),
        ("upper most", 1), ("upper", new double[] { 1, 1 }),
        ("means start center mean sds shapes weights probabilities point location drift", Point),
        ("path", Path.Combine(Path.GetTempPath(), "montecarlo-inputs", "never-written")),
        ("logDensity logTarget logLikelihood", (double x) => -x * x / 2),
        ("density autocovariance", (double x) => Math.Exp(-x * x / 2)),
        ("cdf quantile cumulative inverse forward", (double x) => x),
        ("derivative", (double _) => 1.0),
        ("kou.etaUp normalInverseGaussian.alpha", 2.0),
        ("logUniform.lower", 0.5), ("tweedie.power", 1.5),
        ("powers", new[] { 1, 0.5 }), ("edges", Point), ("chiSquared.counts", new long[] { 20, 60 }),
        ("logDensity", Bell), ("fit", Point), ("gap.upper", 0.5), ("gapInterval.level", 0.9), ("ising.maxSteps", 100),
        ("fix.name get_Item.name", "mean"), ("weighted.weights", Measured), ("rightCensored.values", Point), ("peaksOverThreshold.threshold", 0),
        ("peaksOverThreshold.values generalizedExtremeValue.values", Enumerable.Range(1, 20).Select(i => -Math.Log(i / 21.0)).ToArray()),
        ("create.parameters", new[] { ("x", 0.5, 0.0, 1.0) }), ("create.parameters", new[] { Tuple.Create("x", 0.5, 0.0, 1.0) }),
        ("truncatedEach.limits", Measured.Select(_ => (0.0, 1.0)).ToArray()),
        ("truncatedEach.limits", Measured.Select(_ => Tuple.Create(0.0, 1.0)).ToArray()),
        ("outputs", new[] { ("x", Dist.Normal(0, 1).Input("y")) }), ("outputs", new[] { Tuple.Create("x", Dist.Normal(0, 1).Input("y")) }),
        ("ofVector.names", new[] { "x", "y" }), ("retainedDraws.count withRetainedDraws.count", 100),
        ("initialValues.values", new[] { Tuple.Create("x", 0.5) }), ("withInitialValues.values", new[] { ("x", 0.5) }),
        ("initialVector.posterior withInitialVector.posterior", Posterior.Create(p => LogDensity.Normal(p.Real("x", 2), 0.0, 1.0))),
        ("initialVector.values withInitialVector.values", Point),
        ("reversibleJump.jumps", new[] { Growth }),
        ("logLikelihoods", Pointwise.ToArray()), ("looOfChains.chains looFromChains.chains", new[] { Pointwise.ToArray() }),
        ("loo.draws looOfDraws.draws waic.draws waicOfDraws.draws", Pointwise),
        ("generalPotts.couplings generalIsing.couplings generalIsing.fields", new[] { 0.5 }),
        ("generalPotts.fields", MatrixLike.Create([[0, 1]])),
        ("collision.points", 10), ("birthdaySpacings.dimension", 1), ("birthdaySpacings.bits", 24), ("birthdays", 500),
        ("birthdaySpacings.repeats", 100), ("configuration.colors", new[] { 0, 1, 0, 1 }),
        ("first", (0.1, 0.25)), ("second", (0.9, 0.75)),
        ("first", 0.25), ("second", 0.75),
        ("quantiles", new[] { Tuple.Create(0.1, 0.25), Tuple.Create(0.9, 0.75) }), ("quantiles", new[] { (0.1, 0.25), (0.9, 0.75) }),
        ("ofHistogram.weights fromHistogram.weights", new[] { 0.5 }),
        ("ofCumulative.probabilities fromCumulative.probabilities", new double[] { 0, 1 }),
        ("ofCumulative.values fromCumulative.values", Point),
        ("spearman kendall nearestCorrelation.correlation", new double[][] { [1, 0.5], [0.5, 1] }),
        ("spearman.data kendall.data imanConover.data fitCopula.data",
            Enumerable.Range(1, 12).Select(i => new double[] { i, i + (i % 3 * 2) }).ToArray()),
        ("withSpearman.inputs withKendall.inputs withCopula.inputs", Dist.Normal(0, 1).Inputs("z", 2)),
        ("correlatedGeometricBrownian.correlation", new double[][] { [1, 0.5], [0.5, 1] }),
        ("starts drifts volatilities ofValues.values fromValues.values", new Uncertain[] { 0.25, 0.75 }),
        ("sobolIndices.output sobolIndicesOfGroups.output sweep.output", Dist.Normal(0, 1).Input("x")),
        ("named.draw", Dist.Normal(0, 1).Input()), ("chance.p chanceGiven.p", Dist.Uniform(0, 1).Input("probability")),
        ("gradient.quantity ofGradient.quantity hessian.quantity ofHessian.quantity", Sloped),
        ("hessian.names ofHessian.names", new[] { "x" }), ("get_Item.first get_Item.second bias.first bias.second", "x"),
        ("groups", new[] { ("all", new[] { "x" }) }), ("valueOfInformation.inputs", new[] { "x" }),
        ("groups", new[] { Tuple.Create("all", new[] { "x" }.AsEnumerable()) }), ("groups", new[] { Tuple.Create("all", new[] { "x" }) }),
        ("valueOfInformation.options", new[] { ("a", Dist.Normal(0, 1).Input("x")), ("b", Uncertain.Zero) }),
        ("valueOfInformation.options", new[] { Tuple.Create("a", Dist.Normal(0, 1).Input("x")), Tuple.Create("b", Uncertain.Zero) }),
        ("terminals", new[] { 0, 1 }), ("indices", new[] { 0 }), ("conditional.values", new[] { 0.5 }),
        ("edges", new[] { (0, 1) }), ("edges", new[] { Tuple.Create(0, 1) }),
        ("links", new[] { (0, 1, 0.5) }), ("links", new[] { Tuple.Create(0, 1, 0.5) }),
        ("cuts paths", new[] { new[] { 0, 1 } }), ("failures", Point),
        ("seeds", new ulong[] { 1, 2 }), ("mrg32k3a.seeds", new ulong[] { 1, 2, 3, 4, 5, 6 }),
        ("transition output", new int[][] { [1], [0] }), ("weights", new long[] { 1, -1 }),
        ("components", new[] { Rng.MinimalStandard(1), Rng.MultipleRecursive([1, 2], 101, [1, 2]) }),
        ("measure", Microsoft.FSharp.Core.FSharpOption<double>.Some(0.5)),
        ("tour.order", new[] { 1, 0 }), ("fromChains.quantities", new[] { ("x", new[] { Point }) }),
        ("ofChains.quantities", new[] { Tuple.Create("x", new[] { Point }) }),
        ("withSampler.draws", Drawn.Select(point => point["x"])), ("withSampler.table", Drawn.ToTable()),
        ("modulus", 101), ("restore.text", Rng.FromSeed(1).Save()),
        ("format.format withFormat.format", "N0"), ("culture", System.Globalization.CultureInfo.InvariantCulture), ("scatter.input", "y"),
    ];

    // Arithmetic passes NaN on, and a weight of NaN is an error or a counted rejection where it is used.
    // In a chart of observations, or to the Kalman filter, it is a gap, and a table of draws keeps it for the file.
    private static readonly string[] TakeNaN =
    [
        "VarVector.Constant.values", "VarVector.Pow.power", "WeightedRand.score.logFactor", "Plot.filterBand.observations",
        "DrawTable.ofChains.quantities", "DrawTableExtensions.FromChains.quantities",
        "Kalman.run.observations", "ExactFilters.Kalman.observations",
    ];

    public static IEnumerable<object> For(string function, string parameter) =>
        new[] { $"{function.Split('.')[^1]}.{parameter}", parameter }.SelectMany(name =>
            Named.Where(entry => entry.Names.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase)).Select(entry => entry.Value));

    public static bool HasMeaning(string function, string parameter, BadValue badValue) =>
        badValue.Text.Contains("NaN", StringComparison.Ordinal)
        && TakeNaN.Contains($"{function}.{parameter}", StringComparer.OrdinalIgnoreCase);

    private static X509Certificate2 Certificate()
    {
        using var key = ECDsa.Create();
        return new CertificateRequest("CN=MonteCarlo", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.AddDays(1));
    }

    // Only a handler is given one.
    private static EventStep<double, double> FirstStep()
    {
        EventStep<double, double>? seen = null;
        EventSystem.Create(0.5, 0.5, (now, _) => seen = now).ToJumpProcess().Last(horizon: 1).Eval(Rng.FromSeed(1), threads: 1);
        return seen!;
    }

    // Only a breeding function is given one.
    private static Population<double> FirstPopulation()
    {
        Population<double>? seen = null;
        Evolution.Create(2, Rand.Uniform, population => (seen = population).Tournament(1))
            .Optimize(Objective.Minimize<double>(x => x), Stop.AfterSteps(2)).Eval(Rng.FromSeed(1), threads: 1);
        return seen!;
    }
}
