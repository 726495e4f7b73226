namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>
    /// The multivariate normal distribution. The covariance may be a rectangular or jagged array, a nested list of rows
    /// or a Math.NET matrix.
    /// </summary>
    /// <param name="mean">The mean vector.</param>
    /// <param name="covariance">The covariance matrix, which is symmetric and positive semi-definite.</param>
    /// <exception cref="ArgumentException">
    /// The sizes differ, an entry is not finite, or the matrix is not symmetric and positive semi-definite.
    /// </exception>
    public static MultivariateNormal MultivariateNormal(IEnumerable<double> mean, MatrixLike covariance) =>
        MatrixLaws.Normal(mean, covariance);

    /// <summary>
    /// The multivariate Student t distribution with a positive semi-definite scale matrix. For df > 2 its covariance is
    /// scale × df / (df - 2).
    /// </summary>
    public static Dist<double[]> MultivariateT(double df, IEnumerable<double> location, MatrixLike scale) =>
        MatrixLaws.StudentT(df, location, scale);

    /// <summary>
    /// The Dirichlet distribution of proportions that sum to 1, with shapes from 1e-300 to 1e20. The density is that of
    /// all components but the last.
    /// </summary>
    public static Dist<double[]> Dirichlet(IEnumerable<double> shapes) => Core.Dist.dirichlet(shapes);

    /// <summary>
    /// The multinomial distribution: the number of trials that fall in each category, when the probabilities are
    /// proportional to the weights.
    /// </summary>
    public static Dist<int[]> Multinomial(int trials, IEnumerable<double> weights) =>
        Core.Dist.multinomial(trials, weights);

    /// <summary>
    /// The Wishart distribution of matrices, with mean df × scale. The scale is positive definite, and df exceeds the
    /// dimension minus 1.
    /// </summary>
    public static Dist<double[,]> Wishart(double df, MatrixLike scale) => MatrixLaws.Wishart(df, scale);

    /// <summary>The Gaussian copula with a given correlation matrix.</summary>
    public static Copula GaussianCopula(MatrixLike correlation) => MatrixLaws.GaussianCopula(correlation);

    /// <summary>The Student t copula with a given correlation matrix and at least 0.1 degrees of freedom.</summary>
    public static Copula TCopula(double df, MatrixLike correlation) => MatrixLaws.TCopula(df, correlation);

    /// <summary>
    /// Clayton's copula, with dependence in the lower tail. Kendall's tau is theta / (theta + 2), for a positive theta.
    /// </summary>
    public static Copula ClaytonCopula(double theta, int dimension = 2) => Core.Dist.claytonCopula(theta, dimension);

    /// <summary>
    /// Gumbel's copula, with dependence in the upper tail. Kendall's tau is 1 - 1 / theta, for a theta of at least 1.
    /// </summary>
    public static Copula GumbelCopula(double theta, int dimension = 2) => Core.Dist.gumbelCopula(theta, dimension);

    /// <summary>
    /// Frank's copula, which has no tail dependence. Theta is from 1e-10 to 500 in absolute value, and may be negative
    /// only in two dimensions.
    /// </summary>
    public static Copula FrankCopula(double theta, int dimension = 2) => Core.Dist.frankCopula(theta, dimension);

    /// <summary>
    /// The joint distribution of one independent draw from each distribution. Its density is the product of theirs.
    /// </summary>
    public static Dist<T[]> Independent<T>(params IEnumerable<Dist<T>> laws) => Core.Dist.independent<Dist<T>, T>(laws);

    /// <summary>The uniform distribution in the box with the given lower and upper corners.</summary>
    public static Dist<double[]> UniformInBox(IEnumerable<double> lower, IEnumerable<double> upper) =>
        Core.Dist.uniformInBox(lower, upper);

    /// <summary>
    /// The uniform distribution on the simplex: vectors of the given length, up to 10^8, whose entries are non-negative
    /// and sum to 1.
    /// </summary>
    public static Dist<double[]> UniformOnSimplex(int dimension) => Core.Dist.uniformOnSimplex(dimension);

    /// <summary>The uniform distribution on the surface of a sphere. The density is with respect to area.</summary>
    public static Dist<double[]> UniformOnSphere(IEnumerable<double> center, double radius) =>
        Core.Dist.uniformOnSphere(center, radius);

    /// <summary>The uniform distribution in a solid ball.</summary>
    public static Dist<double[]> UniformInBall(IEnumerable<double> center, double radius) =>
        Core.Dist.uniformInBall(center, radius);

    /// <summary>
    /// The uniform distribution in the ellipsoid (x - center)' inverse(shape) (x - center) ≤ 1. The shape matrix is
    /// positive definite, and its eigenvalues are the squares of the semi-axes.
    /// </summary>
    public static Dist<double[]> UniformInEllipsoid(IEnumerable<double> center, MatrixLike shape) =>
        MatrixLaws.Ellipsoid(center, shape);

    /// <summary>
    /// A uniform point in the part of a box where <c>contains</c> is true, sampled by rejection. A draw throws
    /// <c>InvalidOperationException</c> if no point is accepted in <c>maxAttempts</c> attempts.
    /// </summary>
    public static Rand<double[]> UniformInRegion(
        IEnumerable<double> lower, IEnumerable<double> upper, Func<double[], bool> contains,
        int maxAttempts = 1_000_000) =>
        Core.Dist.uniformInRegion(maxAttempts, lower, upper, Functions.Of(contains));

    /// <summary>The integers from 0 to <paramref name="count"/> - 1, in a uniformly random order.</summary>
    public static Dist<int[]> Permutation(int count) => Core.Dist.permutation(count);

    /// <summary>The items in a uniformly random order.</summary>
    public static Rand<T[]> Shuffle<T>(IEnumerable<T> items) => Core.Dist.shuffle(items);

    /// <summary>A sample of <c>count</c> items without replacement, in the order drawn.</summary>
    public static Rand<T[]> WithoutReplacement<T>(IEnumerable<T> items, int count) =>
        Core.Dist.withoutReplacement(count, items);

    /// <summary>Distinct integers from 0 to <paramref name="population"/> - 1, in the order drawn.</summary>
    public static Dist<int[]> DistinctIndices(int count, int population) =>
        Core.Dist.distinctIndices(count, population);

    /// <summary>
    /// A sample of <c>count</c> distinct indices in the order drawn. Each is chosen with probability proportional to
    /// its weight among those that remain.
    /// </summary>
    public static Dist<int[]> WeightedWithoutReplacement(IEnumerable<double> weights, int count) =>
        Core.Dist.weightedWithoutReplacement(count, weights);
}
