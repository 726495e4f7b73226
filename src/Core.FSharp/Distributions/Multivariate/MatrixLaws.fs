namespace MonteCarlo

open System.ComponentModel

/// The distributions that take a matrix, once it is converted. It is public because the functions of `Dist` that
/// convert are compiled into the caller's assembly.
[<AbstractClass; Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type MatrixLaws =
    /// See `Dist.multivariateNormal`.
    static member Normal(mean: seq<float>, covariance: MatrixLike) : MultivariateNormal =
        MultivariateNormal.Create(mean, covariance)

    /// See `Dist.multivariateT`.
    static member StudentT(df: float, location: seq<float>, scale: MatrixLike) : Dist<float[]> =
        MultivariateTDistribution.Create(df, location, scale)

    /// See `Dist.wishart`.
    static member Wishart(df: float, scale: MatrixLike) : Dist<float[,]> = WishartDistribution.Create(df, scale)

    /// See `Dist.gaussianCopula`.
    static member GaussianCopula(correlation: MatrixLike) : Copula = Copula.Gaussian correlation

    /// See `Dist.tCopula`.
    static member TCopula(df: float, correlation: MatrixLike) : Copula = Copula.StudentT(df, correlation)

    /// See `Dist.uniformInEllipsoid`.
    static member Ellipsoid(center: seq<float>, shape: MatrixLike) : Dist<float[]> = UniformOnSet.ellipsoid center shape
