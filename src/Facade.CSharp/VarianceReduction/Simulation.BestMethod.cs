namespace MonteCarlo.Fluent;

public abstract partial class Simulation
{
    /// <summary>
    /// Tries crude sampling, antithetic pairs, Latin hypercubes and Sobol points in a short pilot run, and estimates
    /// the mean from new draws by the method with the smallest error for equal work.
    /// </summary>
    /// <param name="model">The model whose mean is wanted.</param>
    /// <remarks>The budget counts evaluations of the model, to which the pilot run adds up to 16,384.</remarks>
    public static Simulation<BestMethodEstimate> OfBestMethod(Rand<double> model) => Using(Core.BestMethod.mean, model);
}
