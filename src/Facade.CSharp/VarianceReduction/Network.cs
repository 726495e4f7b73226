namespace MonteCarlo.Fluent;

/// <summary>
/// The reliability of a network whose two-way links fail independently, by permutation Monte Carlo or from its minimal
/// cut or path sets. It works if working links join all of the terminals.
/// </summary>
public static class Network
{
    /// <summary>A model whose mean is the probability that the network fails, however small.</summary>
    public static Rand<double> Unreliability(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.unreliability(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>A model whose mean is the probability that the network works, however small.</summary>
    public static Rand<double> Reliability(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.reliability(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>
    /// The minimal sets of links whose failure parts the terminals, shortest first. A link is its place in the list,
    /// from 0. There may be at most 500 links and 100,000 sets.
    /// </summary>
    public static int[][] MinimalCuts(
        IEnumerable<int> terminals, IEnumerable<(int First, int Second, double FailureProbability)> links) =>
        Core.Network.minimalCuts(terminals, links?.Select(static link => link.ToTuple()));

    /// <summary>
    /// The minimal sets of links that join the terminals, shortest first. A link is its place in the list, from 0.
    /// There may be at most 500 links and 100,000 sets.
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
