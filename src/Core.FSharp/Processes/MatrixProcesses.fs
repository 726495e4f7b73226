namespace MonteCarlo

open System
open System.ComponentModel

/// The processes that take a matrix, once it is converted. It is public because the functions of `RandomProcess` that
/// convert are compiled into the caller's assembly.
[<AbstractClass; Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type MatrixProcesses =
    /// See `RandomProcess.correlatedBrownian`.
    static member Brownian(start: seq<float>, drift: seq<float>, covariance: MatrixLike) : RandomProcess<float[]> =
        let origin, rates = Dense.vector (nameof start) start, Dense.vector (nameof drift) drift
        Dense.requireLength (nameof drift) origin.Length rates
        let _, factor = Covariance.read (nameof covariance) origin.Length covariance
        let columns =
            if factor.Rank = 0 then
                [| Array.zeroCreate origin.Length |]
            else
                Array.init factor.Rank factor.Column
        let constant (values: float[]) = VectorField(fun _ _ result -> ReadOnlySpan(values).CopyTo result)
        let trend, loadings = constant rates, constant (Array.concat (Array.transpose columns))
        // With constant coefficients Euler's scheme is exact.
        let scheme () = VectorScheme(origin, columns.Length, trend, loadings) :> Scheme<float[]>
        RandomProcess<float[]>(
            SchemeProcess(columns.Length, scheme, Some { Initial = origin; Drifts = rates; Factor = factor })
        )

    /// See `RandomProcess.correlatedGeometricBrownian`.
    static member GeometricBrownian
        (starts: seq<float>, drifts: seq<float>, volatilities: seq<float>, correlation: MatrixLike)
        : RandomProcess<float[]> =
        RandomProcess<float[]>(CorrelatedGeometricBrownianProcess.Create(starts, drifts, volatilities, correlation))

    /// See `RandomProcess.gaussMarkovVector`.
    static member GaussMarkov
        (mean: float -> float[], covariance: float -> float -> MatrixLike)
        : RandomProcess<float[]> =
        Require.notNull (nameof mean) mean
        Require.notNull (nameof covariance) covariance
        RandomProcess<float[]>(VectorGaussMarkovProcess(mean, covariance))
