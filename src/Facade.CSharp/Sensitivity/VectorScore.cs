namespace MonteCarlo.Fluent;

/// <summary>Distributions with a vector of free parameters, for the score function method.</summary>
public static class VectorScore
{
    /// <summary>The normal distribution, with its mean and standard deviation as the free parameters.</summary>
    public static VectorScoreFamily<double> Normal => Core.VectorScore.normal;

    /// <summary>
    /// The gamma distribution, with its shape and rate as the free parameters. The shape should be above about 0.03.
    /// </summary>
    public static VectorScoreFamily<double> Gamma => Core.VectorScore.gamma;

    /// <summary>The Weibull distribution, with its shape and scale as the free parameters.</summary>
    public static VectorScoreFamily<double> Weibull => Core.VectorScore.weibull;

    /// <summary>
    /// The family of one independent draw from each of these families, each with its own parameter. Their supports must
    /// not depend on the parameters.
    /// </summary>
    public static VectorScoreFamily<T[]> Independent<T>(IEnumerable<ScoreFamily<T>> families) =>
        Core.VectorScore.independent(families);

    /// <summary>
    /// The family of this many independent draws that share the same parameters. Its score is the sum of theirs.
    /// </summary>
    public static VectorScoreFamily<T[]> Repeated<T>(this VectorScoreFamily<T> family, int count) =>
        Core.VectorScore.repeated(count, family);

    /// <summary>
    /// A family of your own with 1 to 1,000 parameters: the distribution at each point, the gradient of its log density
    /// given the point and the draw, and for second derivatives the rows of its Hessian. The support must not move.
    /// </summary>
    public static VectorScoreFamily<T> Create<T>(
        int dimension, Func<double[], Dist<T>> distribution, Func<double[], T, double[]> score,
        Func<double[], T, double[][]>? curvature = null) =>
        curvature is null
            ? Core.VectorScore.create(dimension, Functions.Of(distribution), Functions.Of(score))
            : Core.VectorScore.createSecondOrder(
                dimension, Functions.Of(distribution), Functions.Of(score), Functions.Of(curvature));
}
