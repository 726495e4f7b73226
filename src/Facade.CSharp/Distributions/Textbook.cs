namespace MonteCarlo.Fluent;

/// <summary>
/// Classic sampling algorithms under their own names, for teaching and comparison. The distributions in <see
/// cref="Dist"/> are faster.
/// </summary>
public static class Textbook
{
    /// <summary>Two independent standard normals from two uniforms (Box and Muller, 1958).</summary>
    public static Rand<(double, double)> BoxMuller => Core.Textbook.boxMuller;

    /// <summary>Two independent standard normals from a point in the unit disc (Marsaglia and Bray, 1964).</summary>
    public static Rand<(double, double)> Polar => Core.Textbook.polar;

    /// <summary>A standard normal by rejection from the exponential, with a random sign.</summary>
    public static Rand<double> NormalByRejection => Core.Textbook.normalByRejection;

    /// <summary>A standard Cauchy variate as the ratio of two independent normals.</summary>
    public static Rand<double> CauchyByRatio => Core.Textbook.cauchyByRatio;

    /// <summary>A gamma variate of rate 1 and a shape strictly between 0 and 1 (Best, 1983).</summary>
    public static Rand<double> GammaBest(double shape) => Core.Textbook.gammaBest(shape);

    /// <summary>A Poisson count with a mean from 0 to 1e9, from a product of about that many uniforms.</summary>
    public static Rand<int> PoissonByProducts(double mean) => Core.Textbook.poissonByProducts(mean);

    /// <summary>A binomial count as a sum of Bernoulli trials.</summary>
    public static Rand<int> BinomialByBernoulli(int trials, double p) => Core.Textbook.binomialByBernoulli(trials, p);

    /// <summary>A binomial count as the number of geometric gaps that fit in the trials.</summary>
    public static Rand<int> BinomialByGaps(int trials, double p) => Core.Textbook.binomialByGaps(trials, p);
}
