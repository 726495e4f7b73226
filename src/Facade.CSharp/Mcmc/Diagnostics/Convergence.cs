namespace MonteCarlo.Fluent;

/// <summary>
/// Diagnostics of one quantity. Each takes an array of finite draws for each chain, all of one length, and gives NaN
/// where it is undefined: for constant draws, and for chains of under 4 draws (R-hat) or under 6 (the others).
/// </summary>
public static class Convergence
{
    /// <summary>
    /// Computes rank-normalised, folded split R-hat. A value above 1.01 means that the chains differ in location or
    /// scale. It is NaN for constant draws, or for fewer than 4 draws a chain.
    /// </summary>
    /// <param name="chains">The draws of one quantity, as an array for each chain.</param>
    /// <exception cref="ArgumentException">
    /// There is no chain, the chains are empty or differ in length, or a draw is not finite.
    /// </exception>
    public static double Rhat(double[][] chains) => Core.Convergence.rhat(chains);

    /// <summary>Plain split R-hat, which compares means alone. Prefer <see cref="Rhat"/>.</summary>
    public static double SplitRhat(double[][] chains) => Core.Convergence.splitRhat(chains);

    /// <summary>
    /// Computes the bulk effective sample size, which is that of the rank-normalised draws. For N draws it is at most N
    /// log10 N. It is NaN for constant draws, or for fewer than 6 draws a chain.
    /// </summary>
    /// <param name="chains">The draws of one quantity, as an array for each chain.</param>
    /// <exception cref="ArgumentException">
    /// There is no chain, the chains are empty or differ in length, or a draw is not finite.
    /// </exception>
    public static double EssBulk(double[][] chains) => Core.Convergence.essBulk(chains);

    /// <summary>
    /// The tail effective sample size: the smaller of the effective sample sizes of the 5% and 95% quantiles.
    /// </summary>
    public static double EssTail(double[][] chains) => Core.Convergence.essTail(chains);

    /// <summary>
    /// The effective sample size of the mean: the number of independent draws that would estimate it as precisely.
    /// </summary>
    public static double EssMean(double[][] chains) => Core.Convergence.essMean(chains);

    /// <summary>The effective sample size of the quantile at p; NaN if that is the largest draw.</summary>
    public static double EssQuantile(double[][] chains, double p) => Core.Convergence.essQuantile(p, chains);

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public static double McseMean(double[][] chains) => Core.Convergence.mcseMean(chains);

    /// <summary>The Monte Carlo standard error of the quantile at p; NaN if that is the largest draw.</summary>
    public static double McseQuantile(double[][] chains, double p) => Core.Convergence.mcseQuantile(p, chains);
}
