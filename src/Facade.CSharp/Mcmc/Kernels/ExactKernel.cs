namespace MonteCarlo.Fluent;

/// <summary>The exact transition matrices of kernels on the states 0 to n - 1, for a target given by its weights.</summary>
public static class ExactKernel
{
    /// <summary>
    /// The transition matrix of the Metropolis-Hastings kernel, for a proposal chain and a target proportional to the
    /// weights.
    /// </summary>
    public static FiniteChain Metropolis(IEnumerable<double> weights, FiniteChain proposal) =>
        Core.ExactKernel.metropolis(proposal, weights);

    /// <summary>
    /// The transition matrix of Barker's kernel, for a proposal chain and a target proportional to the weights.
    /// </summary>
    public static FiniteChain Barker(IEnumerable<double> weights, FiniteChain proposal) =>
        Core.ExactKernel.barker(proposal, weights);

    /// <summary>
    /// The transition matrix under Hastings' general acceptance rule, as in <c>Kernel.Hastings</c>, for a proposal
    /// chain and a target proportional to the weights.
    /// </summary>
    public static FiniteChain Hastings(
        IEnumerable<double> weights, FiniteChain proposal, Func<int, int, double, double> symmetric) =>
        Core.ExactKernel.hastings(Functions.Of(symmetric), proposal, weights);
}
