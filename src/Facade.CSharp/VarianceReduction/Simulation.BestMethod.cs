namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// Tries crude sampling, antithetic pairs, Latin hypercubes and Sobol sets on a short pilot, picks the one with the
    /// least error for equal work, and estimates the mean by it on fresh draws.
    /// </summary>
    /// <remarks>The budget counts evaluations of the model, and the pilot adds up to 16,384.</remarks>
    public static Simulation<BestMethodEstimate> OfBestMethod(Rand<double> model) => Using(Core.BestMethod.mean, model);
}
