namespace MonteCarlo.Fluent;

/// <summary>
/// Kernels for Ising and Potts models. Start a chain from the model's <c>Ordered</c> or <c>Disordered</c>.
/// </summary>
public static class SpinModelExtensions
{
    /// <summary>
    /// A step offers each site in turn another colour, but for a random one in eight, so that no cycle traps it.
    /// </summary>
    public static Kernel<SpinConfiguration> Metropolis(this SpinModel model) => Core.SpinModel.metropolis(model);

    /// <summary>A step draws each site in turn from its distribution given its neighbours.</summary>
    public static Kernel<SpinConfiguration> HeatBath(this SpinModel model) => Core.SpinModel.heatBath(model);

    /// <summary>A step cuts the graph into random clusters and gives each a random colour.</summary>
    public static Kernel<SpinConfiguration> SwendsenWang(this SpinModel model) => Core.SpinModel.swendsenWang(model);

    /// <summary>
    /// A step grows and recolours so many clusters, but for a random one in eight, which keeps it aperiodic.
    /// </summary>
    public static Kernel<SpinConfiguration> Wolff(this SpinModel model, int clusters) =>
        Core.SpinModel.wolff(clusters, model);
}
