namespace MonteCarlo.Fluent;

/// <summary>
/// Diagnostics of one quantity. Each takes an array of finite draws for each chain, all of one length, and gives NaN
/// where it is undefined: for constant draws, and for chains of under 4 draws (R-hat) or under 6 (the others).
/// </summary>
public static class Convergence
{
    /// <summary>Rank-normalised split R-hat. Over 1.01, the chains disagree in location or in spread.</summary>
    public static double Rhat(double[][] chains) => Core.Convergence.rhat(chains);

    /// <summary>Plain split R-hat, which compares means alone. Prefer <see cref="Rhat"/>.</summary>
    public static double SplitRhat(double[][] chains) => Core.Convergence.splitRhat(chains);

    /// <summary>The effective sample size of the ranks, for the centre of the distribution.</summary>
    public static double EssBulk(double[][] chains) => Core.Convergence.essBulk(chains);

    /// <summary>The smaller of the effective sample sizes of the 5% and 95% quantiles.</summary>
    public static double EssTail(double[][] chains) => Core.Convergence.essTail(chains);

    /// <summary>The number of independent draws that would give the mean as precisely.</summary>
    public static double EssMean(double[][] chains) => Core.Convergence.essMean(chains);

    /// <summary>The effective sample size of the quantile at p; NaN if that is the largest draw.</summary>
    public static double EssQuantile(double[][] chains, double p) => Core.Convergence.essQuantile(p, chains);

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public static double McseMean(double[][] chains) => Core.Convergence.mcseMean(chains);

    /// <summary>The Monte Carlo standard error of the quantile at p; NaN if that is the largest draw.</summary>
    public static double McseQuantile(double[][] chains, double p) => Core.Convergence.mcseQuantile(p, chains);
}
