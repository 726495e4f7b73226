using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>A run for each process. A name starts with that of the F# function.</summary>
internal static class SavedProcesses
{
    // One grid is long enough for the vector kernels. The other is too short for them, and uneven.
    private static readonly TimeGrid Even = TimeGrid.Uniform(1, 20);
    private static readonly TimeGrid Uneven = TimeGrid.FromTimes(0.1, 0.35, 0.9);
    private static readonly double[][] Covariance = [[1, 0.5], [0.5, 2]];
    private static readonly RandomProcess<double> Variance = RandomProcess.CoxIngersollRoss(0.04, 1.5, 0.04, 0.3);

    private static readonly RandomProcess<double> Euler =
        RandomProcess.Euler(100, (_, s) => 0.03 * s, (_, s) => 2 * Math.Sqrt(Math.Max(s, 0)));

    private static readonly RandomProcess<double[]> EulerVector = RandomProcess.EulerVector(
        [1, 2], 2, (t, x, drift) => (drift[0], drift[1]) = (t - x[1], x[0]), (_, x, diffusion) =>
        {
            diffusion.Fill(0.1);
            diffusion[0] = 0.3 * x[0];
        });

    public static IEnumerable<SavedRun> All => [.. OnGrids, .. Jumps, .. Chains];

    private static IEnumerable<SavedRun> OnGrids =>
    [
        Paths("RandomProcess.brownian", RandomProcess.Brownian(1, 0.2, 0.7)),
        Paths("RandomProcess.brownianBridge", RandomProcess.BrownianBridge(0, 1, 2, 3, 0.7)),
        Paths("RandomProcess.correlatedBrownian", RandomProcess.CorrelatedBrownian([1, 2], [0.1, 0.2], Covariance)),
        Paths("RandomProcess.euler", Euler),
        Paths("RandomProcess.eulerVector", EulerVector),
        Paths("RandomProcess.fractionalBrownian", RandomProcess.FractionalBrownian(0.7)),
        Paths("RandomProcess.gaussian", RandomProcess.Gaussian(t => t, (s, t) => 1 / (1 + Math.Abs(s - t)))),
        Paths("RandomProcess.gaussMarkov", RandomProcess.GaussMarkov(t => t, Math.Min)),
        Paths("RandomProcess.gaussMarkovVector", RandomProcess.GaussMarkovVector(
            t => [t, 1], (s, t) => Covariance.Select(row => row.Select(entry => entry * Math.Min(s, t)).ToArray()).ToArray())),
        Paths("RandomProcess.geometricBrownian", RandomProcess.GeometricBrownian(100, 0.05, 0.2)),
        Paths("RandomProcess.milstein", RandomProcess.Milstein(100, (_, s) => 0.03 * s, (_, s) => 0.2 * s, (_, _) => 0.2)),
        Paths("RandomProcess.ornsteinUhlenbeck", RandomProcess.OrnsteinUhlenbeck(1, 2, 0.5, 0.3)),
        Paths("RandomProcess.refine", TimeGrid.FromTimes(0, 0.5, 1).ToPath(0, 1, 0.3).Refine(0.7)),
        Paths("RandomProcess.stationaryGaussian", RandomProcess.StationaryGaussian(1, lag => 1 / (1 + Math.Abs(lag)))),
        Paths("RandomProcess.wiener", RandomProcess.Wiener),
        Run("RandomProcess.coxIngersollRoss", Variance.Sample(Uneven)),
        Run("RandomProcess.coxIngersollRoss that reaches zero", RandomProcess.CoxIngersollRoss(0.04, 1.5, 0.04, 0.9).Sample(Uneven)),
        Run("RandomProcess.heston", Rand.Sequence(
            new[] { Even, Uneven }.Select(RandomProcess.Heston(100, 0.03, -0.7, Variance).Sample))),
        Run("RandomProcess.coupled", Euler.Coupled(Even).Select(pair => new[] { pair.Fine, pair.Coarse })),
        Run("RandomProcess.fold", Rand.Sequence(
            new[] { RandomProcess.GeometricBrownian(100, 0.05, 0.2), Euler }
                .Select(source => source.Fold(Even, 0.0, (sum, t, x) => sum + t * x)))),
        Run("RandomProcess.foldVector", EulerVector.FoldVector(Even, 0.0, (sum, t, x) => sum + t * x[0] + x[1])),
    ];

    private static IEnumerable<SavedRun> Jumps =>
    [
        Events("PoissonProcess.byCount", PoissonProcess.ByCount(3, Dist.Triangular(0, 1, 2), 2)),
        Events("PoissonProcess.byInversion", PoissonProcess.ByInversion(Math.Sqrt).Path(2)),
        Events("PoissonProcess.byOrderStatistics", PoissonProcess.ByOrderStatistics(2, 2)),
        Events("PoissonProcess.byPiecewiseThinning",
            PoissonProcess.ByPiecewiseThinning([1], [2, 3], t => 1 + Math.Min(t, 2)).Path(2)),
        Events("PoissonProcess.byThinning", PoissonProcess.ByThinning(3, t => 1 + Math.Min(t, 2)).Path(2)),
        Events("PoissonProcess.compound", PoissonProcess.Compound(2, Dist.LogNormal(0, 1)).Path(2)),
        Events("PoissonProcess.givenCount", PoissonProcess.GivenCount(3, Dist.Uniform(0, 2), 2)),
        Events("PoissonProcess.homogeneous", PoissonProcess.Homogeneous(2).Path(2)),
        Events("PoissonProcess.ofCumulativeRate", PoissonProcess.FromCumulativeRate(t => t * t).Path(2)),
        Run("PoissonProcess.inBox", PoissonProcess.InBox(2, [0, 0], [1, 2])),
        Run("PoissonProcess.inBoxByThinning", PoissonProcess.InBoxByThinning(2, x => x[1], [0, 0], [1, 2])),
        Run("PoissonProcess.spatial", PoissonProcess.Spatial(3, Dist.UniformInBall([0, 0], 1))),
        Events("JumpProcess.birthDeath", JumpProcess.BirthDeath(2, _ => 1, n => 0.5 * n).Path(2)),
        Events("JumpProcess.create", JumpProcess.Create(0.0, _ => 2, x => Dist.Normal(x, 1)).Path(2)),
        Events("JumpProcess.ofRates", JumpProcess.FromRates(0, n => [(1.5, n + 1), (0.5, n - 1)]).Path(2)),
        Events("JumpProcess.ofRateMatrix",
            RateMatrix.FromMatrix(new double[,] { { -2, 2 }, { 3, -3 } }).StartingAt(0).Path(2)),
        Events("JumpProcess.reactions", JumpProcess.Reactions(
            [5, 0], [Reaction.Create(0.5, [1, 0], [0, 1]), Reaction.Create(0.3, [0, 1], [1, 0])]).Path(2)),
        Events("JumpProcess.renewal", JumpProcess.Renewal(Dist.Weibull(1.5, 0.5)).Path(2)),
    ];

    private static IEnumerable<SavedRun> Chains =>
    [
        Run("MarkovChain.create", MarkovChain.Create(0.0, x => Dist.Normal(0.5 * x, 1)).Path(20)),
        Run("MarkovChain.ofFinite",
            FiniteChain.FromMatrix(new double[,] { { 0.3, 0.7 }, { 0.6, 0.4 } }).StartingAt(0).Path(20)),
        Run("MarkovChain.ofRecurrence",
            MarkovChain.FromRecurrence(0.0, Dist.Normal(0, 1), (x, noise) => 0.5 * x + noise).Path(20)),
        Run("MarkovChain.walkOnHypercube", MarkovChain.WalkOnHypercube(5).Path(20)),
        Run("MarkovChain.walkOnLine", MarkovChain.WalkOnLine(0, 0.4).Path(20)),
    ];

    // The process as it comes is first, since the library may one day choose a construction for it.
    private static SavedRun Paths<T>(string name, RandomProcess<T> source) => Run(name, Rand.Sequence(
        source.Sample(Even),
        source.Sample(Uneven),
        source.WithConstruction(PathConstruction.Bridge).Sample(Even),
        source.WithConstruction(PathConstruction.PrincipalComponents).Sample(Even)));

    private static SavedRun Events<T>(string name, Rand<EventPath<T>> paths) =>
        Run(name, paths.Select(path => new object[] { path.JumpTimes, path.Values }));

    private static SavedRun Run<T>(string name, Rand<T> paths) => new(name, Draws.OfVector(paths));
}
