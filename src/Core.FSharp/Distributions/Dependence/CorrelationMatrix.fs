namespace MonteCarlo

open System
open MathNet.Numerics.LinearAlgebra

/// Checks, repairs and converts correlation matrices.
module internal CorrelationMatrix =
    [<Literal>]
    let private MaxIterations: int = 2000

    /// The most rows that a message shows.
    [<Literal>]
    let private MaxShown: int = 12

    /// Applies a function to the entries off the diagonal, and puts ones on it.
    let map (mapping: float -> float) (matrix: float[][]) : float[][] =
        matrix |> Array.mapi (fun i row -> row |> Array.mapi (fun j x -> if i = j then 1.0 else mapping x))

    /// A symmetric copy with ones on its diagonal and entries from -1 to 1. It need not be positive semi-definite.
    let read (name: string) (given: MatrixLike) : float[][] =
        let matrix = Dense.symmetric name given

        for i in 0 .. matrix.Length - 1 do
            for j in 0..i do
                let refuse (rule: string) = Require.fail name rule $"{Require.show (matrix[i][j])} at [{i}, {j}]"
                if i = j && abs (matrix[i][j] - 1.0) > Dense.Slack then
                    refuse "have ones on its diagonal"
                if abs (matrix[i][j]) > 1.0 + Dense.Slack then
                    refuse "have entries between -1 and 1"

        map id matrix

    let private eigen (matrix: Matrix<float>) : Factorization.Evd<float> = matrix.Evd Symmetricity.Symmetric

    let leastEigenvalue (matrix: float[][]) : float =
        (eigen (CreateMatrix.DenseOfRowArrays matrix)).D.Diagonal().Minimum()

    /// Whether no eigenvalue is below minus the slack. Cholesky's method settles the usual case at far less cost.
    let private isValid (slack: float) (matrix: float[][]) : bool =
        (Covariance.factorStrictly matrix).IsDefinite || leastEigenvalue matrix >= -slack

    /// The nearest correlation matrix in the Frobenius norm, by the alternating projections of Higham (2002),
    /// "Computing the nearest correlation matrix". The last step rescales, so the result is valid wherever they stop.
    let nearest (matrix: float[][]) : float[][] =
        let project (symmetric: Matrix<float>) =
            let found = eigen symmetric
            let product = (found.EigenVectors * found.D.PointwiseMaximum 0.0).TransposeAndMultiply found.EigenVectors
            (product + product.Transpose()) * 0.5

        if isValid 0.0 matrix then
            matrix
        else
            // With Dykstra's correction, only the diagonal of the matrix that is projected ever changes.
            let shifted = CreateMatrix.DenseOfRowArrays matrix
            let mutable projected = project shifted
            let mutable iterations = 0

            while iterations < MaxIterations && (projected.Diagonal() - 1.0).InfinityNorm() > 1e-12 do
                shifted.SetDiagonal(shifted.Diagonal() - projected.Diagonal() + 1.0)
                projected <- project shifted
                iterations <- iterations + 1

            let rows = projected.ToRowArrays()
            let scales = Covariance.deviations rows

            rows
            |> Array.mapi (fun i row -> row |> Array.mapi (fun j x -> x / (scales[i] * scales[j])))
            |> map (fun x -> Math.Clamp(x, -1.0, 1.0))

    let private refuse (name: string) (rule: string) (matrix: float[][]) (valid: unit -> float[][]) : unit =
        let showRow (row: float[]) =
            "[" + String.Join(", ", row |> Array.map (fun x -> Require.show (Math.Round(x, 10)))) + "]"

        let shown =
            if matrix.Length > MaxShown then
                ""
            else
                " The nearest valid matrix is [" + String.Join(", ", Array.map showRow (valid ())) + "]."

        let message =
            $"{name} must {rule}, but has an eigenvalue of %.3g{leastEigenvalue matrix}: its entries contradict each "
            + $"other.{shown} Dependence.nearestCorrelation returns the nearest positive semi-definite matrix."

        raise (ArgumentException(message, name))

    let requireSemiDefinite (name: string) (matrix: float[][]) : unit =
        if not (isValid Dense.Slack matrix) then
            refuse name "be positive semi-definite" matrix (fun () -> nearest matrix)

    let factor (matrix: float[][]) : CovarianceFactor = Covariance.factorAgainst (Covariance.deviations matrix) matrix

    /// The correlation of two normals with this Kendall's tau.
    let ofTau (tau: float) : float = Double.SinPi(0.5 * tau)

    /// The factor of the normal vector with this Spearman's matrix. The conversion moves an entry by at most 0.0181,
    /// which can take a nearly singular matrix out of the valid ones. The nearest valid one then stands in.
    let ofSpearman (name: string) (given: float[][]) : CovarianceFactor =
        let matrix = read name (MatrixLike.op_Implicit given)
        requireSemiDefinite name matrix
        matrix
        |> map (fun rho -> if abs rho >= 1.0 then rho else 2.0 * Double.SinPi(rho / 6.0))
        |> nearest
        |> factor

    /// The factor of the normal vector with this matrix of Kendall's tau.
    let ofKendall (name: string) (given: float[][]) : CovarianceFactor =
        let matrix = read name (MatrixLike.op_Implicit given) |> map ofTau

        if not (isValid Dense.Slack matrix) then
            refuse name "be positive semi-definite once each tau is replaced by sin(pi tau / 2)" matrix (fun () ->
                nearest matrix |> map (fun r -> 2.0 * Double.AsinPi r))

        factor (nearest matrix)
