namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// The log of the evidence, which is the mean weight, with checks of the weights. A target of either kind applies
    /// to the error of the log, which is the relative error of the evidence.
    /// </summary>
    public static Simulation<Estimate> OfLogEvidence<T>(Rand<Weighted<T>> model) => Using(Core.WeightedRand.logEvidence, model);
}
