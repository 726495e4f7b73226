namespace MonteCarlo

/// A probability distribution: a model that also has a density or probability mass function.
[<AbstractClass>]
type Dist<'T> internal () =
    inherit Rand<'T>()

    /// The log of the density, or of the mass for a discrete distribution. It is minus infinity outside the support,
    /// and stays finite where the density underflows.
    abstract LogDensity: x: 'T -> float

    /// The density, or the mass for a discrete distribution.
    abstract Density: x: 'T -> float

    default this.Density(x: 'T) : float = exp (this.LogDensity x)

/// A distribution on the real line or the integers. Each tail and its logarithm is computed directly, so all of them
/// keep their relative accuracy far from the centre. A NaN point gives NaN.
[<AbstractClass>]
type Univariate<'T> internal () =
    inherit Dist<'T>()

    /// The cumulative distribution function, P(X ≤ x).
    abstract Cdf: x: 'T -> float

    /// The logarithm of P(X ≤ x), which stays accurate where the probability underflows.
    abstract LogCdf: x: 'T -> float

    /// The survival function, P(X > x). In the upper tail it is more accurate than 1 - Cdf(x).
    abstract Survival: x: 'T -> float

    /// The logarithm of P(X > x), which stays accurate where the probability underflows.
    abstract LogSurvival: x: 'T -> float

    /// The quantile function (inverse cdf): the smallest x in the support with P(X ≤ x) ≥ p, for p from 0 to 1.
    abstract Quantile: p: float -> 'T

    /// The upper quantile: the smallest x in the support with P(X > x) ≤ p, for p from 0 to 1.
    abstract InverseSurvival: p: float -> 'T

    /// The lower end of the support.
    abstract Minimum: 'T

    /// The upper end of the support: infinity, or the type's largest value, where it has none.
    abstract Maximum: 'T

    /// The mean: infinite where it diverges, and NaN where it is undefined.
    abstract Mean: float

    /// The variance: infinite where it diverges, and NaN where the mean is not finite.
    abstract Variance: float

    /// The square root of the variance.
    abstract StandardDeviation: float

    default this.StandardDeviation: float = sqrt this.Variance
