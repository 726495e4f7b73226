namespace MonteCarlo.FSharp

open MonteCarlo

/// Measures, fits and imposes the dependence between variables. Data have a row for each observation and a column for
/// each variable.
[<RequireQualifiedAccess>]
module Dependence =
    /// The matrix of Spearman's rank correlations. Equal values share the mean of their ranks.
    let spearman (data: float[][]) : float[][] = Ranks.spearman (Ranks.varyingColumns (nameof data) data)

    /// The matrix of Kendall's tau-b, which allows for ties. A pair of columns costs n log n for n rows.
    let kendall (data: float[][]) : float[][] = Ranks.kendall (Ranks.varyingColumns (nameof data) data)

    /// The positive semi-definite correlation matrix that is nearest in the Frobenius norm (Higham, 2002) to a
    /// symmetric one with ones on its diagonal and entries from -1 to 1.
    let nearestCorrelation (correlation: float[][]) : float[][] =
        CorrelationMatrix.nearest (CorrelationMatrix.read (nameof correlation) (MatrixLike.op_Implicit correlation))

    /// Reorders each column of the data so that the Spearman rank correlations are close to the given matrix, by the
    /// method of Iman and Conover (1982).
    let imanConover (spearman: float[][]) (data: float[][]) : Rand<float[][]> = ImanConover.reorder spearman data

    /// Fits a copula of the given family to the ranks of the data, so that the marginal distributions do not matter.
    let fitCopula (family: CopulaFamily) (data: float[][]) : CopulaFit = CopulaFitting.fit family data
