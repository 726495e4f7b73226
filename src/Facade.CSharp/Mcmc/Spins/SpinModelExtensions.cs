namespace MonteCarlo.Fluent;

/// <summary>
/// Kernels for Ising and Potts models. Start a chain from the model's <c>Ordered</c> or <c>Disordered</c>.
/// </summary>
public static class SpinModelExtensions
{
    /// <summary>
    /// The single-site Metropolis kernel. A step proposes a new colour at each site in turn. It skips one site in eight
    /// at random, since a full sweep can be trapped in a cycle of states.
    /// </summary>
    public static Kernel<SpinConfiguration> Metropolis(this SpinModel model) => Core.SpinModel.metropolis(model);

    /// <summary>
    /// The heat-bath (Gibbs) kernel. A step draws each site in turn from its distribution given its neighbours.
    /// </summary>
    public static Kernel<SpinConfiguration> HeatBath(this SpinModel model) => Core.SpinModel.heatBath(model);

    /// <summary>
    /// The Swendsen-Wang cluster kernel. A step divides the graph into random clusters and gives each a random colour,
    /// weighted by any field. If a coupling is negative, the colours are paired at random and each cluster may exchange
    /// its pair.
    /// </summary>
    public static Kernel<SpinConfiguration> SwendsenWang(this SpinModel model) => Core.SpinModel.swendsenWang(model);

    /// <summary>
    /// The Wolff cluster kernel. A step makes <c>clusters</c> moves, each of which grows a cluster from a random site
    /// and recolours it, subject to a Metropolis test for any field. One move in eight is skipped at random, which
    /// keeps the chain aperiodic. The count is fixed because stopping after a number of changed sites would favour
    /// ordered states.
    /// </summary>
    public static Kernel<SpinConfiguration> Wolff(this SpinModel model, int clusters) =>
        Core.SpinModel.wolff(clusters, model);
}
