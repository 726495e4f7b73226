namespace MonteCarlo.Fluent;

public static partial class Dist
{
    /// <summary>Normal vectors with a mean and a positive semi-definite covariance matrix.</summary>
    public static MultivariateNormal MultivariateNormal(IEnumerable<double> mean, MatrixLike covariance) =>
        MatrixLaws.Normal(mean, covariance);

    /// <summary>Student t vectors. For df above 2 the covariance is scale * df / (df - 2).</summary>
    public static Dist<double[]> MultivariateT(double df, IEnumerable<double> location, MatrixLike scale) =>
        MatrixLaws.StudentT(df, location, scale);

    /// <summary>Shares that sum to 1, with shapes from 1e-300 to 1e20.</summary>
    public static Dist<double[]> Dirichlet(IEnumerable<double> shapes) => Core.Dist.dirichlet(shapes);

    /// <summary>How many of the trials fall in each cell, with chances in proportion to the weights.</summary>
    public static Dist<int[]> Multinomial(int trials, IEnumerable<double> weights) =>
        Core.Dist.multinomial(trials, weights);

    /// <summary>Wishart matrices with mean df * scale, for a df above the dimension less one.</summary>
    public static Dist<double[,]> Wishart(double df, MatrixLike scale) => MatrixLaws.Wishart(df, scale);

    /// <summary>The dependence of a normal vector with this correlation matrix.</summary>
    public static Copula GaussianCopula(MatrixLike correlation) => MatrixLaws.GaussianCopula(correlation);

    /// <summary>The dependence of a Student t vector with this correlation matrix and a df of at least 0.1.</summary>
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
    /// Frank's copula, with no dependence in the far tails. In two dimensions theta may be negative.
    /// </summary>
    public static Copula FrankCopula(double theta, int dimension = 2) => Core.Dist.frankCopula(theta, dimension);

    /// <summary>One independent draw from each distribution. The density is the product of theirs.</summary>
    public static Dist<T[]> Independent<T>(params IEnumerable<Dist<T>> laws) => Core.Dist.independent<Dist<T>, T>(laws);

    /// <summary>Uniform in the box with these corners.</summary>
    public static Dist<double[]> UniformInBox(IEnumerable<double> lower, IEnumerable<double> upper) =>
        Core.Dist.uniformInBox(lower, upper);

    /// <summary>Uniform over vectors of this length that are not negative and sum to 1.</summary>
    public static Dist<double[]> UniformOnSimplex(int dimension) => Core.Dist.uniformOnSimplex(dimension);

    /// <summary>Uniform on the surface of a ball. The density is with respect to area.</summary>
    public static Dist<double[]> UniformOnSphere(IEnumerable<double> center, double radius) =>
        Core.Dist.uniformOnSphere(center, radius);

    /// <summary>Uniform in a solid ball.</summary>
    public static Dist<double[]> UniformInBall(IEnumerable<double> center, double radius) =>
        Core.Dist.uniformInBall(center, radius);

    /// <summary>Uniform in an ellipsoid. The shape's eigenvalues are the squares of the semi-axes.</summary>
    public static Dist<double[]> UniformInEllipsoid(IEnumerable<double> center, MatrixLike shape) =>
        MatrixLaws.Ellipsoid(center, shape);

    /// <summary>Uniform over the points of a box that pass a test.</summary>
    /// <remarks>A draw that uses up its attempts throws <see cref="InvalidOperationException"/>.</remarks>
    public static Rand<double[]> UniformInRegion(
        IEnumerable<double> lower, IEnumerable<double> upper, Func<double[], bool> contains,
        int maxAttempts = 1_000_000) =>
        Core.Dist.uniformInRegion(maxAttempts, lower, upper, Functions.Of(contains));

    /// <summary>The integers from 0 to <paramref name="count"/> - 1, in a uniformly random order.</summary>
    public static Dist<int[]> Permutation(int count) => Core.Dist.permutation(count);

    /// <summary>The items in a uniformly random order.</summary>
    public static Rand<T[]> Shuffle<T>(IEnumerable<T> items) => Core.Dist.shuffle(items);

    /// <summary>So many of the items, drawn without replacement, in the order drawn.</summary>
    public static Rand<T[]> WithoutReplacement<T>(IEnumerable<T> items, int count) =>
        Core.Dist.withoutReplacement(count, items);

    /// <summary>Distinct integers from 0 to <paramref name="population"/> - 1, in the order drawn.</summary>
    public static Dist<int[]> DistinctIndices(int count, int population) =>
        Core.Dist.distinctIndices(count, population);

    /// <summary>Distinct indices, each drawn in proportion to its weight among those still left.</summary>
    public static Dist<int[]> WeightedWithoutReplacement(IEnumerable<double> weights, int count) =>
        Core.Dist.weightedWithoutReplacement(count, weights);
}
