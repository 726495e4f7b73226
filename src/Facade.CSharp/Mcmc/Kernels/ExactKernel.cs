namespace MonteCarlo.Fluent;

/// <summary>The exact transition matrices of kernels on the states 0 to n - 1, for a target given by its weights.</summary>
public static class ExactKernel
{
    /// <summary>The matrix of <see cref="Kernel.Metropolis"/>.</summary>
    public static FiniteChain Metropolis(IEnumerable<double> weights, FiniteChain proposal) =>
        Core.ExactKernel.metropolis(proposal, weights);

    /// <summary>The matrix of <see cref="Kernel.Barker"/>.</summary>
    public static FiniteChain Barker(IEnumerable<double> weights, FiniteChain proposal) =>
        Core.ExactKernel.barker(proposal, weights);

    /// <summary>The matrix of <see cref="Kernel.Hastings"/>.</summary>
    public static FiniteChain Hastings(
        IEnumerable<double> weights, FiniteChain proposal, Func<int, int, double, double> symmetric) =>
        Core.ExactKernel.hastings(Functions.Of(symmetric), proposal, weights);
}
