namespace MonteCarlo.Fluent;

/// <summary>
/// The reliability of a network whose undirected links fail independently, by permutation Monte Carlo or from its
/// minimal cut or path sets. The network works if working links connect all the terminals.
/// </summary>
public static class Network
{
    /// <summary>
    /// A model whose mean is the probability that a network fails, by permutation Monte Carlo. Its values are accurate
    /// down to about 1e-290.
    /// </summary>
    /// <param name="terminals">The nodes that must be connected.</param>
    /// <param name="links">The two nodes and the failure probability of each undirected link.</param>
    /// <exception cref="ArgumentException">
    /// There are fewer than two distinct terminals, a terminal is on no link, or a probability is not between 0 and 1.
    /// </exception>
    public static Rand<double> Unreliability(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.unreliability(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>
    /// A model whose mean is the probability that a network works, by permutation Monte Carlo. It is accurate even when
    /// very small.
    /// </summary>
    public static Rand<double> Reliability(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.reliability(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>
    /// The minimal cut sets, shortest first: the minimal sets of links whose failure disconnects the terminals. Each
    /// link is given by its index in the list. There may be at most 500 links and 100,000 sets.
    /// </summary>
    public static int[][] MinimalCuts(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.minimalCuts(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>
    /// The minimal path sets, shortest first: the minimal sets of links that connect the terminals. Each link is given
    /// by its index in the list. There may be at most 500 links and 100,000 sets.
    /// </summary>
    public static int[][] MinimalPaths(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.minimalPaths(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>
    /// A model whose mean is the probability that all the components of some cut set fail. Component i fails
    /// independently with the i-th probability. It is best when failure is rare.
    /// </summary>
    public static Rand<double> UnreliabilityByCuts(IEnumerable<IEnumerable<int>> cuts, IEnumerable<double> failures) =>
        Core.Network.unreliabilityByCuts(cuts, failures);

    /// <summary>
    /// A model whose mean is the probability that all the components of some path set work. Component i fails
    /// independently with the i-th probability. It is best when the system rarely works.
    /// </summary>
    public static Rand<double> ReliabilityByPaths(IEnumerable<IEnumerable<int>> paths, IEnumerable<double> failures) =>
        Core.Network.reliabilityByPaths(paths, failures);
}
