using MonteCarlo;
using MonteCarlo.Fluent;

namespace Examples.LongRuns.Compatibility;

/// <summary>A run for each distribution and process that came with version 0.2.0. A name starts with that of the F# function.</summary>
internal static class SavedAdditions
{
    private static readonly (double, double) Low = (0.1, 2), High = (0.9, 7);
    private static readonly (double, double)[] Quantiles = [Low, (0.5, 4), High];

    public static IEnumerable<SavedRun> All => [.. Families, .. Elicited, .. Copulas, .. Prices];

    private static IEnumerable<SavedRun> Families =>
    [
        Scalar("betaBinomial", Dist.BetaBinomial(12, 2, 3)),
        Scalar("betaPrime", Dist.BetaPrime(2, 3.5)),
        Scalar("burr", Dist.Burr(2, 3, 1.5)),
        Scalar("frechet", Dist.Frechet(3, 2)),
        Scalar("generalizedGamma", Dist.GeneralizedGamma(2, 1.5, 3)),
        Scalar("halfCauchy", Dist.HalfCauchy(2)),
        Scalar("halfStudentT", Dist.HalfStudentT(4, 2)),
        Scalar("johnsonSU", Dist.JohnsonSU(0.5, 2, 1, 3)),
        Scalar("logLogistic", Dist.LogLogistic(3, 2)),
        Scalar("logUniform", Dist.LogUniform(1, 50)),
        Scalar("modifiedPert", Dist.ModifiedPert(10, 14, 30, 2)),
        Scalar("pointMass", Dist.PointMass(3)),
        Scalar("spliced", Dist.Spliced(2, 0.1, Dist.LogNormal(0, 1), Dist.GeneralizedPareto(2, 1, 0.2))),
        // These quantiles are found numerically, so the runs draw fewer of them.
        Vector("noncentralChiSquared", Dist.NoncentralChiSquared(3, 2)),
        Vector("noncentralT", Dist.NoncentralT(5, 1)),
        Vector("skewNormal", Dist.SkewNormal(1, 3, 2)),
        new("stable", Draws.Hashed(Dist.Stable(1.5, 0.5, 1, 3).Array(3))),
        new("tweedie", Draws.Hashed(Dist.Tweedie(2, 1, 1.5).Array(3))),
    ];

    private static IEnumerable<SavedRun> Elicited =>
    [
        Vector("betaOfMoments", Dist.BetaFromMoments(0.3, 0.1)),
        Vector("betaOfQuantiles", Dist.BetaFromQuantiles((0.1, 0.2), (0.9, 0.7))),
        Vector("gammaOfMoments", Dist.GammaFromMoments(3, 1)),
        Vector("gammaOfQuantiles", Dist.GammaFromQuantiles(Low, High)),
        Vector("logNormalOfMoments", Dist.LogNormalFromMoments(3, 1)),
        Vector("logNormalOfQuantiles", Dist.LogNormalFromQuantiles(Low, High)),
        Vector("normalOfQuantiles", Dist.NormalFromQuantiles(Low, High)),
        Vector("pertOfQuantiles", Dist.PertFromQuantiles(Low, 4, High)),
        Vector("triangularOfQuantiles", Dist.TriangularFromQuantiles(Low, 4, High)),
        Vector("weibullOfMoments", Dist.WeibullFromMoments(3, 1)),
        Vector("weibullOfQuantiles", Dist.WeibullFromQuantiles(Low, High)),
        Vector("metalog", Dist.Metalog(Quantiles)),
        Vector("boundedMetalog", Dist.Metalog(Quantiles, 0, 20)),
        Vector("metalogWithTerms", Dist.Metalog(Quantiles, 0, terms: 2)),
        Vector("ofCumulative", Dist.FromCumulative([0, 1, 4], [0, 0.6, 1])),
        Vector("ofHistogram", Dist.FromHistogram([0, 1, 4], [2, 1])),
    ];

    private static IEnumerable<SavedRun> Copulas =>
    [
        Vector("claytonCopula", Dist.ClaytonCopula(2, 3)),
        Vector("frankCopula", Dist.FrankCopula(3, 3)),
        Vector("gumbelCopula", Dist.GumbelCopula(2, 3)),
    ];

    private static IEnumerable<SavedRun> Prices =>
    [
        Paths("correlatedGeometricBrownian",
            RandomProcess.CorrelatedGeometricBrownian([100, 90], [0.05, 0.03], [0.2, 0.3], [[1, 0.5], [0.5, 1]])),
        Paths("kou", RandomProcess.Kou(100, 0.05, 0.2, 3, 0.4, 10, 5)),
        Paths("merton", RandomProcess.Merton(100, 0.05, 0.2, 3, -0.1, 0.15)),
        Paths("normalInverseGaussian", RandomProcess.NormalInverseGaussian(100, 0.05, 15, -5, 0.5)),
        Paths("timeDependentBrownian", RandomProcess.TimeDependentBrownian(1, t => t, t => 1 + t)),
        Paths("timeDependentGeometricBrownian", RandomProcess.TimeDependentGeometricBrownian(100, t => 0.05 * t, t => 0.2 + 0.1 * t)),
        Paths("varianceGamma", RandomProcess.VarianceGamma(100, 0.05, 0.12, 0.2, -0.14)),
    ];

    private static SavedRun Scalar<T>(string name, Rand<T> sampler) => new(name, Draws.OfScalar(sampler));

    private static SavedRun Vector<T>(string name, Rand<T> sampler) => new(name, Draws.OfVector(sampler));

    private static SavedRun Paths<T>(string name, RandomProcess<T> source) =>
        Vector($"RandomProcess.{name}", source.Sample(TimeGrid.FromTimes(0.1, 0.35, 0.9)));
}
