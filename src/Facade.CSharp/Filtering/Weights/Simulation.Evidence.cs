namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// Estimates the log marginal likelihood (evidence), which is the log of the mean weight, and checks the weights.
    /// Both an absolute and a relative error target apply to the standard error of the log, which is the relative error
    /// of the evidence.
    /// </summary>
    public static Simulation<Estimate> OfLogEvidence<T>(Rand<Weighted<T>> model) => Using(Core.WeightedRand.logEvidence, model);
}
