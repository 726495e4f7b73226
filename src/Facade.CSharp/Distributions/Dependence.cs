namespace MonteCarlo.Fluent;

/// <summary>
/// Measures, fits and imposes the dependence between variables. Data have a row for each observation and a column for
/// each variable.
/// </summary>
public static class Dependence
{
    /// <summary>The matrix of Spearman's rank correlations. Equal values share the mean of their ranks.</summary>
    public static double[][] Spearman(double[][] data) => Core.Dependence.spearman(data);

    /// <summary>The matrix of Kendall's tau-b, which allows for ties.</summary>
    public static double[][] Kendall(double[][] data) => Core.Dependence.kendall(data);

    /// <summary>The nearest positive semi-definite correlation matrix in the Frobenius norm (Higham, 2002).</summary>
    public static double[][] NearestCorrelation(double[][] correlation) => Core.Dependence.nearestCorrelation(correlation);

    /// <summary>
    /// Reorders each column of the data so that the Spearman rank correlations are close to the given matrix, by the
    /// method of Iman and Conover (1982).
    /// </summary>
    public static Rand<double[][]> ImanConover(double[][] spearman, double[][] data) =>
        Core.Dependence.imanConover(spearman, data);

    /// <summary>
    /// Fits a copula of the given family to the ranks of the data, so that the marginal distributions do not matter.
    /// </summary>
    public static CopulaFit FitCopula(CopulaFamily family, double[][] data) => Core.Dependence.fitCopula(family, data);
}
