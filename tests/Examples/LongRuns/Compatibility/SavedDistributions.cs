using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>
/// A run for each distribution, and for each range of its parameters that has its own algorithm. A name starts with
/// that of the F# function.
/// </summary>
internal static class SavedDistributions
{
    private static readonly double[] Weights = [1, 4, 2, 3];
    private static readonly double[] Values = [-1.5, 0.25, 2, 7];
    private static readonly double[][] Correlation = [[1, 0.5, 0.2], [0.5, 1, 0.3], [0.2, 0.3, 1]];
    private static readonly Univariate<double> Standard = Dist.Normal(0, 1);

    public static IEnumerable<SavedRun> All => [.. Continuous, .. Discrete, .. Derived, .. Described, .. Multivariate];

    private static IEnumerable<SavedRun> Continuous =>
    [
        Scalar("beta", Dist.Beta(2, 3.5)),
        Scalar("beta with small shapes", Dist.Beta(0.4, 0.7)),
        Scalar("cauchy", Dist.Cauchy(1, 2)),
        Scalar("chiSquared", Dist.ChiSquared(5)),
        Scalar("exponential", Dist.Exponential(1.5)),
        Scalar("fisherF", Dist.FisherF(5, 9)),
        Scalar("gamma", Dist.Gamma(2.5, 1.5)),
        Scalar("gamma with a small shape", Dist.Gamma(0.3, 1.5)),
        Scalar("gamma with a large shape", Dist.Gamma(400, 1.5)),
        Scalar("generalizedExtremeValue", Dist.GeneralizedExtremeValue(1, 2, 0.2)),
        Scalar("generalizedPareto", Dist.GeneralizedPareto(1, 2, 0.2)),
        Scalar("gumbel", Dist.Gumbel(1, 3)),
        Scalar("gumbelMin", Dist.GumbelMin(1, 3)),
        Scalar("halfNormal", Dist.HalfNormal(1.5)),
        Scalar("inverseGamma", Dist.InverseGamma(3, 2)),
        Scalar("inverseGaussian", Dist.InverseGaussian(1.5, 2)),
        Scalar("laplace", Dist.Laplace(1, 3)),
        Scalar("logGamma", Dist.LogGamma(2.5, 1.5)),
        Scalar("logistic", Dist.Logistic(1, 3)),
        Scalar("logNormal", Dist.LogNormal(2.3, 0.3)),
        Scalar("lomax", Dist.Lomax(3, 2)),
        Scalar("normal", Dist.Normal(1, 3)),
        Scalar("pareto", Dist.Pareto(3, 2)),
        Scalar("pert", Dist.Pert(10, 14, 30)),
        Scalar("rayleigh", Dist.Rayleigh(1.5)),
        Scalar("studentT", Dist.StudentT(5)),
        Scalar("studentT with heavy tails", Dist.StudentT(1.5)),
        Scalar("triangular", Dist.Triangular(4, 6, 13)),
        Scalar("uniform", Dist.Uniform(2, 5)),
        Scalar("vonMises", Dist.VonMises(0.5, 2)),
        Scalar("weibull", Dist.Weibull(1.5, 3)),
        Scalar("Rand.uniform", Rand.Uniform),
        Scalar("Rng.NextNormal", Rand.Create((ref Rng rng) => rng.NextNormal())),
    ];

    private static IEnumerable<SavedRun> Discrete =>
    [
        Scalar("alias", Dist.Alias(Weights)),
        Scalar("bernoulli", Dist.Bernoulli(0.3)),
        Scalar("binomial", Dist.Binomial(12, 0.3)),
        Scalar("binomial with many trials", Dist.Binomial(400, 0.7)),
        Scalar("binomial64", Dist.Binomial64(50_000, 0.3)),
        Scalar("categorical", Dist.Categorical(Values, Weights)),
        Scalar("empirical", Dist.Empirical(Values)),
        Scalar("geometric", Dist.Geometric(0.3)),
        Scalar("geometric64", Dist.Geometric64(1e-9)),
        Scalar("geometricFromZero", Dist.GeometricFromZero(0.6)),
        Scalar("geometricFromZero64", Dist.GeometricFromZero64(0.01)),
        Scalar("hypergeometric", Dist.Hypergeometric(50, 20, 8)),
        Scalar("hypergeometric with many draws", Dist.Hypergeometric(2000, 800, 300)),
        Scalar("negativeBinomial", Dist.NegativeBinomial(3.5, 0.4)),
        Scalar("negativeBinomial64", Dist.NegativeBinomial64(20, 0.01)),
        Scalar("poisson", Dist.Poisson(3)),
        Scalar("poisson with a large mean", Dist.Poisson(80)),
        Scalar("poisson64", Dist.Poisson64(10_000)),
        Scalar("tableLookup", Dist.TableLookup(Weights)),
        Scalar("uniformInteger", Dist.UniformInteger(-3, 9)),
        Scalar("uniformInteger64", Dist.UniformInteger64(0, 1_000_000_000_000)),
        Scalar("weightedEmpirical", Dist.WeightedEmpirical(Values, Weights)),
        Scalar("zipf", Dist.Zipf(100, 1.2)),
        Scalar("Rand.chance", Rand.Chance(0.3)),
        Scalar("Rand.intBelow", Rand.IntBelow(7)),
    ];

    private static IEnumerable<SavedRun> Derived =>
    [
        Scalar("locationScale", Dist.Logistic(0, 1).LocationScale(1, -3)),
        Scalar("mapMonotone", Standard.MapMonotone(Math.Exp, Math.Log, Math.Exp)),
        Scalar("mixture", Dist.Mixture([1, 2], [Standard, Dist.Normal(3, 2)])),
        Scalar("mixture of counts", Dist.Mixture([1, 2], [Dist.Poisson(2), Dist.Binomial(9, 0.6)])),
        Scalar("mixtureOfDists", Dist.MixtureOfDists<double>([1, 2], [Standard, Dist.Exponential(2)])),
        Scalar("orderStatistic", Standard.OrderStatistic(2, 5)),
        Scalar("orderStatistic of counts", Dist.Poisson(3).OrderStatistic(2, 5)),
        Scalar("reciprocal", Dist.Weibull(1.5, 3).Reciprocal()),
        Scalar("tilt", Dist.Exponential(2).Tilt(0.5)),
        Scalar("tilt with no closed form", Dist.Triangular(0, 1, 3).Tilt(0.5)),
        Scalar("truncate a normal", Dist.Normal(1, 3).Truncate(-2, 7)),
        Scalar("truncate a normal narrowly", Standard.Truncate(0.5, 0.6)),
        Scalar("truncate a normal to a tail", Standard.Truncate(3, double.PositiveInfinity)),
        Scalar("truncate a normal to a far tail", Standard.Truncate(50, double.PositiveInfinity)),
        Scalar("truncate a lognormal", Dist.LogNormal(0, 1).Truncate(0.5, 4)),
        Scalar("truncate a count", Dist.Poisson(3).Truncate(1, 6)),
        Scalar("zeroInflated", Dist.ZeroInflated(Dist.Poisson(3), 0.2)),
    ];

    private static IEnumerable<SavedRun> Described =>
    [
        Scalar("create", Dist.Create(Standard, Standard.LogDensity)),
        Scalar("ofCdf", Dist.FromCdf(x => x * x, 0, 1)),
        Scalar("ofDensity", Dist.FromDensity(x => 1 + x * x, 0, 2)),
        Scalar("ofHazard", Dist.FromHazard(t => 1 + t / (1 + t), 2)),
        Scalar("ofLogDensity", Dist.FromLogDensity(x => -x * x, -1, 2)),
        Scalar("ofQuantile", Dist.FromQuantile(Math.Sqrt)),
        Scalar("ratioOfUniforms", Dist.RatioOfUniforms(x => 1 / (1 + x * x), 1, -1, 1)),
        Scalar("rejection", Dist.Rejection(x => -x * x, Dist.Uniform(0, 1), 0)),
    ];

    private static IEnumerable<SavedRun> Multivariate =>
    [
        Vector("dirichlet", Dist.Dirichlet([0.5, 2, 3])),
        Vector("distinctIndices", Dist.DistinctIndices(3, 20)),
        Vector("gaussianCopula", Dist.GaussianCopula(Correlation)),
        Vector("independent", Dist.Independent<double>(Standard, Dist.Gamma(2, 1), Dist.Triangular(0, 1, 3))),
        Vector("multinomial", Dist.Multinomial(20, Weights)),
        Vector("multivariateNormal", Dist.MultivariateNormal([1, 2, 3], Correlation)),
        Vector("multivariateNormal in 20 dimensions", Dist.MultivariateNormal(new double[20], Equicorrelation(20))),
        Vector("multivariateT", Dist.MultivariateT(5, [1, 2, 3], Correlation)),
        Vector("permutation", Dist.Permutation(6)),
        Vector("shuffle", Dist.Shuffle(Values)),
        Vector("tCopula", Dist.TCopula(5, Correlation)),
        Vector("uniformInBall", Dist.UniformInBall([1, 2, 3], 2)),
        Vector("uniformInBox", Dist.UniformInBox([0, 1], [3, 6])),
        Vector("uniformInEllipsoid", Dist.UniformInEllipsoid([1, 2, 3], Correlation)),
        Vector("uniformInRegion", Dist.UniformInRegion([0, 0], [1, 1], x => x[0] < x[1])),
        Vector("uniformOnSimplex", Dist.UniformOnSimplex(3)),
        Vector("uniformOnSphere", Dist.UniformOnSphere([1, 2, 3], 2)),
        Vector("weightedWithoutReplacement", Dist.WeightedWithoutReplacement(Weights, 2)),
        Vector("wishart", Dist.Wishart(5, Correlation)),
        Vector("withCountMargins", Dist.GaussianCopula(Correlation)
            .WithCountMargins(Dist.Poisson(3), Dist.Bernoulli(0.3), Dist.Geometric(0.3))),
        Vector("withMargins", Dist.GaussianCopula(Correlation)
            .WithMargins(Standard, Dist.Gamma(2, 1), Dist.Pert(0, 1, 3))),
        Vector("withoutReplacement", Dist.WithoutReplacement(Values, 2)),
    ];

    private static double[][] Equicorrelation(int size) =>
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => i == j ? 1 : 0.3).ToArray())];

    private static SavedRun Scalar<T>(string name, Rand<T> sampler) => new(name, Draws.OfScalar(sampler));

    private static SavedRun Vector<T>(string name, Rand<T> sampler) => new(name, Draws.OfVector(sampler));
}
