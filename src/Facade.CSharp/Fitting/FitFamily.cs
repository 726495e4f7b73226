namespace MonteCarlo.Fluent;

/// <summary>The families that can be fitted. Parameters have the names and the order of the method in <see cref="Dist"/>.</summary>
public static class FitFamily
{
    /// <summary>
    /// Your own family, of <c>double</c> or <c>int</c>. Each parameter stays strictly between its bounds, which may be
    /// infinite. The function may refuse parameters with an <see cref="ArgumentException"/>.
    /// </summary>
    public static FitFamily<T> Create<T>(
        string name,
        IEnumerable<(string Name, double Start, double Lower, double Upper)> parameters,
        Func<double[], Univariate<T>> distributionOf)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        return Core.FitFamily.create(name, parameters.Select(parameter => parameter.ToTuple()), Functions.Of(distributionOf));
    }

    /// <summary>The family with one parameter held at a value, so that it is not estimated.</summary>
    public static FitFamily<T> Fix<T>(this FitFamily<T> family, string name, double value) => Core.FitFamily.fix(name, value, family);

    /// <summary>Normal: mean and sd.</summary>
    public static FitFamily<double> Normal => Core.FitFamily.normal;

    /// <summary>Lognormal: mu and sigma.</summary>
    public static FitFamily<double> LogNormal => Core.FitFamily.logNormal;

    /// <summary>Exponential: rate.</summary>
    public static FitFamily<double> Exponential => Core.FitFamily.exponential;

    /// <summary>Gamma: shape and rate.</summary>
    public static FitFamily<double> Gamma => Core.FitFamily.gamma;

    /// <summary>Weibull: shape and scale.</summary>
    public static FitFamily<double> Weibull => Core.FitFamily.weibull;

    /// <summary>Chi-squared: df.</summary>
    public static FitFamily<double> ChiSquared => Core.FitFamily.chiSquared;

    /// <summary>Beta: a and b.</summary>
    public static FitFamily<double> Beta => Core.FitFamily.beta;

    /// <summary>Log-gamma: shape and rate.</summary>
    public static FitFamily<double> LogGamma => Core.FitFamily.logGamma;

    /// <summary>Inverse gamma: shape and scale.</summary>
    public static FitFamily<double> InverseGamma => Core.FitFamily.inverseGamma;

    /// <summary>Inverse Gaussian: mean and shape.</summary>
    public static FitFamily<double> InverseGaussian => Core.FitFamily.inverseGaussian;

    /// <summary>Student's t, moved and stretched: df, location and scale.</summary>
    public static FitFamily<double> StudentT => Core.FitFamily.studentT;

    /// <summary>F: df1 and df2.</summary>
    public static FitFamily<double> FisherF => Core.FitFamily.fisherF;

    /// <summary>Cauchy: location and scale.</summary>
    public static FitFamily<double> Cauchy => Core.FitFamily.cauchy;

    /// <summary>Laplace: location and scale. For censored or truncated data, fix the location.</summary>
    public static FitFamily<double> Laplace => Core.FitFamily.laplace;

    /// <summary>Logistic: location and scale.</summary>
    public static FitFamily<double> Logistic => Core.FitFamily.logistic;

    /// <summary>Rayleigh: scale.</summary>
    public static FitFamily<double> Rayleigh => Core.FitFamily.rayleigh;

    /// <summary>Half normal: scale.</summary>
    public static FitFamily<double> HalfNormal => Core.FitFamily.halfNormal;

    /// <summary>Pareto: shape and scale. Unless the scale is fixed, its estimate is the least value.</summary>
    public static FitFamily<double> Pareto => Core.FitFamily.pareto;

    /// <summary>Lomax: shape and scale.</summary>
    public static FitFamily<double> Lomax => Core.FitFamily.lomax;

    /// <summary>Gumbel: location and scale.</summary>
    public static FitFamily<double> Gumbel => Core.FitFamily.gumbel;

    /// <summary>Gumbel of minima: location and scale.</summary>
    public static FitFamily<double> GumbelMin => Core.FitFamily.gumbelMin;

    /// <summary>Generalised extreme value: location, scale and a shape above -1.</summary>
    public static FitFamily<double> GeneralizedExtremeValue => Core.FitFamily.generalizedExtremeValue;

    /// <summary>Generalised Pareto: location, scale and a shape above -1. The location is 0 unless it is fixed elsewhere.</summary>
    public static FitFamily<double> GeneralizedPareto => Core.FitFamily.generalizedPareto;

    /// <summary>Uniform: lower and upper, whose estimates are the least and greatest values.</summary>
    public static FitFamily<double> Uniform => Core.FitFamily.uniform;

    /// <summary>Log-logistic: shape and scale.</summary>
    public static FitFamily<double> LogLogistic => Core.FitFamily.logLogistic;

    /// <summary>Log-uniform: lower and upper, whose estimates are the least and greatest values.</summary>
    public static FitFamily<double> LogUniform => Core.FitFamily.logUniform;

    /// <summary>Burr: c, k and scale.</summary>
    public static FitFamily<double> Burr => Core.FitFamily.burr;

    /// <summary>Fréchet: shape and scale.</summary>
    public static FitFamily<double> Frechet => Core.FitFamily.frechet;

    /// <summary>Skew normal: location, scale and shape.</summary>
    public static FitFamily<double> SkewNormal => Core.FitFamily.skewNormal;

    /// <summary>Johnson SU: gamma, delta, location and scale.</summary>
    public static FitFamily<double> JohnsonSU => Core.FitFamily.johnsonSU;

    /// <summary>Generalised gamma: shape, power and scale.</summary>
    public static FitFamily<double> GeneralizedGamma => Core.FitFamily.generalizedGamma;

    /// <summary>Beta prime: a and b.</summary>
    public static FitFamily<double> BetaPrime => Core.FitFamily.betaPrime;

    /// <summary>Half Cauchy: scale.</summary>
    public static FitFamily<double> HalfCauchy => Core.FitFamily.halfCauchy;

    /// <summary>Half t: df and scale.</summary>
    public static FitFamily<double> HalfStudentT => Core.FitFamily.halfStudentT;

    /// <summary>Poisson: mean.</summary>
    public static FitFamily<int> Poisson => Core.FitFamily.poisson;

    /// <summary>Bernoulli: p.</summary>
    public static FitFamily<int> Bernoulli => Core.FitFamily.bernoulli;

    /// <summary>Binomial with a known number of trials: p.</summary>
    public static FitFamily<int> Binomial(int trials) => Core.FitFamily.binomial(trials);

    /// <summary>Beta-binomial with a known number of trials: a and b.</summary>
    public static FitFamily<int> BetaBinomial(int trials) => Core.FitFamily.betaBinomial(trials);

    /// <summary>Geometric from 1: p.</summary>
    public static FitFamily<int> Geometric => Core.FitFamily.geometric;

    /// <summary>Geometric: p.</summary>
    public static FitFamily<int> GeometricFromZero => Core.FitFamily.geometricFromZero;

    /// <summary>Negative binomial: successes and p.</summary>
    public static FitFamily<int> NegativeBinomial => Core.FitFamily.negativeBinomial;

    /// <summary>Negative binomial by its size and mean. The variance is mean + mean^2 / size.</summary>
    public static FitFamily<int> NegativeBinomialOfMean => Core.FitFamily.negativeBinomialOfMean;

    /// <summary>Zipf with a known number of ranks: exponent.</summary>
    public static FitFamily<int> Zipf(int count) => Core.FitFamily.zipf(count);

    /// <summary>Zero-inflated Poisson: the chance p of an extra zero, and the mean of the Poisson part.</summary>
    public static FitFamily<int> ZeroInflatedPoisson => Core.FitFamily.zeroInflatedPoisson;

    /// <summary>Zero-inflated negative binomial: the chance p of an extra zero, and the size and mean of the other part.</summary>
    public static FitFamily<int> ZeroInflatedNegativeBinomial => Core.FitFamily.zeroInflatedNegativeBinomial;
}
